// The wheel, installed in an environment of its own outside the checkout. Its own tests are in tests/python.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { builtPackage, digestIn, pythonWith, root, scratchFolder, startBrowser } from "./harness.mjs";

test("the installed wheel", async (context) => {
  const cwd = scratchFolder(context);
  const interpreter = pythonWith(builtPackage(".whl"), cwd);
  const python = (...args) => execFileSync(interpreter, args, { cwd, encoding: "utf8", maxBuffer: 1 << 26 });
  cpSync(join(root, "tests/python"), cwd, { recursive: true });
  cpSync(join(root, "tests/data/inputs"), join(cwd, "inputs"), { recursive: true });
  const site = await startBrowser();
  context.after(() => site.close());

  await context.test("passes its own tests", () => {
    const count = "import unittest; done = unittest.main(None, exit=False).result";
    const [ran, passed] = python(
      "-Werror::FutureWarning",
      "-c",
      `${count}; print(done.testsRun, done.wasSuccessful())`,
    ).split(" ");
    assert.ok(ran > 0 && passed.trim() === "True", "See unittest's report above.");
  });

  await context.test("runs the example notebook, whose live page needs no server", async () => {
    const outputs = JSON.parse(python("notebook_outputs.py", join(root, "examples/notebook.ipynb")));
    writeFileSync(join(cwd, "outputs.html"), `<!doctype html><meta charset="utf-8">${outputs.join("")}`);
    const page = await site.open(pathToFileURL(join(cwd, "outputs.html")).href, { reducedMotion: "reduce" });
    assert.equal(await digestIn(page.frames()[1]), outputs[0].match(/digest (\w{16})/)[1]);
    const widths = await page.locator("img").evaluateAll((all) => all.map((each) => each.naturalWidth));
    assert.ok(widths.length >= 3 && widths.every((width) => width > 100), `${widths}`);
    assert.deepEqual(
      page.requests.filter((address) => !/^(file|blob|data):/.test(address)),
      [],
    );
    assert.deepEqual(page.errors, []);
  });
});
