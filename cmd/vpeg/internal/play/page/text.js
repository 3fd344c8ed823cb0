// The text of an editor: what typing, Tab, Enter and undo do to it.

import { History } from "./history.js";
import { breakLine, indent, levelOf, outdent } from "./indent.js";
import { Source, difference } from "./source.js";

/** @import { Selection } from "./history.js" */
/** @import { Change } from "./indent.js" */
/** @import { Edit } from "./source.js" */

/** @type {WeakMap<Element, EditedText>} */
const texts = new WeakMap();

export class EditedText {
  source = new Source("");
  history = new History();
  /** For the lines that are typed. */
  lineEnd = "\n";

  #area;
  #onEdit;
  #onMove;
  /** Tab passes through an editor until the user types or clicks in it, and again after Escape. */
  #takesTab = false;
  /**
   * As it was before the input that is under way.
   * @type {Selection}
   */
  #selected = [0, 0];
  #isSplicing = false;
  /** Of indentation. It is found at the first Tab, as those change what it goes by. */
  #level = "";

  /**
   * @param {HTMLTextAreaElement} area
   * @param {(edit: Edit) => void} onEdit
   * @param {(index: number) => void} onMove is called when undo has moved the caret, perhaps out of view
   */
  constructor(area, onEdit, onMove) {
    this.#area = area;
    this.#onEdit = onEdit;
    this.#onMove = onMove;
    texts.set(area, this);
    area.addEventListener("beforeinput", (event) => this.#beforeInput(event));
    area.addEventListener("input", (event) => this.#isSplicing || this.#edited(event instanceof InputEvent ? event.inputType : ""));
    area.addEventListener("keydown", (event) => this.#pressed(event));
    area.addEventListener("pointerdown", () => (this.#takesTab = true));
    area.addEventListener("blur", () => (this.#takesTab = false));
  }

  /**
   * @param {string} text
   * @param {History} history that led to it
   */
  load(text, history) {
    this.lineEnd = "\n";
    this.#adopt(new Source(text));
    this.history = history;
    this.#level = "";
    this.#area.value = this.source.shown;
    this.#area.setSelectionRange(0, 0);
  }

  /**
   * Replaces the text, as a step that can be undone.
   * @param {string} text
   * @param {() => void} [swap] is called to undo that step, and to redo it
   */
  replace(text, swap) {
    /** @type {Selection} */
    const selection = [0, 0];
    this.history.record({ text: this.source.text, selection: this.#selection }, { text, selection }, "", swap);
    this.#show(text, selection);
  }

  /** @param {string} lineEnd */
  convert(lineEnd) {
    const selection = this.#selection;
    const text = this.source.text.replace(/\r?\n/g, lineEnd);
    this.history.record({ text: this.source.text, selection }, { text, selection }, "");
    this.lineEnd = lineEnd;
    this.#show(text, selection);
  }

  /** @param {"undo" | "redo"} way */
  travel(way) {
    const there = this.history.travel(way, this.source.text);
    if (!there) return;
    this.#show(there.text, there.selection);
    this.#onMove(there.selection[0]);
  }

  /** @returns {Selection} */
  get #selection() {
    return [this.#area.selectionStart, this.#area.selectionEnd];
  }

  /** @param {Source} source */
  #adopt(source) {
    this.source = source;
    if (source.lineEnds) this.lineEnd = source.lineEnds === "CRLF" ? "\r\n" : "\n";
  }

  /**
   * @param {string} text
   * @param {Selection} selection
   */
  #show(text, selection) {
    const source = new Source(text);
    const edit = difference(this.source.shown, source.shown);
    this.#splice({ ...edit, text: source.shown.slice(edit.from, edit.to + edit.growth), selection });
    this.#adopt(source);
    this.#onEdit(edit);
  }

  /** @param {Change} change */
  #splice({ from, to, text, selection }) {
    const area = this.#area;
    // A command lays out only the lines that it touches, but is slow for each one.
    if (document.activeElement === area && to - from + text.length < 1000 && (text || from < to)) {
      this.#isSplicing = true;
      area.setSelectionRange(from, to);
      document.execCommand(text ? "insertText" : "delete", false, text);
      this.#isSplicing = false;
    }
    // A command does nothing in some browsers, and may take a whole grapheme in others.
    const wanted = this.source.shown.slice(0, from) + text + this.source.shown.slice(to);
    if (area.value !== wanted) area.value = wanted;
    area.setSelectionRange(...selection);
  }

  /**
   * @param {Change} change
   * @param {Event} instead of which it is made
   */
  #make(change, instead) {
    instead.preventDefault();
    this.#selected = this.#selection;
    this.#splice(change);
    this.#edited("");
  }

  /** @param {string} kind of input */
  #edited(kind) {
    const { source, ...edit } = this.source.edit(this.#area.value, this.lineEnd);
    // A line feed typed after a lone carriage return joins it.
    if (source.shown !== this.#area.value) {
      this.#area.value = source.shown;
      this.#area.setSelectionRange(edit.from, edit.from);
    }
    this.history.record({ text: this.source.text, selection: this.#selected }, { text: source.text, selection: this.#selection }, kind);
    this.source = source;
    this.#takesTab = true;
    this.#onEdit(edit);
  }

  /** @param {InputEvent} event */
  #beforeInput(event) {
    this.#selected = this.#selection;
    if (event.inputType === "insertLineBreak") this.#make(breakLine(this.source, this.#selected), event);
    if (!event.inputType.startsWith("history")) return;
    // The browser's menu sends this to the editor that was edited last, not to the one in use.
    event.preventDefault();
    texts.get(document.activeElement ?? document.body)?.travel(event.inputType === "historyUndo" ? "undo" : "redo");
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    const { key, code, shiftKey, altKey } = event;
    const command = event.ctrlKey || event.metaKey;
    const letter = /^[ -~]$/.test(key) ? key.toLowerCase() : code.replace("Key", "").toLowerCase(); // for Cyrillic and the like
    if (key === "Escape") this.#takesTab = false;
    if (command && !altKey && (letter === "z" || (letter === "y" && event.ctrlKey))) {
      event.preventDefault();
      this.travel(letter === "y" || shiftKey ? "redo" : "undo");
    }
    if (key !== "Tab" || !this.#takesTab || command || altKey) return;
    const change = (shiftKey ? outdent : indent)(this.source, this.#selection, (this.#level ||= levelOf(this.source.shown)));
    if (change.text !== this.source.shown.slice(change.from, change.to)) this.#make(change, event);
    else if (this.#area.selectionStart < this.#area.selectionEnd) event.preventDefault();
  }
}
