// Rules that the project holds itself to.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { claimPages } from "../../ci/claim-tables.mjs";
import { parameterReference } from "../../ci/parameter-reference.mjs";
import { missingLines } from "../../ci/pin.mjs";
import { root, wayfieldJson } from "./harness.mjs";

const LAYERS =
  "base numeric world cells learning analysis import/decoders figure formats lua scripts import/schemas experiment maze_experiments editing running serialising import replication teaching studies disk".split(
    " ",
  );

function* sources(folder) {
  for (const entry of readdirSync(join(root, "src", folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* sources(path);
    else if (path.endsWith("pp")) yield [path, readFileSync(join(root, "src", path), "utf8")];
  }
}

test("includes point up the layers, and the core knows no window, file or C++ distribution", () => {
  const layerOf = (path) => LAYERS.find((layer) => path.startsWith(`${layer}/`)) ?? path.split("/")[0];
  const rank = (layer) => (LAYERS.includes(layer) ? LAYERS.indexOf(layer) : LAYERS.length);
  for (const [path, text] of sources("")) {
    const own = layerOf(path);
    for (const [, included] of text.matchAll(/#include "(\w+\/.*)"/g)) {
      const layer = layerOf(included);
      assert.ok(layer === own || rank(layer) < rank(own), `${path} includes ${layer}/`);
    }
    if (own !== "app") assert.doesNotMatch(text, /#include <(SDL|imgui|GLES)/, path);
    if (rank(own) < rank("disk"))
      assert.doesNotMatch(text, /#include <(fstream|filesystem)>|std::\w+_distribution/, path);
  }
});

const WEB_FOLDERS = ["base", "compute", "results", "lessons", "page", "canvas", "writing", "."];

test("a script of the page imports only from its own folder and earlier ones, and never in a circle", () => {
  const scripts = readdirSync(join(root, "web"), { recursive: true }).filter((name) => name.endsWith(".js"));
  const importsOf = (name) =>
    [...readFileSync(join(root, "web", name), "utf8").matchAll(/(?:from |import\()"(\.[^"]+)"/g)].map(
      ([, path]) => join(dirname(name), path),
    );
  const rank = (name) => WEB_FOLDERS.indexOf(dirname(name));
  const follow = (chain) => {
    for (const next of importsOf(chain.at(-1))) {
      assert.ok(!chain.includes(next) && rank(next) <= rank(chain.at(-1)), [...chain, next].join(" → "));
      follow([...chain, next]);
    }
  };
  for (const name of scripts) follow([name]);
});

test("no layer includes a study, and no study another", () => {
  for (const [path, text] of sources("")) {
    for (const [, folder] of text.matchAll(/#include "(studies\/[^/"]*)/g))
      assert.ok(dirname(path) === folder || path === "studies/catalogue.cpp", `${path} includes ${folder}`);
  }
});

// Plain words such as "maze" and "trials" have other uses, so this looks for the names that cannot be anything else.
test("nothing outside a study spells its experiments or parameters, and no study reads a document", () => {
  const { experiments } = wayfieldJson(["list"]);
  const parameters = experiments.flatMap(({ name }) => wayfieldJson(["describe", name]).parameters);
  const names = [...experiments, ...parameters].map(({ name }) => name).filter((name) => /[-_]/.test(name));
  // Scripts know a setting by a global of its name, and a score by its own, which are part of their language.
  const isScriptGlobal = (path, name) =>
    path.startsWith("lua/") && ["planning_steps", "grid_spacing", "grid_orientation"].includes(name);
  // So are a task's keys, and the built-in tasks' names, part of its format.
  const isTaskKey = (path, name) =>
    /task|phase/.test(path) && ["step_limit", "time_limit", "field_scale", "water-maze"].includes(name);
  for (const [path, text] of sources("")) {
    if (/^(studies|maze_experiments)/.test(path)) assert.doesNotMatch(text, /\bDocument\b/, path);
    // The schemas lie below the studies, and name the option that they need an answer to.
    else if (!path.startsWith("import/schemas"))
      assert.deepEqual(
        names.filter(
          (name) => text.includes(`"${name}"`) && !isScriptGlobal(path, name) && !isTaskKey(path, name),
        ),
        [],
        path,
      );
  }
});

test("every experiment, preset and default is pinned (./run pin adds them)", () => {
  assert.deepEqual(
    missingLines().map(([path, line]) => `${path}: ${line()}`),
    [],
  );
});

// The names that a text declares outside any class or function, which clang-format puts at the start of a line.
function declaredNames(text) {
  const patterns = [
    /^(?:struct|class|enum class|enum|using) (\w+)/gm,
    /^(?!namespace|using|struct|class|enum|template)[\w[][^=({\n]*[ &*](\w+)(?:\(| =|\{)/gm,
  ];
  const enumerators = [...text.matchAll(/^enum (?!class)[^{]*\{([^}]*)/gm)].flatMap(
    ([, list]) => list.replace(/=[^,]*/g, "").match(/\bk\w+/g) ?? [],
  );
  return [
    ...patterns.flatMap((pattern) => [...text.matchAll(pattern)].map(([, name]) => name)),
    ...enumerators,
  ];
}

// A folder is compiled as one unit, where a file's private name would silently hide another from the files after it.
test("no private name hides one that another file of its folder uses", () => {
  const files = [...sources("")];
  const hidden = [];
  for (const [path, text] of files.filter(([name]) => name.endsWith(".cpp"))) {
    const own = [...text.matchAll(/^namespace \{$[^]*?^\} {2}\/\/ namespace$/gm)].flatMap(([part]) =>
      declaredNames(part),
    );
    const siblings = files.filter(
      ([other]) => other !== path && dirname(other) === dirname(path) && other.endsWith(".cpp"),
    );
    const visible = files.filter(
      ([other]) =>
        other.endsWith(".hpp") && (!other.startsWith("studies") || dirname(other) === dirname(path)),
    );
    const others = new Set([...siblings, ...visible].flatMap(([, source]) => declaredNames(source)));
    for (const name of own.filter((each) => each !== "std" && others.has(each))) {
      if (siblings.some(([, source]) => new RegExp(`[^\\w.:>]${name}\\b`).test(source)))
        hidden.push(`${path}: ${name}`);
    }
  }
  assert.deepEqual(hidden, []);
  assert.deepEqual(declaredNames("constexpr int kA = 1;\nstd::vector<int> b(int c) {\nenum D { kE };"), [
    "D",
    "kA",
    "b",
    "kE",
  ]);
});

test("the core calls no transcendental of the C library, and has no fused multiply-add", () => {
  const core = ["core", "compute", "lua"].map((part) => join(root, `build/native/libwayfield_${part}.a`));
  const run = (...args) =>
    execFileSync(args[0], [...args.slice(1), ...core], { encoding: "utf8", maxBuffer: 1 << 30 });
  const undefinedSymbols = run("nm", "--undefined-only");
  assert.match(undefinedSymbols, /U memcpy$/m);
  assert.doesNotMatch(
    undefinedSymbols,
    /U (exp|exp2|expm1|log|log2|log10|log1p|pow|a?(sin|cos|tan)h?|atan2|sincos|hypot|cbrt|erfc?|[lt]gamma|fma)f?$/m,
  );
  assert.ok(!/\tv?fn?m(add|sub|la|ls)/.test(run("objdump", "--disassemble")));
});

test("the tables of claims are those of the stored full checks (./run pin rewrites them)", () => {
  for (const [path, text] of claimPages()) assert.equal(readFileSync(join(root, path), "utf8"), text, path);
});

test("docs/parameters.md is what the declarations say (./run pin rewrites it)", () => {
  assert.equal(readFileSync(join(root, "docs/parameters.md"), "utf8"), parameterReference(wayfieldJson));
});

test("every sentence that says to watch something is quoted by a test of its picture", () => {
  const quotes = [
    ...readFileSync(join(root, "tests/core/watch_test.cpp"), "utf8").matchAll(/^\/\/ "(.*)"$/gm),
  ].map(([, quote]) => quote);
  const studies = join(root, "src");
  const isStudyText = (name) => /^(studies|maze_experiments)\/.*\.(cpp|md)$/.test(name);
  let sentences = 0;
  for (const name of readdirSync(studies, { recursive: true }).filter(isStudyText)) {
    const text = readFileSync(join(studies, name), "utf8")
      .replace(/\/\/.*/g, "")
      .replace(/"\n *"/g, "")
      .replace(/\s+/g, " ");
    for (const { index } of text.matchAll(/\b[Ww]atch /g)) {
      assert.ok(
        quotes.some((quote) => text.startsWith(quote, index)),
        `${name}: ${text.slice(index, index + 70)}`,
      );
      ++sentences;
    }
  }
  assert.ok(sentences >= quotes.length);
});
