// The radius slider, under the histogram of sampled distances.

import { latestOnly } from "./api.js";
import { betweenPairs, toNearest } from "./distances.js";
import { byId, html, setNumber, svg } from "./dom.js";
import { brief, extent, percent, plural } from "./numbers.js";
import * as state from "./state.js";

const BARS = 40;
const STEPS = 240;
const WHOLE_NUMBERS = /^(levenshtein|damerau|hamming)\b(?!.*\d\.\d)/;

/**
 * Lays sampled distances along an axis, whose positions run from 0 to 1. If they are whole numbers, each gets a step of
 * the slider. If they would crowd into a corner, the axis runs by the square root.
 */
function axisOf({ size, min = 0, max, bins, isCrowded }, wholeNumbers, isNearest) {
  const span = (wholeNumbers ? 2 * Math.ceil((max + 1) / 2) : max - min) || 1;
  const power = isCrowded && !wholeNumbers ? 2 : 1;
  return {
    size,
    isNearest,
    steps: wholeNumbers ? span : STEPS,
    barWidth: wholeNumbers ? Math.ceil(span / BARS) / span : 1 / BARS,
    /** A whole number's bar stands around it, and any other bar after its least distance. */
    barShift: wholeNumbers ? 0.5 / span : 0,
    bins: wholeNumbers ? bins.map(({ count, distance }) => ({ count, distance: Math.round(distance) })) : bins,
    positionOf: (distance) => Math.min(1, Math.max(0, (distance - min) / span) ** (1 / power)),
    distanceAt: (position) => (wholeNumbers ? Math.round(position * span) : Number((min + position ** power * span).toPrecision(3))),
  };
}

const radius = () => (state.get("radius") === "" ? Infinity : Number(state.get("radius")));

function bars(axis) {
  const counts = [];
  for (const { distance, count } of axis.bins) {
    const bar = Math.floor((axis.positionOf(distance) + axis.barShift) / axis.barWidth);
    counts[bar] = (counts[bar] ?? 0) + count;
  }
  const tallest = extent(counts)[1];
  return counts.flatMap((count, bar) => {
    const height = Math.max(1.5, (100 * count) / tallest);
    const middle = (bar + 0.5) * axis.barWidth - axis.barShift;
    return svg("rect", {
      class: radius() < Infinity && axis.distanceAt(middle) <= radius() ? "bar within" : "bar",
      x: `${100 * (middle - 0.42 * axis.barWidth)}%`,
      width: `${84 * axis.barWidth}%`,
      y: `${100 - height}%`,
      height: `${height}%`,
    });
  });
}

function upright(axis, kind, distance, top) {
  const x = `${100 * axis.positionOf(distance)}%`;
  return svg("line", { class: kind, x1: x, x2: x, y1: top, y2: "100%" });
}

function note({ size, bins, isNearest }) {
  if (size === 0) return "There are too few objects for a histogram.";
  const shown = isNearest ? `from each of ${plural(size, "random object")} to its nearest` : "distances between random pairs";
  if (radius() === Infinity) return `Bars: ${shown}. Ticks: the hits.`;
  const within = bins.reduce((sum, { distance, count }) => sum + (distance <= radius() ? count : 0), 0);
  if (within === 0) return isNearest ? "No sampled object has a neighbour this near." : "No sampled pair is this near.";
  return `About ${percent(within / size)} of all ${isNearest ? "objects have a neighbour" : "pairs are"} this near.`;
}

export function radiusSlider(info) {
  const slider = byId("radius-slider");
  if (info.metric === "dot") byId("radius").removeAttribute("min");
  const nextSignal = latestOnly();
  let axis = null;
  let sampledFor = null;
  let hitDistances = [];

  // The slider's last step stands for no radius at all.
  slider.addEventListener("input", () => {
    const position = slider.valueAsNumber / axis.steps;
    state.change("radius", { radius: position === 1 ? "" : axis.distanceAt(position) });
  });
  byId("radius").addEventListener("input", (event) => state.change("radius", { radius: event.target.value }));
  byId("bars").addEventListener("input", (event) => state.change("bars", { bars: event.target.value }));

  function show() {
    for (const choice of byId("bars").querySelectorAll("input")) choice.checked = choice.value === state.get("bars");
    setNumber(byId("radius"), state.get("radius"));
    slider.disabled = !axis?.size;
    if (axis === null) return;
    slider.max = axis.steps;
    slider.value = Math.round(axis.positionOf(radius()) * axis.steps);
    slider.setAttribute("aria-valuetext", state.get("radius") || "any");
    byId("histogram").replaceChildren(
      ...bars(axis),
      ...[...new Set(hitDistances)].slice(0, 500).map((distance) => upright(axis, "tick", distance, "86%")),
      ...(radius() < Infinity ? [upright(axis, "boundary", radius(), 0)] : []),
    );
    const marks = axis.size ? [0, 0.5, 1] : [];
    byId("axis").replaceChildren(...marks.map((position) => html("span", {}, brief(axis.distanceAt(position)))));
    byId("radius-note").textContent = note(axis);
  }

  return {
    show,

    markHits(hits) {
      hitDistances = hits.map((hit) => hit.distance);
      show();
    },

    /** Fetches the histogram, unless the one on show is of this sort and for these weights. */
    async sampleFor(weights) {
      const isNearest = state.get("bars") === "nearest";
      const wanted = JSON.stringify([isNearest, weights]);
      if (wanted === sampledFor) return;
      sampledFor = wanted;
      const signal = nextSignal();
      try {
        for await (const sample of (isNearest ? toNearest : betweenPairs)(info, weights, signal)) {
          const isWhole = isNearest ? sample.bins.every(({ distance }) => distance >= 0 && Number.isInteger(distance)) : WHOLE_NUMBERS.test(info.metric);
          axis = axisOf(sample, isWhole, isNearest);
          show();
        }
      } catch (error) {
        if (signal.aborted) return;
        sampledFor = null;
        byId("radius-note").textContent = `No histogram: ${error.message}`;
      }
    },
  };
}
