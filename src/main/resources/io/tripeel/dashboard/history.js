/** @import {Bar, Detail} from "./types.js" */
import { linkTo } from "./address.js";
import { clock, format, moment } from "./clock.js";
import { canvas, legend, part, say } from "./dom.js";
import { number } from "./words.js";

/**
 * One bar of the chart.
 * @typedef {object} Entry
 * @property {number} slot
 * @property {number | null} start
 * @property {number} value
 * @property {number} [mark] what to hold the value against
 * @property {string} [id] the record, if there is one to open
 */

const MARGIN = { top: 8, bottom: 18, left: 34 };

/**
 * An alert's weight beside what it was compared with, or a subgraph's density and bound in each
 * window that had much the same group.
 * @param {Detail} detail
 * @param {Bar[]} windows
 */
export function drawHistory({ brief, finding, history, windows: seenIn }, windows) {
  part("history-box").hidden = brief.type !== "alert" && windows.length === 1;
  if (brief.type === "alert") {
    const since = history[0].start ?? 0;
    const before = (finding.history ?? [])
      .map((past) => ({ start: Date.parse(past.start), value: past.weight }))
      .filter((past) => past.start < since);
    const during = history.map((it) => ({ ...it, value: it.weight, mark: it.expected ?? 0 }));
    const entries = [...before, ...during].map((entry, slot) => ({ ...entry, slot }));
    say("history-title", "This hot spot, after comparable days");
    legend("history-legend", [
      ["bar", "earlier days"],
      ["alert", "observed"],
      ["line", "expected"],
    ]);
    draw(entries, brief.id, "alert");
  } else {
    const slots = new Map(windows.map((window, slot) => [window.key, slot]));
    const entries = history.map((it) => ({
      ...it,
      slot: slots.get(it.window) ?? windows.length,
      value: it.density,
      mark: it.upperBound,
    }));
    const others = seenIn - 1;
    const seen = others
      ? `also in ${others} other window${others > 1 ? "s" : ""}`
      : "this window only";
    say("history-title", `History: ${seen}`);
    legend("history-legend", [
      ["a", "density"],
      ["line", "upper bound"],
    ]);
    draw(entries, brief.id, "");
  }
}

/**
 * @param {Entry[]} entries
 * @param {string} own
 * @param {string} style of the entries that have a record
 */
function draw(entries, own, style) {
  const { svg, width, height } = canvas("history");
  const first = entries[0].slot;
  const slots = entries[entries.length - 1].slot - first + 1;
  const step = Math.min(56, (width - MARGIN.left - 4) / slots);
  const thick = Math.max(1.5, step * 0.75);
  const x = (/** @type {Entry} */ entry) => MARGIN.left + 2 + (entry.slot - first) * step;
  const top = d3.max(entries, (entry) => Math.max(entry.value, entry.mark ?? 0)) || 1;
  const y = d3.scaleLinear([0, top], [height - MARGIN.bottom, MARGIN.top]).nice(3);
  const words = (/** @type {Entry} */ entry) =>
    `${entry.start === null ? "All events" : moment(entry.start)}: ${number(entry.value)}`;
  part("history").setAttribute("aria-label", entries.slice(-12).map(words).join("; "));
  svg
    .append("g")
    .attr("class", "axis")
    .attr("transform", `translate(${MARGIN.left})`)
    .call(
      d3
        .axisLeft(y)
        .ticks(3)
        .tickFormat(d3.format(top >= 0.01 && top < 1e3 ? "~f" : "~s"))
        .tickSize(MARGIN.left - width)
        .tickSizeOuter(0),
    );
  const bars = svg
    .append("g")
    .selectAll("a")
    .data(entries)
    .join("a")
    .attr("href", (entry) => (entry.id ? linkTo({ id: entry.id }) : null))
    .attr("tabindex", -1);
  bars.append("title").text(words);
  const barTop = (/** @type {Entry} */ entry) => Math.min(y(entry.value), y(0) - 2);
  bars
    .append("rect")
    .attr("class", (entry) => `bar ${entry.id ? style : ""} ${entry.id === own ? "own" : ""}`)
    .attr("x", x)
    .attr("width", thick)
    .attr("y", barTop)
    .attr("height", (entry) => y(0) - barTop(entry));
  bars
    .filter((entry) => entry.mark !== undefined)
    .append("path")
    .attr("class", "mark")
    .attr("d", (entry) => `M${x(entry)},${y(entry.mark ?? 0)}h${thick}`);

  let free = 0;
  let labelledDay = "";
  for (const entry of entries) {
    if (entry.start === null || x(entry) < free || x(entry) > width - 36) continue;
    const day = format("%-d %b", entry.start);
    const text = day === labelledDay ? clock(entry.start) : day;
    svg
      .append("text")
      .attr("x", x(entry))
      .attr("y", height - 4)
      .text(text);
    labelledDay = day;
    free = x(entry) + 44;
  }
}
