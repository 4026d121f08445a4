/** @import {Bar, WindowRecord} from "./types.js" */
import { canvas, part, say } from "./dom.js";
import { clock, number, span } from "./words.js";

const TOP = 14;
const AXIS = 18;
const WIDEST_STEP = 120;

/**
 * Draws a bar for each window that had events, with a dot where an alert opened.
 * @param {Bar[]} windows
 * @param {number} chosen
 * @param {(window: Bar) => void} choose
 */
export function drawTimeline(windows, chosen, choose) {
  part("timeline-chart").hidden = part("timeline-legend").hidden = windows[0].start === null;
  if (windows[0].start === null) return;
  const { svg, width, height } = canvas("bars");
  const step = Math.min(WIDEST_STEP, width / windows.length);
  const base = height - AXIS;
  const y = d3.scaleLinear([0, d3.max(windows, (w) => w.events) || 1], [1.5, base - TOP]);
  const thick = step > 4 ? step * 0.8 : step;
  const middle = (/** @type {number} */ i) => i * step + thick / 2;
  /** @type {(indexes: number[], least: number) => string} */
  const bars = (indexes, least) => {
    const wide = Math.max(least, thick);
    return indexes
      .map((i) => `M${middle(i) - wide / 2},${base}v${-y(windows[i].events)}h${wide}V${base}z`)
      .join("");
  };
  const all = d3.range(windows.length);
  const cursor = Math.max(8, step);
  svg
    .append("rect")
    .attr("class", "cursor")
    .attr("x", middle(chosen) - cursor / 2)
    .attr("width", cursor)
    .attr("height", base);
  svg.append("path").attr("class", "events").attr("d", bars(all, 0));
  svg
    .append("path")
    .attr("class", "alerted")
    .attr(
      "d",
      bars(
        all.filter((i) => windows[i].opened + windows[i].updated > 0),
        1.5,
      ),
    );
  svg
    .append("path")
    .attr("class", "chosen")
    .attr("d", bars([chosen], 2));
  svg
    .selectAll("circle")
    .data(all.filter((i) => windows[i].opened > 0))
    .join("circle")
    .attr("cx", middle)
    .attr("cy", 7)
    .attr("r", 5)
    .append("title")
    .text((i) => `Alert: ${span(windows[i])}`);
  svg
    .selectAll("text")
    .data(ticks(windows, step, width))
    .join("text")
    .attr("x", (tick) => tick.index * step)
    .attr("y", height - 4)
    .text((tick) => tick.text);

  svg.on("click", (event) => {
    const [x, fromTop] = d3.pointer(event);
    const distance = (/** @type {number} */ i) => Math.abs(middle(i) - x);
    // Where bars are thinner than a finger, a click near an alert means the alert.
    const alerts = all.filter((i) => windows[i].opened && distance(i) < 8);
    const aimed = alerts.length > 0 && (fromTop < 2 * TOP || step < 4);
    choose(windows[d3.least(aimed ? alerts : all, distance) ?? chosen]);
  });
  const slider = /** @type {HTMLInputElement} */ (part("window"));
  slider.max = String(windows.length - 1);
  slider.value = String(chosen);
  slider.setAttribute(
    "aria-valuetext",
    span(windows[chosen]) + (windows[chosen].opened ? ", alert" : ""),
  );
  slider.oninput = () => choose(windows[slider.valueAsNumber]);
}

/**
 * Labels with room between them; the first window of a day goes before the others.
 * @param {Bar[]} windows
 * @param {number} step
 * @param {number} width
 */
function ticks(windows, step, width) {
  const times = windows.map((window) => new Date(window.start ?? 0));
  const years = +times[times.length - 1] - +times[0] > 3e10;
  const day = d3.utcFormat(years ? "%-d %b %Y" : "%a %-d %b");
  /** @type {{index: number, text: string}[]} */
  const chosen = [];
  /** @type {(index: number, text: string, room: number) => void} */
  const offer = (index, text, room) => {
    const fits = index * step + 6 * text.length <= width;
    if (fits && chosen.every((tick) => Math.abs(tick.index - index) * step >= room)) {
      chosen.push({ index, text });
    }
  };
  times.forEach((time, i) => {
    if (i === 0 || day(time) !== day(times[i - 1])) offer(i, day(time), 76);
  });
  for (const hours of [12, 6, 3, 1, 0]) {
    times.forEach((time, i) => {
      // A bare time must not be taken for an earlier day's.
      const dated = chosen.some((tick) => tick.text === day(time));
      if (dated && (!hours || +time % (hours * 3_600_000) === 0)) offer(i, clock(+time), 110);
    });
  }
  return chosen;
}

/**
 * @param {Bar} window
 * @param {WindowRecord | null} record
 */
export function describeWindow(window, record) {
  say("window-title", span(window));
  const counts = [];
  if (record) {
    const noun = !record.feed || record.feed === "edges" ? "events" : record.feed;
    counts.push(`${number(record.events)} ${record.events === 1 ? noun.slice(0, -1) : noun}`);
  }
  if (record && !record.setAside) {
    const nodes = number(record.nodesA) + (record.nodesB ? ` × ${number(record.nodesB)}` : "");
    counts.push(`${nodes} nodes`, `${number(record.crossEdges)} cross edges`);
  }
  say("window-counts", counts.join(" · "));
}
