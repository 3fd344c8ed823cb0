// What the page and the server say to each other. Offsets are in bytes of UTF-8.

import { notify, reasonOf } from "./dom.js";

/** @import { Settings } from "./drafts.js" */

/**
 * @typedef {{grammar: string, pest: boolean, input: string, rule: string, prefix: boolean, memo: string,
 *   recover: boolean}} Job
 * @typedef {{id: string, group: string, title: string, grammar: string, pest: boolean, input: string,
 *   grammarName?: string, inputName?: string, settings?: Settings, fragment?: string}} Example
 *   Only one from a link has the last two.
 * @typedef {{name: string, text: string}} NamedInput
 * @typedef {{matches: boolean, message?: string}} Verdict
 *
 * @typedef {{severity: "error" | "warning" | "limit" | "option" | "related", start: number, end: number,
 *   message: string, related?: Problem[], pest?: boolean, elsewhere?: string}} Problem
 * @typedef {{names: string[], nodes: number[], total: number, missing?: Record<number, string>}} FlatTree
 *   Four numbers for each node, parents first: name, start, end and depth.
 * @typedef {{compiled: boolean, grammar?: Problem[], input?: Problem[], rules?: string[], tree?: FlatTree,
 *   steps: number, entries: number, hits: number}} Outcome
 *
 * @typedef {{to?: string, back?: boolean, rule?: string, offset?: number}} Move
 * @typedef {{index: number, kind: "enter" | "match" | "fail" | "skip", rule: string, depth: number, start: number,
 *   end: number, hit?: boolean, stored?: boolean, changes?: {name: string, what: string}[],
 *   file?: string, why?: Cause}} TraceEvent
 * @typedef {{expression: string, offset: number, reason?: string}} Cause
 * @typedef {{kind: string, name: string, values: string[], total: number}} Variable
 * @typedef {{total: number, cutShort?: string, found: boolean, event: TraceEvent, state?: Variable[],
 *   callers?: TraceEvent[]}} Step
 * @typedef {{name: string, steps: number, calls: number, matches: number, entries: number, hits: number,
 *   reads?: string[], writes?: string[]}} Rule
 */

/**
 * @param {string} path
 * @param {RequestInit} [request]
 */
async function ask(path, request) {
  const response = await fetch(`api/${path}`, request).catch((cause) => {
    throw new Error("the server does not answer. Is vpeg play still running?", { cause });
  });
  if (!response.ok) throw new Error((await response.text()).trim());
  return response.json();
}

/** @param {object} body */
const posting = (body) => ({ method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) });

/** @returns {Promise<Example[]>} */
export const examples = () => ask("documents");

/**
 * Returns a .vtest file that expects of each input what it gives.
 * @param {Job} job
 * @param {NamedInput[]} inputs
 * @returns {Promise<string>}
 */
export const testFile = (job, inputs) => ask("vtest", posting({ job: { ...job, input: "" }, inputs }));

/** The requests about one job. Once it is cancelled, none of them resolves, so no reply can be stale. */
export class Run {
  #controller = new AbortController();

  /** @param {Job} job */
  constructor(job) {
    this.job = job;
  }

  /** Stops the server's work too. */
  cancel() {
    this.#controller.abort();
  }

  get cancelled() {
    return this.#controller.signal.aborted;
  }

  /** @returns {Promise<Outcome>} */
  parse() {
    return this.#post("parse", this.job);
  }

  /**
   * @param {NamedInput[]} inputs
   * @returns {Promise<Verdict[]>}
   */
  verdicts(inputs) {
    return this.#post("verdicts", { job: { ...this.job, input: "" }, inputs });
  }

  /**
   * @param {number} from
   * @param {Move} move
   * @returns {Promise<Step>}
   */
  step(from, move) {
    return this.#post("step", { job: this.job, from, move });
  }

  /**
   * @param {number} from
   * @returns {Promise<TraceEvent[]>}
   */
  events(from) {
    return this.#post("events", { job: this.job, from });
  }

  /** @returns {Promise<Rule[]>} */
  rules() {
    return this.#post("rules", this.job);
  }

  /** Tells the user why a request failed, unless it was superseded. */
  report = (/** @type {unknown} */ error) => {
    if (!this.cancelled) notify("server", `No result: ${reasonOf(error)}`);
  };

  /**
   * @param {string} path
   * @param {object} body
   */
  async #post(path, body) {
    const { signal } = this.#controller;
    const reply = await ask(path, { ...posting(body), signal });
    signal.throwIfAborted();
    return reply;
  }
}
