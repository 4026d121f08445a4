/** @import {Brief, Contents, Overview} from "./types.js" */
import { element, fill, part, say } from "./dom.js";
import { arrowed, moment, number } from "./words.js";

/** @param {string} id */
export function linkTo(id) {
  return `#${new URLSearchParams({ id })}`;
}

/**
 * @param {Overview} overview
 * @param {Brief | undefined} chosen
 */
export function listAlerts({ hotSpots, hotSpotCount, windows }, chosen) {
  const shown = hotSpots.length < hotSpotCount ? `latest ${hotSpots.length} of ` : "";
  say("alert-count", hotSpotCount ? `(${shown}${number(hotSpotCount)})` : "");
  const items = hotSpots.map(({ first, peak, last }) => {
    const state = last.status === "closed" ? "closed" : "open";
    return item(peak.id, first, first.hotSpot === chosen?.hotSpot, [
      element("span", { class: `badge ${state}` }, state),
      element("span", {}, moment(first.start ?? 0)),
      element("span", {}, `score ${number(peak.score)}`),
    ]);
  });
  const why =
    windows[0].start === null
      ? "None. Alerts compare windows, and these results have only one."
      : "None. An alert opens when a group far outdoes its own history, after a warm-up of a day by default.";
  fill("alerts", items.length ? items : [element("p", { class: "quiet" }, why)]);
  reveal("alerts");
}

/**
 * @param {Contents} contents
 * @param {Brief | undefined} chosen
 */
export function listGroups({ window, findings }, chosen) {
  const items = findings
    .filter((brief) => brief.type === "subgraph")
    .map((brief) =>
      item(brief.id, brief, brief.id === chosen?.id, [
        element("span", { class: "badge" }, brief.pattern ?? ""),
        element("span", {}, `#${brief.rank} · ${brief.sizes.map(number).join(" × ")}`),
        element("span", {}, `density ${number(brief.density)}`),
      ]),
    );
  const aside = window?.setAside;
  const why = aside ? `Not mined: ${aside.reason}. Saved to ${aside.savedTo}.` : "None.";
  fill("groups", items.length ? items : [element("p", { class: "quiet" }, why)]);
  fill("notes", [...(window?.notes ?? []), ...(window?.defaults ?? [])]);
  reveal("groups");
}

/**
 * @param {string} id what the link opens
 * @param {Brief} brief what it says
 * @param {boolean} chosen
 * @param {HTMLElement[]} facts
 */
function item(id, brief, chosen, facts) {
  return element(
    "a",
    { href: linkTo(id), "data-key": brief.id, ...(chosen && { "aria-current": "true" }) },
    element("span", { class: "row" }, ...facts),
    element("span", { class: "title" }, arrowed(brief.title)),
  );
}

/**
 * Scrolls a list to a newly chosen item, and leaves the page where it is.
 * @param {string} id
 */
function reveal(id) {
  const list = part(id);
  const chosen = list.querySelector("[aria-current]");
  const key = chosen?.getAttribute("data-key") ?? "";
  if (chosen && key !== list.dataset.revealed) {
    const inner = chosen.getBoundingClientRect();
    const outer = list.getBoundingClientRect();
    list.scrollTop += Math.min(inner.top - outer.top, Math.max(0, inner.bottom - outer.bottom));
  }
  list.dataset.revealed = key;
}
