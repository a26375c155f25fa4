// The Share dialog: a link, its QR code, an embed, the command line and the citation.
import { isSingleFile } from "../base/assets.js";
import { copyFrom } from "../base/clipboard.js";
import { byId, element, inputById, setText } from "../base/dom.js";

const QUIET_MODULES = 4;
const MODULE_PIXELS = 8;
const MOST_QR_BYTES = 2953;

/** @param {string} address */
async function drawCode(address) {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("qr"));
  const fits = address.length <= MOST_QR_BYTES;
  byId("qr-button").hidden = !fits;
  setText(
    "qr-note",
    fits ? "Click the code to fill the screen with it." : "This link is too long for a QR code.",
  );
  if (!fits) return;
  const code = (await import("qrcode-generator")).default(0, "L");
  code.addData(address);
  code.make();
  canvas.width = canvas.height = (code.getModuleCount() + 2 * QUIET_MODULES) * MODULE_PIXELS;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.fillStyle = "white";
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.translate(QUIET_MODULES * MODULE_PIXELS, QUIET_MODULES * MODULE_PIXELS);
  code.renderTo2dContext(pen, MODULE_PIXELS);
}

/**
 * @param {string} base the site's address
 * @param {Page} page
 */
function embedCode(base, { isStaged, link, sandboxLink, title }) {
  const chosen = [...byId("embed-controls").querySelectorAll("input")].filter(({ checked }) => checked);
  const controls = chosen.map(({ value }) => value).join(",") || "none";
  // Chosen pictures come with their own text and controls.
  const view = `${isStaged ? "" : `&view.controls=${controls}`}&view.embed=1&end`;
  const src = base + (isStaged ? link : sandboxLink).replace(/&end$/, view);
  const escaped = (/** @type {string} */ text) =>
    text.replace(/[&"<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
  return `<iframe src="${escaped(src)}" title="${escaped(title)}" width="100%" height="820" loading="lazy" allow="clipboard-write" style="border:0"></iframe>`;
}

/**
 * @param {Page} page
 * @param {Details} details
 */
export function openShare(page, details) {
  const base = `${location.href.split("#")[0]}#`;
  const dialog = /** @type {HTMLDialogElement} */ (byId("share"));
  const needsFile = page.lesson?.needsFile ?? false;
  byId("share-file").hidden = !needsFile;
  byId("share-body").hidden = needsFile;
  setText("share-status", "");
  if (needsFile) {
    byId("share-local").hidden = true;
    for (const id of ["share-link", "share-embed"]) inputById(id).value = "";
    return dialog.showModal();
  }
  inputById("share-link").value = base + page.link;
  inputById("share-command").value = details.commandLine;
  inputById("share-citation").value = page.citation;
  byId("share-citation-row").hidden = !page.citation;
  byId("embed-choice").hidden = page.isStaged;
  byId("share-offline").hidden = isSingleFile;
  byId("share-local").hidden = !["", "127.0.0.1", "localhost"].includes(location.hostname);
  byId("embed-controls").replaceChildren(
    ...details.parameters.map(({ name, label, isShown }) =>
      element("label", {}, element("input", { type: "checkbox", value: name, checked: isShown }), label),
    ),
  );
  const update = () => (inputById("share-embed").value = embedCode(base, page));
  byId("embed-controls").onchange = update;
  update();
  drawCode(base + page.link);
  dialog.showModal();
}

export function listenToShare() {
  byId("qr-button").addEventListener("click", () => byId("qr-button").classList.toggle("large"));
  byId("share").addEventListener("close", () => byId("qr-button").classList.remove("large"));
  byId("share").addEventListener("click", async ({ target }) => {
    if (!(target instanceof HTMLButtonElement) || target.name !== "copy") return;
    setText("share-status", await copyFrom(inputById(target.value)));
  });
}
