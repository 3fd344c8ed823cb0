// Lets the line between two panes be dragged, or moved with the arrow keys.

import { clamp } from "./dom.js";

const smallestPane = 80;
const keyStep = 24;

/** @param {HTMLElement} splitter */
export function enableSplitter(splitter) {
  const [before, after] = [splitter.previousElementSibling, splitter.nextElementSibling];
  if (!(before instanceof HTMLElement && after instanceof HTMLElement)) return;
  const isUpright = splitter.ariaOrientation === "vertical";
  const size = (/** @type {HTMLElement} */ pane) => (isUpright ? pane.offsetWidth : pane.offsetHeight);
  const growth = (/** @type {HTMLElement} */ pane) => Number(getComputedStyle(pane).flexGrow);
  const announce = () => (splitter.ariaValueNow = ((100 * growth(before)) / (growth(before) + growth(after))).toFixed());

  const moveBy = (/** @type {number} */ pixels) => {
    const [room, shared] = [size(before) + size(after), growth(before) + growth(after)];
    const share = clamp(size(before) + pixels, smallestPane, room - smallestPane) / room;
    before.style.flexGrow = String(shared * share);
    after.style.flexGrow = String(shared * (1 - share));
    announce();
  };

  announce();
  splitter.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  });
  splitter.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    const { x, y } = splitter.getBoundingClientRect();
    if (splitter.hasPointerCapture(pointerId)) moveBy(isUpright ? clientX - x : clientY - y);
  });
  splitter.addEventListener("keydown", ({ key }) => {
    if (key.startsWith("Arrow")) moveBy(key === "ArrowLeft" || key === "ArrowUp" ? -keyStep : keyStep);
  });
}
