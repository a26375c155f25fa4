// The script beside its results. The core keeps its text, and CodeMirror is downloaded when one is first shown.
import { saveFile } from "../base/files.js";
import { byId, element, inputById, setText } from "../base/dom.js";

const PAUSE_MS = 450;

/** @type {Promise<CodeEditor> | undefined} */
let opening;
/** @type {{owner: string, script: ScriptSection}} */
let shown;

/**
 * @param {App} app
 * @param {Perform} perform
 */
async function openEditor(app, perform) {
  const { createEditor, referenceNodes, templates } = await import("./code_editor.js");
  let timer = 0;
  const made = createEditor(byId("script-editor"), () => {
    perform("type-script", made.text());
    clearTimeout(timer);
    timer = setTimeout(() => perform("run-script"), PAUSE_MS);
  });
  const menu = inputById("script-template");
  menu.append(...templates.map(({ label }, i) => new Option(label, String(i))));
  menu.append(new Option("The script that you last typed", "typed"));
  menu.onchange = () => {
    perform("type-script", templates[Number(menu.value)]?.text ?? (app.lastTypedScript() || made.text()));
    perform("run-script");
    menu.value = "";
  };
  byId("script-save").onclick = () => saveFile("model.lua", made.text());
  byId("script-reference").append(...referenceNodes());
  return made;
}

/**
 * @param {App} app
 * @param {Page} page
 * @param {Perform} perform
 */
export function showScript(app, { script, lesson, owner }, perform) {
  const section = byId("script");
  section.hidden = !script;
  document.body.classList.toggle("scripting", script !== null);
  if (!script) return;
  const home = byId(!lesson ? "script-alone" : lesson.exercise ? "script-in-exercise" : "script-in-step");
  if (section.parentElement !== home) home.append(section);
  byId("script-template").hidden = Boolean(lesson?.exercise);
  setText("script-error", script.error);
  shown = { owner, script };
  opening ??= openEditor(app, perform);
  // Later, since the editor may be in the middle of the keystroke that led here.
  opening.then(
    (editor) => {
      editor.show(shown.owner, shown.script.text);
      editor.markLine(shown.script.line);
    },
    () => {
      opening = undefined;
      byId("script-editor").replaceChildren(element("pre", {}, script.text));
      setText("script-error", "The editor could not be downloaded.");
    },
  );
}
