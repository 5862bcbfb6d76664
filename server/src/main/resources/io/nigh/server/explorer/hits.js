// The list of hits, each set against the query.

import { byId, html, meter } from "./dom.js";
import { markEdits } from "./edits.js";
import { brief, extent } from "./numbers.js";
import { bitsPicture, vectorPicture } from "./pictures.js";
import { plot } from "./plot.js";
import * as state from "./state.js";

const plain = (value) => html("span", { class: "text" }, String(value));

const VIEWS = {
  text: (text, query, part) =>
    html(
      "bdi",
      { class: text.length > 120 ? "text long" : "text" },
      query === undefined ? text : markEdits(query, text, part.metric),
    ),
  tokens(tokens, query) {
    const shared = new Set(query ?? tokens);
    return html("span", { class: "tokens" }, tokens.map((token) => html(shared.has(token) ? "span" : "ins", {}, token)));
  },
  vector: (vector, query) => [vectorPicture(vector, query), vector.length <= 8 ? numbers(vector.map((number) => brief(number))) : null],
  bits: (hex, query) => bitsPicture(hex, query),
  place: ([lat, lon]) => numbers([degrees(lat, "N", "S"), degrees(lon, "E", "W")]),
  number: plain,
  custom: plain,
};

const numbers = (texts) => html("span", { class: "numbers" }, texts.join(", "));
const degrees = (angle, plus, minus) => `${Math.abs(angle).toFixed(2)}°${angle < 0 ? minus : plus}`;

/** Shows the hits of a request; or, with no query, objects to start from. */
export function showHits(parts, hits, query, { weights, like } = {}) {
  const farthest = extent(hits.map((hit) => hit.distance ?? 0))[1] || 1;
  const list = byId("hits");
  list.className = parts[0].name !== null ? "records" : parts[0].type === "vector" ? "gallery" : "lines";
  list.replaceChildren(
    ...hits.map((hit, i) =>
      html(
        "li",
        { class: hit.key === like ? "hit own" : "hit", "data-rank": i + 1 },
        html("span", { class: "rank" }, query === undefined ? null : String(i + 1)),
        value(parts, hit, query),
        query === undefined ? null : distance(parts, hit, weights, farthest),
        about(hit),
        link(hit, hit.key === like),
      ),
    ),
  );
  fitColumns(list);
  const places = query === undefined || hits.length === 0 ? [] : parts.filter((part) => part.type === "place" && hits.some((hit) => part.of(hit.value)));
  byId("plots").replaceChildren(...places.map((part) => plotOf(part, parts, hits, query)));
}

/** The query's own row keeps its link, so that the arrow keys pass through it like any other. */
function link({ key }, isOwn) {
  const words = isOwn ? "The query" : "More like this";
  return html("a", { class: "like", href: state.linkLike(key), "aria-label": `${words}: ${key}`, "aria-current": isOwn || null }, words);
}

/** Gives each column, in every row alike, the width of its widest content on one line. The style sheet caps it. */
function fitColumns(list) {
  const rows = [...list.querySelectorAll(".value")].map((value) => (value.matches(".fields") ? [...value.children] : [value]));
  list.classList.add("measuring");
  const needs = rows[0]?.map((_, column) => Math.ceil(extent(rows.map((cells) => cells[column].getBoundingClientRect().width))[1]));
  list.classList.remove("measuring");
  list.style.setProperty("--need", `${needs?.[0] ?? 0}px`);
  for (const cells of rows) cells.forEach((cell, column) => cell.style.setProperty("--need", `${needs[column]}px`));
}

function value(parts, hit, query) {
  const view = (part) =>
    part.of(hit.value) === undefined ? html("span", { class: "missing" }, "missing") : VIEWS[part.type](part.of(hit.value), part.of(query), part);
  if (parts[0].name === null) return html("div", { class: "value" }, view(parts[0]));
  const fields = parts.map((part) => {
    const own = part.of(hit.fieldDistances);
    const unit = part.type === "place" ? " km" : "";
    const badge = own === undefined ? null : html("span", { class: "field-distance" }, brief(own, 3) + unit);
    return html("div", { class: "field", title: part.name, "data-type": part.type, "--field": part.colour }, view(part), badge);
  });
  return html("div", { class: "value fields" }, fields);
}

/** The distance, over a bar that shows how much of it each field brought. */
function distance(parts, hit, weights, farthest) {
  const shares = parts.map((part) => {
    const brought = part.name === null ? hit.distance : (part.of(hit.fieldDistances) ?? 0) * part.of(weights);
    return { share: brought / farthest, colour: part.colour };
  });
  return html("div", { class: "distance", title: hit.distance }, brief(hit.distance), meter(shares.filter(({ share }) => share > 0)));
}

function about({ key, attributes }) {
  const pairs = [["key", key], ...Object.entries(attributes).filter(([, said]) => String(said).trim() !== "")];
  return html("dl", { class: "about" }, pairs.map(([name, said]) => html("div", {}, html("dt", {}, name), html("dd", {}, String(said)))));
}

function plotOf(part, parts, hits, query) {
  const naming = parts.find(({ type }) => type === "text");
  const spots = hits.map((hit, i) => ({ rank: i + 1, label: naming?.of(hit.value) ?? hit.key, place: part.of(hit.value) }));
  const placed = spots.filter(({ place }) => place);
  return plot(part, part.of(query) ?? placed[0].place, placed);
}

/** Pointing at a hit marks its spot on the plot, and the other way round. */
export function linkHitsToPlots() {
  const results = byId("results");
  for (const type of ["pointerover", "focusin"]) {
    results.addEventListener(type, ({ target }) => {
      const rank = target.closest("[data-rank]")?.dataset.rank;
      for (const element of results.querySelectorAll(".marked")) element.classList.remove("marked");
      for (const element of results.querySelectorAll(`[data-rank="${rank}"]`)) element.classList.add("marked");
    });
  }
}
