// Saves a companion and all of Wayfield as one HTML file, as `wayfield companion` does.
import { askFirst } from "../base/asking.js";
import { download, untouchedPage } from "../base/assets.js";
import { saveFile } from "../base/files.js";

const POLL_MS = 100;

let isTrying = false;

/**
 * @param {string} id
 * @param {string} markdown with its files packed in
 */
async function savePage(id, markdown) {
  const page = untouchedPage
    ? `<!doctype html>\n${untouchedPage.outerHTML}`
    : await (await download("wayfield.html")).text();
  const slot = /(<script id="own-companion" type="application\/json">)[^<]*/;
  if (!slot.test(page)) throw new Error("This site's wayfield.html has no place for a companion.");
  // With no "<" in it, the text cannot end its element.
  const text = JSON.stringify(markdown).replaceAll("<", "\\u003c");
  saveFile(
    `${id}.html`,
    page.replace(slot, (_, opening) => opening + text),
  );
}

/**
 * Runs the exercises in the workers, and throws if a step or an exercise is wrong.
 * @param {App} app
 * @param {Act} act
 * @param {string} markdown
 */
async function tryOut(app, act, markdown) {
  let refusal = "";
  act(() => (refusal = app.startTryOut(markdown)));
  if (refusal) throw new Error(refusal);
  let outcome;
  while (!(outcome = app.tryOutOutcome())) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  if (outcome.isCancelled) throw new Error("The trial of its exercises was stopped.");
  act(() => app.perform("close-side", ""));
  if (outcome.fault) throw new Error(outcome.fault);
  return outcome;
}

/**
 * @param {App} app
 * @param {Act} act
 * @param {{id: string, markdown: string}} companion
 * @param {Element} button under which any question is asked
 * @param {(text: string, isFault: boolean) => void} report
 */
export async function saveAsOnePage(app, act, { id, markdown }, button, report) {
  if (isTrying) return;
  isTrying = true;
  try {
    report("Trying every step and exercise…", false);
    const { missing, warning } = await tryOut(app, act, markdown).finally(() => (isTrying = false));
    if (missing) {
      report("It has not been saved.", true);
      const question = `A reader would lack something. ${missing} Drop what is missing on the companion's text in the writer.`;
      if (!(await askFirst(button, question, "Save it without"))) return;
    }
    await savePage(id, markdown);
    report(`Saved as ${id}.html. It opens from a disk, or from any web host. ${warning}`, false);
  } catch (error) {
    report(`It was not saved. ${/** @type {Error} */ (error).message}`, true);
  }
}
