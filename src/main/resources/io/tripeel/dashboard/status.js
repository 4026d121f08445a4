/** @import {Overview, Progress} from "./types.js" */
import { address } from "./api.js";
import { element, part, say } from "./dom.js";
import { number } from "./words.js";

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
  say("warning", warnings.join(" "));
  part("warning").hidden = warnings.length === 0;
}

/**
 * Shows the controls that apply to a whole scope.
 * @param {Overview} overview
 */
export function showScopes({ scopes, scope, windows }) {
  const empty = windows.length === 0;
  part("empty").hidden = !empty;
  part("results").hidden = part("downloads").hidden = empty;
  part("all-csv").setAttribute("href", address("tripeel.csv", { scope }));
  part("all-geojson").setAttribute("href", address("tripeel.geojson", { scope }));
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
