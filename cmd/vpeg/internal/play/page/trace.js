// The trace. The server holds it, and the page asks for the rows in view.

import { figure, find, make, onClick } from "./dom.js";
import { List } from "./list.js";
import { explain, showState } from "./state.js";

/** @import { Move, Run, Step, TraceEvent } from "./api.js" */
/** @import { Pointer } from "./pointer.js" */
/** @import { Source } from "./source.js" */

const eventsPerPage = 200; // trace.go has the same figure
const mostPages = 50;
const signs = { enter: "→", match: "✓", fail: "✗", skip: "»" };

/**
 * @typedef {object} Traced
 * @property {Run} run
 * @property {Source} source that was parsed
 * @property {number | undefined} errorOffset
 * @property {Map<number, TraceEvent[]>} pages empty while they are on their way
 * @property {Promise<void>} moves each starts from where the last ended, however fast they are asked for
 */

export class TraceView {
  /** @type {Traced | undefined} */
  #traced;
  #root = find("#trace", HTMLElement);
  #note = find("#trace-note", HTMLElement);
  #target = find("#target", HTMLSelectElement);
  #list = new List(this.#root, (index) => this.#makeRow(index));
  #pointer;

  /** @param {Pointer} pointer */
  constructor(pointer) {
    this.#pointer = pointer;
    this.#list.onPick = (index) => this.#move({}, () => index);
    this.#list.onHover = (index) => this.#traced && pointer.hover(this.#traced.source, this.#event(index));
    this.#root.addEventListener("keydown", (event) => {
      const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
      if (!hasModifier && this.#command(event.key, event.shiftKey)) event.preventDefault();
    });
    const buttons = { back: "ArrowUp", next: "ArrowDown", over: "ArrowRight", out: "o", find: "n", "to-caret": "c", "to-error": "e" };
    for (const [id, key] of Object.entries(buttons)) onClick(`#${id}`, () => this.#command(key, false));
    onClick("#find-back", () => this.#command("n", true));
  }

  clear() {
    this.#traced = undefined;
    this.#list.resize(0);
    this.#note.textContent = "";
    find("#moves", HTMLFieldSetElement).disabled = true;
    find("#state", HTMLElement).replaceChildren();
  }

  rewind() {
    this.#list.selected = 0;
    this.#root.scrollTop = 0;
  }

  /**
   * Shows the trace of a run, at the same event as the last. It does not scroll the editors.
   * @param {Run} run
   * @param {Source} source
   * @param {number | undefined} errorOffset
   */
  async show(run, source, errorOffset) {
    const step = await run.step(this.#list.selected, {});
    const page = Math.floor(step.event.index / eventsPerPage);
    const pages = new Map([[page, await run.events(page * eventsPerPage)]]);
    this.#traced = { run, source, errorOffset, pages, moves: Promise.resolve() };
    find("#moves", HTMLFieldSetElement).disabled = false;
    find("#to-error", HTMLButtonElement).disabled = errorOffset === undefined;
    this.#list.resize(step.total);
    this.#arrive(step, source);
  }

  /** @param {string[]} rules whose calls can be searched for */
  offer(rules) {
    const chosen = this.#target.value;
    find("#target-rules", HTMLElement).replaceChildren(...rules.map((rule) => new Option(rule, `call ${rule}`)));
    this.#target.value = chosen;
    if (!this.#target.value) this.#target.selectedIndex = 0;
  }

  /**
   * Carries out the command of a key, and says whether it has one.
   * @param {string} key
   * @param {boolean} back
   */
  #command(key, back) {
    if (this.#list.rowFor(key) !== undefined) {
      this.#move({}, () => this.#list.rowFor(key) ?? 0);
      return true;
    }
    const [to, rule] = this.#target.value.split(" ");
    const errorOffset = this.#traced?.errorOffset;
    /** @type {Record<string, Move | undefined>} */
    const moves = {
      arrowright: { to: "over" },
      arrowleft: { to: "over", back: true },
      o: { to: "out", back },
      s: { to: "change", back },
      m: { to: "hit", back },
      f: { to: "failure", back },
      n: { to, rule, back },
      c: { to: "offset", offset: this.#pointer.caretOffset },
      e: errorOffset === undefined ? undefined : { to: "error", offset: errorOffset },
    };
    const move = moves[key.toLowerCase()];
    if (move) this.#move(move);
    return move !== undefined;
  }

  /**
   * @param {Move} move
   * @param {() => number} from is called when the moves before this one have been made
   */
  #move(move, from = () => this.#list.selected) {
    const traced = this.#traced;
    if (!traced) return;
    const go = async () => {
      const step = await traced.run.step(from(), move);
      this.#arrive(step, traced.source);
      this.#pointer.choose(traced.source, step.event, "end");
    };
    traced.moves = traced.moves.then(go).catch(traced.run.report);
  }

  /**
   * @param {Step} step
   * @param {Source} source
   */
  #arrive(step, source) {
    this.#list.select(step.event.index);
    showState(step, source, (index) => {
      this.#root.focus(); // the button that was pressed is about to be replaced
      this.#move({}, () => index);
    });
    const notes = [`Event ${figure(step.event.index + 1)} of ${figure(step.total)}`];
    if (!step.found) notes.push("there is no such event in that direction");
    if (step.cutShort) notes.push(`the trace ends early, as ${step.cutShort}`);
    this.#note.textContent = notes.join("; ");
  }

  /**
   * Returns an event if the page has it, and otherwise sends for it.
   * @param {number} index
   * @returns {TraceEvent | undefined}
   */
  #event(index) {
    if (!this.#traced || index < 0) return undefined;
    const { run, pages } = this.#traced;
    const page = Math.floor(index / eventsPerPage);
    if (!pages.has(page)) {
      if (pages.size >= mostPages) pages.clear();
      pages.set(page, []);
      run.events(page * eventsPerPage).then((events) => {
        pages.set(page, events);
        this.#list.repaint();
      }, run.report);
    }
    return pages.get(page)?.[index % eventsPerPage];
  }

  /** @param {number} index */
  #makeRow(index) {
    const event = this.#event(index);
    const element = event && this.#traced ? describe(event, this.#traced.source) : make("div", "row", "…");
    element.role = "option";
    element.ariaPosInSet = String(index + 1);
    element.ariaSetSize = String(this.#list.length);
    return { element, depth: event?.depth };
  }
}

/**
 * @param {TraceEvent} event
 * @param {Source} source
 */
function describe({ kind, rule, start, end, hit, stored, changes = [], file, why }, source) {
  const sign = make("span", "sign", signs[kind]);
  sign.role = "img";
  sign.ariaLabel = sign.title = kind === "skip" ? "the rest of a loop" : kind;
  const text = kind === "match" || kind === "skip" ? source.excerpt(start, end) : why ? `on ${explain(why, source)}` : "";
  const row = make("div", `row ${kind}`, sign, make("span", "rule", rule), make("span", "text", text));
  if (file) row.title = `${rule} is in ${file}`;
  for (const { name, what } of changes) row.append(make("span", "badge change", `${name} ${what}`));
  if (hit) row.append(make("span", "badge hit", "memo hit"));
  if (stored) row.append(make("span", "badge stored", "stored"));
  row.append(make("span", "place", source.place(end)));
  return row;
}
