// The buttons and dialogs that work on the open experiment.
import { onSubmit } from "../base/asking.js";
import { byId, inputById, setText } from "../base/dom.js";
import { chooseFile } from "../base/files.js";
import { sendClaimsToVaryTo } from "../results/scorecard.js";
import { listenToShare, openShare } from "./share.js";
import { openClaimSweep, openSweep } from "./sweep.js";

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

  const dialog = /** @type {HTMLDialogElement} */ (byId("world"));
  byId("world-button").onclick = () => {
    inputById("world-text").value = app.fileText(page().worldFile);
    setText("world-error", "");
    dialog.showModal();
  };
  onSubmit(byId("world-form"), () => {
    openFiles([{ name: "Your text", bytes: new TextEncoder().encode(inputById("world-text").value) }]);
    setText("world-error", app.error());
    if (!app.error()) dialog.close(); // otherwise the text stays, to be mended
    perform("dismiss");
  });
}
