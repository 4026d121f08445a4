// The address holds the whole selection: #id=RECORD, #hotSpot=ID, #scope=NAME&window=KEY, or #all.
// Any of them may come with &q=TEXT, a search for a node.

/** The selection in the address. */
export function selection() {
  return new URLSearchParams(location.hash.slice(1));
}

/**
 * A link to another selection, which keeps the search unless it gives one.
 * @param {Record<string, string>} wanted
 */
export function linkTo(wanted) {
  const parts = new URLSearchParams({ q: selection().get("q") ?? "", ...wanted });
  if (!parts.get("q")) parts.delete("q");
  return `#${parts}`;
}

/**
 * A link that keeps the selection and searches for a node. An empty text ends the search.
 * @param {string} text
 */
export function linkToSearch(text) {
  return linkTo({ ...Object.fromEntries(selection()), q: text });
}
