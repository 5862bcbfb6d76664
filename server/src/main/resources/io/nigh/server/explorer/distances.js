// Samples of distances for the histogram. Each is {size, min, max, bins, isCrowded}, where a bin is {distance, count} and
// a crowded sample has the distances that matter in a corner of its range.

import { call } from "./api.js";
import { extent } from "./numbers.js";

const FINE_BINS = 10_000;
const MOST_OBJECTS = 400;
const AT_ONCE = 50;
const PATIENCE_MILLIS = 5000;

/** Between random pairs of objects. */
export async function* betweenPairs(info, weights, signal) {
  const { histogram, radii } = await call("distribution", { weights, bins: FINE_BINS }, signal);
  const { pairs, min = 0, max, counts } = histogram;
  yield {
    size: pairs,
    min,
    max,
    bins: counts.flatMap((count, bin) => (count ? { count, distance: min + ((bin + 0.5) / FINE_BINS) * (max - min) } : [])),
    isCrowded: min === 0 && radii.some(({ selectivity, radius }) => selectivity === 0.01 && radius < max / 8),
  };
}

/** From random objects to their nearest neighbours. Each takes a search, so the sample grows for as long as that is quick. */
export async function* toNearest(info, weights, signal) {
  const { objects } = await call(`sample?count=${Math.min(MOST_OBJECTS, info.limits.hits)}`, undefined, signal);
  const atOnce = Math.max(1, Math.min(AT_ONCE, Math.floor(info.limits.hits / 2)));
  const deadline = performance.now() + PATIENCE_MILLIS;
  const distances = [];
  do {
    const keys = objects.splice(0, atOnce).map(({ key }) => key);
    const { results } = await call("search/batch", { searches: keys.map((like) => ({ like, k: 2, weights })) }, signal);
    distances.push(...results.flatMap(({ hits }, i) => hits.find(({ key }) => key !== keys[i])?.distance ?? []));
    distances.sort((a, b) => a - b);
    const min = Math.min(0, distances[0] ?? 0);
    const max = extent(distances)[1];
    const isCrowded = min === 0 && distances[Math.floor(0.75 * distances.length)] < max / 8;
    yield { size: distances.length, min, max, bins: distances.map((distance) => ({ distance, count: 1 })), isCrowded };
  } while (objects.length > 0 && performance.now() < deadline);
}
