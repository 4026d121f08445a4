// Times, in the feed's time zone. The server sends the zone's offsets.

/** @import {OffsetPeriod, Span} from "./types.js" */

const DAY = 86_400_000;

/** @type {OffsetPeriod[]} */
let periods = [{ from: 0, offset: 0, name: "UTC" }];

/** @param {OffsetPeriod[]} given in order of time */
export function setZone(given) {
  periods = given;
}

/** @param {number} time */
function period(time) {
  return periods[
    Math.max(0, d3.bisector((/** @type {OffsetPeriod} */ it) => it.from).right(periods, time) - 1)
  ];
}

/**
 * A date whose UTC fields are the local ones at this time.
 * @param {number} time
 */
export function local(time) {
  return new Date(time + period(time).offset);
}

/**
 * The inverse of {@link local}.
 * @param {Date} date
 */
export function instant(date) {
  return +date - period(+date - period(+date).offset).offset;
}

/** @type {(pattern: string, time: number) => string} */
export const format = (pattern, time) => d3.utcFormat(pattern)(local(time));

/** @param {number} time */
export function clock(time) {
  return format(time % 60_000 ? "%H:%M:%S" : "%H:%M", time);
}

/** @param {number} time */
export function moment(time) {
  return `${format("%a %-d %b %Y", time)}, ${clock(time)}`;
}

/** @param {Span} window */
export function span({ start, end }) {
  if (start === null || end === null) return "All events";
  const [first, last] = [period(start).name, period(end).name];
  const to = end - start < DAY ? clock(end) : moment(end);
  return `${moment(start)}${first === last ? "" : ` ${first}`} to ${to} ${last}`;
}
