// What the database's objects are made of. An object that is no record counts as one part with no name.

/** A fitted metric's name holds all its weights, which are of no use to a reader. */
export const shortMetric = (name) => name.replace(/weights=[^,)]*/, "fitted");

export function partsOf(info) {
  const fields = info.type === "record" ? info.fields : [{ ...info, name: null }];
  return fields.map(({ name, type, metric, dimension }, i) => ({
    name,
    type,
    metric: shortMetric(metric),
    length: dimension,
    takesMissing: /\bmissing=/.test(metric),
    colour: name === null ? null : `var(--field-${i % 6})`,
    parameter: name === null ? "q" : `q.${name}`,
    /** This part of an object, or undefined if a query leaves it out. */
    of: (object) => (name === null ? object : Object.hasOwn(object ?? {}, name) ? object[name] : undefined),
  }));
}

const asIs = { read: (text) => text, write: (value) => value };

const SYNTAX = {
  text: { ...asIs, hint: () => "Type to search" },
  custom: { ...asIs, hint: () => "Start from a stored object" },
  bits: { ...asIs, read: (text) => text.trim(), hint: (part) => `${part.length ?? "The"} bits in hex` },
  tokens: {
    read: (text) => (/^\s*\[.*]\s*$/s.test(text) ? jsonTokens(text) : text.split(/\s+/).filter(Boolean)),
    write: (tokens) => (tokens.length && tokens.every((t) => /^[^\s[]+$/.test(t)) ? tokens.join(" ") : JSON.stringify(tokens)),
    hint: () => "Some tokens",
  },
  vector: {
    read: (text, part) => numbers(text, part.length),
    write: (vector) => vector.join(", "),
    hint: (part) => `${part.length ?? "Some"} numbers`,
  },
  place: { read: (text) => numbers(text, 2), write: (place) => place.join(", "), hint: () => "Latitude, longitude" },
  number: { read: (text) => numbers(text, 1)[0], write: String, hint: () => "A number" },
};

export const hintFor = (part) => SYNTAX[part.type].hint(part);

export const toText = (part, value) => (value === undefined ? "" : SYNTAX[part.type].write(value));

/** Reads what was typed for a part, or throws an error that says what is wrong with it. */
export function fromText(part, text) {
  try {
    return SYNTAX[part.type].read(text, part);
  } catch (cause) {
    throw new Error(`${part.name ?? "The query"}: ${cause.message}`, { cause });
  }
}

function numbers(text, length) {
  const words = text.split(/[\s,[\]]+/).filter(Boolean);
  const bad = words.find((word) => !Number.isFinite(Number(word)));
  if (bad) throw new Error(`“${bad}” is not a number`);
  if (length && words.length !== length) {
    throw new Error(`expected ${length === 1 ? "one number" : `${length} numbers`}, found ${words.length}`);
  }
  return words.map(Number);
}

function jsonTokens(text) {
  return JSON.parse(text).map(String);
}
