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
 * @param {string} text
 * @param {number} most
 */
export function shorten(text, most) {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : text;
}

/** @param {string} title */
export function arrowed(title) {
  return title.replace(" -> ", " → ").replace(/ km (?=[NESW]+\))/, "\u00a0km\u00a0");
}
