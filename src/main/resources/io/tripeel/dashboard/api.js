/** @import {Contents, Detail, Overview, Progress, Shape} from "./types.js" */

const TIMEOUT_MILLIS = 10_000;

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

/** @type {(scope: string) => Promise<Overview>} */
export const overview = (scope) => get(address("overview", { scope }));

/** @type {(scope: string, key: string) => Promise<Contents>} */
export const contents = (scope, key) => get(address("window", { scope, key }));

/** @type {(id: string) => Promise<Detail | null>} */
export const detail = (id) => get(address("finding", { id }));

/** @type {() => Promise<Shape[]>} */
export const backdrop = () => get(address("backdrop"));
