// An editor with what surrounds it: its file's name, its buttons and its problems.

import { count, download, find, make, notify, reasonOf } from "./dom.js";
import { Editor } from "./editor.js";
import { History } from "./history.js";

/** @import { Problem } from "./api.js" */
/** @import { Text, Version } from "./store.js" */

const largestFile = 1 << 20; // the server would refuse more

export class Pane {
  /**
   * Called when the user has opened a file, or chosen an earlier version.
   * @type {(text: Text) => void}
   */
  onOpen = () => {};
  /** Called when the user takes the advice to switch to pest's notation. */
  onPest = () => {};
  /** Returns the name to save under, if no file gave one. */
  defaultName = () => "input.txt";

  #name;
  #problems;
  #earlier;

  /** @param {string} selector */
  constructor(selector) {
    const section = find(selector, HTMLElement);
    this.editor = new Editor(section);
    this.#name = find(".name", HTMLElement, section);
    this.#problems = find(".problems", HTMLElement, section);
    this.#earlier = find(".earlier", HTMLSelectElement, section);
    const picker = Object.assign(make("input", ""), { type: "file", hidden: true });
    section.append(picker);
    picker.addEventListener("change", () => {
      if (picker.files?.length) this.#open(picker.files[0]);
      picker.value = "";
    });
    find(".open", HTMLElement, section).addEventListener("click", () => picker.click());
    find(".save", HTMLElement, section).addEventListener("click", () => download(this.fileName, this.text.text));
  }

  get name() {
    return this.#name.textContent ?? "";
  }

  set name(name) {
    this.#name.textContent = this.#name.title = name;
  }

  /** The name to save under. */
  get fileName() {
    const name = this.name.split(/[/\\]/).at(-1) ?? "";
    return name.includes(".") ? name : this.defaultName();
  }

  /** @returns {Text} */
  get text() {
    return { text: this.editor.source.text, name: this.name };
  }

  /** @param {Text} text */
  load({ text, name }, history = new History()) {
    this.editor.load(text, history);
    this.name = name;
  }

  /** @param {Version[]} versions */
  offerEarlier(versions) {
    const options = versions.map(({ name, text, time }, i) => {
      const when = new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
      return new Option([when, name, count(text.trimEnd().split("\n").length, "line")].filter(Boolean).join(" · "), String(i));
    });
    this.#earlier.replaceChildren(Object.assign(new Option("Earlier", "", true, true), { hidden: true }), ...options);
    this.#earlier.hidden = versions.length === 0;
    this.#earlier.onchange = () => this.onOpen(versions[Number(this.#earlier.value)]);
  }

  /**
   * Marks problems in the text, and lists them below it.
   * @param {Problem[]} problems
   * @param {string} [success] to say instead
   */
  report(problems, success) {
    problems = problems.flatMap((problem) => [problem, ...(problem.related ?? [])]);
    const placed = problems.filter(({ severity, elsewhere }) => severity !== "option" && !elsewhere);
    this.editor.mark("problems", placed.map((problem) => this.#span(problem)));
    this.#problems.replaceChildren(...problems.map((problem) => this.#describe(problem)));
    if (success) this.#problems.append(make("p", "matched", success));
  }

  /**
   * A problem that has only a place is given the word or the character there.
   * @param {Problem} problem
   */
  #span({ severity, start, end }) {
    const { source } = this.editor;
    const from = source.index(start);
    const there = /^(?:[\p{L}\p{M}\p{N}_]+|[^])/u.exec(source.shown.slice(from, from + 80))?.[0] ?? "";
    return { from, to: end > start ? source.index(end) : from + there.length, kind: severity === "warning" || severity === "related" ? severity : "error" };
  }

  /** @param {Problem} problem */
  #describe(problem) {
    if (problem.severity === "option") return make("p", "error", problem.message);
    const { from, kind } = this.#span(problem);
    if (problem.elsewhere) return make("p", kind, make("span", "place", problem.elsewhere), ` ${problem.severity}: ${problem.message}`);
    const place = make("span", kind === "related" ? "at" : "place", this.editor.source.place(problem.start));
    const button = make("button", kind, place, ["error", "related"].includes(problem.severity) ? " " : ` ${problem.severity}: `, problem.message);
    if (problem.pest) button.append(" ", make("u", "", "Switch to pest"));
    button.addEventListener("click", () => (problem.pest ? this.onPest() : this.editor.putCaret(from)));
    return button;
  }

  /** @param {File} file */
  async #open(file) {
    try {
      if (file.size > largestFile) throw new Error("it is larger than 1 MiB");
      this.onOpen({ text: decode(await file.arrayBuffer()), name: file.name });
    } catch (error) {
      notify("file", `Cannot open ${file.name}: ${reasonOf(error)}.`);
    }
  }
}

/**
 * Like the command line, this drops a byte-order mark.
 * @param {ArrayBuffer} bytes
 */
function decode(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not UTF-8");
  }
}
