// A text has two sets of positions. The parser counts bytes of UTF-8: offsets. A
// textarea counts units of UTF-16, and cannot hold a carriage return: indexes.

/** What a textarea shows for a carriage return that has no line feed after it. */
const loneReturn = "␍";
const longestExcerpt = 80;

/**
 * Returns the number of values that are less than a bound.
 * @param {ArrayLike<number>} sorted
 * @param {number} bound
 */
export function countBelow(sorted, bound) {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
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
    const old = this.shown;
    const shorter = Math.min(old.length, shown.length);
    let [from, kept] = [0, 0];
    while (from < shorter && old[from] === shown[from]) from++;
    while (from + kept < shorter && old[old.length - 1 - kept] === shown[shown.length - 1 - kept]) kept++;
    const to = old.length - kept;
    const added = shown.slice(from, shown.length - kept).replaceAll("\n", lineEnd).replaceAll(loneReturn, "\r");
    const text = this.text.slice(0, this.#inText(from)) + added + this.text.slice(this.#inText(to));
    return { source: new Source(text), from, to, growth: shown.length - old.length };
  }

  /** @param {number} index */
  #inText(index) {
    let position = index;
    for (let i = this.text.indexOf("\r\n"); i >= 0 && i < position; i = this.text.indexOf("\r\n", i + 2)) position++;
    return position;
  }
}
