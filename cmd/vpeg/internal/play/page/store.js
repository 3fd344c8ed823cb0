// One text or value that the user may edit, kept in the browser's storage.

import { notify } from "./dom.js";

/**
 * @typedef {{text: string, name: string, pest?: boolean}} Text
 * @typedef {Text & {time: number}} Version
 */

const mostVersions = 12;

/** @param {string} text */
export function fingerprint(text) {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 1_000_003) + text.charCodeAt(i)) | 0;
  return `${text.length} ${hash}`;
}

/**
 * Returns what a key holds. The tab's own copy comes first, so that two tabs do not take each other's edits.
 * @param {string} key
 * @param {boolean} [shared] passes over that copy
 */
export function read(key, shared) {
  try {
    return JSON.parse((shared ? null : sessionStorage.getItem(key)) ?? localStorage.getItem(key) ?? "null");
  } catch {
    return null; // if storage is off, write will say so
  }
}

/** @param {RegExp | string} pattern */
function keysWith(pattern) {
  try {
    return Object.keys(localStorage).filter((key) => (typeof pattern === "string" ? key.startsWith(pattern) : pattern.test(key)));
  } catch {
    return [];
  }
}

/**
 * Says whether it worked. If there is no room, earlier versions give way, oldest first.
 * @param {string} key
 * @param {object} value
 * @param {boolean} [shared] makes no copy for the tab
 */
export function write(key, value, shared) {
  const json = JSON.stringify(value);
  const store = () => {
    try {
      if (!shared) sessionStorage.setItem(key, json);
      localStorage.setItem(key, json);
      return true;
    } catch {
      return false;
    }
  };
  let stored = store();
  if (!stored) {
    const timeOf = (/** @type {string} */ kept) => Number(kept.split(" ").at(-1));
    const spare = keysWith(/\nkept \d+$/).sort((a, b) => timeOf(a) - timeOf(b));
    stored = spare.some((kept) => (localStorage.removeItem(kept), store()));
  }
  notify("storage", stored ? "" : "The browser's storage is full or off, so your edits may not outlast this page. Use Save.");
  return stored;
}

/** The edits of one file, and its earlier versions: those that something else took the place of. */
export class Draft {
  #shelf;
  /** It depends on the file's text, so that a draft never hides a file that has changed on disk. */
  #key;
  /** When this tab's copy was written. */
  #time;
  /** @type {Text} */
  #saved;

  /**
   * @param {string} place
   * @param {Text} original
   */
  constructor(place, original) {
    this.original = original;
    this.#shelf = `vpeg ${place}\n`;
    this.#key = this.#shelf + fingerprint(original.text);
    const stored = read(this.#key);
    const { time, ...edits } = stored ?? {};
    this.#time = time;
    this.#saved = { ...original, ...edits };
    /** Whether the file has changed since its last edit here. That is said once. */
    this.isOutdated = !stored && this.earlier().length > 0;
    if (this.isOutdated) write(this.#key, {});
  }

  get text() {
    return this.#saved;
  }

  /**
   * Says whether the text is safe.
   * @param {Text} text
   */
  save(text) {
    if (isSame(text, this.#saved)) return true;
    const other = read(this.#key, true);
    if (other?.text !== undefined && other.time !== this.#time) this.keep(other); // another tab wrote it
    const time = Date.now();
    if (!write(this.#key, isSame(text, this.original) ? {} : { ...text, time })) return false;
    [this.#time, this.#saved] = [time, text];
    return true;
  }

  /**
   * Makes a text an earlier version, unless it can be had anyway.
   * @param {Text} text
   */
  keep({ text, name, pest }) {
    const versions = this.#versions();
    if (!text || text === this.original.text || versions.some((version) => version.text === text)) return;
    const time = Math.max(Date.now(), (versions[0]?.time ?? 0) + 1);
    write(`${this.#shelf}kept ${time}`, { text, name, pest, time }, true);
    for (const { key } of versions.slice(mostVersions - 1)) localStorage.removeItem(key);
  }

  /** @returns {Version[]} newest first */
  earlier() {
    return this.#versions().filter(({ text }) => text !== this.#saved.text);
  }

  /** @returns {(Version & {key: string})[]} */
  #versions() {
    const others = keysWith(this.#shelf).filter((key) => key !== this.#key);
    const versions = others.map((key) => ({ ...read(key, true), key })).filter(({ text }) => text !== undefined);
    return versions.sort((a, b) => b.time - a.time);
  }
}

/**
 * @param {Text} a
 * @param {Text} b
 */
const isSame = (a, b) => a.text === b.text && a.name === b.name && a.pest === b.pest;
