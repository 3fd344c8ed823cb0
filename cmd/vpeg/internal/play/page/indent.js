// What Enter and Tab do to a text.

/** @import { Selection } from "./history.js" */
/** @import { Source } from "./source.js" */

/** @typedef {{from: number, to: number, text: string, selection: Selection}} Change A replacement, and the selection after it. */

/**
 * @param {Selection} selection
 * @param {string} text
 * @returns {Change}
 */
const typed = ([from, to], text) => ({ from, to, text, selection: [from + text.length, from + text.length] });

/**
 * Begins a line with the indentation of the one that it is broken from.
 * @param {Source} source
 * @param {Selection} selection
 */
export function breakLine(source, selection) {
  const before = source.shown.slice(source.lineStarts[source.line(selection[0])], selection[0]);
  return typed(selection, `\n${/^[ \t]*/.exec(before)?.[0]}`);
}

/**
 * Inserts a tab, or indents the selected lines.
 * @param {Source} source
 * @param {Selection} selection
 * @param {string} level
 */
export function indent(source, selection, level) {
  if (selection[0] === selection[1]) return typed(selection, "\t");
  return changeLines(source, selection, (lines) => lines.map((line) => (line ? level + line : line)));
}

/**
 * @param {Source} source
 * @param {Selection} selection
 * @param {string} level
 */
export function outdent(source, selection, level) {
  const oneLevel = new RegExp(`^(?:\t| {1,${level.replace("\t", "    ").length}})`);
  return changeLines(source, selection, (lines) => lines.map((line) => line.replace(oneLevel, "")));
}

/**
 * Returns one level of indentation, going by the first line of a text that has any.
 * @param {string} text
 */
export const levelOf = (text) => /^(?:\t| {2,4})/m.exec(text)?.[0] ?? "\t";

/**
 * @param {Source} source
 * @param {Selection} selection
 * @param {(lines: string[]) => string[]} change
 * @returns {Change}
 */
function changeLines(source, [start, end], change) {
  const from = source.lineStarts[source.line(start)];
  // A selection that ends at the start of a line leaves that line out.
  const to = (source.lineStarts[source.line(Math.max(start, end - 1)) + 1] ?? source.shown.length + 1) - 1;
  const lines = source.shown.slice(from, to).split("\n");
  const changed = change(lines);
  const text = changed.join("\n");
  const newStart = start === from ? from : Math.max(from, start + changed[0].length - lines[0].length);
  return { from, to, text, selection: [newStart, Math.max(newStart, end + text.length - (to - from))] };
}
