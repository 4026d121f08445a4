/** @import {Finding, Side} from "./types.js" */
import { linkToSearch } from "./address.js";
import { element, part } from "./dom.js";
import { labels, number } from "./words.js";

const LISTED_NAMES = 300;

/**
 * Lists each side's members, the heaviest first. Each is a link that searches for it.
 * @param {Finding} finding
 * @param {{a: string, b: string}} roles
 */
export function listMembers({ a, b }, roles) {
  part("members").replaceChildren(...list(a, "a", roles.a), ...(b ? list(b, "b", roles.b) : []));
}

/**
 * The cells of one zone share its name, and are listed as one.
 * @param {Side} side
 * @param {string} style
 * @param {string} role
 */
function list(side, style, role) {
  const texts = labels(side);
  const places = new Map(side.places?.map((place) => [place.node, place]));
  /** A cell's id says nothing to a reader, and its position says a little. */
  const shown = (/** @type {number} */ node) => {
    const { name, centre, outline } = places.get(node) ?? {};
    return !name && centre && outline
      ? `${centre[1].toFixed(4)},${centre[0].toFixed(4)}`
      : texts[node];
  };
  const names = d3.groups(d3.range(texts.length), (node) => texts[node]).slice(0, LISTED_NAMES);
  const rest = side.size - d3.sum(names, ([, nodes]) => nodes.length);
  const items = names.map(([name, nodes]) =>
    element(
      "a",
      {
        href: linkToSearch(name),
        title: `Find every alert and group with ${name}`,
        tabindex: "-1",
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
      { class: "chips", tabindex: "0", "aria-label": role },
      ...[...items, ...(rest > 0 ? [`and ${number(rest)} more`] : [])].map((item) =>
        element("li", {}, item),
      ),
    ),
  ];
}
