// Paints a line of an editor.

import { make } from "./dom.js";

/** @import { Edit } from "./source.js" */

/** @typedef {{from: number, to: number, kind: string}} Span A range of indexes, and its CSS class. */

/**
 * Returns the spans that touch a range, or stand at one of its ends.
 * @param {Span[]} spans
 * @param {number} from
 * @param {number} to
 */
export const touching = (spans, from, to) => spans.filter((span) => span.from <= to && span.to >= from);

/**
 * @param {string} text of the line, with a space for its line feed so that a mark there can be seen
 * @param {number} start the index of the line
 * @param {Span[]} spans
 */
export function paintLine(text, start, spans) {
  const end = start + text.length;
  const bounds = spans.flatMap((span) => [span.from, span.to]).filter((cut) => cut > start && cut < end);
  const cuts = [...new Set([start, ...bounds, end])].sort((a, b) => a - b);
  const line = make("div", "");
  for (let i = 0; i + 1 < cuts.length; i++) {
    const [from, to] = [cuts[i], cuts[i + 1]];
    for (const span of spans) {
      if (span.from === from && span.to === from) line.append(make("span", `point ${span.kind}`));
    }
    const kinds = spans.filter((span) => span.from <= from && span.to >= to).map((span) => span.kind);
    const piece = text.slice(from - start, to - start);
    line.append(kinds.length ? make("span", kinds.join(" "), piece) : piece);
  }
  return line;
}

/**
 * Moves spans to follow an edit, and drops those that it cut into.
 * @param {Span[]} spans
 * @param {Edit} edit
 * @returns {Span[]}
 */
export function follow(spans, { from, to, growth }) {
  const moved = [];
  for (const span of spans) {
    if (span.to <= from) moved.push(span);
    else if (span.from >= to) moved.push({ kind: span.kind, from: span.from + growth, to: span.to + growth });
    else if (span.from <= from && span.to >= to) moved.push({ kind: span.kind, from: span.from, to: span.to + growth });
  }
  return moved;
}
