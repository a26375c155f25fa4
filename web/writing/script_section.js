// The script beside its results. CodeMirror is downloaded the first time that one is shown.
import { saveFile } from "../base/files.js";
import { byId, element, inputById, setText } from "../base/dom.js";
import { keep, recall } from "../base/storage.js";

const PAUSE_MS = 450;
// The script that was last typed, with the link of the last good one. One with a fault is in no link.
const UNFINISHED_KEY = "wayfield-unfinished-script";

/** @type {Promise<CodeEditor> | undefined} */
let opening;
// The text that the page last heard of, from the editor or from the core.
let knownText = "";
let knownLink = "";
let timer = 0;

/** @param {string} link */
const withoutLook = (link) => link.replace(/&view\.(?!step=|companion=)[^&]*/g, "");

/** @param {Perform} perform */
async function openEditor(perform) {
  const { createEditor, referenceNodes, templates } = await import("./code_editor.js");
  const send = () => {
    timer = 0;
    perform("script", (knownText = editor.text()));
  };
  const editor = createEditor(byId("script-editor"), () => {
    keep(UNFINISHED_KEY, { link: knownLink, text: editor.text() });
    clearTimeout(timer);
    timer = setTimeout(send, PAUSE_MS);
  });
  const menu = inputById("script-template");
  menu.append(...templates.map(({ label }, i) => new Option(label, String(i))));
  menu.append(new Option("The script that you last typed", "typed"));
  menu.onchange = () => {
    editor.setText(
      templates[Number(menu.value)]?.text ?? recall(UNFINISHED_KEY, { text: editor.text() }).text,
    );
    menu.value = "";
    send();
  };
  byId("script-save").onclick = () => saveFile("model.lua", editor.text());
  byId("script-reference").append(...referenceNodes());
  const unfinished = recall(UNFINISHED_KEY, { link: "", text: "" });
  editor.setText(knownText);
  if (unfinished.link === knownLink && unfinished.text !== knownText) {
    editor.setText(unfinished.text);
    send();
  }
  return editor;
}

/**
 * @param {Page} page
 * @param {Perform} perform
 */
export function showScript({ script, lesson, link }, perform) {
  const section = byId("script");
  section.hidden = !script;
  document.body.classList.toggle("scripting", script !== null);
  if (!script) return;
  const home = byId(!lesson ? "script-alone" : lesson.exercise ? "script-in-exercise" : "script-in-step");
  if (section.parentElement !== home) home.append(section);
  byId("script-template").hidden = Boolean(lesson?.exercise);
  setText("script-error", script.error);
  const isNewText = script.text !== knownText && timer === 0;
  if (isNewText) knownText = script.text;
  knownLink = withoutLook(link);
  opening ??= openEditor(perform);
  opening.then(
    (editor) => {
      if (isNewText) editor.setText(knownText);
      editor.markLine(script.line);
    },
    () => {
      opening = undefined;
      byId("script-editor").replaceChildren(element("pre", {}, script.text));
      setText("script-error", "The editor could not be downloaded.");
    },
  );
}
