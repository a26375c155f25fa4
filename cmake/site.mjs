// Assembles the static site, and the same as one file, from web/ and the compiled module.
// Usage: node cmake/site.mjs BUILD_FOLDER
import { createHash } from "node:crypto";
import {
  copyFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { buildSync, transformSync } from "esbuild";
import { examples, libraryFiles, libraryPictures } from "./library.mjs";
import { writeManual } from "./manual.mjs";
import { scriptReference, scriptTemplates } from "./script_help.mjs";

const build = process.argv[2];
const site = join(build, "site");
const read = (/** @type {string} */ path) => readFileSync(path, "utf8");
const base64 = (/** @type {string} */ path) => readFileSync(path).toString("base64");

/** @type {import("esbuild").BuildOptions} */
const shared = {
  bundle: true,
  minify: true,
  target: "es2022",

  logLevel: "warning",
};
// Every browser that runs the module takes WOFF2, so KaTeX's older formats are left out.
const withFonts = (/** @type {"file" | "dataurl"} */ how) => ({
  ...shared,
  target: undefined,
  loader: /** @type {const} */ ({ ".woff2": how, ".woff": "empty", ".ttf": "empty" }),
});
const styles = [
  { in: "web/styles/style.css", out: "style" },
  { in: "node_modules/katex/dist/katex.css", out: "math" },
];
// By their names on the site. A paper's card is named after its id.
const pictures = [
  ["icon.svg", "web/icon.svg"],
  ...readdirSync("src/studies").map((folder) => [
    `${folder.replaceAll("_", "-")}.svg`,
    `src/studies/${folder}/card.svg`,
  ]),
].filter(([, path]) => existsSync(path));

// As PAPER-PRESET.runs and PAPER-full-check.runs.
const storedRuns = readdirSync("src/studies", { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".runs"))
  .map((path) => [path.replace(/[_/]/g, "-"), `src/studies/${path}`]);
const buildHash = createHash("sha256");
for (const name of ["wayfield.wasm", "lua.wasm"]) buildHash.update(readFileSync(join(build, "module", name)));
shared.define = {
  BUILD_HASH: JSON.stringify(buildHash.digest("hex")),
  STORED_RUNS: JSON.stringify(storedRuns.map(([name]) => name)),
  EXAMPLES: JSON.stringify(examples),
  LIBRARY_PICTURES: JSON.stringify(libraryPictures),
  SCRIPT_TEMPLATES: JSON.stringify(scriptTemplates()),
  SCRIPT_REFERENCE: JSON.stringify(scriptReference()),
};

const fonts = readdirSync(join(build, "fonts"));

rmSync(site, { recursive: true, force: true });
mkdirSync(site);
buildSync({ ...shared, entryPoints: ["web/main.js"], format: "esm", splitting: true, outdir: site });
buildSync({ ...withFonts("file"), entryPoints: styles, outdir: site });
const glue = transformSync(read(join(build, "module/wayfield.js")), { minify: true, target: "es2022" }).code;
writeFileSync(join(site, "wayfield.js"), glue);
for (const name of ["wayfield.wasm", "lua.wasm", "notices.txt"])
  copyFileSync(join(build, "module", name), join(site, name));
for (const name of fonts) copyFileSync(join(build, "fonts", name), join(site, name));
copyFileSync("web/index.html", join(site, "index.html"));
buildSync({ ...shared, entryPoints: ["web/compute/worker.js"], format: "iife", outdir: site });
for (const [name, path] of [...pictures, ...storedRuns, ...libraryFiles]) cpSync(path, join(site, name));
writeManual(join(site, "manual"));

/** @param {import("esbuild").BuildOptions} options */
const bundled = (options) =>
  (buildSync({ ...options, write: false, outdir: site }).outputFiles ?? []).map(({ text }) => text).join("");
const script = (/** @type {string} */ code) => code.replace(/<(\/script|!--)/gi, "\\x3C$1");
const inlined = {
  ...Object.fromEntries(fonts.map((name) => [name, `data:font/otf;base64,${base64(join(site, name))}`])),
  ...Object.fromEntries(
    ["wayfield.wasm", "lua.wasm"].map((name) => [
      name,
      `data:application/wasm;base64,${base64(join(site, name))}`,
    ]),
  ),
  "notices.txt": `data:text/plain;charset=utf-8;base64,${base64(join(site, "notices.txt"))}`,
  ...Object.fromEntries(
    [...storedRuns, ...libraryFiles].map(([name, path]) => [
      name,
      `data:${name.endsWith(".webp") ? "image/webp" : "application/octet-stream"};base64,${base64(path)}`,
    ]),
  ),
  ...Object.fromEntries(
    pictures.map(([name]) => [name, `data:image/svg+xml;base64,${base64(join(site, name))}`]),
  ),
};
const single = read("web/index.html")
  .replace(
    /<!-- files -->[^]*<!-- \/files -->/,
    () => `<style>${bundled({ ...withFonts("dataurl"), entryPoints: styles })}</style>`,
  )
  .replaceAll('"icon.svg"', () => `"${inlined["icon.svg"]}"`)
  .replace("</body>", () =>
    [
      `<script id="inlined-files" type="application/json">${JSON.stringify(inlined)}</script>`,
      `<script id="inlined-module">${script(glue)}</script>`,
      `<script id="inlined-worker" type="text/plain">${script(read(join(site, "worker.js")))}</script>`,
      `<script>${script(bundled({ ...shared, entryPoints: ["web/main.js"], format: "iife" }))}</script>`,
      "</body>",
    ].join("\n"),
  );
writeFileSync(join(site, "wayfield.html"), single);
