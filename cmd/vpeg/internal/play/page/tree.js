// The collapsible tree.

import { count, figure, find, make, onClick } from "./dom.js";
import { List } from "./list.js";
import { Nodes } from "./nodes.js";
import { Source, countBelow } from "./source.js";

/** @import { FlatTree } from "./api.js" */
/** @import { Pointer } from "./pointer.js" */

/** @type {FlatTree} */
const noTree = { names: [], nodes: [], total: 0 };

export class TreeView {
  nodes = new Nodes(noTree);
  #source = new Source("");
  #collapsed = new Uint8Array();
  /**
   * The node in each row.
   * @type {number[]}
   */
  #rows = [];
  #root = find("#tree", HTMLElement);
  #list = new List(this.#root, (row) => this.#makeRow(row));
  #pointer;

  /** @param {Pointer} pointer */
  constructor(pointer) {
    this.#pointer = pointer;
    this.#list.onPick = (row, target) => {
      if (target?.matches(".sign")) this.#toggle(this.#rows[row]);
      this.#choose(this.#rows[row]);
    };
    this.#list.onHover = (row) => pointer.hover(this.#source, row < 0 ? undefined : this.#range(this.#rows[row]));
    this.#root.addEventListener("keydown", (event) => this.#pressed(event));
    onClick("#expand", () => this.#collapseAll(false));
    onClick("#collapse", () => this.#collapseAll(true));
  }

  /**
   * @param {FlatTree | undefined} flat
   * @param {Source} source that was parsed
   * @param {number} errors that the parse got past
   */
  show(flat = noTree, source, errors) {
    const old = this.nodes;
    this.nodes = new Nodes(flat);
    this.#source = source;
    this.#collapsed = keepCollapsed(this.#collapsed, old, this.nodes);
    this.#list.selected = -1;
    this.#layOut();
    const leftOut = `The first ${figure(this.nodes.length)} of `;
    const note = (this.nodes.length < flat.total ? leftOut : "") + count(flat.total, "node") + (errors ? `, recovered from ${count(errors, "error")}` : "");
    find("#tree-note", HTMLElement).textContent = flat.total ? note : "There is no tree.";
  }

  /**
   * Selects the node at an offset, if the tree is of that text.
   * @param {Source} source
   * @param {number} offset
   */
  selectAt(source, offset) {
    if (source !== this.#source || !this.nodes.length) return;
    const node = this.nodes.at(offset);
    for (let above = this.nodes.parents[node]; above >= 0; above = this.nodes.parents[above]) this.#collapsed[above] = 0;
    this.#layOut();
    this.#list.select(countBelow(this.#rows, node));
  }

  #layOut() {
    this.#rows = [];
    for (let node = 0; node < this.nodes.length; node = this.#collapsed[node] ? this.nodes.afters[node] : node + 1) {
      this.#rows.push(node);
    }
    this.#list.resize(this.#rows.length);
  }

  /** @param {number} node */
  #range(node) {
    return { rule: this.nodes.name(node), start: this.nodes.start(node), end: this.nodes.end(node) };
  }

  /** @param {number} node */
  #choose(node) {
    this.#list.select(countBelow(this.#rows, node));
    this.#pointer.choose(this.#source, this.#range(node), "start");
  }

  /** @param {number} node */
  #toggle(node) {
    this.#collapsed[node] ^= 1;
    this.#layOut();
  }

  /** @param {boolean} collapsed */
  #collapseAll(collapsed) {
    this.#collapsed.fill(Number(collapsed));
    this.#collapsed[0] = 0;
    this.#list.selected = -1;
    this.#layOut();
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (!this.nodes.length || event.altKey || event.ctrlKey || event.metaKey) return;
    const node = this.#rows[this.#list.selected] ?? 0;
    const row = this.#list.rowFor(event.key);
    const hasChildren = !this.nodes.isLeaf(node);
    const isOpen = hasChildren && !this.#collapsed[node];
    if (row !== undefined) this.#choose(this.#rows[row]);
    else if (event.key === "ArrowLeft" && !isOpen) this.#choose(Math.max(0, this.nodes.parents[node]));
    else if (event.key === "ArrowRight" && (isOpen || !hasChildren)) this.#choose(isOpen ? node + 1 : node);
    else if (["ArrowLeft", "ArrowRight", " "].includes(event.key)) this.#toggle(node);
    else if (event.key === "Enter") this.#pointer.edit(this.#source, this.nodes.start(node));
    else return;
    event.preventDefault();
  }

  /** @param {number} row */
  #makeRow(row) {
    const node = this.#rows[row];
    const { rule, start, end } = this.#range(node);
    const [isLeaf, depth] = [this.nodes.isLeaf(node), this.nodes.depth(node)];
    const sign = make("span", "sign", isLeaf ? "" : this.#collapsed[node] ? "▸" : "▾");
    sign.ariaHidden = "true";
    const text = make("span", "text", this.nodes.missing(node) ?? this.#source.excerpt(start, end));
    const element = make("div", rule.startsWith("!") ? "row damage" : "row", sign, make("span", "rule", rule), text, make("span", "place", `${start}–${end}`));
    element.role = "treeitem";
    element.ariaLevel = String(depth + 1);
    if (!isLeaf) element.ariaExpanded = String(!this.#collapsed[node]);
    return { element, depth };
  }
}

/**
 * Carries what was collapsed over to the next tree, at the start and the end where the two agree.
 * @param {Uint8Array} collapsed
 * @param {Nodes} old
 * @param {Nodes} next
 */
function keepCollapsed(collapsed, old, next) {
  const kept = new Uint8Array(next.length);
  const shorter = Math.min(old.length, next.length);
  const agree = (/** @type {number} */ a, /** @type {number} */ b) => old.name(a) === next.name(b) && old.depth(a) === next.depth(b);
  let head = 0;
  for (; head < shorter && agree(head, head); head++) kept[head] = collapsed[head];
  for (let i = 1; head + i <= shorter && agree(old.length - i, next.length - i); i++) {
    kept[next.length - i] = collapsed[old.length - i];
  }
  return kept;
}
