/** @import {Contents, Detail, Finding, Nouns, Overview, Progress, Side} from "./types.js" */
import { linkTo, selection } from "./address.js";
import * as api from "./api.js";
import { clock, moment, span } from "./clock.js";
import { badge, element, legend, part, say } from "./dom.js";
import { drawHistory } from "./history.js";
import { stateBadges } from "./lists.js";
import { drawBackdrop, drawMap, hasPlaces, onBothSides } from "./map.js";
import { listLinks, listMembers } from "./members.js";
import { DRAWN_CROSS_EDGES, DRAWN_NODES, drawNetwork } from "./network.js";
import { KINDS, arrowed, count, number, roles, sought } from "./words.js";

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
 * @param {Contents} contents of its window
 * @param {Overview} overview
 * @param {Progress["explain"]} explain
 */
export async function showDetail(detail, contents, { windows, nouns }, explain) {
  part("nothing").hidden = true;
  part("finding").hidden = false;
  drawHistory(detail, windows);
  showKind(detail, contents, nouns);
  const { brief, finding } = detail;
  part("why").hidden = !explain;
  part("explain-hint").hidden = !!explain?.files;
  say("explain", `${explain?.command} ${shellWord(brief.id)} ${explain?.files ?? "FILE..."}`);
  const mapped = hasPlaces(finding);
  part("map").hidden = part("tile-choice").hidden = !mapped;
  part("network").toggleAttribute("hidden", mapped);
  const figureHeight = part(mapped ? "map" : "network").clientHeight;
  const traffic = contents.window?.traffic ?? [];
  const key = JSON.stringify([
    brief,
    nouns,
    traffic.length,
    selection().get("q"),
    part("detail").clientWidth,
    figureHeight,
  ]);
  if (key === drawn) return;
  drawn = key;
  showHeading(detail, mapped);
  showFigure(detail, nouns, mapped, traffic.length > 0);
  if (mapped) drawBackdrop(await api.backdrop(), traffic);
}

/**
 * Says what sort of finding it is, and when.
 * @param {Detail} detail
 * @param {Contents} contents
 * @param {Nouns} nouns
 */
function showKind({ brief, finding, life }, { groups }, nouns) {
  const group = groups.find(({ ids }) => ids.includes(brief.id));
  const muted = life?.last.muted ?? brief.muted;
  const caveat = muted === null ? (group?.caveat ?? "") : `muted: ${muted}`;
  part("caveat").hidden = !caveat;
  say("caveat", caveat && `${caveat[0].toUpperCase()}${caveat.slice(1)}.`);
  if (!life) {
    const patterns = (group?.ids ?? [brief.id]).map((id) => id.split("/").slice(-2).join(" rank "));
    const times = finding.linkedBy?.objects.flatMap((it) => [it.first, it.last]).map(Date.parse);
    const [start, end] = d3.extent(times ?? []);
    const when =
      brief.start === null && start !== undefined
        ? `Acted together ${span({ start, end })}`
        : span(brief);
    part("kind").replaceChildren(
      badge(group?.connection || "group"),
      `${when} · found as ${patterns.join(", ")}, by ${finding.algorithm}`,
    );
    return say("life", inWords(finding, nouns));
  }
  const { first, peak, last } = life;
  const over = last.status === "closed";
  const parts = /** @type {const} */ ([
    [brief.status === "closed", "Closing alert"],
    [brief.id === peak.id, "Strongest alert"],
    [brief.id === first.id, "First alert"],
  ]);
  const role = parts.find(([holds]) => holds)?.[1] ?? "Further alert";
  part("kind").replaceChildren(
    ...stateBadges(life),
    badge(`${brief.kind}: ${KINDS[brief.kind ?? ""]}`),
    `${role}, ${span(brief)}` + (brief.asOf === null ? "" : `, as seen up to ${clock(brief.asOf)}`),
  );
  // The window of the closing record is the first that was ordinary again.
  const end = last.window === first.window ? last.end : last.start;
  const raised = first.asOf === null ? "" : ` First raised at ${clock(first.asOf)}.`;
  say(
    "life",
    (over
      ? `Lasted ${span({ start: first.start, end })}.`
      : `Open since ${moment(first.start ?? 0)}.`) + raised,
  );
}

/**
 * A group as a sentence. It counts only what the record draws in full.
 * @param {Finding} finding
 * @param {Nouns} nouns
 */
