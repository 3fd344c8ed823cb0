// Says what the page is waiting for, once that has taken a while.

import { find, onClick } from "./dom.js";

/** In milliseconds. Results that come sooner take the place of the old ones with no flicker. */
const patience = 300;
const doing = { parse: "Parsing", trace: "Tracing" };

export class Busy {
  #root = find("#busy", HTMLElement);
  #note = find("span", HTMLElement, this.#root);
  #timer = 0;
  #since = 0;
  /** @type {"parse" | "trace" | "nothing" | "stopped"} */
  #awaited = "nothing";
  #onSlow;

  /** @param {{onSlow: () => void, onStop: () => void, onResume: () => void}} actions onSlow is for a parse only */
  constructor({ onSlow, onStop, onResume }) {
    this.#onSlow = onSlow;
    onClick("#stop", () => (this.#awaited === "stopped" ? onResume() : onStop()));
  }

  /** @param {"parse" | "trace" | "nothing" | "stopped"} awaited */
  announce(awaited) {
    if (awaited === this.#awaited) return; // typing on does not put off the notice
    this.#awaited = document.body.dataset.awaiting = awaited;
    const waits = awaited === "parse" || awaited === "trace";
    document.body.ariaBusy = String(waits);
    clearTimeout(this.#timer);
    this.#since = performance.now();
    this.#root.hidden = awaited !== "stopped";
    this.#note.textContent = "Stopped.";
    find("#stop", HTMLElement).textContent = waits ? "Stop" : "Run again";
    if (waits) this.#timer = setTimeout(() => this.#tick(awaited), patience);
  }

  /** @param {"parse" | "trace"} awaited */
  #tick(awaited) {
    if (this.#root.hidden && awaited === "parse") this.#onSlow();
    const seconds = Math.floor((performance.now() - this.#since) / 1000);
    this.#note.textContent = `${doing[awaited]}…${seconds ? ` ${seconds} s` : ""}`;
    this.#root.hidden = false;
    this.#timer = setTimeout(() => this.#tick(awaited), 250);
  }
}
