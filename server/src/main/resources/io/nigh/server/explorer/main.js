// Opens the page: learns what the database holds, asking for a token if the server wants one.

import { call, hasToken, setToken } from "./api.js";
import { byId } from "./dom.js";
import { explore } from "./explorer.js";
import { bytes, plural } from "./numbers.js";
import { shortMetric } from "./schema.js";

const THEME = "nigh-theme";

function themeSwitch() {
  const root = document.documentElement.dataset;
  const system = () => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  root.theme = localStorage.getItem(THEME) ?? "";
  byId("theme").addEventListener("click", () => {
    const other = (root.theme || system()) === "dark" ? "light" : "dark";
    root.theme = other === system() ? "" : other;
    localStorage.setItem(THEME, root.theme);
  });
}

/** On a narrow screen the controls fold away, so that the hits stay in sight. */
function foldControls() {
  const narrow = matchMedia("(max-width: 48rem)");
  const fold = () => (byId("controls").open = !narrow.matches);
  narrow.addEventListener("change", fold);
  fold();
}

function describe(info) {
  document.title = `${info.name} · Nigh`;
  byId("name").textContent = info.name;
  const metric = info.type === "record" ? plural(info.fields.length, "field") : shortMetric(info.metric);
  const facts = [plural(info.count, "object"), metric, `${info.index} index`, bytes(info.bytes)];
  byId("facts").textContent = facts.join(" · ");
}

function askForToken() {
  byId("sign-in").hidden = false;
  if (hasToken()) byId("sign-in-note").textContent = "That token is not the right one.";
  byId("token").select();
}

async function open() {
  try {
    const info = await call("info?brief=true");
    describe(info);
    byId("sign-in").hidden = true;
    byId("explorer").hidden = false;
    explore(info);
  } catch (error) {
    if (error.status === 401) return askForToken();
    byId("unreachable").hidden = false;
    byId("unreachable").textContent = error.message;
  }
}

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  setToken(byId("token").value.trim().replace(/[^!-~]/g, "?")); // a header holds ASCII only, and so does a token
  byId("sign-in").hidden = true;
  open();
});
themeSwitch();
foldControls();
open();
