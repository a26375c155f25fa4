// Tasks on the page and on the command line.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  atRest,
  button,
  drop,
  result,
  root,
  scratchFolder,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

test("a task is painted and given a phase, and its link gives the same numbers on the command line", async (context) => {
  const site = await startBrowser();
  context.after(() => site.close());
  const page = await site.open("#v=2&experiment=task-learning&runs=4&end", { reducedMotion: "reduce" });
  const changed = async (act) => {
    const before = (await result(page)).digest;
    await atRest(page);
    await act();
    return until(async () => (await result(page)).digest !== before && result(page));
  };
  await result(page);
  await page.getByLabel("Tile to paint").selectOption({ label: "New reward" });
  await changed(async () => {
    const box = await page.getByLabel(/^The task's tiles/).boundingBox();
    await page.mouse.click(box.x + box.width / 2 + 5, box.y + 15, { delay: 60 });
  });
  await button(page, "Edit the task").click();
  await changed(() => button(page, "Add a phase").click());
  const { digest, summary, experiment } = await changed(async () => {
    await page.getByLabel("Reward at A").fill("-2,5");
    await page.getByLabel("Reward at A").press("Enter");
  });
  const { maze, tiles, phases } = experiment.parameters.task;
  assert.deepEqual([maze[0], tiles.A.reward, phases[1].tiles.A.reward], ["......A.....", 1, -2.5]);
  assert.equal(summary.phases.length, 4);
  assert.equal(wayfieldJson(["run", page.url()]).digest, digest);

  const dropped = await changed(() =>
    drop(page, { "lake.json": readFileSync(join(root, "assets/tasks/lake.json"), "utf8") }),
  );
  assert.equal(dropped.experiment.parameters.task.task, "A frozen lake");
  assert.deepEqual(page.errors, []);
});

test("a task's file runs as its name does, and a fault in it is named", (context) => {
  const path = join(scratchFolder(context), "task.json");
  const text = wayfield(["task", "windy"]).stdout;
  writeFileSync(path, text);
  assert.equal(
    wayfieldJson(["run", path, "--runs=3"]).digest,
    wayfieldJson(["run", "tasks/windy", "--runs=3"]).digest,
  );
  writeFileSync(path, text.replace('"push"', '"psuh"'));
  const { status, stderr } = wayfield(["run", path]);
  assert.equal(status, 2);
  assert.match(stderr, /tile 'a'.*psuh.*push/s);
});

test("Russek et al.'s SR-TD passes latent learning, and fails it without exploration", () => {
  const claims = "sr-td-finds-the-shortest-way-after-latent-learning";
  const { status, stdout } = wayfield([
    "replicate",
    join(root, "examples/russek-2017/companion.md"),
    "--claims",
    claims,
  ]);
  assert.equal(status, 0, stdout);
  assert.match(stdout, /1 reproduced/);
});
