// A laboratory's files, on the page and the command line.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  atRest,
  button,
  drop,
  result,
  root,
  scratchFolder,
  seriousViolations,
  siteFolder,
  startBrowser,
  wayfieldJson,
} from "./harness.mjs";

const START = "#v=2&experiment=cell-analysis&shuffles=3&duration=30&end";
const sample = (name) => join(root, "tests/data/recordings", name);
const analyse = (positions, ...flags) =>
  wayfieldJson(["analyse", "--set", "shuffles=3", "--positions", positions, ...flags]);

async function choose(page, ...names) {
  await page.locator("#file").setInputFiles(names.map(sample));
  await page.waitForURL((address) => String(address).includes(names[0]));
}

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("phy's files and a MATLAB path give one table of all cells", async () => {
  const page = await site.open(START);
  await result(page);
  await choose(page, "session.mat", "spike_times.npy", "spike_clusters.npy");
  await page.getByLabel("Which is to be analysed?").selectOption("all");
  await button(page, "Go on").click();
  await page.getByLabel("How many samples were there a second?").fill("30000");
  await button(page, "Go on").click();
  const expected = analyse(
    sample("session.mat"),
    "--spikes",
    sample("spike_times.npy"),
    "--spike-rate",
    "30000",
    "--all-cells",
  );
  assert.deepEqual(
    expected.cells.map(({ unit, spikes }) => [unit, spikes]),
    [
      ["7", 3],
      ["10", 2],
    ],
  );
  const { digest, summary } = await result(page);
  assert.deepEqual([digest, summary.cells], [expected.digest, expected.cells]);
  await page.locator("#lede", { hasText: /session.mat, .* with 2 cells of spike_times.npy/ }).waitFor();
  await page.getByRole("combobox", { name: "Cell shown" }).selectOption("Cell 10");
  await page.waitForURL(/unit=10/);
  assert.equal((await result(page)).summary.spikes, 2);
  assert.deepEqual(await seriousViolations(page), []);
  assert.deepEqual(page.errors, []);
});

test("the single file unpacks a workbook too, and names a format that it cannot read", async () => {
  const page = await site.open(pathToFileURL(join(siteFolder, "wayfield.html")) + START);
  await result(page);
  await choose(page, "anymaze.xlsx");
  assert.equal((await result(page)).digest, analyse(sample("anymaze.xlsx")).digest);
  await drop(page, { "VT1.nvt": "######## Neuralynx Data File Header\0" });
  await page.getByText("This is a Neuralynx file.").waitFor();
});

test("the page shows which column became what, exchanges two, and forgets that with the next file", async () => {
  const input = (name) => readFileSync(join(root, "tests/data/inputs", name), "utf8");
  const page = await site.open(START);
  await result(page);
  await drop(page, { "upright.csv": input("upright.csv") });
  await page.getByLabel("may be the height").selectOption("Z");
  await button(page, "Go on").click();
  const chosen = () =>
    Promise.all(
      ["Time", "x", "y"].map((name) =>
        page.locator("#readings").getByLabel(name, { exact: true }).inputValue(),
      ),
    );
  const upright = await result(page);
  assert.deepEqual(await chosen(), ["Time", "X", "Z"]);
  assert.match(upright.notes[0], /Not used: 'Y'\./);
  await page.locator("#readings").getByLabel("x", { exact: true }).selectOption("Z");
  await page.waitForURL(/x_column=Z/);
  assert.deepEqual(await chosen(), ["Time", "Z", "X"]);
  assert.deepEqual(await seriousViolations(page), []);
  await drop(page, {
    "path.csv": input("path.csv"),
    "a.csv": input("cell.csv"),
    "b.csv": input("heading-cell.csv"),
  });
  await page.waitForURL(/b.csv/);
  const { summary } = await result(page);
  assert.deepEqual(await chosen(), ["t", "x", "y"]);
  assert.deepEqual(
    summary.cells.map(({ unit }) => unit),
    ["a", "b"],
  );
  assert.deepEqual(page.errors, []);
});

test("walls that are dragged off the path are found out", async (context) => {
  const folder = scratchFolder(context);
  wayfieldJson(["run", "cell-activity", "--maze", "two-rooms", "--set", "cells=1", "--out", folder]);
  const page = await site.open(START.replace("&end", "&maze=two-rooms&box=0,0,100,100&end"));
  await result(page);
  await drop(page, { "path.csv": readFileSync(join(folder, "positions.csv"), "utf8") });
  await page.waitForURL(/path.csv/);
  assert.doesNotMatch((await result(page)).notes.join(), /through a wall/);
  const path = page.getByRole("application", { name: /walls to drag/ });
  await path.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await path.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await atRest(page);
  await page.mouse.move(x + 0.56 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await page.getByText(/so the walls are out of place/).waitFor();
  const box = (await result(page)).experiment.parameters.box.split(",").map(Number);
  assert.deepEqual(box.map(Math.round), [7, 0, 107, 100]);
});
