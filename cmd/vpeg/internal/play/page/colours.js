// The colours of an editor. They are found only for the lines that are painted,
// so an edit costs the same however many there are.

import { follow, touching } from "./paint.js";

/** @import { Span } from "./paint.js" */
/** @import { Edit } from "./source.js" */

export class Colours {
  #find;
  /**
   * Those made since the text that the colours are of.
   * @type {Edit[]}
   */
  #edits = [];

  /** @param {(from: number, to: number) => Span[]} find returns at least the spans that touch a range */
  constructor(find = () => []) {
    this.#find = find;
  }

  /** @param {Edit} edit */
  follow(edit) {
    this.#edits.push(edit);
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  within(from, to) {
    const [start, end] = [from, to].map((index) => this.#edits.reduceRight(beforeEdit, index));
    // If much has been deleted in between, only the two ends can be left.
    const size = to - from;
    const spans = end - start > 4 * size + 400 ? [...this.#find(start, start + size), ...this.#find(end - size, end)] : this.#find(start, end);
    return touching(this.#edits.reduce(follow, spans), from, to);
  }
}

/**
 * @param {number} index
 * @param {Edit} edit
 */
const beforeEdit = (index, { from, to, growth }) => (index >= to + growth ? index - growth : Math.min(index, from));
