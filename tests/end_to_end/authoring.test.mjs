// Users' own models and companions, on the page and on the command line.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  button,
  downloaded,
  drop,
  openFromLibrary,
  result,
  root,
  scratchFolder,
  seriousViolations,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

const example = (name) => join(root, "examples", name);
const still = { reducedMotion: "reduce" };
const fragmentOf = (...args) => new URL(wayfieldJson(["link", ...args]).link).hash;

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("a script follows the typing, keeps its text through a fault and a reload, and gives the native digest", async () => {
  const page = await site.open(
    fragmentOf("maze-learning", "--runs", "2", "--set", "alpha=0.1", "--set", "basis=tabular"),
    still,
  );
  await result(page);
  assert.ok(!page.requests.some((address) => /lua|code_editor/.test(address)));
  await page.evaluate((hash) => (location.hash = hash), fragmentOf("own-models/script"));
  const first = await result(page);
  assert.equal(first.digest, wayfieldJson(["run", "own-models/script"]).digest);
  const editor = page.getByRole("textbox", { name: /The script/ });
  await editor.press("Control+End");
  await page.keyboard.insertText("function look() while true do pcall(error) end end");
  await page.locator("#script-error").getByText("line 17: the script has run past its limit").waitFor();
  assert.equal((await result(page)).digest, first.digest);
  assert.deepEqual(await seriousViolations(page), []);
  await page.reload();
  await editor.getByText("pcall").waitFor();
  await page.getByLabel("Start from a template").selectOption({ label: "Cells that stop at walls" });
  await page.getByRole("textbox", { name: "Field width (squares)" }).fill("3");
  await page.keyboard.press("Enter");
  const cells = await until(async () => {
    const found = await result(page);
    return found.experiment.parameters["script.width"] === 3 && found;
  });
  assert.equal(cells.digest, wayfieldJson(["run", page.url()]).digest);
  assert.deepEqual(page.errors, []);
});

test("an author writes a companion with forms alone, and its one page opens from disk", async (t) => {
  const page = await site.open(fragmentOf("own-models/script"), still);
  await button(page, "Write a companion").click();
  const text = page.getByLabel("The companion, in Markdown");
  await text.fill(
    "# Doors &alpha;\n\n```about\nAuthors: <b>The authors</b>\nDOI: 10.1234/doors\n```\n\n## Start\n\n3. three &notit;\n",
  );
  await page.getByRole("heading", { name: "Start" }).waitFor();
  await page.locator("#writer-file").setInputFiles(join(root, "docs/pictures/sweeps.png"));
  await page.locator("#lesson-text img").waitFor();
  const add = async (opener, fields) => {
    await openFromLibrary(page, "Write your own model");
    await result(page);
    await button(page, opener).click();
    for (const [name, value] of Object.entries(fields)) {
      const field = page.locator(`#addition [name=${name}]`);
      await (name === "control" ? field.selectOption(value) : field.fill(value));
    }
    await button(page, "Add it").click();
    await page.locator("#addition").waitFor({ state: "detached" });
  };
  await add("Add an exercise", { title: "Guess", question: "Which?", answer: "TD", wrong: "Q" });
  await page.getByRole("heading", { name: "Guess" }).waitFor();
  await add("Add a claim", { statement: "It learns", bound: "40", control: "alpha", control_value: "0" });
  const written = await text.inputValue();
  await page.reload();
  await until(async () => (await text.inputValue()) === written);

  const folder = scratchFolder(t);
  writeFileSync(
    join(folder, "own.md"),
    await downloaded(page, () => button(page, "Save the Markdown").click()),
  );
  const { claims } = wayfieldJson(["replicate", join(folder, "own.md")]);
  assert.deepEqual(
    claims.map(({ paper, control }) => [paper, control]),
    [["doors-alpha", { intact: "reproduced", ablated: "differs" }]],
  );
  writeFileSync(
    join(folder, "own.html"),
    await downloaded(page, () => page.locator("#writer").getByText("Save as one page").click()),
  );
  await page.locator("#writer").getByText("Close").click();
  await button(page, "Share").click();
  assert.equal(await page.locator("#share-link").isVisible(), false);
  await page.keyboard.press("Escape");
  await button(page, "Remove it…").click();
  await button(page, "Remove it").click();
  await page.locator("#lesson").waitFor({ state: "hidden" });
  await page.getByRole("link", { name: "Library", exact: true }).click();
  assert.doesNotMatch(await page.locator("#library").innerText(), /Doors/);
  assert.deepEqual(page.errors, []);
  await page.close();

  const reader = await site.open(pathToFileURL(join(folder, "own.html")).href, still);
  await reader.getByText("Doors α · <b>The authors</b>").waitFor();
  assert.equal(
    await reader
      .locator("#lesson-text ol[start='3']")
      .textContent()
      .then((each) => each.includes("&notit;")),
    true,
  );
  assert.ok(await reader.locator("#lesson-text img").evaluate((picture) => picture.naturalWidth > 0));
  assert.doesNotMatch(await reader.locator("main, footer").allInnerTexts().then(String), /Gustafson/);
  await reader.locator("#next").click();
  assert.equal((await result(reader)).digest, wayfieldJson(["run", "own-models/script"]).digest);
  await reader.getByLabel("TD", { exact: true }).check();
  await button(reader, "Check my answer").click();
  await reader.getByText("Your prediction was right").waitFor();
  assert.deepEqual(reader.errors, []);
});

