/** @import {Brief, Contents, HotSpot, Matches, Nouns, Overview} from "./types.js" */
import { linkTo, linkToSearch } from "./address.js";
import { moment } from "./clock.js";
import { badge, element, fill, part, say } from "./dom.js";
import { arrowed, count, number, shorten } from "./words.js";

/**
 * @param {Overview} overview
 * @param {Brief | undefined} chosen
 * @param {boolean} loading
 */
export function listAlerts({ hotSpots, hotSpotCount, windows }, chosen, loading) {
  [part("alert-list").hidden, part("match-list").hidden] = [false, true];
  const shown = hotSpots.length < hotSpotCount ? `${hotSpots.length} of ` : "";
  say("alert-count", hotSpotCount ? `(${shown}${number(hotSpotCount)})` : "");
  part("order").hidden = hotSpotCount < 2;
  const items = hotSpots.map((life) => hotSpotItem(life, life.first.hotSpot === chosen?.hotSpot));
  fill("alerts", items.length ? items : [whyNoAlerts(loading, windows[0].start !== null)]);
  reveal("alerts");
}

/**
 * @param {boolean} loading
 * @param {boolean} timed whether the windows have times
 */
export function whyNoAlerts(loading, timed) {
  const why = timed
    ? "None. An alert opens when traffic is far above or below its own history, after a warm-up."
    : "None. Alerts compare windows, and these results have only one.";
  return element("p", { class: "quiet" }, loading ? "Still loading." : why);
}

/**
 * What state a hot spot is in now, whichever of its alerts is on show.
 * @param {HotSpot} life
 */
export function stateBadges({ peak, last }) {
  const state = last.status === "closed" ? "closed" : "open";
  return [
    badge(state, last.muted === null ? state : ""),
    ...(peak.direction === "down" ? [badge("drop", "drop")] : []),
    ...(last.muted === null ? [] : [badge("muted")]),
  ];
}

/**
 * A hot spot with the time and the figures of its peak.
 * @param {HotSpot} life
 * @param {boolean} chosen
 * @param {boolean} withScope
 */
export function hotSpotItem(life, chosen, withScope = false) {
  const { first, peak } = life;
  const link = item(peak, first.id, chosen, [
    ...stateBadges(life),
    withScope ? element("b", {}, peak.scope) : element("span", {}, when(peak)),
    element("span", {}, `score ${number(peak.score ?? 0)}`),
  ]);
  const opened = first.window === peak.window ? "" : `At its peak. It opened ${when(first)}.`;
  const aside = withScope ? `${when(peak)}. ${opened}` : opened;
  if (aside) link.append(element("span", { class: "aside" }, aside));
  return link;
}

/**
 * The scope with this name, in any case, or else those that have the text in theirs.
 * @param {string[]} scopes
 * @param {string} text
 */
export function scopesNamed(scopes, text) {
  const wanted = text.trim().toLowerCase();
  const found =
    scopes.length > 1 ? scopes.filter((name) => name.toLowerCase().includes(wanted)) : [];
  const whole = found.filter((name) => name.toLowerCase() === wanted);
  return whole.length ? whole : found;
}

/**
 * Shows what a search found, in the place of the alerts.
 * @param {string} text
 * @param {Matches} matches
 * @param {number} limit how many hits were asked for
 * @param {Overview} overview
 * @param {Brief | undefined} chosen
 */
