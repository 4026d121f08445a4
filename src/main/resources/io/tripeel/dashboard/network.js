/** @import {Finding, Side} from "./types.js" */
import { canvas } from "./dom.js";
import { brief, labels, number } from "./words.js";

/** @typedef {{label: string, sought: boolean, faint: boolean, weight: number, x: number, y: number, r: number}} Dot */
/** @typedef {{x: number, y: number, width: number, height: number}} Box */

/** Records hold edges among this many of a side's heaviest nodes. */
export const DRAWN_NODES = 150;

/** And at most this many cross edges. */
export const DRAWN_CROSS_EDGES = 600;

/** Up to this many cross edges leave room to write their weights. */
const LABELLED_EDGES = 8;

const LINE_HEIGHT = 13;

/**
 * The two side networks next to each other, with the cross edges between them.
 * @param {Finding} finding
 * @param {Set<number>[]} found the nodes of each side that were searched for
 */
export function drawNetwork({ a, b, cross = [], linkedBy }, found) {
  const { svg, width, height } = canvas("network");
  const [dotsA, dotsB] = b
    ? [dots(a, found[0]), dots(b, found[1])]
    : Array(2).fill(dots(a, found[0]));
  const shared = new Set(linkedBy?.objects.map(({ id }) => id));
  if (b?.nodes.some((id) => shared.has(id))) {
    dotsB.forEach(
      (/** @type {Dot} */ dot, /** @type {number} */ node) =>
        (dot.faint = !shared.has(b.nodes[node])),
    );
  }
  const links = cross
    .filter(([u, v]) => u < DRAWN_NODES && v < DRAWN_NODES)
    .map(([u, v, weight]) => ({
      from: /** @type {Dot} */ (dotsA[u]),
      to: /** @type {Dot} */ (dotsB[v]),
      weight,
    }));
  for (const link of links) {
    link.from.weight += link.weight;
    link.to.weight += link.weight;
  }
  /** @type {{name: string, side: Side, nodes: Dot[]}[]} */
  const sides = [
    { name: "a", side: a, nodes: dotsA },
    ...(b ? [{ name: "b", side: b, nodes: dotsB }] : []),
  ];
  const boxes = panels(
    width,
    height,
    sides.map(({ nodes }) => nodes.length),
  );
  sides.forEach(({ side, nodes }, i) => {
    const edges = b || side.edges ? (side.edges ?? []) : cross;
    layOut(
      nodes,
      edges.filter(([u, v]) => Math.max(u, v) < DRAWN_NODES),
      boxes[i],
    );
  });

  for (const { name, nodes } of sides) {
    /** @type {[number, number][]} */
    const points = nodes.map(({ x, y }) => [x, y]);
    const hull = d3.polygonHull(points) ?? points;
    svg
      .append("g")
      .attr("class", name)
      .append("path")
      .attr("class", "ground")
      .attr("d", hull.length ? `M${hull.join("L")}z` : null);
  }
  const heaviest = d3.max(links, (link) => link.weight) ?? 1;
  const lines = svg
    .append("g")
    .attr("stroke-opacity", Math.min(0.6, 2.8 / Math.sqrt(links.length)))
    .selectAll("line")
    .data(links)
    .join("line")
    .attr("class", "cross")
    .classed("faint", (link) => link.to.faint)
    .attr("x1", (link) => link.from.x)
    .attr("y1", (link) => link.from.y)
    .attr("x2", (link) => link.to.x)
    .attr("y2", (link) => link.to.y)
    .attr("stroke-width", (link) => 0.6 + (0.9 * link.weight) / heaviest);
  for (const { name, side, nodes } of sides) {
    const opacity = Math.min(0.9, 3.4 / Math.sqrt(side.edges?.length ?? 1));
    const group = svg.append("g").attr("class", name);
    group
      .selectAll("line")
      .data((side.edges ?? []).filter(([u, v]) => nodes[u] && nodes[v]))
      .join("line")
      .attr("stroke-opacity", opacity)
      .attr("x1", ([u]) => nodes[u].x)
      .attr("y1", ([u]) => nodes[u].y)
      .attr("x2", ([, v]) => nodes[v].x)
      .attr("y2", ([, v]) => nodes[v].y);
    group
      .selectAll("circle")
      .data(nodes)
      .join("circle")
      .attr("cx", (dot) => dot.x)
      .attr("cy", (dot) => dot.y)
      .attr("r", (dot) => dot.r)
      .classed("faint", (dot) => dot.faint)
      .classed("sought", (dot) => dot.sought)
      .on("pointerenter", (_, dot) =>
        lines.classed("lit", (link) => link.from === dot || link.to === dot),
      )
      .on("pointerleave", () => lines.classed("lit", false))
      .append("title")
      .text((dot) => dot.label);
  }
  svg
    .append("g")
    .attr("class", "weights")
    .selectAll("text")
    .data(links.length <= LABELLED_EDGES && heaviest > 1 ? links : [])
    .join("text")
    .attr("x", ({ from, to }) => 0.6 * from.x + 0.4 * to.x)
    .attr("y", ({ from, to }) => 0.6 * from.y + 0.4 * to.y - 4)
    .text((link) => number(link.weight));
  writeLabels(
    svg.append("g"),
    sides.map(({ nodes }) => nodes),
    width,
  );
}

