// Parses what is in the editors, and shows all that comes of it.

import { Run } from "./api.js";
import { Busy } from "./busy.js";
import { Colours } from "./colours.js";
import { count, figure, find, notify, radios } from "./dom.js";
import { RulesView } from "./rules.js";
import { TraceView } from "./trace.js";
import { TreeView } from "./tree.js";

/** @import { Job, Outcome } from "./api.js" */
/** @import { Inputs } from "./inputs.js" */
/** @import { Pane } from "./pane.js" */
/** @import { Pointer } from "./pointer.js" */

/** @type {Outcome} */
const noOutcome = { compiled: false, steps: 0, entries: 0, hits: 0 };

export class Results {
  /**
   * Called with the rules of a grammar that compiled.
   * @type {(rules: string[]) => void}
   */
  onRules = () => {};

  #grammar;
  #input;
  #inputs;
  #pointer;
  #tree;
  #trace;
  #rules = new RulesView();
  /** @type {Run | undefined} */
  #run;
  #timer = 0;
  #busy = new Busy({
    onSlow: () => this.#dropVerdicts(),
    onStop: () => this.#stop(),
    onResume: () => this.#run && this.update(this.#run.job, 0),
  });
  /** @type {Map<string, string>} */
  #palette = new Map();

  /**
   * @param {Pane} grammar
   * @param {Pane} input
   * @param {Inputs} inputs
   * @param {Pointer} pointer
   */
  constructor(grammar, input, inputs, pointer) {
    this.#grammar = grammar;
    this.#input = input;
    this.#inputs = inputs;
    this.#pointer = pointer;
    this.#tree = new TreeView(pointer);
    this.#trace = new TraceView(pointer);
    input.editor.onCaret = () => this.#tree.selectAt(input.editor.source, input.editor.caretOffset);
    find("#view", HTMLElement).addEventListener("change", switchView);
    switchView();
  }

  /** Forgets the last result, for another example. */
  clear() {
    this.#showOutcome(noOutcome);
    this.#clearTrace();
    this.#trace.rewind();
    this.#palette.clear();
  }

  /**
   * Drops any parse that is under way, and starts another after a delay.
   * @param {Job} job
   * @param {number} delay in milliseconds
   */
  update(job, delay) {
    this.#cancel();
    this.#pointer.clear();
    this.#busy.announce("parse");
    const run = (this.#run = new Run(job));
    this.#timer = setTimeout(() => this.#parse(run), delay);
  }

  #cancel() {
    this.#run?.cancel();
    clearTimeout(this.#timer);
  }

  #dropVerdicts() {
    this.#input.report([]);
    this.#inputs.judge([]);
  }

  #stop() {
    this.#cancel();
    if (document.body.dataset.awaiting === "parse") this.#showOutcome(noOutcome);
    this.#clearTrace();
    this.#busy.announce("stopped");
  }

  /** @param {Run} run */
  async #parse(run) {
    let outcome;
    try {
      outcome = await run.parse();
      notify("server", "");
      this.#showOutcome(outcome);
      const inputs = this.#inputs.named;
      this.#busy.announce("trace");
      if (inputs.length > 1) this.#inputs.judge(isUsable(outcome) ? await run.verdicts(inputs) : []);
      await this.#showTrace(run, outcome);
    } catch (error) {
      if (run.cancelled) return;
      run.report(error);
      this.#clearTrace();
      this.#inputs.judge([]);
      if (!outcome) this.#showOutcome(noOutcome);
    }
    this.#busy.announce("nothing");
  }

  /**
   * @param {Run} run
   * @param {Outcome} outcome
   */
  async #showTrace(run, outcome) {
    if (!isUsable(outcome)) {
      this.#clearTrace();
      return;
    }
    await this.#trace.show(run, this.#input.editor.source, outcome.input?.[0]?.start);
    this.#rules.show(await run.rules());
  }

  #clearTrace() {
    this.#trace.clear();
    this.#rules.show([]);
  }

  /** @param {Outcome} outcome */
  #showOutcome(outcome) {
    const { compiled, grammar = [], input = [], rules = [], tree } = outcome;
    const { editor } = this.#input;
    this.#tree.show(tree, editor.source, input.length);
    this.#grammar.report(this.#grammar.editor.source.text ? grammar : []); // a blank page is no mistake
    this.#input.report(input, tree && !input.length ? verdict(this.#tree.nodes.end(0), editor.source.bytes) : undefined);
    if (compiled) editor.colour(tree ? this.#tree.nodes.colours(editor.source, this.#palette) : new Colours());
    for (const name of /** @type {const} */ (["steps", "entries", "hits"])) {
      find(`#${name}`, HTMLElement).textContent = compiled ? figure(outcome[name]) : "–";
    }
    if (!compiled) return;
    this.#trace.offer(rules);
    this.onRules(rules);
  }
}

/**
 * @param {number} end of the match
 * @param {number} size of the input
 */
function verdict(end, size) {
  return end === size ? `✓ Matches ${count(size, "byte")}` : `✓ Matches the first ${figure(end)} of ${count(size, "byte")}`;
}

/**
 * Says whether the grammar and the options can be parsed with.
 * @param {Outcome} outcome
 */
const isUsable = ({ compiled, input }) => compiled && input?.[0]?.severity !== "option";

function switchView() {
  const showsTree = radios("view").value === "tree";
  for (const id of ["tree", "tree-note", "expand", "collapse"]) find(`#${id}`, HTMLElement).hidden = !showsTree;
  find("#rules", HTMLElement).hidden = showsTree;
}
