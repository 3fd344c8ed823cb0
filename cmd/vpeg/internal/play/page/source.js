// A text has two sets of positions. The parser counts bytes of UTF-8: offsets. A
// textarea counts units of UTF-16, and cannot hold a carriage return: indexes.

/** What a textarea shows for a carriage return that has no line feed after it. */
const loneReturn = "␍";
const longestExcerpt = 80;

/**
 * Returns the first index at which a test holds, as it must for all later ones, or else the length.
 * @param {number} length
 * @param {(index: number) => boolean} holds
 */
export function firstWhere(length, holds) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/**
 * Returns the number of values that are less than a bound.
 * @param {ArrayLike<number>} sorted
 * @param {number} bound
 */
export const countBelow = (sorted, bound) => firstWhere(sorted.length, (i) => sorted[i] >= bound);

/** @typedef {{from: number, to: number, growth: number}} Edit A range that was replaced, and by how much more. */

/**
 * Finds the one edit that turns a text into another.
 * @param {string} old
 * @param {string} next
 * @returns {Edit}
 */
export function difference(old, next) {
  const shorter = Math.min(old.length, next.length);
  /** @type {(most: number, agree: (done: number, size: number) => boolean) => number} */
  const agreement = (most, agree) => {
    let done = 0;
    for (const size of [4096, 64, 1]) while (done + size <= most && agree(done, size)) done += size;
    return done;
  };
  /** @type {(text: string, done: number, size: number) => string} */
  const fromEnd = (text, done, size) => text.slice(text.length - done - size, text.length - done);
  const from = agreement(shorter, (done, size) => old.slice(done, done + size) === next.slice(done, done + size));
  const kept = agreement(shorter - from, (done, size) => fromEnd(old, done, size) === fromEnd(next, done, size));
  return { from, to: old.length - kept, growth: next.length - old.length };
}

/** An immutable text. */
export class Source {
  /** @type {Uint32Array | undefined} */
  #indexes;

  /** @param {string} text */
  constructor(text) {
    this.text = text;
    this.shown = text.replaceAll("\r\n", "\n").replaceAll("\r", loneReturn);
    this.lineStarts = [0];
    for (let i = this.shown.indexOf("\n"); i >= 0; i = this.shown.indexOf("\n", i + 1)) this.lineStarts.push(i + 1);
  }

  /** The index of each offset. */
  get #table() {
    if (this.#indexes) return this.#indexes;
    const bytes = new TextEncoder().encode(this.text);
    const table = new Uint32Array(bytes.length + 1);
    for (let offset = 0; offset < bytes.length; offset++) {
      const byte = bytes[offset];
      const takesNoRoom = (byte & 0xc0) === 0x80 || (byte === 0x0d && bytes[offset + 1] === 0x0a);
      table[offset + 1] = table[offset] + (takesNoRoom ? 0 : byte >= 0xf0 ? 2 : 1);
    }
    return (this.#indexes = table);
  }

  get bytes() {
    return this.#table.length - 1;
  }

  /** @param {number} offset */
  index(offset) {
    return this.#table[Math.min(offset, this.bytes)];
  }

  /** @param {number} index */
  offset(index) {
    return new TextEncoder().encode(this.text.slice(0, this.#inText(index))).length;
  }

  /**
   * Is `offset` to within a character, and needs no scan.
   * @param {number} index
   */
  nearOffset(index) {
    return countBelow(this.#table, index);
  }

  /**
   * Returns the line of an index, counting from 0.
   * @param {number} index
   */
  line(index) {
    return countBelow(this.lineStarts, index + 1) - 1;
  }

  /**
   * Returns "line:column", as the command line would.
   * @param {number} offset
   */
  place(offset) {
    const index = this.index(offset);
    const line = this.line(index);
    const before = this.shown.slice(this.lineStarts[line], index);
    const pairs = before.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
    return `${line + 1}:${before.length - pairs + 1}`;
  }

  /**
   * Quotes the text between two offsets, or the start of it.
   * @param {number} start
   * @param {number} end
   */
  excerpt(start, end) {
    const [from, to] = [this.index(start), this.index(end)];
    const quoted = JSON.stringify(this.shown.slice(from, Math.min(to, from + longestExcerpt)));
    return to - from > longestExcerpt ? `${quoted}…` : quoted;
  }

  /** Says how the lines end, if any does. */
  get lineEnds() {
    const [breaks, pairs] = [this.lineStarts.length - 1, this.text.length - this.shown.length];
    if (breaks === 0) return undefined;
    return pairs === 0 ? "LF" : pairs === breaks ? "CRLF" : "Mixed";
  }

  /**
   * Applies an edit that was made in a textarea. The lines that it did not touch keep their ends.
   * @param {string} shown
   * @param {string} lineEnd for the lines that were added
   */
  edit(shown, lineEnd) {
    const { from, to, growth } = difference(this.shown, shown);
    const added = shown.slice(from, to + growth).replaceAll("\n", lineEnd).replaceAll(loneReturn, "\r");
    const text = this.text.slice(0, this.#inText(from)) + added + this.text.slice(this.#inText(to));
    return { source: new Source(text), from, to, growth };
  }

  /** @param {number} index */
  #inText(index) {
    let position = index;
    for (let i = this.text.indexOf("\r\n"); i >= 0 && i < position; i = this.text.indexOf("\r\n", i + 2)) position++;
    return position;
  }
}
