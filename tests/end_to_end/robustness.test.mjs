// Claims under a reader's settings: on the command line, in shards, and on the page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import {
  button,
  downloaded,
  result,
  scratchFolder,
  seriousViolations,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

const CLAIM = "gd-wall-silences-field";
const CHECK = ["replicate", "gustafson-daw-2011", "--claims", `${CLAIM},gd-hairpin-alternation`];
const VARY = ["--vary", "place_width=0.05,0.1", "--vary", "frame=kept,refitted"];

const COMPANION = `# Mine
## One
\`\`\`experiment
v=2&experiment=maze-learning&maze=rooms:3:7x7&basis=tabular&alpha=0.5&trials=20&runs=12&end
\`\`\`
\`\`\`claim
{"statement": "It learns", "measure": "mean_steps", "at_most": 60, "control": {"alpha": 0}}
\`\`\`
`;

test("each point is the claim under --set, and a changed verdict is no failure", (context) => {
  const file = join(scratchFolder(context), "mine.md");
  writeFileSync(file, COMPANION);
  const [claim] = wayfieldJson(["replicate", file, "--set", "lambda=0.8", "--vary", "alpha=0,0.5"]).claims;
  assert.deepEqual(
    claim.points.map(({ settings, verdict }) => [settings, verdict]),
    [
      [{ lambda: 0.8, alpha: 0 }, "differs"],
      [{ lambda: 0.8, alpha: 0.5 }, "reproduced"],
    ],
  );
  const [alone] = wayfieldJson(["replicate", file, "--set", "lambda=0.8", "--set", "alpha=0"]).claims;
  assert.deepEqual(alone.points, [claim.points[0]]);
  assert.deepEqual([alone.interval, alone.standing], [claim.points[0].interval, "your-settings"]);
  assert.equal(wayfieldJson(["replicate", file]).claims[0].standing, "none");
});

test("shards and Slurm's scripts give the map of one machine", (context) => {
  const folder = scratchFolder(context);
  const whole = wayfieldJson([...CHECK, ...VARY, "--out", join(folder, "whole")]);
  for (const part of ["1", "2"])
    wayfieldJson([...CHECK, ...VARY, "--shard", `${part}/2`, "--out", join(folder, part)]);
  assert.match(wayfield(["merge", join(folder, "1")]).stderr, /Shard 2\/2 is missing/);
  assert.deepEqual(wayfieldJson(["merge", join(folder, "1"), join(folder, "2")]), whole);

  assert.notEqual(wayfieldJson([...CHECK, ...VARY.slice(0, 2)]).points_digest, whole.points_digest);

  const cluster = join(folder, "cluster");
  wayfieldJson([...CHECK, ...VARY, "--slurm", "2", "--out", cluster]);
  for (const SLURM_ARRAY_TASK_ID of ["1", "2"])
    execFileSync("sh", [join(cluster, "array.sh")], { env: { SLURM_ARRAY_TASK_ID } });
  execFileSync("sh", [join(cluster, "merge.sh")]);
  for (const name of ["claims.json", "robustness.csv", `robustness-${CLAIM}.svg`, "report.html"])
    assert.deepEqual(readFileSync(join(cluster, name)), readFileSync(join(folder, "whole", name)), name);
});

test("a sweep does not go on with a claim that has been edited", (context) => {
  const folder = scratchFolder(context);
  const file = join(folder, "mine.md");
  const out = join(folder, "out");
  writeFileSync(file, COMPANION);
  wayfieldJson(["replicate", file, "--vary", "alpha=0,0.5", "--shard", "1/1", "--out", out]);
  writeFileSync(file, COMPANION.replace('"at_most": 60', '"at_most": 50'));
  assert.match(wayfield(["merge", out]).stderr, /have changed since this sweep was begun/);
  assert.match(wayfield(["replicate", file, "--vary", "alpha=0,0.5", "--out", out]).stderr, /is foreign/);
});

test("bad settings for a claim are refused before any work", (context) => {
  for (const [args, cause] of [
    [["--set", "place_widt=1"], /Did you mean 'place_width'/],
    [["--set", "place_width=9"], /out of range/],
    [["--vary", "place_width"], /KEY=VALUE/],
    [["--shard", "1/2", "--out", scratchFolder(context)], /nothing is varied/],
  ]) {
    const { status, stdout, stderr } = wayfield([...CHECK, ...args]);
    assert.match(stderr, cause);
    assert.deepEqual([status, stdout], [2, ""]);
  }
});

test("How robust is this? draws the command line's map, and a point opens its experiment", async (context) => {
  const expected = wayfieldJson([...CHECK, ...VARY]).claims.find(({ id }) => id === CLAIM);
  const site = await startBrowser();
  context.after(() => site.close());
  const page = await site.open(expected.link.slice(expected.link.indexOf("#")));
  await button(page, "Check this paper").click();
  await button(page, `How robust is this? ${expected.claim}`).click();
  await page.getByLabel("First parameter").selectOption("place_width");
  await page.getByLabel("Its values").fill("0.05,9");
  await page.getByLabel("Second parameter").selectOption("frame");
  await button(page, "Draw the map").click();
  await page.locator("#sweep").getByText("out of range").waitFor();
  await page.getByLabel("Its values").fill("0.05,0.1");
  await button(page, "Draw the map").click();

  const table = await downloaded(page, () => button(page, "robustness.csv").click());
  for (const { value } of expected.points) assert.ok(String(table).includes(`,${value},`));
  assert.deepEqual(
    await page.locator("#side-map b").allInnerTexts(),
    expected.points.map(({ verdict }) => verdict),
  );
  assert.deepEqual(await seriousViolations(page), []);
  await page.locator("#side-map a").nth(1).click();
  await page.waitForURL(/frame=refitted/);
  assert.equal((await result(page)).digest, wayfieldJson(["run", expected.points[1].link]).digest);
  await page.goBack();
  await until(() => page.locator("#side-map").evaluate((map) => map.getBoundingClientRect().top >= 0));
  await page.setViewportSize({ width: 280, height: 700 });
  const cells = await Promise.all(
    (await page.locator("#side-map a").all()).map((cell) => cell.boundingBox()),
  );
  assert.ok(cells.every(({ x, width }) => x + width <= 280));
  assert.deepEqual(page.errors, []);
});
