/** @import {AllScopes, Contents, Detail, Matches, Overview, Progress, Shape} from "./types.js" */

/** A search reads every record, which can take seconds. */
const TIMEOUT_MILLIS = 30_000;

/**
 * @param {string} name
 * @param {Record<string, string>} query
 */
export function address(name, query = {}) {
  return `api/${name}?${new URLSearchParams(query)}`;
}

/** @param {string} url */
async function get(url) {
  const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.json();
}

/** @type {() => Promise<Progress>} */
export const progress = () => get(address("progress"));

/** @type {() => Promise<AllScopes>} */
export const allScopes = () => get(address("scopes"));

/** @type {(scope: string, order: string) => Promise<Overview>} */
export const overview = (scope, order) => get(address("overview", { scope, order }));

/** @type {(scope: string, key: string) => Promise<Contents>} */
export const contents = (scope, key) => get(address("window", { scope, key }));

/** @type {(id: string) => Promise<Detail | null>} */
export const detail = (id) => get(address("finding", { id }));

/** @type {(id: string) => Promise<Detail | null>} */
export const hotSpot = (id) => get(address("hot-spot", { id }));

/** @type {(q: string, limit: number) => Promise<Matches>} */
export const search = (q, limit) => get(address("search", { q, limit: String(limit) }));

/** @type {() => Promise<Shape[]>} */
export const backdrop = () => get(address("backdrop"));
