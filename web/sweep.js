// The Sweep dialog: one or two parameters, their values, and what to measure.
import { byId, inputById } from "./dom.js";

/**
 * @param {Details} details
 * @param {(command: string) => void} perform
 */
export function openSweep({ parameters, measures, mainMeasure }, perform) {
  const first = parameters.find(({ values }) => values.startsWith("0:1:"));
  for (const axis of ["first", "second"]) {
    const menu = inputById(`sweep-${axis}`);
    const values = inputById(`sweep-${axis}-values`);
    const none = axis === "second" ? [new Option("None", "")] : [];
    menu.replaceChildren(...none, ...parameters.map(({ name, label }) => new Option(label, name)));
    if (axis === "first" && first) menu.value = first.name;
    const suggest = () => {
      values.value = parameters.find(({ name }) => name === menu.value)?.values ?? "";
      values.disabled = !menu.value;
    };
    menu.onchange = suggest;
    suggest();
  }
  const choices = measures.map(({ name, label }) => new Option(label, name, false, name === mainMeasure));
  byId("sweep-measure").replaceChildren(
    ...(choices.length > 0 ? choices : [new Option("The main result", "")]),
  );
  byId("sweep-form").onsubmit = () => {
    const ids = [
      "measure",
      "first",
      "first-values",
      ...(inputById("sweep-second").value ? ["second", "second-values"] : []),
    ];
    perform(`sweep:${ids.map((id) => inputById(`sweep-${id}`).value).join("\n")}`);
    // Closing the dialog returns the focus, and with it the view, to the button.
    requestAnimationFrame(() => byId("side").scrollIntoView());
  };
  /** @type {HTMLDialogElement} */ (byId("sweep")).showModal();
}
