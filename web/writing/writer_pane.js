// The elements of the writer's pane.
import { element } from "../base/dom.js";

/**
 * @param {string} label
 * @param {() => void} onclick
 */
const button = (label, onclick) => element("button", { type: "button", onclick }, label);

/** @param {Record<"step" | "exercise" | "claim" | "savePage" | "saveText" | "startAgain" | "swapView" | "close", () => void> & {files: (files: File[]) => void}} on */
export function writerPane(on) {
  const picker = element("input", { type: "file", id: "writer-file", multiple: true, hidden: true });
  picker.onchange = () => {
    on.files([...(picker.files ?? [])]);
    picker.value = "";
  };
  const pane = element(
    "aside",
    { id: "writer", ariaLabel: "Write a companion" },
    element(
      "div",
      { className: "actions" },
      element("h2", {}, "Your companion"),
      element("button", { type: "button", id: "writer-view", onclick: on.swapView }),
      element("button", { type: "button", id: "writer-new", onclick: on.startAgain }, "New"),
      button("Close", on.close),
    ),
    element(
      "div",
      { className: "actions" },
      button("Add this view as a step", on.step),
      button("Add an exercise", on.exercise),
      button("Add a claim", on.claim),
      button("Add a picture", () => picker.click()),
      picker,
    ),
    element("textarea", { id: "writer-text", ariaLabel: "The companion, in Markdown" }),
    element("p", { id: "writer-error", className: "differs", role: "alert" }),
    element("div", { id: "writer-scripts", className: "actions" }),
    element(
      "div",
      { className: "actions" },
      element(
        "button",
        { type: "button", id: "writer-save", className: "primary", onclick: on.savePage },
        "Save as one page",
      ),
      button("Save the Markdown", on.saveText),
    ),
    element("small", { id: "writer-kept", role: "status" }),
  );
  pane.ondrop = (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    on.files([...event.dataTransfer.files]);
  };
  return pane;
}
