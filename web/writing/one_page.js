// Saves a companion and all of Wayfield as one HTML file, as `wayfield companion` does.
import { download, untouchedPage } from "../base/assets.js";
import { saveFile } from "../base/files.js";

/**
 * @param {string} id
 * @param {string} markdown with its files packed in
 */
export async function saveAsOnePage(id, markdown) {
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
