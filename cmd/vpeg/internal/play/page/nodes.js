// A parse tree, held flat. A node is its place in the list, where parents come first.

/** @import { FlatTree } from "./api.js" */
/** @import { Span } from "./paint.js" */
/** @import { Source } from "./source.js" */

const hues = 5;

export class Nodes {
  #flat;

  /** @param {FlatTree} flat */
  constructor(flat) {
    this.#flat = flat;
    this.length = flat.nodes.length / 4;
    /** The parent of each node, or -1. */
    this.parents = new Int32Array(this.length);
    /** The first node after each that is not below it. */
    this.afters = new Int32Array(this.length).fill(this.length);
    /** @type {number[]} */
    const path = [];
    for (let node = 0; node < this.length; node++) {
      for (const ended of path.splice(this.depth(node))) this.afters[ended] = node;
      this.parents[node] = path.at(-1) ?? -1;
      path.push(node);
    }
  }

  name = (/** @type {number} */ node) => this.#flat.names[this.#flat.nodes[4 * node]];
  start = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 1];
  end = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 2];
  depth = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 3];
  isLeaf = (/** @type {number} */ node) => this.afters[node] === node + 1;

  /**
   * Returns the deepest node that covers an offset, or else the root.
   * @param {number} offset
   */
  at(offset) {
    let found = 0;
    for (let node = 0; node < this.length && this.start(node) <= offset; node++) {
      if (offset < this.end(node)) found = node;
    }
    return found;
  }

  /**
   * Colours the leaves by name, which highlights the input in whatever language the grammar defines.
   * @param {Source} source
   * @param {Map<string, string>} palette gains the names that are new, so that a name keeps its colour
   * @returns {Span[]}
   */
  colours(source, palette) {
    const spans = [];
    for (let node = 1; node < this.length; node++) {
      const [from, to] = [source.index(this.start(node)), source.index(this.end(node))];
      if (!this.isLeaf(node) || from === to) continue;
      const kind = palette.get(this.name(node)) ?? `hue${palette.size % hues}`;
      palette.set(this.name(node), kind);
      spans.push({ from, to, kind });
    }
    return spans;
  }
}
