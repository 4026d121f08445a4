// Two lanes over one axis of time: each window's score above, and its events below.

/** @import {Bar, Nouns, Overview, WindowRecord} from "./types.js" */
import { clock, format, instant, local, span } from "./clock.js";
import { canvas, part, say } from "./dom.js";
import { count, events, number } from "./words.js";

/**
 * What the timeline shows.
 * @typedef {object} Scene
 * @property {Overview} overview
 * @property {number} chosen an index into its windows
 * @property {Record<string, string>} found has the keys of the windows that a search found
 * @property {(window: Bar) => void} choose
 */

// Pixels from the top and from the left.
const SCORES = { top: 8, base: 56 };
const EVENTS = { top: 66, base: 106 };
const LEFT = 46;

/** The widest that a window is drawn, in pixels. It sets the limit of zooming. */
const WIDEST = 120;

/** A click this many pixels from an alert's dot means that alert. */
const REACH = 8;

const ZOOM_STEP = 3;

const bars = d3.select(/** @type {Element} */ (part("bars")));
const slider = /** @type {HTMLInputElement} */ (part("window"));

/** @type {Scene} */
let scene;

/** Time to pixels when all is in view. */
const whole = d3.scaleLinear();

/** The time from one window's start to the next. */
let step = 1;

/**
 * The times in view, or null for all. New windows leave it as it is.
 * @type {number[] | null}
 */
let zoomed = null;

const zoom = d3.zoom().on("zoom", (/** @type {d3.D3ZoomEvent<Element, unknown>} */ event) => {
  zoomed = event.transform.k > 1 ? event.transform.rescaleX(whole).domain() : null;
  draw();
});
bars.call(zoom).on("dblclick.zoom", null);

/** @type {(window: Bar) => number} */
const startOf = (window) => window.start ?? 0;

/** Time to pixels as now in view. */
const inView = () => whole.copy().domain(zoomed ?? whole.domain());

/**
 * @param {Overview} overview
 * @param {number} chosen
 * @param {Record<string, string>} found
 * @param {(window: Bar) => void} choose
 */
export function showTimeline(overview, chosen, found, choose) {
  const { windows } = overview;
  part("timeline-chart").hidden = part("timeline-tools").hidden = windows[0].start === null;
  if (windows[0].start === null) return;
  const moved = scene?.overview.windows[scene.chosen].key !== windows[chosen].key;
  if (scene?.overview.scope !== overview.scope) zoomed = null;
  scene = { overview, chosen, found, choose };

  const starts = windows.map(startOf);
  const gaps = d3.pairs(starts, (earlier, later) => later - earlier).filter((gap) => gap > 0);
  step = Math.min((windows[0].end ?? 0) - starts[0], d3.min(gaps) ?? Infinity);
  const { clientWidth: width, clientHeight: height } = part("bars");
  const shortest = (step * (width - LEFT)) / WIDEST;
  const length = Math.max(shortest, starts[starts.length - 1] + step - starts[0]);
  whole.domain([starts[0], starts[0] + length]).range([LEFT, width]);
  /** @type {[[number, number], [number, number]]} */
  const frame = [
    [LEFT, 0],
    [width, height],
  ];
  zoom
    .extent(frame)
    .translateExtent(frame)
    .scaleExtent([1, length / shortest]);

  const [from, to] = zoomed ?? whole.domain();
  const scale = Math.min(length / shortest, Math.max(1, length / (to - from)));
  bars.call(zoom.transform, d3.zoomIdentity.translate(LEFT - scale * whole(from), 0).scale(scale));
  if (moved && (starts[chosen] < from || starts[chosen] + step > to)) zoomAtChosen(1);

  part("found-key").hidden = Object.keys(found).length === 0;
  slider.max = String(windows.length - 1);
  slider.value = String(chosen);
  slider.setAttribute("aria-valuetext", describe(windows[chosen]));
}

/** @param {number} factor */
function zoomAtChosen(factor) {
  const middle = startOf(scene.overview.windows[scene.chosen]) + step / 2;
  bars.call(zoom.scaleBy, factor).call(zoom.translateTo, whole(middle), 0);
}

