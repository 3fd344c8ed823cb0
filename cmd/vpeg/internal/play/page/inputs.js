// Several inputs, side by side. One is in the editor, and each shows its verdict.

import { clamp, find, make, onClick } from "./dom.js";
import { History } from "./history.js";

/** @import { Verdict } from "./api.js" */
/** @import { Pane } from "./pane.js" */
/** @import { Text } from "./store.js" */

const mostInputs = 50; // inputs.go has the same figure
const longestPreview = 120;

export class Inputs {
  chosen = 0;
  /**
   * Called when an input is added, named or removed, or another is put in the editor.
   * @type {(switched: boolean) => void}
   */
  onChange = () => {};
  /**
   * Called with an input that is about to be removed.
   * @type {(input: Text) => void}
   */
  onRemove = () => {};

  #pane;
  #root = find("#inputs", HTMLElement);
  /** @type {(Text & {history: History, verdict?: Verdict})[]} */
  #inputs = [];

  /** @param {Pane} pane */
  constructor(pane) {
    this.#pane = pane;
    onClick("#add-input", () => this.#add());
  }

  /** @returns {Text[]} */
  get all() {
    Object.assign(this.#inputs[this.chosen], this.#pane.text);
    return this.#inputs.map(({ name, text }) => ({ name, text }));
  }

  /** The inputs as the server takes them, each with a name. */
  get named() {
    return this.all.map(({ name, text }, i) => ({ name: name || defaultName(i), text }));
  }

  /**
   * @param {Text[]} inputs
   * @param {number} chosen
   */
  load(inputs, chosen) {
    this.#inputs = inputs.slice(0, mostInputs).map((input) => ({ ...input, history: new History() }));
    this.#show(clamp(chosen, 0, this.#inputs.length - 1));
  }

  /** @param {Verdict[]} verdicts none, if they are not known */
  judge(verdicts) {
    this.all.forEach(({ name, text }, i) => {
      const card = this.#root.children[i];
      if (!card) return;
      const verdict = verdicts[i];
      const title = find("input", HTMLInputElement, card);
      if (title.value !== name) title.value = name;
      find(".preview", HTMLElement, card).textContent = text.slice(0, longestPreview);
      const said = verdict ? (verdict.matches ? "✓ Matches" : `✗ ${verdict.message}`) : "–";
      const className = `verdict ${verdict ? (verdict.matches ? "matched" : "error") : ""}`;
      Object.assign(find(".verdict", HTMLElement, card), { textContent: said, title: said, className });
    });
  }

  #add() {
    const { text } = this.all[this.chosen];
    this.#inputs.push({ name: "", text, history: new History() });
    this.#show(this.#inputs.length - 1);
    this.onChange(true);
    this.#pane.editor.selectAll();
  }

  /** @param {number} index */
  #choose(index) {
    if (index !== this.chosen) {
      Object.assign(this.#inputs[this.chosen], this.#pane.text);
      this.#show(index);
      this.onChange(true);
    }
    this.#pane.editor.putCaret(0);
  }

  /** @param {number} index */
  #remove(index) {
    this.onRemove(this.all[index]);
    this.#inputs.splice(index, 1);
    this.#show(this.chosen - Number(index <= this.chosen));
    this.onChange(true);
    this.#pane.editor.putCaret(0);
  }

  /** @param {number} index */
  #show(index) {
    this.chosen = index;
    this.#pane.load(this.#inputs[index], this.#inputs[index].history);
    this.#root.replaceChildren(...(this.#inputs.length > 1 ? this.#inputs.map((_, i) => this.#card(i)) : []));
    this.#root.children[index]?.scrollIntoView({ block: "nearest", inline: "nearest" });
    find("#add-input", HTMLButtonElement).disabled = this.#inputs.length >= mostInputs;
    this.judge([]);
  }

  /** @param {number} index */
  #card(index) {
    const title = Object.assign(make("input", ""), { placeholder: defaultName(index), ariaLabel: `Name of ${defaultName(index)}` });
    title.addEventListener("input", () => {
      this.#inputs[index].name = title.value;
      if (index === this.chosen) this.#pane.name = title.value;
      this.onChange(false);
    });
    const remove = Object.assign(make("button", "remove", "×"), { ariaLabel: `Remove ${defaultName(index)}`, hidden: index === 0 });
    remove.addEventListener("click", () => this.#remove(index));
    const choose = make("button", "choose", make("span", "preview"), make("span", "verdict"));
    choose.ariaPressed = String(index === this.chosen);
    choose.addEventListener("click", () => this.#choose(index));
    return make("div", "card", title, remove, choose);
  }
}

/** @param {number} index */
const defaultName = (index) => `input ${index + 1}`;
