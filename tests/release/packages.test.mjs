// The slow tests of the packages: lintian, a build by pip, and the wheel's live pages with data.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  builtPackage,
  digestIn,
  pythonWith,
  root,
  scratchFolder,
  startBrowser,
  wayfieldJson,
} from "../end_to_end/harness.mjs";

test("lintian finds no error in the .deb, but that its maintainer has no address", () => {
  const { stdout } = spawnSync("lintian", ["--allow-root", builtPackage(".deb")], { encoding: "utf8" });
  assert.deepEqual(stdout.match(/(?<=^E: wayfield: )\S+/gm), [
    "bogus-mail-host-in-debian-changelog",
    "malformed-contact",
  ]);
});

test("pip builds the committed tree from a git URL, with its page", (context) => {
  const cwd = scratchFolder(context);
  const python = pythonWith(`git+${pathToFileURL(root).href}`, cwd);
  const script = `import wayfield
result = wayfield.run("rivals/dyna-maze", runs=3)
result.show().save("page.html")
print(result.digest, len(open("page.html").read()) > 1e6)`;
  const { digest } = wayfieldJson(["run", "rivals/dyna-maze", "--runs", "3"]);
  assert.equal(execFileSync(python, ["-c", script], { cwd, encoding: "utf8" }), `${digest} True\n`);
});

test("a result's live page gets its recording, its cells or its moves", async (context) => {
  const cwd = scratchFolder(context);
  cpSync(join(root, "tests/python"), cwd, { recursive: true });
  cpSync(join(root, "tests/data/inputs"), join(cwd, "inputs"), { recursive: true });
  const python = pythonWith(builtPackage(".whl"), cwd);
  const site = await startBrowser();
  context.after(() => site.close());
  const digests = Object.entries(JSON.parse(execFileSync(python, ["saved_pages.py"], { cwd })));
  assert.equal(digests.length, 3);
  for (const [name, digest] of digests) {
    const page = await site.open(pathToFileURL(join(cwd, name)).href, { reducedMotion: "reduce" });
    assert.equal(await digestIn(page), digest, name);
    await page.close();
  }
});
