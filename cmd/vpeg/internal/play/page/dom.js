// Small helpers for the document. Texts enter it only as text nodes.

/** The height of a line or a row, in pixels. theme.css has the same figure. */
export const rowHeight = 20;

/**
 * Finds an element that the page must have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page has no ${type.name} at ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} selector
 * @param {() => void} action
 */
export function onClick(selector, action) {
  find(selector, HTMLButtonElement).addEventListener("click", action);
}

/**
 * Returns the radio buttons of a form that has one group of them, named as the form is.
 * @param {string} id
 */
export function radios(id) {
  return /** @type {RadioNodeList} */ (find(`#${id}`, HTMLFormElement).elements.namedItem(id));
}

/** @param {number} number */
export const figure = (number) => number.toLocaleString("en");

/**
 * @param {number} number
 * @param {string} noun
 */
export const count = (number, noun) => `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
export const clamp = (value, least, most) => Math.max(least, Math.min(value, most));

/** @param {unknown} error */
export const reasonOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * @param {string} name
 * @param {string} text
 */
export function download(name, text) {
  // A browser adds ".txt" to the name of what it takes for plain text.
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a", ""), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

/** @type {Map<string, string>} */
const notices = new Map();

/**
 * Shows a message above the editors, in place of the last on that topic. An empty one clears it.
 * @param {"server" | "storage" | "file" | "link"} topic
 * @param {string} message
 */
export function notify(topic, message) {
  if (message === (notices.get(topic) ?? "")) return;
  notices.set(topic, message);
  find("#notice", HTMLElement).textContent = [...notices.values()].filter(Boolean).join("\n");
}
