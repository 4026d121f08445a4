/** @import {Bar, Detail, Side} from "./types.js" */
import * as api from "./api.js";
import { element, legend, part, say } from "./dom.js";
import { drawHistory } from "./history.js";
import { linkTo } from "./lists.js";
import { drawBackdrop, drawMap, hasPlaces, onBothSides } from "./map.js";
import { DRAWN_NODES, drawNetwork } from "./network.js";
import { PATTERNS, arrowed, labels, number, roles, span } from "./words.js";

const LISTED_NODES = 300;

/** What the figure shows and at which width, so that new results do not reset a moved map. */
let drawn = "";

/** @param {string} why */
export function showNothing(why) {
  part("finding").hidden = true;
  part("nothing").hidden = false;
  say("nothing", why);
  drawn = "";
}

/**
 * @param {Detail} detail
 * @param {string | undefined} feed
 * @param {Bar[]} windows
 */
export async function showDetail(detail, feed, windows) {
  part("nothing").hidden = true;
  part("finding").hidden = false;
  drawHistory(detail, windows);
  const key = JSON.stringify([detail.brief, feed, part("detail").clientWidth]);
  if (key === drawn) return;
  drawn = key;
  const mapped = hasPlaces(detail.finding);
  showHeading(detail, mapped);
  showFigure(detail, feed, mapped);
  if (mapped) drawBackdrop(await api.backdrop());
}

/**
 * @param {Detail} detail
 * @param {boolean} mapped
 */
function showHeading({ brief, finding }, mapped) {
  const alert = brief.type === "alert";
  const badge = alert ? `alert ${brief.status}` : `${brief.pattern} rank ${brief.rank}`;
  part("kind").replaceChildren(
    element("span", { class: `badge ${brief.status ?? ""}` }, badge),
    alert ? span(brief) : `${PATTERNS[brief.pattern ?? ""] ?? ""}, found by ${finding.algorithm}`,
  );
  say("summary", arrowed(brief.title));
  const density = [
    "Density",
    number(brief.density),
    "Cross weight over the root of the product of both sizes",
  ];
  const figures = alert
    ? [
        ["Observed", number(brief.weight), "Cross weight in this window"],
        ["Expected", number(brief.expected), "What comparable windows predict"],
        [
          "Score",
          number(brief.score),
          "Times more surprising than the top group of an ordinary window",
        ],
        density,
        ["Upper bound", number(brief.upperBound), "No group in this window is denser"],
      ]
    : [
        density,
        ["Upper bound", number(brief.upperBound), "No group that meets the query is denser"],
        [
          "Gap to bound",
          finding.optimal
            ? "none: optimal"
            : `${number(100 * (1 - brief.density / brief.upperBound))}%`,
          "How far the best possible group could lie above",
        ],
        ["Weight", number(brief.weight), "Cross weight as mined, after any discount"],
      ];
  part("figures").replaceChildren(
    ...figures.map(([name, value, title]) =>
      element("div", { title }, element("dt", {}, name), element("dd", {}, value)),
    ),
  );
  part("csv").setAttribute("href", api.address("tripeel.csv", { id: brief.id }));
  part("geojson").setAttribute("href", api.address("tripeel.geojson", { id: brief.id }));
  part("geojson").hidden = !mapped;
  say("share", "Copy link");
  part("share").onclick = () => share(brief.id);
}

/** @param {string} id */
async function share(id) {
  history.replaceState(null, "", linkTo(id));
  try {
    await navigator.clipboard.writeText(location.href);
    say("share", "Link copied");
  } catch {
    // The clipboard is closed to pages that come over plain HTTP from another machine.
    say("share", "Link is in the address bar");
  }
}

/**
 * @param {Detail} detail
 * @param {string | undefined} feed
 * @param {boolean} mapped
 */
function showFigure({ brief, finding }, feed, mapped) {
  const { a, b } = finding;
  const names = roles(feed, b !== undefined);
  part("map").hidden = part("tile-choice").hidden = !mapped;
  part("network").toggleAttribute("hidden", mapped);
  part("network").setAttribute("aria-label", `Network of ${arrowed(brief.title)}`);
  (mapped ? drawMap : drawNetwork)(finding);
  /** @type {[string, string][]} */
  const keys = [
    ["a", names.a],
    ["b", names.b],
    ["both", mapped && onBothSides(a, b).size ? "Both" : ""],
    ["cross", names.cross],
  ];
  if (finding.truncated) {
    keys.push(["", "cut to fit one message"]);
  } else if (Math.max(a.size, b?.size ?? 0) > DRAWN_NODES) {
    keys.push(["", `edges of the ${DRAWN_NODES} heaviest nodes a side`]);
  }
  legend(
    "legend",
    keys.filter(([, meaning]) => meaning),
  );
  part("members").replaceChildren(
    ...members(a, "a", names.a),
    ...(b ? members(b, "b", names.b) : []),
  );
}

/**
 * @param {Side} side
 * @param {string} style
 * @param {string} role
 */
function members(side, style, role) {
  const listed = labels(side).slice(0, LISTED_NODES);
  const rest = side.size > listed.length ? [`and ${number(side.size - listed.length)} more`] : [];
  const facts =
    side.size === 1
      ? "1 node"
      : `${number(side.size)} nodes, ${side.connected ? "" : "not "}connected`;
  return [
    element(
      "h3",
      { class: `key ${style}` },
      `${role} `,
      element("span", { class: "quiet" }, facts),
    ),
    element(
      "ul",
      { tabindex: "0", "aria-label": role },
      ...[...listed, ...rest].map((text) => element("li", {}, text)),
    ),
  ];
}