test("two tabs share one draft, and neither writes over the other's", async () => {
  const first = await site.open(fragmentOf("maze-learning", "--runs", "1"), still);
  const textIn = (page) => page.getByLabel("The companion, in Markdown");
  await button(first, "Write a companion").click();
  await textIn(first).waitFor();
  const second = await first.context().newPage();
  await second.goto(first.url());
  await textIn(second).fill("# From the second tab\n");
  await until(async () => (await textIn(first).inputValue()) === "# From the second tab\n");
});

test("the command line takes a script, features and a companion's claims", async (t) => {
  const folder = scratchFolder(t);
  writeFileSync(join(folder, "bad.lua"), "function cells()\n  return {0 / 0}\nend\n");
  const refused = wayfield(["run", "maze-learning", "--set", `script=${join(folder, "bad.lua")}`]);
  assert.deepEqual([refused.status, /line 2: the result is not a number/.test(refused.stderr)], [2, true]);

  const rows = Array.from({ length: 400 }, (_, square) =>
    Array.from({ length: 20 }, (_, x) => Number(square % 20 === x)),
  );
  const table = rows.map((row) => row.join(",")).join("\n");
  const header = "{'descr': '|u1', 'fortran_order': False, 'shape': (400, 20), }".padEnd(117) + "\n";
  writeFileSync(
    join(folder, "cells.npy"),
    Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header}${String.fromCharCode(...rows.flat())}`, "latin1"),
  );
  const settings = ["maze-learning", "--runs", "2", "--set", "alpha=0.1", "--set", "trials=5"];
  const filed = wayfieldJson(["run", ...settings, "--set", `features=${join(folder, "cells.npy")}`]);
  assert.deepEqual(filed.experiment.parameters.basis, ["features"]);
  const page = await site.open(fragmentOf(...settings), still);
  await result(page);
  await drop(page, { "cells.csv": table });
  await page.getByText("cells.csv was read as 20 cells").waitFor();
  assert.equal((await result(page)).digest, filed.digest);

  const replay = example("mattar-daw-2018/companion.md");
  assert.doesNotMatch(readFileSync(replay, "utf8"), /"expect"/);
  assert.deepEqual(
    wayfieldJson(["replicate", replay]).claims.map(({ control }) => control.intact + control.ablated),
    Array(3).fill("reproduceddiffers"),
  );
});
