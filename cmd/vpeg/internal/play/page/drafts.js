// Keeps the user's work on an example in the browser. The grammar, the input and
// the rest are kept apart, so that a change of one file costs nothing of the others.

import { Draft, fingerprint, read, write } from "./store.js";

/** @import { Example } from "./api.js" */
/** @import { Text } from "./store.js" */

/**
 * @typedef {{rule: string, prefix: boolean, memo: string, more: Text[], chosen: number}} Settings
 *   `more` has the inputs after the first, and `chosen` is the one in the editor.
 * @typedef {{grammar: Text, input: Text, settings: Settings}} Work
 */

/**
 * @param {Example} example
 * @returns {Work}
 */
export const original = ({ grammar, grammarName = "", pest, input, inputName = "", settings }) => ({
  grammar: { text: grammar, name: grammarName, pest },
  input: { text: input, name: inputName },
  settings: { rule: "", prefix: false, memo: "auto", more: [], chosen: 0, ...settings },
});

export class Drafts {
  #settingsKey;
  #settings;

  /** @param {Example} example */
  constructor(example) {
    const { grammar, input, settings } = original(example);
    this.grammar = new Draft(`${example.id} grammar ${grammar.name}`, grammar);
    this.input = new Draft(`${example.id} input ${input.name || grammar.name}`, input);
    this.#settingsKey = `vpeg ${example.id} settings ${grammar.name}`;
    this.#settings = { ...settings, ...read(this.#settingsKey) };
    this.#takeOverJoint(example);
  }

  /** @returns {Work} */
  get work() {
    return { grammar: this.grammar.text, input: this.input.text, settings: this.#settings };
  }

  /**
   * Says whether it worked.
   * @param {Work} work
   */
  save({ grammar, input, settings }) {
    const settled = JSON.stringify(settings) === JSON.stringify(this.#settings) || write(this.#settingsKey, settings);
    if (settled) this.#settings = settings;
    return [this.grammar.save(grammar), this.input.save(input), settled].every(Boolean);
  }

  /**
   * The first release keeps one draft for all of an example.
   * @param {Example} example
   */
  #takeOverJoint({ id, grammar, pest, input }) {
    const unedited = { grammar, pest, input, rule: "", prefix: false, memo: "auto" };
    const key = `vpeg ${id} ${fingerprint(JSON.stringify(unedited))}`;
    const edits = read(key);
    if (!edits) return;
    const [old, now] = [{ ...unedited, ...edits }, this.work];
    const saved = this.save({
      grammar: { ...now.grammar, text: old.grammar, pest: old.pest },
      input: { ...now.input, text: old.input },
      settings: { ...now.settings, rule: old.rule, prefix: old.prefix, memo: old.memo },
    });
    if (saved) for (const storage of [sessionStorage, localStorage]) storage.removeItem(key);
  }
}
