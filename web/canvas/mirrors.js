// Real HTML controls over the ones that the canvas draws: see src/app/ui/ui.hpp.
import { element } from "../base/dom.js";

/** @typedef {(id: string, value: string, isFinal: boolean) => void} Operate */

/**
 * @param {Mirror} mirror
 * @param {Operate} operate
 * @returns {HTMLElement}
 */
function create({ id, role }, operate) {
  if (role === "button") return element("button", { type: "button", onclick: () => operate(id, "", true) });
  if (role === "select") {
    const select = element("select", { onchange: () => operate(id, select.value, true) });
    return select;
  }
  if (role === "field") {
    const field = element("input", {
      type: "text",
      autocomplete: "off",
      onfocus: () => field.select(),
      onchange: () => operate(id, field.value, true),
    });
    return field;
  }
  if (role === "slider") {
    const slider = element("input", {
      type: "range",
      max: "1",
      step: "0.01",
      oninput: () => operate(id, slider.value, false),
      onchange: () => operate(id, slider.value, true),
    });
    return slider;
  }
  return element("div");
}

/**
 * @param {HTMLElement} node
 * @param {Mirror} mirror
 */
function update(node, { role, label, area, value, hint, options, isEnabled }) {
  const [left, top, width, height] = [area.x, area.y, area.width, area.height].map((length) => `${length}px`);
  Object.assign(node.style, { left, top, width, height });
  node.setAttribute("aria-label", label);
  node.title = hint;
  node.dataset.role = role;
  if (role === "pad") {
    Object.assign(node, { role: "application", tabIndex: 0 });
    node.setAttribute("aria-describedby", "key-help");
  } else if (role === "figure") {
    node.role = "img";
    node.removeAttribute("tabindex");
    node.removeAttribute("aria-describedby");
  }
  if (node instanceof HTMLButtonElement) {
    node.disabled = !isEnabled;
    if (value) node.setAttribute("aria-pressed", value);
  } else if (node instanceof HTMLSelectElement) {
    node.replaceChildren(...options.map((option) => new Option(option)));
    node.selectedIndex = Number(value);
  } else if (node instanceof HTMLInputElement) {
    node.value = value;
    if (role === "slider") node.setAttribute("aria-valuetext", options[0]);
  }
}

export class Mirrors {
  /** @type {Map<string, {node: HTMLElement, mirror: Mirror}>} */
  #shown = new Map();
  #parent;
  #operate;

  /**
   * @param {HTMLElement} parent
   * @param {Operate} operate
   */
  constructor(parent, operate) {
    this.#parent = parent;
    /** @type {Operate} */
    this.#operate = (id, value, isFinal) => {
      operate(id, value, isFinal);
      // A refused value changes no mirror, but must not stay in the control.
      const shown = this.#shown.get(id);
      if (shown && isFinal) update(shown.node, shown.mirror);
    };
  }

  /** @param {Mirror[]} mirrors in the order of the Tab key */
  show(mirrors) {
    const before = this.#shown;
    this.#shown = new Map();
    for (const mirror of mirrors) {
      const old = before.get(mirror.id);
      const node = old?.node ?? create(mirror, this.#operate);
      if (JSON.stringify(old?.mirror) !== JSON.stringify(mirror)) update(node, mirror);
      this.#shown.set(mirror.id, { node, mirror });
    }
    for (const [id, { node }] of before) if (!this.#shown.has(id)) node.remove();
    [...this.#shown.values()].forEach(({ node }, index) => {
      if (this.#parent.children[index] !== node)
        this.#parent.insertBefore(node, this.#parent.children[index] ?? null);
    });
  }

  /**
   * Whether a finger that lands here draws, rather than scrolls.
   * @param {number} x
   * @param {number} y
   */
  takesDrags(x, y) {
    return [...this.#shown.values()].some(({ mirror: { role, area } }) => {
      const { x: left, y: top, width, height } = area;
      return role === "pad" && x >= left && x < left + width && y >= top && y < top + height;
    });
  }
}