function draw() {
  const { overview, chosen, found } = scene;
  const { svg, width, height } = canvas("bars");
  const x = inView();
  const [from, to] = x.domain();
  const visible = overview.windows.filter((w) => startOf(w) + step > from && startOf(w) < to);
  const pitch = x(from + step) - x(from);
  const thick = pitch > 4 ? pitch * 0.8 : Math.max(1, pitch);
  const middle = (/** @type {Bar} */ window) => x(startOf(window) + step / 2);
  const busiest = d3.max(visible, (w) => Math.max(w.events, w.expected ?? 0)) || 1;
  const strongest = Math.max(1, d3.max(visible, (w) => w.score ?? 0) ?? 0);
  // One flood can score a thousand times as much as the rest.
  const scoreY = d3.scaleSymlog([0, strongest], [SCORES.base, SCORES.top]);
  const eventsY = d3.scaleLinear([0, busiest], [EVENTS.base - 1, EVENTS.top]);
  const scored = overview.windows.some((w) => w.score !== null);

  svg
    .append("clipPath")
    .attr("id", "plot")
    .append("rect")
    .attr("x", LEFT)
    .attr("width", width)
    .attr("height", height);
  const plot = svg.append("g").attr("clip-path", "url(#plot)");
  /** @type {(style: string, windows: Bar[], top: (window: Bar) => number, base: number, least?: number) => void} */
  const columns = (style, windows, top, base, least = 0) => {
    const wide = Math.max(least, thick);
    const shapes = windows.map(
      (w) => `M${middle(w) - wide / 2},${base}V${top(w)}h${wide}V${base}z`,
    );
    plot.append("path").attr("class", style).attr("d", shapes.join(""));
  };
  const own = [overview.windows[chosen]];
  const alerted = visible.filter((w) => w.opened + w.updated > 0);
  const scoreTop = (/** @type {Bar} */ w) => scoreY(w.score ?? 0);
  const eventsTop = (/** @type {Bar} */ w) => eventsY(w.events);
  columns("cursor", own, () => 0, EVENTS.base, Math.max(8, pitch));
  columns(
    "scores",
    visible.filter((w) => w.score),
    scoreTop,
    SCORES.base,
  );
  columns("alerted", alerted, scoreTop, SCORES.base, 1.5);
  columns("events", visible, eventsTop, EVENTS.base);
  columns("alerted", alerted, eventsTop, EVENTS.base, 1.5);
  columns("chosen", own, eventsTop, EVENTS.base, 2);
  // Over a long time the marks would cover the bars.
  const predicted = pitch < 3 ? [] : visible.filter((w) => w.expected !== null);
  const marks = predicted.map(
    (w) => `M${middle(w) - thick / 2},${eventsY(w.expected ?? 0)}h${thick}`,
  );
  plot.append("path").attr("class", "expected").attr("d", marks.join(""));
  part("expected-key").hidden = predicted.length === 0;
  columns(
    "found",
    visible.filter((w) => found[w.key]),
    () => EVENTS.base + 2,
    EVENTS.base + 7,
    2,
  );
  plot
    .selectAll("circle")
    .data(visible.filter((w) => w.opened > 0))
    .join("circle")
    .attr("cx", middle)
    .attr("cy", (w) => (w.score === null ? SCORES.base - 6 : scoreTop(w)))
    .attr("r", pitch < 2 ? 3.5 : 5);

  /** @type {(lane: {top: number, base: number}, name: string, most: string) => void} */
  const label = ({ top, base }, name, most) => {
    const group = svg
      .append("g")
      .attr("class", "lane")
      .attr("transform", `translate(${LEFT - 5})`);
    group
      .append("text")
      .attr("y", top + 5)
      .text(most);
    group
      .append("text")
      .attr("y", base - 8)
      .attr("class", "name")
      .text(name);
    svg
      .append("path")
      .attr("class", "rule")
      .attr("d", `M${LEFT},${base + 0.5}H${width}`);
  };
  const brief = (/** @type {number} */ value) =>
    value < 1e4 ? number(value) : d3.format(".3~s")(value);
  label(SCORES, scored ? "score" : "alerts", scored ? brief(strongest) : "");
  label(EVENTS, `${overview.nouns.event}s`, brief(busiest));
  drawAxis(svg.append("g").attr("class", "times"), x, height);
  svg.append("title");
  part("zoom-out").toggleAttribute("disabled", !zoomed);
  part("zoom-all").toggleAttribute("disabled", !zoomed);
}

