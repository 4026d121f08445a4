/** @import {Nouns, Side} from "./types.js" */

/** @type {Record<string, string>} */
export const KINDS = {
  group: "several to several",
  pair: "one to one",
  "fan-out": "a few to many",
  "fan-in": "many to a few",
  scope: "everywhere at once",
};

/**
 * What the two sides and the cross edges are called.
 * @param {Nouns} nouns
 * @param {boolean} twoSides
 */
export function roles({ nodeA, nodeB, crossEdge }, twoSides) {
  const heading = (/** @type {string} */ noun) => `${noun[0].toUpperCase()}${noun.slice(1)}s`;
  return twoSides
    ? { a: heading(nodeA), b: heading(nodeB), cross: heading(crossEdge) }
    : { a: "Nodes", b: "", cross: "Dense edges" };
}

/** @type {(amount: number, noun: string) => string} */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/** @param {number} value */
export function number(value) {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return value.toLocaleString(
    "en",
    size >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: size < 1 ? 2 : 3 },
  );
}

/**
 * Each node's name, or its id where it has none.
 * @param {Side} side
 */
export function labels(side) {
  const texts = [...side.nodes];
  for (const place of side.places ?? []) texts[place.node] = place.name ?? texts[place.node];
  return texts;
}

/**
 * The positions of the nodes that a search means: those with that whole id or name, or failing
 * that in both sides, those that have the text in theirs.
 * @param {Side[]} sides
 * @param {string} text
 */
export function sought(sides, text) {
  const wanted = text.trim().toLowerCase();
  const find = (/** @type {(own: string) => boolean} */ test) =>
    sides.map((side) => {
      const names = labels(side);
      const fits = (/** @type {number} */ node) =>
        [side.nodes[node], names[node]].some((own) => test(own.toLowerCase()));
      return new Set(wanted ? d3.range(names.length).filter(fits) : []);
    });
  const whole = find((own) => own === wanted);
  return whole.some((nodes) => nodes.size) ? whole : find((own) => own.includes(wanted));
}

/** @param {number} millis */
export function duration(millis) {
  const seconds = Math.round(millis / 1000);
  if (seconds < 90) return `${seconds} s`;
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`;
  const hours = seconds / 3600;
  return hours < 48 ? `${number(Math.round(10 * hours) / 10)} h` : `${Math.round(hours / 24)} days`;
}

/**
 * Such as "95 trips (140 expected)".
 * @param {{events: number, expected?: number | null}} window
 * @param {string} noun
 */
export function events({ events, expected }, noun) {
  const usual =
    typeof expected === "number"
      ? ` (${number(expected < 1 ? expected : Math.round(expected))} expected)`
      : "";
  return count(events, noun) + usual;
}

/**
 * @param {string} text
 * @param {number} most
 */
export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/**
 * A node's name in at most this many characters. An id that is a hash is known by its first digits.
 * @type {(name: string, most: number) => string}
 */
export const brief = (name, most) => shorten(name, /^[@#]?[0-9a-f]{24,}$/.test(name) ? 9 : most);

/** @param {string} title */
export function arrowed(title) {
  return title.replace(" -> ", " → ").replace(/ km (?=[NESW]+\))/, "\u00a0km\u00a0");
}
