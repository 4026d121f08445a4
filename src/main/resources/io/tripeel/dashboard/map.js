/** @import {Finding, Position, Shape, Side} from "./types.js" */
/** @import {Named} from "./landmarks.js" */
import { element, part } from "./dom.js";
import { drawGrid, drawNames } from "./landmarks.js";
import { labels } from "./words.js";

const TILES = "https://tile.openstreetmap.org/{z}/{x}/{y}.png";
const CREDIT = '© <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors';

/** The radius in pixels of the busiest place's traffic. */
const LARGEST_DISC = 22;

/** The least weight that gets that radius, so that a quiet night does not look like a rush hour. */
const FULL_DISC = 20;

/** @type {ReturnType<typeof create> | undefined} */
let view;

/** @param {string} name */
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

/** The longitude of the group on show. Around it the map runs on past the antimeridian. */
let meridian = 0;

/** @type {(position: Position, near?: number) => L.LatLng} */
const unwrapped = ([lon, lat], near = meridian) =>
  L.latLng(lat, lon + 360 * Math.round((near - lon) / 360));

/** @type {(position: Position) => L.LatLng} */
const at = (position) => unwrapped(position);

/**
 * A node's area, in one piece around its centre.
 * @type {(outline: Position[][], centre: Position) => L.LatLng[][][]}
 */
const area = (outline, centre) =>
  outline.map((ring) => [ring.map((corner) => unwrapped(corner, at(centre).lng))]);

function create() {
  const map = L.map(part("map"), {
    zoomControl: false,
    zoomSnap: 0.25,
    scrollWheelZoom: false,
    maxZoom: 19,
    zoomAnimation: false,
  });
  map.attributionControl.setPrefix(false);
  L.control.scale({ imperial: false, position: "bottomright" }).addTo(map);
  L.control.zoom({ position: "bottomright" }).addTo(map);
  map.createPane("backdrop").style.zIndex = "300";
  map.createPane("traffic").style.zIndex = "350";
  const tiles = L.tileLayer(TILES, { attribution: CREDIT, maxZoom: 19, opacity: 0.7 });
  const faint = L.canvas({ pane: "backdrop" });
  const [grid, backdrop, traffic, group, names] = d3.range(5).map(() => L.layerGroup().addTo(map));
  const choice = /** @type {HTMLInputElement} */ (part("tiles"));
  choice.checked = false;
  choice.onchange = () => {
    for (const layer of [tiles, grid, backdrop]) {
      if (choice.checked === (layer === tiles)) layer.addTo(map);
      else layer.remove();
    }
  };
  /** @type {{members: Named[], others: Named[]}} */
  const named = { members: [], others: [] };
  const relabel = () => drawNames(map, names, [...named.members, ...named.others]);
  map.on("moveend", () => drawGrid(map, grid, faint)).on("moveend", relabel);
  return { map, backdrop, traffic, group, faint, named, relabel };
}

/** @param {Finding} finding */
export function hasPlaces({ a, b }) {
  return [a, b ?? a].every((side) => side.places?.some((place) => place.centre));
}

/**
 * The places where the flow both starts and ends.
 * @param {Side} a
 * @param {Side | undefined} b
 */
export function onBothSides(a, b) {
  const ends = new Set(b?.nodes);
  return new Set(a.nodes.filter((id) => ends.has(id)));
}

/**
 * Both areas, the single edges between them, and one arrow for the whole flow.
 * @param {Finding} finding
 * @param {Set<number>[]} found the nodes of each side that were searched for
 */
