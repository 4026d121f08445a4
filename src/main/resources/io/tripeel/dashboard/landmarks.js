// What gives a map its bearings without street tiles.

import { element } from "./dom.js";
import { shorten } from "./words.js";

/** @typedef {{name: string, at: L.LatLng, area: boolean, member: boolean, sought?: boolean}} Named */

const MOST_NAMES = 30;

/**
 * Names the places in view, in order, where no name is yet: an area across it, a point beside it.
 * @param {L.Map} map
 * @param {L.LayerGroup} layer
 * @param {Named[]} places
 */
export function drawNames(map, layer, places) {
  const frame = L.bounds([4, 18], map.getSize().subtract([0, 28]));
  /** @type {L.Bounds[]} */
  const taken = [];
  layer.clearLayers();
  const written = new Set();
  for (const { name, at, area, member, sought } of places) {
    if (written.has(name)) continue;
    const text = shorten(name, 26);
    const { x, y } = map.latLngToContainerPoint(at);
    const width = 6.2 * text.length;
    const left = area ? x - width / 2 : x - 8;
    const box = L.bounds([left, y - 8], [left + width + (area ? 0 : 20), y + 8]);
    if (
      taken.length < MOST_NAMES &&
      (sought || frame.contains(box)) &&
      !taken.some((other) => other.intersects(box))
    ) {
      taken.push(box);
      written.add(name);
      const html = element("span", {}, text);
      const className = `name${area ? " area" : ""}${member ? " member" : ""}${sought ? " sought" : ""}`;
      const icon = L.divIcon({
        html,
        className,
        iconAnchor: [area ? 0 : sought ? -15 : member ? -11 : -7, 8],
      });
      L.marker(at, { icon, interactive: false, keyboard: false }).addTo(layer);
    }
  }
}

/**
 * Lines of latitude and longitude, with their degrees.
 * @param {L.Map} map
 * @param {L.LayerGroup} layer
 * @param {L.Renderer} renderer
 */
export function drawGrid(map, layer, renderer) {
  const box = map.getBounds();
  const [south, north, west, east] = [box.getSouth(), box.getNorth(), box.getWest(), box.getEast()];
  /** @type {(from: L.LatLngTuple, to: L.LatLngTuple, degrees: number, anchor: L.PointTuple) => void} */
  const line = (from, to, degrees, anchor) => {
    const html = element("span", {}, `${degrees}°`);
    const icon = L.divIcon({ html, className: "degrees", iconAnchor: anchor });
    L.polyline([from, to], { renderer, color: "#dfe4ec", weight: 1, interactive: false }).addTo(
      layer,
    );
    L.marker(from, { icon, interactive: false, keyboard: false }).addTo(layer);
  };
  layer.clearLayers();
  for (const lat of d3.ticks(south, north, 3)) line([lat, west], [lat, east], lat, [-3, 14]);
  for (const lon of d3.ticks(west, east, 3))
    line([north, lon], [south, lon], +(lon - 360 * Math.round(lon / 360)).toFixed(6), [-3, -2]);
}
