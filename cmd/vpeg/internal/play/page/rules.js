// The table of what each rule did in the trace, and of the state that it may use.

import { figure, find, make } from "./dom.js";

/** @import { Rule } from "./api.js" */

const counts = /** @type {const} */ (["steps", "calls", "matches", "entries", "hits"]);

export class RulesView {
  #root = find("#rules", HTMLElement);
  /** @type {Rule[]} */
  #rules = [];
  /** @type {typeof counts[number] | undefined} */
  #sortedBy;
  #body = make("tbody", "");
  #headings = make("tr", "");

  constructor() {
    const sortable = [undefined, ...counts].map((column) => {
      const button = make("button", "", column ?? "rule");
      const cell = make("th", "", button);
      button.addEventListener("click", () => {
        for (const other of this.#headings.children) other.ariaSort = null;
        if (column) cell.ariaSort = "descending";
        this.#sortedBy = column;
        this.show(this.#rules);
      });
      return cell;
    });
    this.#headings.append(...sortable, make("th", "", "reads"), make("th", "", "writes"));
    this.#root.append(make("table", "", make("thead", "", this.#headings), this.#body));
  }

  /** @param {Rule[]} rules */
  show(rules) {
    this.#rules = rules;
    const column = this.#sortedBy;
    this.#body.replaceChildren(...(column ? rules.toSorted((a, b) => b[column] - a[column]) : rules).map(describe));
  }
}

/** @param {Rule} rule */
function describe(rule) {
  const { name, reads = [], writes = [] } = rule;
  const cells = [name, ...counts.map((column) => figure(rule[column])), reads.join(" "), writes.join(" ")];
  return make("tr", "", ...cells.map((text) => make("td", "", text)));
}
