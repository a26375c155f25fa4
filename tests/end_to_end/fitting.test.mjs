// Fits to behaviour, on the page and the command line.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { storedChecks } from "../../ci/claim-tables.mjs";
import {
  button,
  drop,
  result,
  root,
  scratchFolder,
  seriousViolations,
  startBrowser,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

const START = "#v=2&experiment=maze-learning&basis=tabular&runs=2&trials=5&alpha=0.5&end";
const DATA = join(root, "tests/data/tartarus");
const LAYOUTS = { "1.txt": "..G\n.#.\n...\n", "2.txt": ".#G\n...\n...\n" };
const MOVES = `subject,maze,trial,x,y,moves
<b>a</b>,1,1,0,2,NSNNEE
<b>a</b>,1,2,0,2,EENN
<b>a</b>,2,1,0,0,ESEEN
=b,1,1,0,2,EWEENN
=b,2,1,0,0,SSENEN
=b,2,2,0,0,
`;

function filesIn(context) {
  const folder = scratchFolder(context);
  mkdirSync(join(folder, "mazes"));
  for (const [name, text] of Object.entries(LAYOUTS)) writeFileSync(join(folder, "mazes", name), text);
  writeFileSync(join(folder, "moves.csv"), MOVES);
  return { folder, flags: ["--moves", join(folder, "moves.csv"), "--mazes", join(folder, "mazes")] };
}

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("a fit is the same on any threads and in shards, and names stay text", (context) => {
  const { folder, flags } = filesIn(context);
  const { subjects, digest } = wayfieldJson([
    "fit",
    ...flags,
    "--threads",
    "1",
    "--out",
    join(folder, "out"),
  ]);
  assert.deepEqual(
    subjects.map(({ subject, learner, moves }) => `${subject} ${learner} ${moves}`).slice(2, 4),
    ["<b>a</b> planner 14", "=b q-learning 12"],
  );
  assert.match(readFileSync(join(folder, "out/subjects.csv"), "utf8"), /^'=b,/m);
  assert.equal(wayfieldJson(["fit", ...flags, "--threads", "3"]).digest, digest);
  for (const shard of ["1/2", "2/2"])
    wayfieldJson(["fit", ...flags, "--shard", shard, "--out", join(folder, "parts")]);
  assert.equal(wayfieldJson(["merge", join(folder, "parts")]).digest, digest);
  const { status, stderr } = wayfield(["fit", ...flags.slice(0, 2)]);
  assert.deepEqual([status, /need the mazes/.test(stderr)], [2, true]);
});

test("moves dropped with their mazes are fitted, replayed, and can be checked for recovery", async (context) => {
  const { flags } = filesIn(context);
  const page = await site.open(START, { reducedMotion: "reduce" });
  await result(page);
  await drop(page, { "moves.csv": MOVES, ...LAYOUTS });
  await page.waitForURL(/learner-fit/);
  assert.equal((await result(page)).digest, wayfieldJson(["fit", ...flags]).digest);
  await page.getByText("Impossible, and left out: 1 move (subject <b>a</b>, maze 2, trial 1").waitFor();
  await page
    .locator("#mirrors")
    .getByLabel(/^The maze, with the subject's path/)
    .waitFor();
  assert.deepEqual(await seriousViolations(page), []);
  await button(page, "Check what this design can recover").click();
  await page.waitForURL(/recovery=on/);
  assert.equal((await result(page)).digest, wayfieldJson(["fit", ...flags, "--recover"]).digest);
  assert.deepEqual(page.errors, []);
});

test("a paper's own files open its analysis, with either group to choose", async () => {
  const page = await site.open(START, { reducedMotion: "reduce" });
  await result(page);
  await page
    .locator("#file")
    .setInputFiles(["humans.mat", "mazes.mat", "rat.mat"].map((name) => join(DATA, name)));
  await page.waitForURL(/rat.mat/);
  const digestOf = (name) =>
    wayfieldJson([
      "fit",
      "de-cothi-2022/likelihoods",
      "--moves",
      join(DATA, name),
      "--mazes",
      join(DATA, "mazes.mat"),
    ]).digest;
  assert.equal((await result(page)).digest, digestOf("rat.mat"));
  await page.getByRole("combobox", { name: "Moves" }).selectOption("humans.mat");
  await page.waitForURL(/humans.mat/);
  assert.equal((await result(page)).digest, digestOf("humans.mat"));
  assert.deepEqual(page.errors, []);
});

test("a paper that needs data says so, and is checked once its files are there", async () => {
  const { status, stdout } = wayfield(["replicate", "de-cothi-2022"]);
  assert.deepEqual([status, /needs data[^]*zenodo/.test(stdout)], [0, true]);
  const { claims, digest } = JSON.parse(
    wayfield(["replicate", "de-cothi-2022", "--data", DATA, "--json"]).stdout,
  );
  const declared = ({ id, claim, measure, criterion, documented, standing }) => [
    id,
    claim,
    measure,
    criterion,
    documented,
    standing,
  ];
  assert.deepEqual(claims.map(declared), storedChecks().get("de-cothi-2022").claims.map(declared));

  const page = await site.open("#v=2&experiment=tartarus-performance&end", { reducedMotion: "reduce" });
  await button(page, "Check this paper").click();
  await button(page, "Check on this machine").click();
  await page.getByText(/needs data/).waitFor();
  await page
    .locator("#file")
    .setInputFiles(["rat.mat", "humans.mat", "mazes.mat"].map((name) => join(DATA, name)));
  await page.waitForURL(/mazes.mat/);
  await button(page, "Check on this machine").click();
  await page.getByText(`whose checksum is ${digest}`).waitFor({ timeout: 120_000 });
  assert.deepEqual(page.errors, []);
});

test("a Q-learner erases the value of a move that it sees to be shut, as the manual says", (context) => {
  const { folder, flags } = filesIn(context);
  writeFileSync(join(folder, "mazes", "1.txt"), "S..G\n....\n");
  writeFileSync(join(folder, "mazes", "2.txt"), "S.#G\n....\n");
  const trials = ["1,1,0,0,EEE", "1,2,0,0,EEE", "1,3,0,0,EEE", "2,4,0,0,ESEEN", "1,5,0,0,EEE"];
  writeFileSync(join(folder, "moves.csv"), `maze,trial,x,y,moves\n${trials.join("\n")}\n`);
  const fixed = ["alpha=0.5", "gamma=0.9", "beta=5"].flatMap((setting) => ["--set", setting]);
  const { subjects } = wayfieldJson(["fit", "--learner", "q-learning", ...fixed, ...flags]);
  assert.equal(subjects[0].log_likelihood.toFixed(4), "-11.0953");
});
