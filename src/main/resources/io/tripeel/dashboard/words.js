/** @import {Side, Span} from "./types.js" */

const DAY = 86_400_000;
const date = d3.utcFormat("%a %-d %b %Y");

/** @type {Record<string, string>} */
export const PATTERNS = {
  cdc: "connected on both sides",
  "ocd-a": "connected on side A",
  "ocd-b": "connected on side B",
  dense: "densest, connected or not",
  dcs: "dense and physically connected",
  densest: "densest subgraph",
};

/** @type {Record<string, {a: string, b: string, cross: string}>} */
const ROLES = {
  trips: { a: "From", b: "To", cross: "Trips" },
  posts: { a: "Accounts", b: "Hashtags", cross: "Uses" },
  ratings: { a: "Accounts", b: "Items", cross: "Ratings" },
};

/**
 * What a feed's two sides and cross edges are called.
 * @param {string | undefined} feed
 * @param {boolean} twoSides
 */
export function roles(feed, twoSides) {
  if (!twoSides) return { a: "Nodes", b: "", cross: "Dense edges" };
  return feed && Object.hasOwn(ROLES, feed)
    ? ROLES[feed]
    : { a: "Side A", b: "Side B", cross: "Cross edges" };
}

/** @param {number} value */
export function number(value) {
  const size = Math.abs(value);
  if (size >= 1e12 || (size > 0 && size < 1e-4)) return value.toExponential(2);
  return value.toLocaleString(
    "en",
    size >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: size < 1 ? 2 : 3 },
  );
}

/** @param {number} time */
export function clock(time) {
  return d3.utcFormat(time % 60_000 ? "%H:%M:%S" : "%H:%M")(new Date(time));
}

/** @param {number} time */
export function moment(time) {
  return `${d3.utcFormat("%a %-d %b")(new Date(time))} ${clock(time)}`;
}

/** @param {Span} window */
export function span({ start, end }) {
  if (start === null || end === null) return "All events";
  const from = `${date(new Date(start))}, ${clock(start)}`;
  const to = end - start < DAY ? clock(end) : `${date(new Date(end))}, ${clock(end)}`;
  return `${from} to ${to} UTC`;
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
