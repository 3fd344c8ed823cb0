// Colours a grammar. This looks only at tokens, so it works on a broken one too.

/** @import { Span } from "./paint.js" */

const name = String.raw`[\p{L}\p{N}_]+`;
// What is left open runs to the end of its line, so that no text is scanned again and again.
const literal = String.raw`"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?`;
const blockComment = String.raw`/\*[^]*?(?:\*/|$(?![^]))`;
const ruleHead = String.raw`(?:<[\p{L}\p{N}_, #\\~?]*>)?(?:[ \t]*(?:"[^"\n]*"|'[^'\n]*'))?`;

/**
 * Joins patterns, of which the first that matches wins, into one that says which that was.
 * @param {Record<string, string>} patterns by CSS class
 */
function lexer(patterns) {
  const groups = Object.entries(patterns).map(([kind, pattern]) => `(?<${kind}>${pattern})`);
  return new RegExp(groups.join("|"), "gmu");
}

const vpeg = lexer({
  comment: String.raw`//.*|${blockComment}|#(?![\\~?]).*`,
  literal: String.raw`(?:${literal}|\x60[^\x60\n]*\x60)(?:i(?!${name}))?`,
  class: String.raw`\[(?:[^\]\\\n]|\\.)*\]?(?:i(?!${name}))?|\.|%[xX]\w*(?:[-.]\w+)*`,
  state: [
    String.raw`#\?${name}[-+?]?|#~${name}(?:[-+]=|\?)?|#\\${name}(?:\+?=)?|@${name}|#[\\~]|[¹²]`,
    String.raw`(?:binde?|exists|match|scope|isolate|ahead|each|above|below|where|PUSH)(?=\()|(?:PEEK|POP|DROP)(?!${name})`,
  ].join("|"),
  definition: String.raw`${name}(?=${ruleHead}\s*(?:<-|←|=))|^${name}(?=${ruleHead}[ \t]*:)`,
  label: String.raw`${name}:`,
  plain: String.raw`(?:(?![¹²])[\p{L}\p{N}_])+`,
  operator: String.raw`<-|[←=/|&!*+?;^]|%(?:import|override|super)(?!${name})`,
});

const pest = lexer({
  comment: String.raw`//.*|${blockComment}`,
  literal: String.raw`\^?(?:${literal})`,
  state: String.raw`(?:PUSH|PUSH_LITERAL|PEEK|PEEK_ALL|POP|POP_ALL|DROP)\b`,
  label: String.raw`#${name}`,
  definition: String.raw`${name}(?=\s*=)`,
  class: String.raw`(?:ANY|SOI|EOI|NEWLINE|ASCII\w*)\b`,
  plain: name,
  operator: String.raw`[=~|&!*+?@$]`,
});

/**
 * @param {string} grammar
 * @param {boolean} isPest
 * @returns {Span[]}
 */
export function highlight(grammar, isPest) {
  const spans = [];
  for (const { 0: token, index, groups = {} } of grammar.matchAll(isPest ? pest : vpeg)) {
    const kind = Object.keys(groups).find((key) => groups[key] !== undefined) ?? "plain";
    if (kind !== "plain") spans.push({ from: index, to: index + token.length, kind });
  }
  return spans;
}
