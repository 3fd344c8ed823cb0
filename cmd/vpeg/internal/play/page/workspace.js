// The texts and settings on the page, and the drafts that keep them.

import { find, notify, onClick, radios } from "./dom.js";
import { Drafts, original } from "./drafts.js";
import { Inputs } from "./inputs.js";
import { Pane } from "./pane.js";
import { Pointer } from "./pointer.js";
import { Results } from "./results.js";

/** @import { Example, Job } from "./api.js" */
/** @import { Work } from "./drafts.js" */
/** @import { Draft, Text } from "./store.js" */

/** Larger texts are saved when typing pauses, and not for each key. */
const savedAtOnce = 50_000;

export class Workspace {
  #notation = find("#notation", HTMLSelectElement);
  #startRule = find("#rule", HTMLSelectElement);
  #prefix = find("#prefix", HTMLInputElement);
  #lineEnds = find("#line-ends", HTMLSelectElement);
  #memo = radios("memo");

  grammar = new Pane("#grammar");
  #input = new Pane("#input");
  inputs = new Inputs(this.#input);
  #pointer = new Pointer(this.grammar.editor, this.#input.editor);
  #results = new Results(this.grammar, this.#input, this.inputs, this.#pointer);

  #example;
  #drafts;
  #saveTimer = 0;
  /**
   * Takes back a Reset or an Open, until the next change.
   * @type {(() => void) | undefined}
   */
  #undo;

  /** @param {Example} example */
  constructor(example) {
    this.#example = example;
    this.#drafts = new Drafts(example);
    this.#connectPanes();
    this.#connectControls();
    addEventListener("beforeunload", (event) => this.#save() || event.preventDefault());
    document.addEventListener("visibilitychange", () => this.#save());
    this.#begin();
  }

  /** @param {Example} example */
  open(example) {
    this.#save();
    this.#example = example;
    this.#drafts = new Drafts(example);
    this.#begin();
  }

  /** @returns {Work} */
  get work() {
    const [input, ...more] = this.inputs.all;
    const settings = { rule: this.#startRule.value, prefix: this.#prefix.checked, memo: this.#memo.value, more, chosen: this.inputs.chosen };
    return { grammar: { ...this.grammar.text, pest: this.#isPest }, input, settings };
  }

  /** @returns {Job} */
  get job() {
    const { grammar, settings: { rule, prefix, memo } } = this.work;
    return { grammar: grammar.text, pest: this.#isPest, input: this.#input.text.text, rule, prefix, memo, recover: true };
  }

  get #isPest() {
    return this.#notation.value === "pest";
  }

  #connectPanes() {
    this.grammar.editor.onEdit = () => this.#grammarChanged(true);
    this.#input.editor.onEdit = () => this.#changed(true);
    this.grammar.defaultName = () => (this.#isPest ? "grammar.pest" : "grammar.peg");
    this.grammar.onOpen = (text) => this.#replace(this.grammar, this.#drafts.grammar, { pest: /\.pest$/i.test(text.name), ...text });
    this.#input.onOpen = (text) => this.#replace(this.#input, this.#drafts.input, text);
    this.inputs.onChange = (switched) => {
      if (switched) this.#results.clear();
      this.#changed(!switched);
    };
    this.inputs.onRemove = (input) => {
      this.#drafts.input.keep(input);
      this.#offerEarlier();
    };
    this.#results.onRules = (rules) => this.#offerRules(rules, this.#startRule.value);
    this.grammar.onPest = () => {
      this.#notation.value = "pest";
      this.#grammarChanged(false);
    };
  }

  #connectControls() {
    this.#notation.addEventListener("change", () => this.#grammarChanged(false));
    for (const control of [this.#startRule, this.#prefix, find("#memo", HTMLElement)]) {
      control.addEventListener("change", () => this.#changed(false));
    }
    this.#lineEnds.addEventListener("change", () => this.#input.editor.text.convert(this.#lineEnds.value === "CRLF" ? "\r\n" : "\n"));
    onClick("#reset", () => (this.#undo ? this.#undo() : this.#reset()));
  }

  #begin() {
    const outdated = [this.#drafts.grammar, this.#drafts.input].filter((draft) => draft.isOutdated);
    const names = outdated.map((draft) => draft.original.name || "The example");
    notify("file", [...new Set(names)].map((name) => `${name} has changed since you edited it here. Your edits are under Earlier.`).join("\n"));
    this.#load(this.#drafts.work);
  }

  /** @param {Work} work */
  #load({ grammar, input, settings }) {
    this.grammar.load(grammar);
    this.inputs.load([input, ...settings.more], settings.chosen);
    this.#notation.value = grammar.pest ? "pest" : "vpeg";
    this.#offerRules([], settings.rule);
    this.#prefix.checked = settings.prefix;
    this.#memo.value = settings.memo;
    this.#results.clear();
    this.#grammarChanged(false);
    this.#offerEarlier();
  }

  #reset() {
    const work = this.work;
    this.#drafts.grammar.keep(work.grammar);
    for (const input of this.inputs.all) this.#drafts.input.keep(input);
    this.#load(original(this.#example));
    this.#offerUndo("Undo reset", () => this.#load(work));
  }

  /**
   * Puts a file or an earlier version in a pane.
   * @param {Pane} pane
   * @param {Draft} draft
   * @param {Text} text
   */
  #replace(pane, draft, { text, name, pest }) {
    const isGrammar = pane === this.grammar;
    draft.keep(isGrammar ? this.work.grammar : pane.text);
    let other = { name, pest };
    const swap = () => {
      const shown = { name: pane.name, pest: this.#isPest };
      pane.name = other.name;
      if (isGrammar) this.#notation.value = other.pest ? "pest" : "vpeg";
      other = shown;
    };
    swap();
    pane.editor.text.replace(text, swap);
    pane.editor.putCaret(0);
    notify("file", "");
    this.#offerEarlier();
    this.#offerUndo("Undo open", () => pane.editor.text.travel("undo"));
  }

  /** @param {boolean} byTyping */
  #grammarChanged(byTyping) {
    this.#pointer.readGrammar(this.#isPest);
    this.#changed(byTyping);
  }

  /** @param {boolean} byTyping */
  #changed(byTyping) {
    const size = this.inputs.all.reduce((sum, { text }) => sum + text.length, this.grammar.text.text.length);
    // The results for a large text take a while to show, which must not fall between two keys.
    const pause = byTyping ? 100 + Math.min(size / 2000, 500) : 0;
    clearTimeout(this.#saveTimer);
    if (byTyping && size > savedAtOnce) this.#saveTimer = setTimeout(() => this.#save(), pause);
    else this.#save();
    this.#offerUndo("Reset", undefined);
    const { source, lineEnd } = this.#input.editor.text;
    this.#lineEnds.value = source.lineEnds ?? (lineEnd === "\n" ? "LF" : "CRLF");
    this.#results.update(this.job, pause);
  }

  #save() {
    clearTimeout(this.#saveTimer);
    return this.#drafts.save(this.work);
  }

  #offerEarlier() {
    this.#save();
    this.grammar.offerEarlier(this.#drafts.grammar.earlier());
    this.#input.offerEarlier(this.#drafts.input.earlier());
  }

  /**
   * @param {string[]} rules
   * @param {string} chosen stays on offer even if the grammar has lost it, perhaps for a moment
   */
  #offerRules(rules, chosen) {
    const names = new Set(["", ...rules, chosen]);
    this.#startRule.replaceChildren(...[...names].map((name) => new Option(name || "first rule", name)));
    this.#startRule.value = chosen;
  }

  /**
   * @param {string} label
   * @param {(() => void) | undefined} undo
   */
  #offerUndo(label, undo) {
    if (this.#undo || undo) find("#reset", HTMLElement).textContent = label;
    this.#undo = undo;
  }
}
