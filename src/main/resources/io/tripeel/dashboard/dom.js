// Everything on the page is built from elements and text nodes, so no name is ever read as markup.

/** @param {string} id */
export function part(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** @type {(text: string, style?: string) => HTMLElement} */
export const badge = (text, style = "") => element("span", { class: `badge ${style}` }, text);

/**
 * Sets an element's text unless it is the same, which a screen reader would announce again.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  if (part(id).textContent !== text) part(id).textContent = text;
}

/**
 * Replaces a list's items.
 * @param {string} id
 * @param {(Node | string)[]} contents
 */
export function fill(id, contents) {
  keepingFocus(id, () =>
    part(id).replaceChildren(...contents.map((content) => element("li", {}, content))),
  );
}

/**
 * Rebuilds a part of the page, and keeps the keyboard on the link with the same data-key.
 * @param {string} id
 * @param {() => void} rebuild
 */
export function keepingFocus(id, rebuild) {
  const focused = part(id).contains(document.activeElement) && document.activeElement;
  rebuild();
  for (const link of part(id).querySelectorAll("a")) {
    if (focused && link.dataset.key && link.dataset.key === focused.getAttribute("data-key")) {
      link.focus({ preventScroll: true });
    }
  }
}

/**
 * @param {string} id
 * @param {[style: string, meaning: string][]} keys
 */
export function legend(id, keys) {
  part(id).replaceChildren(
    ...keys.map(([style, meaning]) => element("span", { class: `key ${style}` }, meaning)),
  );
}

/**
 * Empties a drawing, and returns it with its size.
 * @param {string} id
 */
export function canvas(id) {
  const svg = part(id);
  svg.replaceChildren();
  return { svg: d3.select(svg), width: svg.clientWidth, height: svg.clientHeight };
}
