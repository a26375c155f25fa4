// Scripts in arenas and scripts with no learner, on the page and on the command line.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import {
  atRest,
  button,
  drop,
  result,
  root,
  slowTest,
  startBrowser,
  until,
  wayfieldJson,
} from "./harness.mjs";

const SMALL = "#v=2&experiment=maze-learning&basis=tabular&alpha=0.1&runs=1&trials=2&end";
const folderOf = (example) => join(root, "examples", example);
const filesOf = (example) =>
  Object.fromEntries(
    readdirSync(folderOf(example)).map((name) => [name, readFileSync(join(folderOf(example), name), "utf8")]),
  );

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

async function changed(page, act) {
  const { digest } = await result(page);
  await atRest(page);
  await act();
  return until(async () => (await result(page)).digest !== digest && result(page));
}

// Between two places, each given as its shares of the arena's width and height.
async function dragOver(page, ...places) {
  const map = page.locator("#mirrors").getByLabel(/^The arena/);
  await map.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await map.boundingBox();
  const [from, to] = places.map(([across, down]) => [
    x + 6 + across * (width - 12),
    y + 6 + down * (height - 12),
  ]);
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

test("eigenvectors, foraging, built-in cells and scores have the same bits on the page", async () => {
  const page = await site.open(SMALL, { reducedMotion: "reduce" });
  const script = `local box = world("pool:0,0,1;wall:0,0,1,0", "Pool", 0.15)
    sheet("Eigenvectors", "Entry", function()
      local _, vectors = box.transitions():eigen()
      return {box.map(vectors[2]), box.map(vectors[9]:exp() ^ 1.5), box.map(matrix(box.size, box.size, normal):inverse()[1])}
    end)
    measure("grid", function()
      local walk, cell = arena.forage(300), arena.cells("grid", {count = 1})
      return arena.rate_map(walk, vector(#walk.x, function(i) return cell(walk.x[i], walk.y[i])[1] end), 0.03):score("grid")
    end)`;
  const { digest, experiment } = await changed(page, () => drop(page, { "cells.lua": script }));
  assert.equal(experiment.experiment, "cell-model");
  assert.equal(wayfieldJson(["run", page.url()]).digest, digest);
  assert.deepEqual(page.errors, []);
});

test("the water maze's platform is dragged, and its link gives the same numbers on the command line", async () => {
  const page = await site.open("#v=2&experiment=arena-learning&runs=2&end", { reducedMotion: "reduce" });
  await result(page);
  await button(page, "Move").click();
  const { digest, experiment } = await changed(page, () => dragOver(page, [0.7, 0.3], [0.3, 0.6]));
  assert.match(experiment.parameters.task.arena, /^pool:0,0,1;goal:-0\.[34]\d?,0\.[12]\d?$/);
  assert.equal(wayfieldJson(["run", page.url()]).digest, digest);
  assert.deepEqual(page.errors, []);
});

test("a reader stretches Hartley et al.'s box, and solves its exercise with a wall", async () => {
  const page = await site.open(SMALL, { reducedMotion: "reduce" });
  await changed(page, () => drop(page, filesOf("hartley-2000")));
  await page.getByRole("link", { name: "Stretch the box" }).first().click();
  await button(page, "Stretch").click();
  const { experiment } = await changed(page, () => dragOver(page, [0.99, 0.5], [1.24, 0.5]));
  assert.match(experiment.arena, /^floor:0,0,(1|0\.99|1\.01),0,\1,0\.8,0,0\.8$/);
  await page.getByRole("link", { name: "Divide the box" }).first().click();
  await page.getByLabel("One from north to south").check();
  await button(page, "Wall").click();
  const { summary } = await changed(page, () => dragOver(page, [0.5, 0.02], [0.5, 0.75]));
  assert.equal(summary.measures[0].example_fields, 2);
  assert.deepEqual(page.errors, []);
});

const holds = (example, ...flags) => {
  const { claims } = wayfieldJson(["replicate", join(folderOf(example), "companion.md"), ...flags]);
  assert.deepEqual(
    new Set(claims.map(({ verdict, standing }) => `${verdict} ${standing}`)),
    new Set(["reproduced none"]),
  );
};
test("the claims after Hartley et al. hold, and their controls fail", () => holds("hartley-2000"));
slowTest("the claims after Foster et al. hold, and their controls fail", () => holds("foster-2000"));
