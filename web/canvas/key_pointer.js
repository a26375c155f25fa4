// Drawing by keyboard: on a focused map the arrows move a pointer, and Space or Enter presses and releases it.
import { byId } from "../base/dom.js";

/** @type {Record<string, [number, number]>} */
const MOVES = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STEPS = 40; // across the map: half a square of the usual maze
const MARGIN = 6; // pixels between a map and the edge of its mirror

/** @param {(x: number, y: number, isDown: boolean) => void} point in the canvas's coordinates */
export function listenToKeys(point) {
  const mark = byId("key-pointer");
  const place = [STEPS / 2, STEPS / 2];
  let isDown = false;
  /** @param {HTMLElement} pad */
  const send = (pad) => {
    const x = pad.offsetLeft + MARGIN + ((pad.offsetWidth - 2 * MARGIN) * place[0]) / STEPS;
    const y = pad.offsetTop + MARGIN + ((pad.offsetHeight - 2 * MARGIN) * place[1]) / STEPS;
    Object.assign(mark.style, { left: `${x}px`, top: `${y}px` });
    Object.assign(mark, { hidden: false, className: isDown ? "down" : "" });
    point(x, y, isDown);
  };
  /** @param {Event} event */
  const padOf = ({ target }) =>
    target instanceof HTMLElement && target.dataset.role === "pad" ? target : null;
  // The page may scroll under a resting mouse, which would pull the stroke to it.
  for (const type of ["mouseenter", "mouseleave", "mousemove"])
    byId("stage").addEventListener(type, (event) => isDown && event.stopPropagation(), { capture: true });
  byId("mirrors").addEventListener("keydown", (event) => {
    const pad = padOf(event);
    const move = MOVES[event.key];
    if (!pad || event.altKey || (!move && event.key !== " " && event.key !== "Enter")) return;
    event.preventDefault();
    if (mark.hidden) send(pad);
    move?.forEach((step, axis) => (place[axis] = Math.min(STEPS, Math.max(0, place[axis] + step))));
    if (!move) isDown = !isDown;
    send(pad);
  });
  byId("mirrors").addEventListener("focusout", (event) => {
    const pad = padOf(event);
    if (!pad || mark.hidden) return;
    isDown = false;
    setTimeout(() => {
      send(pad);
      mark.hidden = true;
    });
  });
}
