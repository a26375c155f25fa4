// The buttons and dialogs that work on the open experiment.
import { byId, inputById, setText } from "../base/dom.js";
import { chooseFile } from "../base/files.js";
import { sendClaimsToVaryTo } from "../results/scorecard.js";
import { listenToShare, openShare } from "./share.js";
import { openClaimSweep, openSweep } from "./sweep.js";
import { Answers } from "../lessons/answers.js";

/**
 * @param {App} app
 * @param {() => Page} page the one on show
 * @param {Perform} perform
 * @param {(files: NamedFile[]) => void} openFiles
 * @param {() => void} redraw
 */
export function listenToTools(app, page, perform, openFiles, redraw) {
  listenToShare();
  const details = () => /** @type {Details} */ (app.details());
  byId("share-button").onclick = () => openShare(page(), details());
  byId("sweep-button").onclick = () => openSweep(app, details(), redraw);
  sendClaimsToVaryTo((claim) => openClaimSweep(app, claim, redraw));
  for (const button of document.querySelectorAll("[name=choose-file]"))
    button.addEventListener("click", chooseFile);
  for (const button of document.querySelectorAll("[name=close]"))
    button.addEventListener("click", () => button.closest("dialog")?.close());

  byId("world-button").onclick = () => {
    inputById("world-text").value = app.fileText(page().worldFile);
    setText("world-error", "");
    /** @type {HTMLDialogElement} */ (byId("world")).showModal();
  };
  byId("world-form").onsubmit = (event) => {
    openFiles([{ name: "Your text", bytes: new TextEncoder().encode(inputById("world-text").value) }]);
    setText("world-error", app.error());
    if (app.error()) event.preventDefault(); // the text stays, to be mended
    perform("dismiss");
  };
}

/**
 * A student who drops their own hand-in may take it up again.
 * @param {NamedFile[]} files
 * @param {Perform} perform
 */
export function offerToResume(files, perform) {
  /** @type {HandIn | null} */
  let handIn = null;
  try {
    if (files.length === 1 && files[0].bytes.length < 2 ** 20)
      handIn = JSON.parse(new TextDecoder().decode(files[0].bytes));
  } catch {
    // A file that is not JSON cannot be a hand-in.
  }
  const file = handIn;
  const isOffered =
    typeof file?.hand_in === "string" && Array.isArray(file.answers) && file.answers.every(Boolean);
  byId("resume-work").hidden = !isOffered;
  byId("resume-work").onclick = () => {
    if (!file) return;
    new Answers(file.hand_in).restore(file);
    byId("resume-work").hidden = true;
    perform("close-side");
    perform("companion", file.hand_in);
  };
}