/**
 * Round local times. A label says what the one before it does not: the year, the day, the hour.
 * @param {d3.Selection<SVGGElement, unknown, null, undefined>} axis
 * @param {d3.ScaleLinear<number, number>} x
 * @param {number} height
 */
function drawAxis(axis, x, height) {
  const [[from, to], [left, right]] = [x.domain(), x.range()];
  const room = 120;
  const ticks = d3
    .utcTicks(local(from), local(to), Math.max(2, (right - left) / room))
    .map(instant);
  const hourly = ticks.some((time) => clock(time) !== "00:00");
  let free = left;
  ticks.forEach((time, i) => {
    const changed = (/** @type {string} */ pattern) =>
      i === 0 || format(pattern, time) !== format(pattern, ticks[i - 1]);
    const day = format(changed("%Y") && !hourly ? "%-d %b %Y" : "%a %-d %b", time);
    const midnight = clock(time) === "00:00";
    const text = !changed("%Y%j") ? clock(time) : midnight ? day : `${day} ${clock(time)}`;
    const end = x(time) + 6 * text.length;
    if (x(time) < free || end > right) return;
    axis
      .append("path")
      .attr("class", "rule")
      .attr("d", `M${x(time)},${EVENTS.base}V${height}`);
    axis
      .append("text")
      .attr("x", x(time) + 3)
      .attr("y", height - 2)
      .text(text);
    free = end + 8;
  });
}

/**
 * The window that a pointer means. Where bars are thinner than a finger, that is a nearby alert's.
 * @param {MouseEvent} event
 */
function windowAt(event) {
  const x = inView();
  const [left, top] = d3.pointer(event, part("bars"));
  const distance = (/** @type {Bar} */ w) => Math.abs(x(startOf(w) + step / 2) - left);
  const { windows } = scene.overview;
  const alerts = windows.filter((w) => w.opened && distance(w) < REACH);
  const aimed = alerts.length > 0 && (top < SCORES.base || x(step) - x(0) < REACH / 2);
  return d3.least(aimed ? alerts : windows, distance) ?? windows[scene.chosen];
}

/** @param {Bar} window */
function describe(window) {
  const score = window.score === null ? "" : `, score ${number(window.score)}`;
  return `${span(window)}: ${events(window, scene.overview.nouns.event)}${score}${window.opened ? ", alert" : ""}`;
}

bars.on("click", (event) => scene.choose(windowAt(event)));
bars.on("pointermove", (event) => bars.select("title").text(describe(windowAt(event))));
slider.oninput = () => scene.choose(scene.overview.windows[slider.valueAsNumber]);
part("zoom-in").onclick = () => zoomAtChosen(ZOOM_STEP);
part("zoom-out").onclick = () => bars.call(zoom.scaleBy, 1 / ZOOM_STEP);
part("zoom-all").onclick = () => bars.call(zoom.transform, d3.zoomIdentity);

/**
 * @param {Bar} window
 * @param {WindowRecord | null} record
 * @param {Nouns} nouns
 */
export function describeWindow(window, record, nouns) {
  say("window-title", span(window));
  const counts = record ? [events(record, nouns.event)] : [];
  if (record?.nodesB) {
    counts.push(`${count(record.nodesA, nouns.nodeA)} and ${count(record.nodesB, nouns.nodeB)}`);
  } else if (record?.nodesA) {
    counts.push(count(record.nodesA, "node"), count(record.crossEdges, "edge"));
  }
  if (record?.score !== undefined) counts.push(`score ${number(record.score)}`);
  if (window.start === null && record)
    counts.push("one window for all times (--window 1d would show when)");
  say("window-counts", counts.join(" · "));
}