export function drawMap({ a, b, cross = [] }, found) {
  view ??= create();
  const { map, group } = view;
  meridian = a.places?.find((place) => place.centre)?.centre?.[0] ?? 0;
  const [from, to] = [centres(a), centres(b ?? a)];
  group.clearLayers();
  map.invalidateSize();
  map.fitBounds(extent(a).extend(extent(b ?? a)), {
    padding: [Math.min(90, map.getSize().x / 7), 56],
    maxZoom: 16.5,
    animate: false,
  });
  const heaviest = d3.max(cross, ([, , weight]) => weight) ?? 1;
  const opacity = Math.min(0.5, 1.6 / Math.sqrt(cross.length));
  for (const [u, v, weight] of cross) {
    const [start, end] = [from.get(u), to.get(v)];
    if (start && end) {
      const style = {
        color: "#64748b",
        opacity,
        weight: 0.6 + (2 * weight) / heaviest,
        interactive: false,
      };
      L.polyline(curve(map, start, end), style).addTo(group);
    }
  }
  // A station without a name goes by its id. The id of a cell or point would say nothing.
  const sides = b ? [a, b] : [a];
  const members = sides.flatMap(({ nodes, places = [] }, side) =>
    places.flatMap(
      ({
        node,
        centre,
        outline,
        name = outline || nodes[node].includes(",") ? "" : nodes[node],
      }) =>
        name && centre
          ? [{ name, at: at(centre), area: !!outline, member: true, sought: found[side].has(node) }]
          : [],
    ),
  );
  // Names are written in this order for as long as there is room.
  view.named.members = d3.sort(members, (member) => !member.sought);
  view.relabel();
  const shared = onBothSides(a, b);
  drawSide(a, "a", shared, group);
  if (b) {
    drawSide(b, "b", shared, group);
    const [start, end] = [middle(from), middle(to)];
    // One arrow can stand for the flow only if neither area lies around the other.
    if (!extent(a).contains(end) && !extent(b).contains(start)) {
      drawArrow(map, curve(map, start, end), group);
      drawLabel(a, "a", start.lat >= end.lat, group);
      drawLabel(b, "b", start.lat < end.lat, group);
    }
  }
  const ring = {
    color: colour("ink"),
    weight: 3,
    fill: false,
    interactive: false,
    className: "sought",
  };
  sides.forEach(({ places = [] }, side) => {
    for (const { node, centre, outline } of places) {
      if (!centre || !found[side].has(node)) continue;
      (outline
        ? L.polygon(area(outline, centre), ring)
        : L.circleMarker(at(centre), { ...ring, radius: 11 })
      ).addTo(group);
    }
  });
}

/**
 * Draws the zones or other places, so that the city has a shape without tiles, and over them the
 * window's traffic, as discs whose areas are in proportion to it.
 * @param {Shape[]} shapes
 * @param {[lon: number, lat: number, weight: number][]} traffic
 */
export function drawBackdrop(shapes, traffic) {
  if (!view) return;
  const style = {
    renderer: view.faint,
    interactive: false,
    color: shapes[0]?.zone ? "#aab4c3" : "#cbd3df",
    weight: 1,
    fillColor: "#e6ebf2",
    fillOpacity: shapes[0]?.zone ? 0.45 : 0.8,
  };
  view.backdrop.clearLayers();
  for (const { centre, outline } of shapes) {
    const shape = outline.length
      ? L.polygon(area(outline, centre), style)
      : L.circleMarker(at(centre), { ...style, radius: 4, color: "#a9b4c4", fillColor: "#d5dce6" });
    shape.addTo(view.backdrop);
  }
  view.traffic.clearLayers();
  const busiest = d3.max(traffic, ([, , weight]) => weight) || 1;
  for (const [lon, lat, weight] of traffic) {
    L.circleMarker(at([lon, lat]), {
      pane: "traffic",
      className: "traffic",
      interactive: false,
      stroke: false,
      fillColor: colour("traffic"),
      fillOpacity: 0.18,
      radius: LARGEST_DISC * Math.sqrt(weight / Math.max(busiest, FULL_DISC)),
    }).addTo(view.traffic);
  }
  view.named.others = shapes.flatMap(({ name, centre, outline }) =>
    name ? [{ name, at: at(centre), area: outline.length > 0, member: false }] : [],
  );
  view.relabel();
}

/** @param {Side} side */
function centres(side) {
  /** @type {Map<number, L.LatLng>} */
  const found = new Map();
  for (const { node, centre } of side.places ?? []) if (centre) found.set(node, at(centre));
  return found;
}

