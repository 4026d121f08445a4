// With no selection in the address, the page shows all scopes if there are several. Of one scope it
// shows a file's strongest hot spot, and follows a live feed's latest. Failing that it shows a window.

/** @import {Contents, Overview, Progress} from "./types.js" */
import { linkTo, linkToSearch, selection } from "./address.js";
import * as api from "./api.js";
import { showBoard } from "./board.js";
import { setZone } from "./clock.js";
import { showDetail, showNothing } from "./detail.js";
import { part } from "./dom.js";
import { listAlerts, listGroups, listMatches, scopesNamed, whyNoGroups } from "./lists.js";
import { showCalls, showScopes, showStatus } from "./status.js";
import { describeWindow, showTimeline } from "./timeline.js";

const POLL_MILLIS = 1000;
const HITS_AT_A_TIME = 200;

const scopeChoice = /** @type {HTMLSelectElement} */ (part("scope"));
const orderChoice = /** @type {HTMLSelectElement} */ (part("order"));
const searchBox = /** @type {HTMLInputElement} */ (part("search"));

/** @type {Progress | null} */
let progress = null;

/** The status and version of the results on show, or nothing if they must be fetched again. */
let shownState = "";

/** Whether the page has had all of a live job's results. */
let loaded = false;

/** Counts renderings, so that a slow one cannot paint over a later one. */
let turn = 0;

let searched = "";
let hitLimit = HITS_AT_A_TIME;
let orderChosen = false;

/**
 * Asks the server again only when the question or the results have changed.
 * @template {unknown[]} Q
 * @template A
 * @param {(...question: Q) => Promise<A>} ask
 * @returns {(...question: Q) => Promise<A>}
 */
function cached(ask) {
  /** @type {{key: string, answer: A} | undefined} */
  let last;
  return async (...question) => {
    const key = JSON.stringify([progress?.version, question]);
    if (last?.key === key) return last.answer;
    const answer = await ask(...question);
    last = { key, answer };
    return answer;
  };
}

const fetchAllScopes = cached(api.allScopes);
const fetchOverview = cached(api.overview);
const fetchMatches = cached(api.search);

async function render() {
  const own = ++turn;
  const wanted = selection();
  const [id, hotSpot, text] = ["id", "hotSpot", "q"].map((name) => wanted.get(name) ?? "");
  if (text !== searched) [searched, searchBox.value, hitLimit] = [text, text, HITS_AT_A_TIME];
  const loading = progress?.status === "LOADING";
  const all = await fetchAllScopes();
  const scopes = all.scopes.map(({ name }) => name);
  if (own !== turn) return;
  // Part of the way through the topics, hot spots that closed long ago still look open.
  if (!loading) showCalls(all);
  if (scopes.length === 0 || wanted.has("all") || (scopes.length > 1 && wanted.size === 0)) {
    showScopes(scopes, null);
    return showBoard(all, searchBox.value, loading);
  }
  if (!part("board").hidden) searchBox.value = text;
  const matches = text ? await fetchMatches(text, hitLimit) : null;
  const [named, ...alike] = text && wanted.size === 1 ? scopesNamed(scopes, text) : [];
  if (
    named &&
    (named.toLowerCase() === text.toLowerCase() || (!alike.length && !matches?.nameCount))
  ) {
    if (own === turn) choose({ scope: named, q: "" });
    return;
  }
  let detail = id ? await api.detail(id) : hotSpot ? await api.hotSpot(hotSpot) : null;
  const firstHit = wanted.has("scope") ? undefined : matches?.hits[0];
  const place = detail?.brief ?? firstHit ?? Object.fromEntries(wanted);
  const overview = await fetchOverview(place.scope ?? named ?? "", orderChoice.value);
  const { scope, windows, nouns } = overview;
  const index = windowIndex(overview, place.window);
  const { key } = windows[index];
  const contents = await api.contents(scope, key);
  const found = matches && Object.hasOwn(matches.windows, scope) ? matches.windows[scope] : {};
  const first = found[key] ?? foremost(contents);
  if (!id && !hotSpot && first) detail = await api.detail(first);
  if (own !== turn) return;

  setZone(overview.clock);
  showScopes(scopes, scope);
  describeWindow(windows[index], contents.window, nouns);
  showTimeline(overview, index, found, (window) => choose({ scope, window: window.key }));
  const shown = detail
    ? showDetail(detail, contents, overview, progress?.explain ?? null)
    : showNothing(
        id || hotSpot
          ? "The linked hot spot is not among these results. It may not have been read yet, or have been dropped as too old."
          : whyNoGroups(contents, nouns),
      );
  if (matches) listMatches(text, matches, hitLimit, overview, detail?.brief);
  else listAlerts(overview, detail?.brief, loading);
  listGroups(contents, nouns, detail?.brief);
  await shown;
}

/**
 * The window asked for, or that of the first hot spot listed. Failing those, a live feed's latest
 * and a file's busiest.
 * @param {Overview} overview
 * @param {string | undefined} key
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

/** @param {Contents} contents */
function foremost({ alerts, groups }) {
  return (
    alerts.find((alert) => alert.status !== "closed") ??
    groups.find((group) => !group.singleEvent)?.brief
  )?.id;
}

/** @param {Record<string, string>} wanted */
function choose(wanted) {
  history.replaceState(null, "", linkTo(wanted));
  refresh();
}

async function refresh() {
  try {
    await render();
  } catch (failure) {
    shownState = "";
    console.error(failure);
  }
}

async function poll() {
  progress = await api.progress().catch(() => null);
  showStatus(progress);
  if (progress && !orderChosen) {
    orderChoice.value = progress.status === "COMPLETE" ? "strongest" : "latest";
  }
  // While a restarted server reads the topics again, the page has more than it does.
  const reloading = loaded && progress?.status === "LOADING";
  loaded ||= progress?.status === "LIVE";
  const state = progress && !reloading ? `${progress.status} ${progress.version}` : "";
  const stale = state !== "" && state !== shownState;
  shownState = state;
  if (stale) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

scopeChoice.onchange = () =>
  (location.hash = scopeChoice.value ? linkTo({ scope: scopeChoice.value }) : "#all");
orderChoice.onchange = () => {
  orderChosen = true;
  refresh();
};
searchBox.onkeydown = (/** @type {KeyboardEvent} */ { key }) => {
  const text = searchBox.value.trim();
  if (key === "Enter" && text) location.hash = linkTo({ q: text });
};
searchBox.oninput = () => {
  if (!part("board").hidden) refresh();
  else if (searched && !searchBox.value) location.hash = linkToSearch("");
};
part("more").onclick = () => {
  hitLimit += HITS_AT_A_TIME;
  refresh();
};

addEventListener("hashchange", async () => {
  await refresh();
  // On a phone the lists are below the hot spot that they open.
  const shown = part(part("board").hidden ? "detail" : "board").getBoundingClientRect();
  const covered = part("notices").offsetHeight - shown.top;
  if (covered > 0) scrollBy(0, -covered);
});

addEventListener("resize", refresh);

poll();
