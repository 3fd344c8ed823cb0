// An editor with what surrounds it: its file's name, its buttons and its problems.

import { find, make, notify } from "./dom.js";
import { Editor } from "./editor.js";

/** @import { Problem } from "./api.js" */

const largestFile = 1 << 20; // the server would refuse more

export class Pane {
  /**
   * Called when the user has opened a file.
   * @type {(name: string) => void}
   */
  onOpen = () => {};
  /** Returns the name to save under, if no file gave one. */
  defaultName = () => "input.txt";

  #name;
  #problems;

  /** @param {string} selector */
  constructor(selector) {
    const section = find(selector, HTMLElement);
    this.editor = new Editor(section);
    this.#name = find(".name", HTMLElement, section);
    this.#problems = find(".problems", HTMLElement, section);
    const picker = Object.assign(make("input", ""), { type: "file", hidden: true });
    section.append(picker);
    picker.addEventListener("change", () => {
      if (picker.files?.length) this.#open(picker.files[0]);
      picker.value = "";
    });
    find(".open", HTMLElement, section).addEventListener("click", () => picker.click());
    find(".save", HTMLElement, section).addEventListener("click", () => this.#save());
  }

  /**
   * @param {string} text
   * @param {string} name
   */
  load(text, name) {
    this.editor.load(text);
    this.#name.textContent = name;
  }

  /**
   * Marks problems in the text, and lists them below it.
   * @param {Problem[]} problems
   * @param {string} [success] to say instead
   */
  report(problems, success) {
    const placed = problems.filter(({ severity }) => severity !== "option");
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
    return { from, to: end > start ? source.index(end) : from + there.length, kind: severity === "warning" ? severity : "error" };
  }

  /** @param {Problem} problem */
  #describe(problem) {
    if (problem.severity === "option") return make("p", "error", problem.message);
    const { from, kind } = this.#span(problem);
    const place = make("span", "place", this.editor.source.place(problem.start));
    const button = make("button", kind, place, problem.severity === "error" ? " " : ` ${problem.severity}: `, problem.message);
    button.addEventListener("click", () => this.editor.putCaret(from));
    return button;
  }

  /** @param {File} file */
  async #open(file) {
    try {
      if (file.size > largestFile) throw new Error("it is larger than 1 MiB");
      this.load(decode(await file.arrayBuffer()), file.name);
      notify("file", "");
      this.onOpen(file.name);
    } catch (error) {
      notify("file", `Cannot open ${file.name}: ${error instanceof Error ? error.message : error}.`);
    }
  }

  #save() {
    const href = URL.createObjectURL(new Blob([this.editor.source.text]));
    const download = this.#name.textContent?.split(/[/\\]/).at(-1) ?? "";
    Object.assign(make("a", ""), { href, download: download.includes(".") ? download : this.defaultName() }).click();
    URL.revokeObjectURL(href);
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
