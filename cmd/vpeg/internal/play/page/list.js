// A list of any length, with only the rows in view in the document.

import { clamp, make, rowHeight } from "./dom.js";

/** Browsers cap the height of an element. A longer list scrolls by more than a pixel for each. */
const tallest = 4_000_000;
/** Indentation starts again at the left after this many levels, and stops at twice as many. */
const levelsInView = 10;

/** @typedef {{element: HTMLElement, depth?: number}} Row */

export class List {
  length = 0;
  selected = -1;
  /**
   * Called when the user picks a row.
   * @type {(index: number, target?: Element) => void}
   */
  onPick = () => {};
  /**
   * Called with the row under the pointer, or -1.
   * @type {(index: number) => void}
   */
  onHover = () => {};

  #root;
  #makeRow;
  #rows = make("div", "rows");
  #extent = make("div", "extent", this.#rows);

  /**
   * @param {HTMLElement} root
   * @param {(index: number) => Row} makeRow
   */
  constructor(root, makeRow) {
    this.#root = root;
    this.#makeRow = makeRow;
    this.#extent.role = this.#rows.role = "presentation";
    root.append(this.#extent);
    root.addEventListener("scroll", () => this.repaint());
    // Not "click": the rows may be replaced between the press and the release.
    this.#rows.addEventListener("mousedown", (event) => {
      const index = rowOf(event);
      if (index < 0 || event.button !== 0 || !(event.target instanceof Element)) return;
      event.preventDefault();
      root.focus();
      this.onPick(index, event.target);
    });
    root.addEventListener("mousemove", (event) => this.onHover(rowOf(event)));
    root.addEventListener("mouseleave", () => this.onHover(-1));
    new ResizeObserver(() => this.repaint()).observe(root);
  }

  /** @param {number} length */
  resize(length) {
    this.length = length;
    this.#extent.style.height = `${Math.min(length * rowHeight, tallest)}px`;
    this.repaint();
  }

  /** @param {number} index */
  select(index) {
    this.selected = index;
    const { scrollTop, clientHeight } = this.#root;
    const scale = this.#scale;
    const margin = Math.min(2 * rowHeight, clientHeight / 4);
    const [viewTop, top] = [scrollTop * scale, index * rowHeight];
    const wanted = clamp(viewTop, top + rowHeight + margin - clientHeight, top - margin);
    const isJump = Math.abs(wanted - viewTop) > clientHeight / 2;
    if (wanted !== viewTop) this.#root.scrollTop = (isJump ? top - clientHeight / 2 : wanted) / scale;
    this.repaint();
  }

  /**
   * Returns the row that a key leads to, if it is one that moves in any list.
   * @param {string} key
   */
  rowFor(key) {
    const page = Math.max(1, Math.floor(this.#root.clientHeight / rowHeight) - 1);
    /** @type {Record<string, number | undefined>} */
    const distances = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
    const distance = distances[key];
    return distance === undefined ? undefined : clamp(this.selected + distance, 0, this.length - 1);
  }

  repaint() {
    const { scrollTop, clientHeight } = this.#root;
    const viewTop = Math.max(0, scrollTop * this.#scale);
    const first = Math.floor(viewTop / rowHeight);
    const length = clamp(this.length - first, 0, Math.ceil(clientHeight / rowHeight) + 1);
    const rows = Array.from({ length }, (_, i) => this.#row(first + i));
    indent(rows);
    this.#rows.style.top = `${scrollTop - (viewTop % rowHeight)}px`;
    this.#rows.replaceChildren(...rows.map((row) => row.element));
    const active = rows[this.selected - first]?.element.id;
    if (active) this.#root.setAttribute("aria-activedescendant", active);
    else this.#root.removeAttribute("aria-activedescendant");
  }

  get #scale() {
    const [height, view] = [this.length * rowHeight, this.#root.clientHeight];
    return height > tallest ? (height - view) / (tallest - view) : 1;
  }

  /** @param {number} index */
  #row(index) {
    const row = this.#makeRow(index);
    row.element.id = `${this.#root.id}-${index}`;
    row.element.dataset.index = String(index);
    row.element.ariaSelected = String(index === this.selected);
    return row;
  }
}

/** @param {MouseEvent} event */
function rowOf({ target }) {
  const row = target instanceof Element ? target.closest(".row") : null;
  return row instanceof HTMLElement ? Number(row.dataset.index) : -1;
}

/**
 * Indents rows so that they stay in view at any depth. A row says its depth if its indentation does not.
 * @param {Row[]} rows
 */
function indent(rows) {
  const least = Math.min(...rows.map((row) => row.depth ?? Infinity));
  const base = least - (least % levelsInView);
  for (const { element, depth } of rows) {
    if (depth === undefined) continue;
    const level = Math.min(depth - base, 2 * levelsInView);
    element.style.setProperty("--indent", String(level));
    if (level !== depth) element.prepend(make("span", "depth", String(depth)));
  }
}
