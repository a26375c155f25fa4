// Offers each figure in words, as a table, and as files.
import { element, table } from "../base/dom.js";
import { saveFile } from "../base/files.js";

const PNG_SCALE = 2;

/** @param {string} svg */
export const pictureAddress = (svg) => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;

/**
 * @param {App} app
 * @param {string} name the figure's
 */
export function pngButton(app, name) {
  const save = async () => {
    const image = element("img", { src: pictureAddress(app.fileText(`${name}.svg`)) });
    await image.decode();
    const canvas = element("canvas", { width: PNG_SCALE * image.width, height: PNG_SCALE * image.height });
    canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
    canvas.toBlob((blob) => blob && saveFile(`${name}.png`, blob));
  };
  return element("button", { type: "button", onclick: save }, `${name}.png`);
}

/**
 * @param {App} app
 * @param {FigureEntry} figure
 */
export function figureEntry(app, { name, title, summary }) {
  const details = element("details", {}, element("summary", {}, title), element("p", {}, summary));
  const addTable = () => {
    const data = app.figureTable(name);
    if (!data) return;
    const [header, ...rows] = data.table;
    if (rows.length < data.rows)
      details.append(
        element(
          "p",
          { className: "quiet" },
          `The first ${rows.length} of ${data.rows} rows. ${name}.csv has more.`,
        ),
      );
    details.append(table(header, rows, `The numbers of: ${title}`));
  };
  details.addEventListener("toggle", addTable, { once: true });
  return details;
}
