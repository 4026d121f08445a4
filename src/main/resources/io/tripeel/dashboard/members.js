/** @import {Finding, Nouns, Side} from "./types.js" */
import { linkToSearch } from "./address.js";
import { span } from "./clock.js";
import { element, fill, keepingFocus, part, say } from "./dom.js";
import { brief, count, labels, number } from "./words.js";

const LISTED_NAMES = 300;

/**
 * Lists each side's members, the heaviest first. Each is a link that searches for it.
 * @param {Finding} finding
 * @param {{a: string, b: string}} roles
 * @param {Set<number>[]} found the nodes of each side that were searched for
 */
export function listMembers({ a, b }, roles, found) {
  keepingFocus("members", () =>
    part("members").replaceChildren(
      ...list(a, "a", roles.a, found[0]),
      ...(b ? list(b, "b", roles.b, found[1]) : []),
    ),
  );
}

/**
 * Lists the objects on which the group's accounts acted together, and when.
 * @param {Finding} finding
 * @param {Nouns} nouns
 */
export function listLinks({ linkedBy }, { nodeA, nodeB }) {
  part("links").hidden = !linkedBy;
  if (!linkedBy) return;
  const { size, objects } = linkedBy;
  say("links-title", `Acted together on ${count(size, nodeB)}`);
  const items = objects.map(({ id, name = id, accounts, first, last }) =>
    element(
      "p",
      {},
      element("b", { title: name }, brief(name, 40)),
      ` by ${count(accounts, nodeA)}`,
      element(
        "span",
        { class: "quiet" },
        span({ start: Date.parse(first), end: Date.parse(last) }),
      ),
    ),
  );
  fill("linked", [
    ...items,
    ...(size > objects.length ? [`and ${number(size - objects.length)} more`] : []),
  ]);
}

/**
 * The cells of one zone share its name, and are listed as one.
 * @param {Side} side
 * @param {string} style
 * @param {string} role
 * @param {Set<number>} found
 */
function list(side, style, role, found) {
  const texts = labels(side);
  const places = new Map(side.places?.map((place) => [place.node, place]));
  /** A cell's id says nothing to a reader, and its position says a little. */
  const shown = (/** @type {number} */ node) => {
    const { name, centre, outline } = places.get(node) ?? {};
    return !name && centre && outline
      ? `${centre[1].toFixed(4)},${centre[0].toFixed(4)}`
      : brief(texts[node], Infinity);
  };
  const names = d3.groups(d3.range(texts.length), (node) => texts[node]).slice(0, LISTED_NAMES);
  const rest = side.size - d3.sum(names, ([, nodes]) => nodes.length);
  const items = names.map(([name, nodes]) =>
    element(
      "a",
      {
        href: linkToSearch(name),
        title: `Find every alert and group with ${name}`,
        "data-key": `${style}/${name}`,
        class: nodes.some((node) => found.has(node)) ? "sought" : "",
      },
      shown(nodes[0]),
      nodes.length > 1 ? element("span", { class: "quiet" }, ` ×${nodes.length}`) : "",
    ),
  );
  const facts =
    side.size === 1 ? "1" : `${number(side.size)}${side.connected ? ", connected" : ""}`;
  return [
    element(
      "h3",
      { class: `key ${style}` },
      `${role} `,
      element("span", { class: "quiet" }, `(${facts})`),
    ),
    element(
      "ul",
      { class: "chips", "aria-label": role },
      ...[...items, ...(rest > 0 ? [`and ${number(rest)} more`] : [])].map((item) =>
        element("li", {}, item),
      ),
    ),
  ];
}
