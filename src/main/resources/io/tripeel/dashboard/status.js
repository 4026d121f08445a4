/** @import {AllScopes, Progress, Shares} from "./types.js" */
import { linkTo } from "./address.js";
import { address } from "./api.js";
import { element, fill, part, say } from "./dom.js";
import { arrowed, count, duration, number } from "./words.js";

/** From this share on, what is lost can change the results, and the figure stands out. */
const HIGH_SHARE = 0.01;

const STATES = {
  LOADING: ["Loading", "Loading results", "Reading the result topics from their start."],
  LIVE: [
    "Live",
    "No results yet",
    "Connected. The first window appears here as soon as it closes.",
  ],
  COMPLETE: ["File", "No results", "The file holds no windows, subgraphs or alerts."],
  DISCONNECTED: ["Disconnected", "No results yet", "They appear once the connection is back."],
};

// The tab's title tells both, for a page in the background.
let trouble = "";
let openCount = 0;

function showTitle() {
  document.title = `${openCount ? `(${openCount}) ` : ""}${trouble}Tripeel`;
}

/**
 * Keeps the number of open hot spots, and the newest, in view on every part of the page.
 * @param {AllScopes} all
 */
export function showCalls({ open, newest, scopes }) {
  openCount = open;
  showTitle();
  part("calls").hidden = !newest;
  if (!newest) return;
  const { scope, title, hotSpot, direction } = newest.peak;
  say("open-count", `${count(open, "hot spot")} open`);
  const what = `${direction === "down" ? "drop" : "surge"}${scopes.length > 1 ? ` in ${scope}` : ""}`;
  say("newest", `Newest ${what}: ${arrowed(title)}`);
  part("newest").setAttribute("href", linkTo({ hotSpot: hotSpot ?? "", q: "" }));
}

/**
 * Says where results come from, and what is amiss.
 * @param {Progress | null} progress null if the server does not answer
 */
export function showStatus(progress) {
  const status = progress?.status ?? "DISCONNECTED";
  const [word, emptyTitle, emptyText] = STATES[status];
  const age = status === "LIVE" ? progress?.age : null;
  const state = age?.overdue ? "Overdue" : word;
  part("status").dataset.state = age?.overdue ? "overdue" : status.toLowerCase();
  say("status", progress ? `${state}: ${progress.source}` : state);
  say("age", age ? `latest result ${duration(age.millis)} ago` : "");
  trouble = status === "DISCONNECTED" || age?.overdue ? `${state} · ` : "";
  showTitle();
  say("empty-title", emptyTitle);
  say("empty-text", emptyText);
  const warnings = [];
  if (status === "DISCONNECTED") {
    const lost = progress ? "Kafka" : "The dashboard's server";
    warnings.push(`${lost} does not answer, so what you see may be out of date. Trying again.`);
  }
  if (status === "LOADING" && progress?.version) {
    warnings.push(
      "Still reading the results from their start, so what you see may be out of date.",
    );
  }
  if (age?.overdue) {
    // In whole minutes, or a screen reader would announce the banner each second.
    const minutes = duration(age.millis - (age.millis % 60_000));
    warnings.push(
      `No result for ${minutes}, which is longer than usual. The job may have stopped, or its feed is silent.`,
    );
  }
  if (progress?.dropped) {
    warnings.push(`Oldest records dropped to bound memory: ${number(progress.dropped)}.`);
  }
  if (progress?.unreadable) {
    warnings.push(`Records that could not be read: ${number(progress.unreadable)}.`);
  }
  const unused = progress?.unused ?? null;
  showShares(unused);
  if (unused?.recentlyLate) {
    warnings.push(
      `${count(unused.recentlyLate, "record")} came too late for their windows in the last ${unused.recentMinutes} minutes.`,
    );
  }
  say("warning", warnings.join(" "));
  part("warning").hidden = warnings.length === 0;
}

/** The counts on show, so that an open list is not rebuilt under its reader each second. */
let shownCauses = "";

/**
 * The shares of the input that no window used, and why.
 * @param {Shares | null} shares
 */
function showShares(shares) {
  part("unused").hidden = !shares;
  if (!shares) return;
  const { used, late, rejected, causes } = shares;
  const share = (/** @type {number} */ records) => records / (used + late + rejected || 1);
  const percent = (/** @type {number} */ records) =>
    records > 0 && share(records) < 1e-4 ? "under 0.01%" : `${number(100 * share(records))}%`;
  say("shares", `${percent(late)} late · ${percent(rejected)} rejected`);
  part("shares").classList.toggle("high", share(late + rejected) >= HIGH_SHARE);
  say(
    "unused-counts",
    `${number(late)} late and ${number(rejected)} rejected, beside ${count(used, "record")} in closed windows.`,
  );
  if (JSON.stringify(causes) === shownCauses) return;
  shownCauses = JSON.stringify(causes);
  fill(
    "causes",
    causes.map((cause) =>
      element(
        "p",
        {},
        element(
          "b",
          {},
          `${number(cause.count)} ${cause.late ? "late" : "rejected"}: ${cause.reason}`,
        ),
        element("span", { class: "quiet" }, `Latest: ${cause.latest}`),
      ),
    ),
  );
}

/**
 * Shows one scope, or else all, and the controls that apply to it.
 * @param {string[]} scopes
 * @param {string | null} scope
 */
export function showScopes(scopes, scope) {
  const empty = scopes.length === 0;
  part("empty").hidden = !empty;
  part("board").hidden = empty || scope !== null;
  part("results").hidden = part("downloads").hidden = empty || scope === null;
  part("search").hidden = empty;
  part("search").setAttribute(
    "placeholder",
    `Find a ${scopes.length > 1 ? "scope, " : ""}place, account or item`,
  );
  for (const format of ["csv", "geojson", "graphml"]) {
    part(`all-${format}`).setAttribute(
      "href",
      address(`tripeel.${format}`, { scope: scope ?? "" }),
    );
  }
  part("scope-choice").hidden = scopes.every((name) => name === "all");
  const choice = /** @type {HTMLSelectElement} */ (part("scope"));
  const names = ["", ...d3.sort(scopes)];
  if (choice.length !== names.length || names.some((name, i) => choice.options[i].value !== name)) {
    choice.replaceChildren(
      ...names.map((name) => element("option", { value: name }, name || "All scopes")),
    );
  }
  choice.value = scope ?? "";
}
