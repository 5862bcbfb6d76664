// The page's whole state is in the address, after the "#", so that the back button and shared links work:
// q or q.FIELD (what was typed) or like (a key), and k, radius, bars, where and w.FIELD.

let lastCause = null;
let listener = () => {};
let state = fromAddress();
let pendingReplace = null;

function fromAddress() {
  return new URLSearchParams(location.hash.slice(1));
}

function cancelReplace() {
  clearTimeout(pendingReplace);
  pendingReplace = null;
}

/** Brings the address up to date, so that the back button returns to the last thing typed. */
function settle() {
  if (pendingReplace !== null) history.replaceState(null, "", `#${state}`);
  cancelReplace();
}

export function goTo(address) {
  settle();
  location.hash = address;
}

export const get = (name) => state.get(name) ?? "";

export const likeKey = () => state.get("like");

/** Calls back now and after every change, with what caused it: null if it was the address. */
export function watch(callback) {
  listener = callback;
  addEventListener("click", settle, { capture: true });
  addEventListener("hashchange", () => {
    cancelReplace();
    state = fromAddress();
    lastCause = null;
    listener(null);
  });
  listener(null);
}

/** Sets values, or removes the empty ones. A run of changes with one cause is one step for the back button. */
export function change(cause, values) {
  const before = `#${state}`;
  for (const [name, value] of Object.entries(values)) {
    if (value === "") state.delete(name);
    else state.set(name, value);
  }
  cancelReplace();
  if (cause === lastCause) {
    // Browsers ration changes of the address, and dragging a slider would use them up.
    pendingReplace = setTimeout(settle, 150);
  } else {
    history.replaceState(null, "", before);
    history.pushState(null, "", `#${state}`);
  }
  lastCause = cause;
  listener(cause);
}

/** Makes the next change a step of its own. */
export function endStep() {
  lastCause = null;
}

/** The address of the same search, but from a stored object. */
export function linkLike(key) {
  const kept = [...state].filter(([name]) => name !== "like" && name !== "q" && !name.startsWith("q."));
  return `#${new URLSearchParams([["like", key], ...kept])}`;
}
