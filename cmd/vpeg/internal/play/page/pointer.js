// Shows in the editors what a row of the tree or the trace is about.

import { Colours } from "./colours.js";
import { highlight } from "./highlight.js";
import { touching } from "./paint.js";

/** @import { Editor } from "./editor.js" */
/** @import { Span } from "./paint.js" */
/** @import { Source } from "./source.js" */

/** @typedef {{rule: string, start: number, end: number, file?: string}} Match `file` is set if the rule is imported. */

/** Each method takes the text that was parsed, and does nothing if the input has changed since. */
export class Pointer {
  #grammar;
  #input;
  /** @type {Map<string, Span>} */
  #definitions = new Map();

  /**
   * @param {Editor} grammar
   * @param {Editor} input
   */
  constructor(grammar, input) {
    this.#grammar = grammar;
    this.#input = input;
  }

  /**
   * Colours the grammar, and notes where its rules are.
   * @param {boolean} isPest
   */
  readGrammar(isPest) {
    const { shown } = this.#grammar.source;
    const spans = highlight(shown, isPest);
    this.#grammar.colour(new Colours((from, to) => touching(spans, from, to)));
    const definitions = spans.filter(({ kind }) => kind === "definition");
    this.#definitions = new Map(definitions.map((span) => [shown.slice(span.from, span.to), span]));
  }

  clear() {
    this.#grammar.mark("chosen", []);
    this.#input.mark("chosen", []);
  }

  /**
   * @param {Source} source
   * @param {Match} match
   * @param {"start" | "end"} side to scroll to
   */
  choose(source, match, side) {
    if (source !== this.#input.source) return;
    this.#input.mark("chosen", [spanOf(source, match, "chosen")]);
    this.#input.reveal(source.index(match[side]));
    const definition = match.file ? undefined : this.#definitions.get(match.rule);
    this.#grammar.mark("chosen", definition ? [{ ...definition, kind: "chosen" }] : []);
    if (definition) this.#grammar.reveal(definition.from);
  }

  /**
   * @param {Source} source
   * @param {Match | undefined} match
   */
  hover(source, match) {
    if (source === this.#input.source) this.#input.mark("hovered", match ? [spanOf(source, match, "hovered")] : []);
  }

  /**
   * @param {Source} source
   * @param {number} offset
   */
  edit(source, offset) {
    if (source === this.#input.source) this.#input.putCaret(source.index(offset));
  }

  get caretOffset() {
    return this.#input.caretOffset;
  }
}

/**
 * @param {Source} source
 * @param {Match} match
 * @param {string} kind
 */
const spanOf = (source, { start, end }, kind) => ({ from: source.index(start), to: source.index(end), kind });
