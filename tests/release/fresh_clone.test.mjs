// What a newcomer gets: the committed tree, built from nothing, and the examples.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root, scratchFolder, wayfieldJson } from "../end_to_end/harness.mjs";

// Runs the guide's own commands, and does by hand what it describes in words.
function followGuide(cwd) {
  const shell = (script) =>
    execFileSync("bash", ["-ec", script], {
      cwd,
      env: { ...process.env, NODE_TEST_CONTEXT: undefined },
      stdio: ["ignore", 2, 2],
    });
  const guide = readFileSync(join(cwd, "docs/adding-a-paper.md"), "utf8");
  const blocks = (kind) =>
    [...guide.matchAll(new RegExp("```" + kind + "\n([^]*?)```", "g"))].map(([, text]) => text);
  const [copy, tryIt, pin, store] = blocks("sh");
  shell(copy);
  const list = join(cwd, "src/studies/catalogue.cpp");
  writeFileSync(
    list,
    readFileSync(list, "utf8")
      .replace("\nnamespace", '#include "studies/walkers_2030/paper.hpp"\n\nnamespace')
      .replace(/( +)rivals::study/, "$1walkers::paper(),\n$&"),
  );
  shell(tryIt.replace(/^\.\/run +#.*/m, "")); // that one would serve for ever
  shell(pin.replace("./run test", ""));
  writeFileSync(join(cwd, "docs/walkers-2030.md"), `# Walkers 2030\n\n${blocks("html")[0]}`);
  shell(store);
  // These are the parts of ./run test that go through every study.
  shell(`./run build && ninja -C build/native && ctest --preset native-quick --parallel "$(nproc)"
    node --test tests/end_to_end/project.test.mjs
    WAYFIELD_SLOW_TESTS=1 node --test --test-name-pattern='walkers-2030|a first visit|within the manual' \\
      tests/end_to_end/{companions,screens}.test.mjs`);
}

test("a fresh clone builds, and checks a paper from outside itself", async (context) => {
  const cwd = scratchFolder(context);
  const run = (command, ...args) =>
    execFileSync(command, args, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
  run("git", "clone", "--quiet", pathToFileURL(root).href, "a clone");
  run("a clone/run", "build");
  const check = ["replicate", "gustafson-daw-2011"];
  assert.equal(
    JSON.parse(run("a clone/build/native/wayfield", ...check, "--json")).digest,
    wayfieldJson(check).digest,
  );
  assert.ok(existsSync(join(cwd, "a clone/build/web/site/wayfield.html")));
  await context.test("and takes a new paper as its guide says", () => followGuide(join(cwd, "a clone")));
});

test("the examples in pandas and R read a result", (context) => {
  const out = scratchFolder(context);
  const { summary } = wayfieldJson([
    "run",
    "maze-learning",
    "--runs",
    "10",
    "--set",
    "alpha=0.1",
    "--out",
    out,
  ]);
  const { mean_steps: expected } = summary.conditions.find(({ basis }) => basis === "tabular");
  for (const [interpreter, script] of [
    ["/usr/bin/python3", "read_results.py"],
    ["Rscript", "read_results.R"],
  ]) {
    const printed = execFileSync(interpreter, [join(root, "examples", script), out], { encoding: "utf8" });
    assert.ok(Math.abs(printed.match(/tabular\s+([\d.]+)/)[1] - expected) < 0.01, printed);
  }
});