/**
 * @param {Side} side
 * @param {Set<number>} found
 * @returns {Dot[]}
 */
function dots(side, found) {
  return labels(side)
    .slice(0, DRAWN_NODES)
    .map((label, node) => ({
      label,
      sought: found.has(node),
      faint: false,
      weight: 0,
      x: NaN,
      y: NaN,
      r: 0,
    }));
}

/**
 * A box for each side: in a row, or stacked on a phone. The larger side gets more room.
 * @param {number} width
 * @param {number} height
 * @param {number[]} sizes
 * @returns {Box[]}
 */
function panels(width, height, sizes) {
  const stacked = width < 480;
  const edge = stacked ? 44 : 64;
  const all = { x: edge, y: 34, width: width - 2 * edge, height: height - 68 };
  if (sizes.length === 1) return [all];
  const [rootA, rootB] = sizes.map(Math.sqrt);
  const share = Math.min(0.68, Math.max(0.32, rootA / (rootA + rootB)));
  const [place, extent] = /** @type {["y", "height"] | ["x", "width"]} */ (
    stacked ? ["y", "height"] : ["x", "width"]
  );
  const room = all[extent] * 0.8;
  return [
    { ...all, [extent]: room * share },
    {
      ...all,
      [extent]: room * (1 - share),
      [place]: all[place] + all[extent] - room * (1 - share),
    },
  ];
}

/**
 * Places and sizes a side's nodes in its box. The forces have no chance in them, so a link always
 * opens the same picture.
 * @param {Dot[]} nodes
 * @param {number[][]} edges
 * @param {Box} box
 */
function layOut(nodes, edges, box) {
  const heaviest = d3.max(nodes, (dot) => dot.weight) || 1;
  const largest = nodes.length > 60 ? 6 : 9;
  for (const dot of nodes) dot.r = 3 + (largest - 3) * Math.sqrt(dot.weight / heaviest);
  if (edges.length === 0 && box.height > box.width && nodes.length * LINE_HEIGHT <= box.height) {
    const step = Math.min(48, box.height / nodes.length);
    nodes.forEach((dot, i) => {
      dot.x = box.x + box.width / 2;
      dot.y = box.y + box.height / 2 + (i - (nodes.length - 1) / 2) * step;
      dot.r = Math.min(dot.r, step / 2);
    });
    return;
  }
  d3.forceSimulation(nodes)
    .force(
      "edges",
      d3.forceLink(edges.map(([source, target]) => ({ source, target }))).distance(46),
    )
    .force("apart", d3.forceManyBody().strength(-130))
    .force("room", d3.forceCollide(16))
    .force("x", d3.forceX().strength(0.12))
    .force("y", d3.forceY().strength(0.12 * Math.min(2, Math.max(0.5, box.width / box.height))))
    .stop()
    .tick(250);
  for (const [axis, extent] of /** @type {const} */ ([
    ["x", "width"],
    ["y", "height"],
  ])) {
    const [low = 0, high = 0] = d3.extent(nodes, (dot) => dot[axis]);
    const scale = Math.min(3, box[extent] / (high - low));
    for (const dot of nodes)
      dot[axis] = box[axis] + box[extent] / 2 + (dot[axis] - (low + high) / 2) * scale;
  }
}

/**
 * Labels the heaviest nodes first, each on a side of its node where it covers nothing.
 * @param {d3.Selection<SVGGElement, unknown, null, undefined>} layer
 * @param {Dot[][]} sides
 * @param {number} width
 */
function writeLabels(layer, sides, width) {
  /** @type {Box[]} */
  const taken = sides
    .flat()
    .map(({ x, y, r }) => ({ x: x - r, y: y - r, width: 2 * r, height: 2 * r }));
  const isFree = (/** @type {Box} */ box) =>
    box.x >= 2 &&
    box.x + box.width <= width - 2 &&
    taken.every(
      (other) =>
        other.x >= box.x + box.width ||
        box.x >= other.x + other.width ||
        other.y >= box.y + box.height ||
        box.y >= other.y + other.height,
    );
  for (const dot of d3.sort(
    sides.flatMap((nodes) => nodes.filter((dot, i) => (i < 60 && !dot.faint) || dot.sought)),
    (dot) => !dot.sought,
  )) {
    const text = layer.append("text").text(brief(dot.label, 22));
    const size = { width: text.node()?.getComputedTextLength() ?? 0, height: LINE_HEIGHT - 1 };
    const right = { ...size, x: dot.x + dot.r + 3, y: dot.y - size.height / 2 };
    const left = { ...right, x: dot.x - dot.r - 3 - size.width };
    const above = { ...size, x: dot.x - size.width / 2, y: dot.y - dot.r - 2 - size.height };
    const below = { ...above, y: dot.y + dot.r + 2 };
    const [outer, inner] = dot.x < width / 2 ? [left, right] : [right, left];
    const box = [outer, above, below, inner].find(isFree);
    if (box) {
      taken.push(box);
      text.attr("x", box.x).attr("y", box.y + 10);
    } else {
      text.remove();
    }
  }
}
