// Turns the README and docs/ into the site's manual.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";

const SOURCES = ["README.md", "CONTRIBUTING.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter(
  (path) => path.endsWith(".md"),
);

const STYLE = `${readFileSync("assets/report.css", "utf8")}
body { max-width: 900px; } img { max-width: 100%; } table { display: block; overflow-x: auto; }`;

/** @param {string} source */
const pageName = (source) =>
  source === "README.md" ? "index.html" : `${posix.basename(source, ".md").toLowerCase()}.html`;

/**
 * Returns null for a file of the source, which the site does not hold.
 * @param {string} source the page that has the link
 * @param {string} href
 */
function addressOnSite(source, href) {
  if (/^(\w+:|#)/.test(href)) return href;
  const [path, fragment] = posix.join(posix.dirname(source), href).split("#");
  if (path.startsWith("docs/pictures/")) return path.slice("docs/".length);
  return SOURCES.includes(path) ? pageName(path) + (fragment ? `#${fragment}` : "") : null;
}

/** @param {string} source */
function pageOf(source) {
  const markdown = readFileSync(source, "utf8");
  const body = new Marked({
    walkTokens(token) {
      if (token.type === "link" || token.type === "image")
        token.href = addressOnSite(source, token.href) ?? "";
    },
    renderer: {
      link({ href, tokens }) {
        return href ? false : this.parser.parseInline(tokens);
      },
      heading({ depth, text, tokens }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
    },
  }).parse(markdown);
  const title = markdown.split("\n")[0].slice(2).replaceAll("&", "&amp;");
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Wayfield's manual</title><link rel="icon" href="../icon.svg"><style>${STYLE}</style>
<nav><a href="../index.html">Open Wayfield</a> · <a href="index.html">Manual</a> · <a href="using.html">Using it</a></nav><main>${body}</main></html>\n`;
}

/** @param {string} folder */
export function writeManual(folder) {
  mkdirSync(folder);
  cpSync("docs/pictures", join(folder, "pictures"), { recursive: true });
  for (const source of SOURCES) writeFileSync(join(folder, pageName(source)), pageOf(source));
}
