// Adds what each study's pins.txt and defaults.txt lack, and writes the generated pages of the docs again.
// It only ever appends to those two files, so a released pin or default cannot be rewritten by accident.
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { claimPages } from "./claim-tables.mjs";
import { parameterReference } from "./parameter-reference.mjs";

// A pin is a shortened run. A study says how to shorten its experiments on such a line of its pins.txt, in entries
// of NAME=VALUE or NAME<=MOST, each with an optional EXPERIMENT: before it.
const SMALL = "# small: runs<=2";

const fileAt = (/** @type {string} */ path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const linesOf = (/** @type {string} */ path) =>
  existsSync(fileAt(path)) ? readFileSync(fileAt(path), "utf8").split("\n").filter(Boolean) : [];
const output = (/** @type {string[]} */ args) =>
  execFileSync(fileAt("build/native/wayfield"), args, { encoding: "utf8" });
const json = (/** @type {string[]} */ args) => JSON.parse(output([...args, "--json"]));
const fragment = (/** @type {string[]} */ args) => json(["link", ...args]).link.split("#")[1];
const withoutView = (/** @type {string} */ link) => link.replace(/&view\.[^&]*/g, "");

/** @param {string} name an experiment's or a preset's */
const valuesOf = (name) =>
  new Map(
    [...output(["describe", name]).matchAll(/^(\w+) = (.*?) {2}\(/gm)].map(([, key, value]) => [key, value]),
  );

/**
 * @param {{name: string, experiment?: string}} entry
 * @param {string} rule
 */
function shortened({ name, experiment = name }, rule) {
  const values = valuesOf(name);
  const settings = [...rule.matchAll(/ (?:([\w-]+):)?(\w+)(<?=)(\S+)/g)]
    .filter(([, only = experiment, key]) => only === experiment && values.has(key))
    .filter(([, , key, sign, value]) => sign === "=" || Number(values.get(key)) > Number(value));
  return fragment([name, ...settings.flatMap(([, , key, , value]) => ["--set", `${key}=${value}`])]);
}

/** @returns {[string, () => string][]} the file of each missing line, and how to make that line */
export function missingLines() {
  const { experiments, presets } = json(["list"]);
  /** @type {[string, () => string][]} */
  const missing = [];
  for (const entry of [...experiments, ...presets]) {
    const folder = `src/studies/${(entry.paper ?? entry.name.split("/")[0]).replaceAll("-", "_")}`;
    const pins = linesOf(`${folder}/pins.txt`);
    const link = shortened(entry, pins.find((line) => line.startsWith("# small:")) ?? SMALL);
    const own = pins.map((line) => line.split(" ")).filter(([name]) => name === entry.name);
    if (!own.some(([, , pinned]) => withoutView(fragment([pinned])) === withoutView(link)))
      missing.push([`${folder}/pins.txt`, () => `${entry.name} ${json(["run", link]).digest} ${link}`]);
    if (!entry.paper) continue;
    const [released, values] = [linesOf(`${folder}/defaults.txt`), valuesOf(entry.name)];
    for (const { name, format_1_default: earlier } of json(["describe", entry.name]).parameters) {
      const line = [entry.name, name, earlier ?? [], values.get(name)].flat().join(" ");
      if (!released.some((each) => each.startsWith(`${entry.name} ${name} `)))
        missing.push([`${folder}/defaults.txt`, () => line]);
    }
  }
  return missing;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log("Comparing every experiment and preset with its pins…");
  for (const [path, make] of missingLines()) {
    const line = make();
    if (path.endsWith("pins.txt") && !existsSync(fileAt(path))) writeFileSync(fileAt(path), `${SMALL}\n`);
    appendFileSync(fileAt(path), `${line}\n`);
    console.log(`${path}: ${line}`);
  }
  for (const [path, text] of [["docs/parameters.md", parameterReference(json)], ...claimPages()])
    writeFileSync(fileAt(path), text);
}
