// What stands around the hits: the headline, the cost beside a scan's, and the empty and error states.

import { byId, html, meter } from "./dom.js";
import { brief, plural, whole } from "./numbers.js";

export function showProblem(message) {
  byId("problem").hidden = message === null;
  byId("problem").textContent = message;
}

export function showStart(objects) {
  headline(objects.length ? "Search, or start from one of these" : "Nothing here yet", objects.length ? "Drawn at random" : null);
  byId("cost").replaceChildren();
  suggestFilter(objects);
  empty(objects.length ? null : "The database is empty. Add objects with “nigh add” or PUT /v1/objects/{key}.");
}

/** Sums up a search and its last page of hits. A scan would have measured the distance to each object. */
export function showSearch(request, hits, { exact, next, stats }) {
  const within = request.radius === undefined ? "" : ` within ${brief(request.radius)}`;
  const like = request.like === undefined ? "" : ` ${next ? "to" : "for"} key ${request.like}`;
  const work = [
    exact ? "Exact" : "Not exact",
    `${brief(stats.millis, 2)} ms`,
    `${plural(stats.pagesRead, "page")} read`,
    ...(stats.sketchBounds ? [plural(stats.sketchBounds, "sketch bound")] : []),
  ];
  const found = next ? `The ${whole(hits.length)} nearest` : hits.length ? plural(hits.length, "hit") : "No hits";
  headline(found + like + within, work.join(" · "));
  const most = Math.max(stats.count, stats.distances, 1);
  const bar = (kind, label, distances) => [
    html("span", { class: kind }, label),
    html("span", { class: kind }, meter([{ share: distances / most }])),
    html("span", { class: `${kind} amount` }, plural(distances, "distance")),
  ];
  byId("cost").replaceChildren(...bar("own", "This search", stats.distances), ...bar("scan", "A scan", stats.count));
  suggestFilter(hits);
  empty(hits.length ? null : whyNone(request));
}

/** Gives the filter's box an example that suits the data, once. */
function suggestFilter([object]) {
  const [name, value] = Object.entries(object?.attributes ?? {}).find(([plain, said]) => /^[a-z_]\w*$/i.test(plain) && said !== "") ?? [];
  if (name) byId("where").placeholder ||= `${name} = ${typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : value}`;
}

function whyNone({ radius, where }) {
  if (radius !== undefined) return `Nothing ${where ? "that passes the filter " : ""}is this near. Try a wider radius.`;
  return where ? "No object passes the filter." : "The database is empty.";
}

function headline(text, detail) {
  byId("summary").replaceChildren(text, html("small", {}, detail));
}

function empty(message) {
  byId("empty").hidden = message === null;
  byId("empty").textContent = message;
}