export function listMatches(text, matches, limit, { scopes }, chosen) {
  [part("alert-list").hidden, part("match-list").hidden] = [true, false];
  const { names, nameCount, hotSpotCount, groupCount, hits } = matches;
  const windows = d3.sum(Object.values(matches.windows), (keys) => Object.keys(keys).length);
  say("matches-title", nameCount === 1 ? names[0] : `“${shorten(text, 40)}”`);
  part("end-search").setAttribute("href", linkToSearch(""));
  say(
    "match-count",
    nameCount
      ? `${nameCount > 1 ? `${count(nameCount, "node")}, in` : "In"} ${count(hotSpotCount, "alert")}` +
          ` and ${count(groupCount, "group")}, over ${count(windows, "window")}`
      : "No alert or group has such a node. Results hold only the nodes of those.",
  );
  fill(
    "match-scopes",
    scopesNamed(scopes, text).map((scope) =>
      element("a", { href: linkTo({ scope, q: "" }) }, `Scope ${scope}`),
    ),
  );
  fill(
    "match-names",
    nameCount > 1 ? names.map((name) => element("a", { href: linkTo({ q: name }) }, name)) : [],
  );
  const items = hits.map((hit) => {
    const alert = hit.hotSpot !== null;
    return item(hit, hit.id, alert ? hit.hotSpot === chosen?.hotSpot : hit.id === chosen?.id, [
      badge(!alert ? "group" : hit.direction === "down" ? "drop" : "alert"),
      element("span", {}, when(hit) + (scopes.length > 1 ? ` in ${hit.scope}` : "")),
      element("span", {}, alert ? `score ${number(hit.score ?? 0)}` : sizes(hit)),
    ]);
  });
  fill("matches", items);
  part("more").hidden = hotSpotCount + groupCount <= limit;
  reveal("matches");
}

/**
 * @param {Contents} contents
 * @param {Nouns} nouns
 * @param {Brief | undefined} chosen
 */
export function listGroups(contents, nouns, chosen) {
  const { window, groups } = contents;
  const items = groups
    .filter((group) => !group.singleEvent)
    .map(({ brief, ids, connection, caveat, windows }) => {
      const link = item(brief, brief.id, ids.includes(chosen?.id ?? ""), [
        badge(connection),
        element("span", {}, sizes(brief)),
        element("span", {}, `density ${number(brief.density)}`),
      ]);
      const remarks = [
        caveat.split(":")[0],
        windows > 1 ? `in ${count(windows, "window")}` : "",
      ].filter(Boolean);
      if (remarks.length) link.append(element("span", { class: "aside" }, remarks.join(" · ")));
      return link;
    });
  const peeled =
    window?.minedEdges === undefined
      ? []
      : [
          `Too large for the heap, so peeled down to ${count(window.minedEdges, "cross edge")} before mining. The bounds hold for the whole window.`,
        ];
  const none = element("p", { class: "quiet" }, whyNoGroups(contents, nouns));
  fill("groups", items.length ? items : [none]);
  fill("notes", [...peeled, ...(window?.notes ?? []), ...(window?.defaults ?? [])]);
  reveal("groups");
}

/**
 * @param {Contents} contents
 * @param {Nouns} nouns
 */
export function whyNoGroups({ window, alerts, groups }, nouns) {
  if (window?.setAside) {
    return `Not mined: ${window.setAside.reason}. Saved to ${window.setAside.savedTo}.`;
  } else if (groups.length > 0) {
    // Where pairs repeat, --weight distinct gives a weight of 1 to any number of events.
    const smallest = window && window.events <= window.crossEdges ? nouns.event : "pair";
    return alerts.some((alert) => alert.status !== "closed")
      ? `The best group is a single ${smallest}.`
      : `Nothing stands out: the best group is a single ${smallest}.`;
  }
  if (window?.events === 0) return `This window had no ${nouns.event}s.`;
  return !window && alerts.some((alert) => alert.asOf !== null)
    ? "This window is still open. Its groups come when it closes."
    : "This window has no groups.";
}

/** @type {(brief: Brief) => string} */
const when = ({ start }) => (start === null ? "All events" : moment(start));

/** @type {(brief: Brief) => string} */
const sizes = (brief) => brief.sizes.map(number).join(" × ");

/**
 * @param {Brief} brief what the link says and opens
 * @param {string} key stays the same while the item does
 * @param {boolean} chosen
 * @param {HTMLElement[]} facts
 */
function item(brief, key, chosen, facts) {
  return element(
    "a",
    { href: linkTo({ id: brief.id }), "data-key": key, ...(chosen && { "aria-current": "true" }) },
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
