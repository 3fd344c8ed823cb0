// Connects the controls to the editors and the results.

import { examples } from "./api.js";
import { find, make, notify, onClick, radios } from "./dom.js";
import { loadDraft, original, saveDraft } from "./drafts.js";
import { Pane } from "./pane.js";
import { Pointer } from "./pointer.js";
import { Results } from "./results.js";
import { enableSplitter } from "./splitter.js";

/** @import { Job } from "./api.js" */

/** How long typing must pause before a parse, in milliseconds. */
const typingPause = 100;

const menu = find("#document", HTMLSelectElement);
const notation = find("#notation", HTMLSelectElement);
const startRule = find("#rule", HTMLSelectElement);
const prefix = find("#prefix", HTMLInputElement);
const lineEnds = find("#line-ends", HTMLSelectElement);
const reset = find("#reset", HTMLButtonElement);
const memo = radios("memo");

const grammar = new Pane("#grammar");
const input = new Pane("#input");
const pointer = new Pointer(grammar.editor, input.editor);
const results = new Results(grammar, input, pointer);

const all = await examples();
let example = all[0];
let isSaved = true;
/**
 * What Reset replaced, until the next change.
 * @type {Job | undefined}
 */
let beforeReset;

/** @returns {Job} */
function currentJob() {
  return {
    grammar: grammar.editor.source.text,
    pest: notation.value === "pest",
    input: input.editor.source.text,
    rule: startRule.value,
    prefix: prefix.checked,
    memo: memo.value,
  };
}

/** @param {number} delay before the parse */
function changed(delay) {
  const job = currentJob();
  isSaved = saveDraft(example, job);
  offerUndo(undefined);
  lineEnds.value = input.editor.source.lineEnds ?? (input.editor.lineEnd === "\n" ? "LF" : "CRLF");
  results.update(job, delay);
}

/** @param {number} delay before the parse */
function grammarChanged(delay) {
  pointer.readGrammar(notation.value === "pest");
  changed(delay);
}

/** @param {Job} job */
function load(job) {
  grammar.load(job.grammar, example.grammarName ?? "");
  input.load(job.input, example.inputName ?? "");
  notation.value = job.pest ? "pest" : "vpeg";
  offerRules([], job.rule);
  prefix.checked = job.prefix;
  memo.value = job.memo;
  results.clear();
  grammarChanged(0);
}

/** Opens the example that the address names, which is what a reload goes by. */
function openExample() {
  example = all.find(({ id }) => `#${id}` === location.hash) ?? all[0];
  menu.value = example.id;
  notify("file", "");
  load(loadDraft(example));
}

/**
 * @param {string[]} rules
 * @param {string} chosen stays on offer even if the grammar has lost it, perhaps for a moment
 */
function offerRules(rules, chosen) {
  const names = new Set(["", ...rules, chosen]);
  startRule.replaceChildren(...[...names].map((name) => new Option(name || "first rule", name)));
  startRule.value = chosen;
}

/** @param {Job | undefined} job */
function offerUndo(job) {
  beforeReset = job;
  reset.textContent = job ? "Undo reset" : "Reset";
}

function fillMenu() {
  for (const label of new Set(all.map(({ group }) => group))) {
    const options = all.filter(({ group }) => group === label).map(({ title, id }) => new Option(title, id));
    menu.append(Object.assign(make("optgroup", "", ...options), { label }));
  }
}

grammar.editor.onEdit = () => grammarChanged(typingPause);
input.editor.onEdit = () => changed(typingPause);
grammar.defaultName = () => (notation.value === "pest" ? "grammar.pest" : "grammar.peg");
grammar.onOpen = (/** @type {string} */ name) => {
  notation.value = name.endsWith(".pest") ? "pest" : "vpeg";
  grammarChanged(0);
};
input.onOpen = () => changed(0);
results.onRules = (/** @type {string[]} */ rules) => offerRules(rules, startRule.value);

notation.addEventListener("change", () => grammarChanged(0));
for (const control of [startRule, prefix, find("#memo", HTMLElement)]) control.addEventListener("change", () => changed(0));
lineEnds.addEventListener("change", () => {
  input.editor.convert(lineEnds.value === "CRLF" ? "\r\n" : "\n");
  changed(0);
});
menu.addEventListener("change", () => {
  history.replaceState(null, "", `#${menu.value}`);
  openExample();
});
onClick("#reset", () => {
  const replaced = beforeReset ? undefined : currentJob();
  load(beforeReset ?? original(example));
  offerUndo(replaced);
});
addEventListener("hashchange", openExample);
addEventListener("beforeunload", (event) => isSaved || event.preventDefault());
for (const splitter of document.querySelectorAll("div.splitter")) enableSplitter(/** @type {HTMLElement} */ (splitter));

fillMenu();
openExample();