/** @param {Side} side */
function extent({ places = [] }) {
  return L.latLngBounds(
    places.flatMap((p) => p.outline?.flat() ?? (p.centre ? [p.centre] : [])).map(at),
  );
}

/** @param {Map<number, L.LatLng>} points */
function middle(points) {
  const all = [...points.values()];
  return L.latLng(d3.mean(all, (p) => p.lat) ?? 0, d3.mean(all, (p) => p.lng) ?? 0);
}

/**
 * @param {Side} side
 * @param {"a" | "b"} name
 * @param {Set<string>} shared
 * @param {L.LayerGroup} layer
 */
function drawSide(side, name, shared, layer) {
  const style = { color: colour(name), weight: 1.3, fillOpacity: 0.38, className: `area ${name}` };
  const texts = labels(side);
  const points = centres(side);
  // Outlines show which nodes are neighbours; points need their side edges for that.
  for (const [u, v] of side.places?.some((place) => place.outline) ? [] : (side.edges ?? [])) {
    const [start, end] = [points.get(u), points.get(v)];
    if (start && end)
      L.polyline([start, end], {
        color: style.color,
        weight: 1.5,
        opacity: 0.6,
        interactive: false,
      }).addTo(layer);
  }
  for (const { node, centre, outline } of side.places ?? []) {
    const both = shared.has(side.nodes[node]);
    if (!centre || (both && name === "b")) continue;
    const own = both ? { ...style, color: colour("both") } : style;
    const shape = outline
      ? L.polygon(area(outline, centre), own)
      : L.circleMarker(at(centre), { ...own, radius: side.size > 30 ? 5 : 8, fillOpacity: 0.75 });
    // Leaflet reads a string as markup, and shows an element as it is.
    shape.bindTooltip(element("span", {}, texts[node])).addTo(layer);
  }
}

/**
 * Says which end of the flow a side is, above or below its area.
 * @param {Side} side
 * @param {"a" | "b"} name
 * @param {boolean} above
 * @param {L.LayerGroup} layer
 */
function drawLabel(side, name, above, layer) {
  const box = extent(side);
  L.tooltip({
    permanent: true,
    direction: above ? "top" : "bottom",
    offset: [0, above ? -8 : 8],
    className: `label ${name}`,
  })
    .setLatLng([above ? box.getNorth() : box.getSouth(), box.getCenter().lng])
    .setContent(name === "a" ? "From" : "To")
    .addTo(layer);
}

/**
 * A gentle bend to the left, so that flows in the two directions differ.
 * @param {L.Map} map
 * @param {L.LatLng} from
 * @param {L.LatLng} to
 */
function curve(map, from, to) {
  const start = map.project(from);
  const way = map.project(to).subtract(start);
  return d3.range(21).map((i) => {
    const bend = 0.5 * (i / 20) * (1 - i / 20);
    return map.unproject(start.add(way.multiplyBy(i / 20)).add([way.y * bend, -way.x * bend]));
  });
}

/**
 * @param {L.Map} map
 * @param {L.LatLng[]} path
 * @param {L.LayerGroup} layer
 */
function drawArrow(map, path, layer) {
  const tip = map.project(path[19]);
  const back = map.project(path[18]).subtract(tip);
  const length = Math.hypot(back.x, back.y);
  // Areas around one centre have no direction between them.
  if (length < 2) return;
  const { x, y } = back.multiplyBy(13 / length);
  const barb = (/** @type {number} */ side) => map.unproject(tip.add([x + side * y, y - side * x]));
  const lines = [path.slice(1, 20), [barb(0.55), path[19], barb(-0.55)]];
  L.polyline(lines, { color: "white", weight: 6, opacity: 0.8, interactive: false }).addTo(layer);
  L.polyline(lines, {
    color: colour("ink"),
    weight: 3,
    interactive: false,
    className: "flow",
  }).addTo(layer);
}
