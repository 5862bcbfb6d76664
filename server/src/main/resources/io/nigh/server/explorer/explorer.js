// Keeps the page in step with its address: each change of state runs a search and shows the answer.

import { showProblem, showSearch, showStart } from "./answer.js";
import { call, latestOnly } from "./api.js";
import { byId, setNumber } from "./dom.js";
import { linkHitsToPlots, showHits } from "./hits.js";
import { listenToKeys } from "./keyboard.js";
import { queryBox } from "./query-box.js";
import { radiusSlider } from "./radius.js";
import { partsOf } from "./schema.js";
import * as state from "./state.js";
import { weightSliders } from "./weights.js";

const PAUSE_MILLIS = 40;

export function explore(info) {
  const parts = partsOf(info);
  const box = queryBox(parts);
  const radius = radiusSlider(info);
  const weights = weightSliders(parts);
  const nextSignal = latestOnly();
  let showMore;

  /** Runs a task in place of the one under way, and shows its failure unless a later task has taken over. */
  async function run(task) {
    const signal = nextSignal();
    byId("answer").setAttribute("aria-busy", "true");
    let problem = null;
    try {
      await task(signal);
    } catch (error) {
      problem = error.message;
    }
    if (signal.aborted) return;
    showProblem(problem);
    byId("answer").setAttribute("aria-busy", "false");
  }

  async function start(signal) {
    radius.sampleFor(weights.read());
    const { objects } = await call(`sample?count=${Math.min(10, info.limits.hits)}`, undefined, signal);
    showHits(parts, objects);
    showStart(objects);
    radius.markHits([]);
    byId("more").hidden = true;
  }

  async function storedValue(key, signal) {
    const [object] = (await call("lookup", { keys: [key] }, signal)).objects;
    if (!object) throw new Error(`No object has the key “${key}”.`);
    box.showStored(object.value);
    return object.value;
  }

  async function search(signal) {
    const like = state.likeKey();
    const query = like === null ? box.read() : await storedValue(like, signal);
    box.illustrate(query);
    if (query === undefined) return start(signal);
    const request = {
      ...(like === null ? { query } : { like }),
      k: Number(state.get("k") || Math.min(10, info.limits.hits)),
      radius: state.get("radius") === "" ? undefined : Number(state.get("radius")),
      where: state.get("where").trim() || undefined,
      weights: weights.read(),
      values: true,
      stats: true,
    };
    await page(request, query, [], signal);
    // A field that the query leaves out counts for nothing, unless as missing, and so it must in the histogram.
    const counted = parts.map((part) => [part.name, part.of(query) === undefined && !part.takesMissing ? 0 : part.of(request.weights)]);
    radius.sampleFor(request.weights && Object.fromEntries(counted));
  }

  async function page(request, query, earlier, signal) {
    const answer = await call("search", request, signal);
    const hits = earlier.concat(answer.hits);
    const browsing = byId("hits").contains(document.activeElement) || document.activeElement === byId("more");
    showHits(parts, hits, query, request);
    showSearch(request, hits, answer);
    radius.markHits(hits);
    byId("more").hidden = answer.next === undefined;
    showMore = (later) => page({ ...request, after: answer.next }, query, hits, later);
    if (browsing) byId("hits").querySelectorAll(".like")[earlier.length]?.focus({ preventScroll: true });
  }

  function showControls() {
    if (state.likeKey() === null) box.showTyped();
    setNumber(byId("k"), state.get("k"));
    if (byId("where").value !== state.get("where")) byId("where").value = state.get("where");
    const refined = [state.get("radius") && `within ${state.get("radius")}`, state.get("where")];
    byId("refined").textContent = refined.filter(Boolean).join(" · ");
    weights.show();
    radius.show();
  }

  async function random(signal) {
    const [object] = (await call("sample?count=1", undefined, signal)).objects;
    if (!object) throw new Error("The database is empty, so there is nothing to draw.");
    state.goTo(state.linkLike(object.key));
  }

  byId("k").max = info.limits.hits;
  byId("filter").hidden = info.attributes.length === 0 && state.get("where") === "";
  byId("attributes").textContent = `Attributes: ${info.attributes.join(", ")}`;
  for (const name of ["k", "where"]) {
    byId(name).addEventListener("input", (event) => state.change(name, { [name]: event.target.value }));
  }
  byId("more").addEventListener("click", () => byId("answer").ariaBusy === "true" || run(showMore));
  byId("random").addEventListener("click", () => run(random));
  linkHitsToPlots();
  listenToKeys(box);
  state.watch((cause) => {
    showControls();
    if (cause === null) scrollTo(0, 0);
    // Half a filter is a syntax error, so that box waits for a longer pause in the typing.
    const pause = cause === null ? 0 : cause === "where" ? 8 * PAUSE_MILLIS : PAUSE_MILLIS;
    run(async (signal) => {
      await new Promise((resolve) => setTimeout(resolve, pause));
      signal.throwIfAborted();
      await search(signal);
    });
  });
  if (location.hash.length <= 1) box.focus();
}
