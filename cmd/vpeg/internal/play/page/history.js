// Undo and redo for one editor. The browser's own history is one for the whole
// page, and ends a step whenever anything is painted.

import { difference } from "./source.js";

/**
 * @typedef {[number, number]} Selection
 * @typedef {{text: string, selection: Selection}} Snapshot
 * @typedef {object} Step What to do to a text to get the one before it, or after it.
 * @property {number} from
 * @property {number} to
 * @property {string} text for that range
 * @property {Selection} selection
 * @property {Selection} otherSelection for the way back
 * @property {() => void} [swap] exchanges whatever else changed with the text
 */

const mostSteps = 1000;
/** The kinds of input of which a run is one step. */
const runs = /^(insertText|insertCompositionText|deleteContent(Back|For)ward)$/;

export class History {
  /** @type {Record<"undo" | "redo", Step[]>} */
  #steps = { undo: [], redo: [] };
  /**
   * The step that may still grow.
   * @type {{before: Snapshot, after: Snapshot, kind: string, swap?: () => void} | undefined}
   */
  #open;

  /**
   * @param {Snapshot} before
   * @param {Snapshot} after
   * @param {string} kind an InputEvent's type of input, or "" for a step of its own
   * @param {() => void} [swap]
   */
  record(before, after, kind, swap) {
    this.#steps.redo = [];
    const open = this.#open;
    // An input method selects what it has composed so far, in order to replace it.
    const follows = open?.after.selection[1] === before.selection[1] && (kind === "insertCompositionText" || before.selection[0] === before.selection[1]);
    if (open && follows && open.kind === kind && runs.test(kind)) {
      open.after = after;
      return;
    }
    this.#close();
    this.#open = { before, after, kind, swap };
  }

  /**
   * Returns the text as it was a step away, if there is such a step.
   * @param {"undo" | "redo"} way
   * @param {string} text
   * @returns {Snapshot | undefined}
   */
  travel(way, text) {
    this.#close();
    const step = this.#steps[way].pop();
    if (!step) return undefined;
    const there = { text: text.slice(0, step.from) + step.text + text.slice(step.to), selection: step.selection };
    this.#steps[way === "undo" ? "redo" : "undo"].push(stepBetween(there, { text, selection: step.otherSelection }, step.swap));
    step.swap?.();
    return there;
  }

  #close() {
    if (!this.#open) return;
    const { before, after, swap } = this.#open;
    this.#open = undefined;
    if (this.#steps.undo.push(stepBetween(after, before, swap)) > mostSteps) this.#steps.undo.shift();
  }
}

/**
 * @param {Snapshot} here
 * @param {Snapshot} there
 * @param {(() => void) | undefined} swap
 * @returns {Step}
 */
function stepBetween(here, there, swap) {
  const { from, to, growth } = difference(here.text, there.text);
  const text = structuredClone(there.text.slice(from, to + growth)); // a slice would keep the whole text alive
  return { from, to, text, selection: there.selection, otherSelection: here.selection, swap };
}
