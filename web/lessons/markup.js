// A companion's text as elements. The tree comes from src/formats/markdown.hpp, and holds no markup of the author's.
import { isSingleFile } from "../base/assets.js";
import { element } from "../base/dom.js";

/** @type {Promise<typeof import("katex")> | undefined} */
let loading;

/** @type {(key: string) => string} */
let pictureAddress = () => "";

/** @param {(key: string) => string} source gives a data: address, of a PNG or a JPEG */
export function takePicturesFrom(source) {
  pictureAddress = source;
}

/**
 * Shows the TeX itself until KaTeX has loaded.
 * @param {string} tex
 * @param {boolean} displayMode
 */
function equation(tex, displayMode) {
  if (!loading && !isSingleFile)
    document.head.append(element("link", { rel: "stylesheet", href: "math.css" }));
  loading ??= import("katex");
  const node = element("span", { className: displayMode ? "equation" : "" }, tex);
  if (displayMode) node.tabIndex = 0; // it may need scrolling
  const options = {
    displayMode,
    throwOnError: false,
    trust: false,
    strict: false,
    maxSize: 20,
    maxExpand: 500,
  };
  loading
    .then(({ default: katex }) => katex.render(tex, node, options))
    .catch(() => (node.textContent = tex));
  return node;
}

/**
 * @param {Markup} node
 * @returns {Node}
 */
export function markupNode({ tag, text, children }) {
  if (tag === "text") return document.createTextNode(text);
  if (tag.endsWith("math"))
    return equation(children.map((child) => child.text).join(""), tag === "display-math");
  if (tag === "img")
    return element("img", {
      src: pictureAddress(text),
      alt: element("span", {}, ...children.map(markupNode)).textContent ?? "",
    });
  const made = document.createElement(tag === "h1" || tag === "h3" ? "h2" : tag);
  made.append(...children.map(markupNode));
  if (made instanceof HTMLAnchorElement) Object.assign(made, { href: text, rel: "noreferrer" });
  if (made instanceof HTMLOListElement) made.start = Number(text);
  return made;
}
