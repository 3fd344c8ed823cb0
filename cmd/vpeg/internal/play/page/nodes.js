// A parse tree, held flat. A node is its place in the list, where parents come first.

import { Colours } from "./colours.js";
import { firstWhere } from "./source.js";

/** @import { FlatTree } from "./api.js" */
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
      while (path.length > this.depth(node)) this.afters[path.pop() ?? 0] = node;
      this.parents[node] = path.at(-1) ?? -1;
      path.push(node);
    }
  }

  name = (/** @type {number} */ node) => this.#flat.names[this.#flat.nodes[4 * node]];
  start = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 1];
  end = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 2];
  depth = (/** @type {number} */ node) => this.#flat.nodes[4 * node + 3];
  /** What a node that recovery has assumed stands for. */
  missing = (/** @type {number} */ node) => this.#flat.missing?.[node];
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
   */
  colours(source, palette) {
    const isColoured = (/** @type {number} */ node) => node > 0 && this.isLeaf(node) && this.start(node) < this.end(node);
    palette.set("!error", "skipped");
    for (let node = 0; node < this.length; node++) {
      if (isColoured(node) && !palette.has(this.name(node))) palette.set(this.name(node), `hue${(palette.size - 1) % hues}`);
    }
    return new Colours((from, to) => {
      const [start, end] = [source.nearOffset(from), source.nearOffset(to)];
      const spans = [];
      // Only the last node to begin before the range can be a leaf that reaches into it.
      const first = Math.max(0, firstWhere(this.length, (node) => this.start(node) >= start) - 1);
      for (let node = first; node < this.length && this.start(node) <= end; node++) {
        if (!isColoured(node)) continue;
        spans.push({ from: source.index(this.start(node)), to: source.index(this.end(node)), kind: palette.get(this.name(node)) ?? "" });
      }
      return spans;
    });
  }
}
