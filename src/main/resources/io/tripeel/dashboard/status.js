/** @import {Overview, Progress, Shares} from "./types.js" */
import { address } from "./api.js";
import { element, fill, part, say } from "./dom.js";
import { count, number } from "./words.js";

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

/**
 * Says where results come from, and what is amiss.
 * @param {Progress | null} progress null if the server does not answer
 */
export function showStatus(progress) {
  const status = progress?.status ?? "DISCONNECTED";
  const [word, emptyTitle, emptyText] = STATES[status];
  part("status").dataset.state = status.toLowerCase();
  say("status", progress ? `${word}: ${progress.source}` : word);
  say("empty-title", emptyTitle);
  say("empty-text", emptyText);
  const warnings = [];
  if (status === "DISCONNECTED") {
    const lost = progress ? "Kafka" : "The dashboard's server";
    warnings.push(`${lost} does not answer, so what you see may be out of date. Trying again.`);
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
 * Shows the controls that apply to a whole scope.
 * @param {Overview} overview
 */
export function showScopes({ scopes, scope, windows }) {
  const empty = windows.length === 0;
  part("empty").hidden = !empty;
  part("results").hidden = part("downloads").hidden = empty;
  part("search").hidden = empty;
  for (const format of ["csv", "geojson", "graphml"]) {
    part(`all-${format}`).setAttribute("href", address(`tripeel.${format}`, { scope }));
  }
  part("scope-choice").hidden = scopes.every((name) => name === "all");
  const choice = /** @type {HTMLSelectElement} */ (part("scope"));
  if (
    choice.length !== scopes.length ||
    scopes.some((name, i) => choice.options[i].value !== name)
  ) {
    choice.replaceChildren(...scopes.map((name) => element("option", { value: name }, name)));
  }
  choice.value = scope;
}
