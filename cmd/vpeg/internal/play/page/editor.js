// An editor is a plain textarea, so typing, input methods and screen readers
// work as they do anywhere. Only the lines in view are painted.

import { Colours } from "./colours.js";
import { clamp, find, make, rowHeight } from "./dom.js";
import { follow, paintLine, touching } from "./paint.js";
import { EditedText } from "./text.js";

/** @import { History } from "./history.js" */
/** @import { Span } from "./paint.js" */
/** @import { Edit } from "./source.js" */

const padding = 4; // editor.css has the same figure
/** Of a line longer than this, only the part near the view is painted in full. */
const longLine = 400;

export class Editor {
  onEdit = () => {};
  /** Called when the user puts the caret somewhere, other than by typing. */
  onCaret = () => {};

  #root;
  #area;
  #paint = make("div", "paint");
  /** Keeps the paint from under the scroll bars. */
  #view = make("div", "view", this.#paint);
  #numbers = make("div", "numbers");
  #colours = new Colours();
  /** @type {Record<"problems" | "hovered" | "chosen", Span[]>} */
  #layers = { problems: [], hovered: [], chosen: [] };
  #paintPending = false;
  #characterWidth = 0;

  /** @param {HTMLElement} section */
  constructor(section) {
    this.#root = find(".editor", HTMLElement, section);
    const area = (this.#area = find("textarea", HTMLTextAreaElement, section));
    Object.assign(area, { wrap: "off", spellcheck: false, autocapitalize: "off", autocomplete: "off" });
    const gutter = make("div", "gutter", this.#numbers);
    this.#view.ariaHidden = gutter.ariaHidden = "true";
    this.#root.prepend(this.#view, gutter);

    this.text = new EditedText(area, (edit) => this.#edited(edit), (index) => this.reveal(index));
    area.addEventListener("scroll", () => this.#repaint());
    area.addEventListener("keyup", ({ key }) => /^(Arrow|Page|Home|End)/.test(key) && this.onCaret());
    area.addEventListener("click", () => this.onCaret());
    new ResizeObserver(() => this.#repaint()).observe(area);
  }

  get source() {
    return this.text.source;
  }

  /**
   * @param {string} text
   * @param {History} history
   */
  load(text, history) {
    this.text.load(text, history);
    this.#layers = { problems: [], hovered: [], chosen: [] };
    this.#area.scrollTo(0, 0);
    this.colour(new Colours());
  }

  get caretOffset() {
    return this.source.offset(this.#area.selectionStart);
  }

  /**
   * @param {"problems" | "hovered" | "chosen"} layer
   * @param {Span[]} spans
   */
  mark(layer, spans) {
    this.#layers[layer] = spans;
    this.#repaintSoon();
  }

  /** @param {Colours} colours */
  colour(colours) {
    this.#colours = colours;
    this.#repaintSoon();
  }

  selectAll() {
    this.#area.focus();
    this.#area.select();
  }

  /** @param {number} index */
  putCaret(index) {
    this.#area.setSelectionRange(index, index);
    this.#area.focus();
    this.reveal(index);
  }

  /**
   * Scrolls as needed to show an index.
   * @param {number} index
   */
  reveal(index) {
    const area = this.#area;
    const line = this.source.line(index);
    const top = line * rowHeight + padding;
    if (top < area.scrollTop || top + rowHeight > area.scrollTop + area.clientHeight) {
      area.scrollTop = top - area.clientHeight / 3;
    }
    const left = this.#width(this.source.shown.slice(this.source.lineStarts[line], index));
    if (left < area.scrollLeft || left + 2 * rowHeight > area.scrollLeft + area.clientWidth) {
      area.scrollLeft = left - area.clientWidth / 2;
    }
  }

  /** @param {string} text */
  #width(text) {
    const probe = this.#paint.appendChild(make("span", "", text));
    const { width } = probe.getBoundingClientRect();
    probe.remove();
    return width;
  }

  /** @param {Edit} edit */
  #edited(edit) {
    this.#colours.follow(edit);
    this.#layers = { problems: follow(this.#layers.problems, edit), hovered: [], chosen: [] };
    this.#repaintSoon();
    this.onEdit();
  }

  /** Paints once for all the changes that the running task makes. */
  #repaintSoon() {
    if (this.#paintPending) return;
    this.#paintPending = true;
    queueMicrotask(() => {
      this.#paintPending = false;
      this.#repaint();
    });
  }

  #repaint() {
    const { shown, lineStarts } = this.source;
    this.#root.style.setProperty("--digits", String(Math.max(2, String(lineStarts.length).length)));
    const { scrollTop, scrollLeft, clientWidth, clientHeight } = this.#area;
    const first = clamp(Math.floor((scrollTop - padding) / rowHeight), 0, lineStarts.length - 1);
    const starts = lineStarts.slice(first, first + Math.ceil(clientHeight / rowHeight) + 1);
    const ends = starts.map((_, i) => (lineStarts[first + i + 1] ?? shown.length + 1) - 1);
    const column = scrollLeft && Math.floor(scrollLeft / (this.#characterWidth ||= this.#width("0".repeat(1000)) / 1000));

    this.#paint.replaceChildren(...starts.map((start, i) => this.#paintLine(start, ends[i], column)));
    this.#numbers.replaceChildren(...starts.map((start, i) => this.#paintNumber(first + i, start, ends[i])));
    const top = first * rowHeight + padding - scrollTop;
    this.#paint.style.translate = `${-scrollLeft}px ${top}px`;
    this.#numbers.style.translate = `0 ${top}px`;
    Object.assign(this.#view.style, { width: `${clientWidth}px`, height: `${clientHeight}px` });
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {number} column about the first in view, since characters differ in width
   */
  #paintLine(start, end, column) {
    const { problems, hovered, chosen } = this.#layers;
    const from = start + (end - start > longLine ? Math.max(0, column - longLine / 4) : 0);
    const spans = [
      ...this.#colours.within(from, Math.min(end, start + column + longLine)),
      ...touching([...problems, ...hovered, ...chosen], start, end),
    ];
    const farOutOfView = start + 2 * (column + longLine);
    return paintLine(`${this.source.shown.slice(start, Math.min(end, farOutOfView))} `, start, spans);
  }

  /**
   * @param {number} line
   * @param {number} start
   * @param {number} end
   */
  #paintNumber(line, start, end) {
    const problems = this.#layers.problems.filter(({ from }) => from >= start && from <= end);
    return make("div", problems.map(({ kind }) => kind).join(" "), String(line + 1));
  }
}
