// The address holds the whole selection: #id=RECORD, or #scope=NAME&window=KEY. With less than
// that, the page follows the latest alert, or else the latest window.

/** @import {Brief, Overview, Progress} from "./types.js" */
import * as api from "./api.js";
import { showDetail, showNothing } from "./detail.js";
import { part } from "./dom.js";
import { listAlerts, listGroups } from "./lists.js";
import { showScopes, showStatus } from "./status.js";
import { describeWindow, drawTimeline } from "./timeline.js";

const POLL_MILLIS = 1000;

/** @type {Progress | null} */
let progress = null;

/** The version of the results on show, or -1 if they must be fetched again. */
let shownVersion = -1;

/** Counts renderings, so that a slow one cannot paint over a later one. */
let turn = 0;

async function render() {
  const own = ++turn;
  const wanted = new URLSearchParams(location.hash.slice(1));
  const id = wanted.get("id");
  let detail = id ? await api.detail(id) : null;
  const overview = await api.overview(detail?.scope ?? wanted.get("scope") ?? "");
  const { scope, windows } = overview;
  if (windows.length === 0) return showScopes(overview);
  const index = windowIndex(overview, detail?.brief.window ?? wanted.get("window"));
  const contents = await api.contents(scope, windows[index].key);
  const first = foremost(contents.findings);
  if (!id && first) detail = await api.detail(first.id);
  if (own !== turn) return;

  showScopes(overview);
  describeWindow(windows[index], contents.window);
  drawTimeline(windows, index, (window) => choose({ scope, window: window.key }));
  const shown = detail
    ? showDetail(detail, contents.window?.feed, windows)
    : showNothing(
        id
          ? "The linked hot spot is not among these results. It may not have been read yet, or have been dropped as too old."
          : "This window has no groups.",
      );
  listAlerts(overview, detail?.brief);
  listGroups(contents, detail?.brief);
  await shown;
}

/**
 * The window asked for, or the latest hot spot's. Failing those, a live feed's latest and a file's
 * busiest.
 * @param {Overview} overview
 * @param {string | null} key
 */
function windowIndex({ windows, hotSpots }, key) {
  for (const wanted of [key, hotSpots[0]?.peak.window]) {
    const index = windows.findIndex((window) => window.key === wanted);
    if (index >= 0) return index;
  }
  return progress?.status === "COMPLETE"
    ? d3.maxIndex(windows, (w) => w.events)
    : windows.length - 1;
}

/** @param {Brief[]} findings */
function foremost(findings) {
  return (
    findings.find((brief) => brief.type === "alert" && brief.status !== "closed") ??
    findings.find((brief) => brief.type === "subgraph") ??
    findings.at(0)
  );
}

/** @param {Record<string, string>} selection */
function choose(selection) {
  history.replaceState(null, "", `#${new URLSearchParams(selection)}`);
  refresh();
}

async function refresh() {
  try {
    await render();
  } catch (failure) {
    shownVersion = -1;
    console.error(failure);
  }
}

async function poll() {
  progress = await api.progress().catch(() => null);
  showStatus(progress);
  const stale = progress !== null && progress.version !== shownVersion;
  shownVersion = progress?.version ?? -1;
  if (stale) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

const scopeChoice = /** @type {HTMLSelectElement} */ (part("scope"));
scopeChoice.onchange = () => choose({ scope: scopeChoice.value });

addEventListener("hashchange", async () => {
  await refresh();
  // On a phone the lists are below the hot spot that they open.
  if (part("detail").getBoundingClientRect().top < 0) part("detail").scrollIntoView();
});

let width = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== width) refresh();
  width = innerWidth;
});

poll();