function inWords(finding, { nodeA, nodeB }) {
  const { a, b, cross = [] } = finding;
  if (!b) return "";
  const linked = hasPlaces(finding) ? "neighbouring" : "linked";
  /** @type {(side: Side, noun: string) => string} */
  const some = (side, noun) =>
    count(side.size, side.connected && side.size > 1 ? `${linked} ${noun}` : noun);
  const whole =
    !finding.truncated &&
    cross.length < DRAWN_CROSS_EDGES &&
    Math.max(a.size, b.size) <= DRAWN_NODES;
  const reached = d3.rollups(
    cross,
    (edges) => edges.length,
    ([, to]) => to,
  );
  const shared = reached.filter(([, from]) => from > 1).length;
  const sharing =
    whole && a.size > 1 && b.size > 1
      ? ` ${count(shared, nodeB)} ${shared === 1 ? "has" : "have"} more than one of these ${nodeA}s.`
      : "";
  return `${some(a, nodeA)} and ${some(b, nodeB)}.${sharing}`;
}

/**
 * @param {Detail} detail
 * @param {boolean} mapped
 */
function showHeading({ brief, finding }, mapped) {
  const alert = brief.type === "alert";
  say("summary", arrowed(brief.title));
  const figures = alert
    ? [
        ["Observed", number(brief.weight), "In this window, in the unit of the heading"],
        [
          "Expected",
          number(brief.expected ?? 0),
          "What comparable windows predict for the whole window",
        ],
        [
          "Score",
          number(brief.score ?? 0),
          "How surprising the difference is, on the scale of the timeline",
        ],
      ]
    : [
        [
          "Density",
          number(brief.density),
          "Cross weight over the root of the product of both sizes",
        ],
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
  if (finding.fill !== undefined && d3.min(brief.sizes) !== 1) {
    figures.push([
      "Fill",
      `${number(100 * finding.fill)}%`,
      "The share of its pairs that have an edge",
    ]);
  }
  part("figures").replaceChildren(
    ...figures.map(([name, value, title]) =>
      element("div", { title }, element("dt", {}, name), element("dd", {}, value)),
    ),
  );
  for (const format of ["csv", "geojson", "graphml"]) {
    part(format).setAttribute("href", api.address(`tripeel.${format}`, { id: brief.id }));
  }
  part("geojson").hidden = !mapped;
  say("share", "Copy link");
  part("share").onclick = () => share(brief.id);
}

/**
 * Quotes an id for a shell, since it holds the name of a scope.
 * @param {string} id
 */
function shellWord(id) {
  const word = /^[\w@/.-]+$/.test(id) ? id : `'${id.replaceAll("'", "'\\''")}'`;
  return id.startsWith("-") ? `-- ${word}` : word;
}

/** @param {string} id */
async function share(id) {
  history.replaceState(null, "", linkTo({ id }));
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
 * @param {Nouns} nouns
 * @param {boolean} mapped
 * @param {boolean} hasTraffic
 */
function showFigure({ brief, finding }, nouns, mapped, hasTraffic) {
  const { a, b } = finding;
  const names = roles(nouns, b !== undefined);
  part("network").setAttribute("aria-label", `Network of ${arrowed(brief.title)}`);
  const found = sought(b ? [a, b] : [a], selection().get("q") ?? "");
  (mapped ? drawMap : drawNetwork)(finding, found);
  /** @type {[string, string][]} */
  const keys = [
    ["a", names.a],
    ["b", names.b],
    ["both", mapped && onBothSides(a, b).size ? "Both" : ""],
    ["cross", names.cross],
    ["sought", found.some((nodes) => nodes.size) ? "Searched for" : ""],
    ["traffic", mapped && hasTraffic ? `All ${nouns.event}s of this window` : ""],
  ];
  if (part("network").querySelector(".faint")) keys.push(["", "faded: not acted on together"]);
  if (finding.truncated) {
    keys.push(["", "only the heaviest members are drawn"]);
  } else if (Math.max(a.size, b?.size ?? 0) > DRAWN_NODES) {
    keys.push(["", `edges of the ${DRAWN_NODES} heaviest nodes a side`]);
  }
  legend(
    "legend",
    keys.filter(([, meaning]) => meaning),
  );
  listLinks(finding, nouns);
  listMembers(finding, names, found);
}
