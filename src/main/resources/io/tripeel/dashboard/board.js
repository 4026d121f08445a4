// The overview of all scopes.

/** @import {AllScopes} from "./types.js" */
import { linkTo } from "./address.js";
import { moment, setZone } from "./clock.js";
import { badge, element, fill, say } from "./dom.js";
import { hotSpotItem, whyNoAlerts } from "./lists.js";
import { count, events, number } from "./words.js";

/**
 * @param {AllScopes} all
 * @param {string} filter only scopes with this in their name are shown
 * @param {boolean} loading
 */
export function showBoard({ scopes, hotSpots, hotSpotCount, open }, filter, loading) {
  const shown = scopes.filter(({ name }) =>
    name.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  const clocks = new Map(shown.map(({ name, clock }) => [name, clock]));
  say(
    "all-count",
    hotSpotCount ? `(${open ? number(open) : "none"} open, of ${number(hotSpotCount)})` : "",
  );
  say(
    "scope-count",
    `(${shown.length < scopes.length ? `${number(shown.length)} of ` : ""}${number(scopes.length)})`,
  );
  const items = hotSpots.flatMap((life) => {
    const clock = clocks.get(life.peak.scope);
    if (!clock) return [];
    setZone(clock);
    return hotSpotItem(life, false, true);
  });
  const timed = scopes.some(({ latest }) => latest.start !== null);
  fill("all-alerts", items.length ? items : [whyNoAlerts(loading, timed)]);
  fill(
    "scopes",
    shown.map(({ name, open, hotSpotCount, latest, clock }) => {
      setZone(clock);
      const facts = [
        latest.start === null ? "All events" : `Latest: ${moment(latest.start)}`,
        events(latest, "event"),
        ...(latest.score === null ? [] : [`score ${number(latest.score)}`]),
      ];
      return element(
        "a",
        { href: linkTo({ scope: name }), "data-key": name },
        element(
          "span",
          { class: "row" },
          element("b", {}, name),
          open ? badge(`${open} open`, "open") : "",
          element("span", {}, hotSpotCount ? count(hotSpotCount, "hot spot") : ""),
        ),
        element("span", { class: "title quiet" }, facts.join(" · ")),
      );
    }),
  );
}
