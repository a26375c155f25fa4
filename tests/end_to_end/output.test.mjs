// What the commands write, and what they must leave alone.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { program, root, scratchFolder, until, wayfield, wayfieldJson } from "./harness.mjs";

const sets = (...settings) => settings.flatMap((setting) => ["--set", setting]);
const MAZE = ["maze-learning", "--maze", "cup", ...sets("basis=tabular", "trials=3", "alpha=0.5")];
const RUN = ["run", ...MAZE, "--runs", "2"];
const SWEEP = ["sweep", ...MAZE, "--runs", "2", "--vary", "lambda=0,0.5"];
const ENDLESS = ["maze-learning", "--runs", "100000", "--threads", "1"];
const CELLS = ["run", "cell-activity", ...sets("cells=1", "duration=60")];
const CHECK = ["replicate", "gustafson-daw-2011", "--claims", "gd-geodesic-rescue", ...sets("trials=3")];
const MOVES = "subject,maze,trial,x,y,moves\na,1,1,0,1,NE\na,1,2,0,1,EN\n";

const read = (...path) => readFileSync(join(...path), "utf8");
const names = (folder) => readdirSync(folder, { recursive: true }).sort();

function filled(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

function refused(args, cause) {
  const { status, stdout, stderr } = wayfield(args);
  assert.match(stderr, cause);
  assert.deepEqual([status, stdout], [2, ""]);
}

// The site stands in for the built one.
function inputsIn(context) {
  const folder = filled(scratchFolder(context), {
    "moves.csv": MOVES,
    "mazes/1.txt": ".G\n..\n",
    "lesson.md": "# A lesson\n\nWhy?\n\n## A step\n\nLook.\n",
    "site/wayfield.wasm": "",
    "site/index.html": read(root, "web/index.html"),
    "site/chunk-AAAA2222.js": "",
    "site/manual/using.html": "",
  });
  const at = (name) => join(folder, name);
  return {
    at,
    fit: ["fit", "--moves", at("moves.csv"), "--mazes", at("mazes")],
    companion: ["companion", at("lesson.md"), "--site", at("site")],
  };
}

test("no command writes over a user's file, and each replaces its own, listed or not", (context) => {
  const { at, fit, companion } = inputsIn(context);
  wayfieldJson([...CELLS, "--out", at("cells")]);
  wayfieldJson([...RUN, "--shard", "1/1", "--out", at("shard")]);
  wayfieldJson([...SWEEP, "--shard", "1/1", "--out", at("points")]);
  const recording = ["--positions", at("cells/positions.csv"), "--spikes", at("cells/spikes-place.csv")];
  for (const [command, ...taken] of [
    [RUN, "result.json", "runs.csv", "learning-curves.svg"],
    [[...RUN, "--shard", "1/2"], "shard-1-of-2.shard"],
    [["merge", at("shard")], "conditions.csv"],
    [fit, "subjects.csv"],
    [["analyse", ...recording, ...sets("shuffles=20")], "result.json"],
    [SWEEP, "sweep.csv", "points.csv", "sweep.json", "points/1.json"],
    [[...SWEEP, "--shard", "1/2"], "shard-1-of-2.done"],
    [[...SWEEP, "--slurm", "2"], "merge.sh", "array-2.log"],
    [["merge", at("points")], "sweep-figure.svg"],
    [CHECK, "report.html"],
    [[...CHECK, "--vary", "lambda=0,0.5"], "robustness.csv", "robustness.svg"],
    [["mark", join(root, "tests/data/format-1/hand-ins")], "marks.csv", "students.csv"],
    [companion, "index.html", "manual/using.html", "manual"],
  ]) {
    for (const name of taken) {
      const out = filled(scratchFolder(context), { [name]: "mine\n" });
      refused([...command, "--out", out], new RegExp(name));
      assert.equal(read(out, name), "mine\n");
    }
    const out = filled(scratchFolder(context), { "notes.csv": "mine\n" });
    wayfieldJson([...command, "--out", out]);
    const first = names(out);
    wayfieldJson([...command, "--out", out]);
    // Earlier releases wrote no list of their files, and no students.csv.
    for (const name of [".wayfield-files", "students.csv"]) rmSync(join(out, name), { force: true });
    wayfieldJson([...command, "--out", out]);
    assert.deepEqual(names(out), first);
  }
});

test("without a list, a table beside a saved report is the user's, and a figure may have been moved", (context) => {
  const report = wayfield([...CELLS, "--json"]).stdout;
  const out = filled(scratchFolder(context), { "positions.csv": "t,x,y\n0,1,2\n", "result.json": report });
  refused([...CELLS, "--out", out], /positions.csv' is in the way/);
  wayfieldJson([...RUN, "--out", out]);
  assert.equal(read(out, "positions.csv"), "t,x,y\n0,1,2\n");
  for (const name of [".wayfield-files", "mazes.svg"]) rmSync(join(out, name));
  wayfieldJson([...RUN, "--out", out]);
});

test("Slurm is given a task again if its point is lost, and an old script that was edited stays", (context) => {
  const out = scratchFolder(context);
  const sweep = ["sweep", ...MAZE, "--runs", "2", "--vary", "gamma=0.8,0.9", "--out", out];
  wayfieldJson([...sweep, "--slurm", "2"]);
  for (const shard of ["1/2", "2/2"]) wayfieldJson([...sweep, "--shard", shard]);
  rmSync(join(out, "points/1.json"));
  assert.equal(wayfieldJson([...sweep, "--slurm", "2"]).tasks, "2");
  rmSync(join(out, ".wayfield-files"));
  utimesSync(join(out, "merge.sh"), 1e9, 1e9);
  refused([...sweep, "--slurm", "2"], /array.sh' is in the way/);
});

test("an input is never replaced, under any path, even if Wayfield wrote it", (context) => {
  const { at, fit } = inputsIn(context);
  filled(at("."), { "subjects.csv": MOVES });
  const before = names(at("."));
  refused([...fit.with(2, at("subjects.csv")), "--out", at(".")], /subjects.csv' is an input/);
  assert.deepEqual([read(at("subjects.csv")), names(at("."))], [MOVES, before]);

  const { digest } = wayfieldJson([...CELLS, "--out", at("cells")]);
  symlinkSync(at("cells/positions.csv"), at("path.csv"));
  refused([...CELLS, ...sets(`positions=${at("path.csv")}`), "--out", at("cells")], /is an input/);
  const again = ["run", at("cells/result.json"), "--out", at("cells")];
  refused([...again, "--seed", "2"], /result.json' is an input/);
  assert.equal(wayfieldJson(again).digest, digest);
  for (const kind of ["place", "boundary", "place"]) {
    const recording = ["--positions", at("path.csv"), "--spikes", at(`cells/spikes-${kind}.csv`)];
    wayfieldJson(["analyse", ...recording, ...sets("shuffles=20"), "--out", at("cells")]);
  }
});

for (const isListed of [true, false]) {
  test(`a new result leaves nothing stale, and spares edits and copies, ${isListed ? "with" : "without"} a list`, (context) => {
    const [out, fresh] = [scratchFolder(context), scratchFolder(context)];
    wayfieldJson([...CELLS, "--out", out]);
    cpSync(join(out, "activity.svg"), join(out, "best.svg"));
    cpSync(join(out, "spikes-place.csv"), join(out, "spikes-1.csv"));
    appendFileSync(join(out, "populations.csv"), "my remark\n");
    if (!isListed) {
      rmSync(join(out, ".wayfield-files"));
      const later = Date.now() / 1000 + 3600;
      utimesSync(join(out, "populations.csv"), later, later);
    }
    refused([...CELLS, "--out", out], /populations.csv' is in the way/);
    filled(out, { ".wayfield-draft-1/rates-place.csv": "left by a kill" });
    assert.match(wayfield([...RUN, "--out", out]).stderr, /Removed .*rates-boundary.csv/);
    wayfieldJson([...RUN, "--out", fresh]);
    assert.deepEqual(names(out), [...names(fresh), "best.svg", "populations.csv", "spikes-1.csv"].sort());
  });

  test(`a companion's site loses its old scripts, ${isListed ? "with" : "without"} a list`, (context) => {
    const { at, companion } = inputsIn(context);
    wayfieldJson([...companion, "--out", filled(at("out"), { "my-analysis.js": "mine" })]);
    if (!isListed) rmSync(at("out/.wayfield-files"));
    rmSync(at("site/chunk-AAAA2222.js"));
    wayfieldJson([...companion, "--out", at("out")]);
    assert.deepEqual(
      names(at("out")).filter((name) => name.endsWith(".js")),
      ["my-analysis.js"],
    );
  });
}

test("a file that comes in the way during the work costs neither itself nor the result", async (context) => {
  const out = scratchFolder(context);
  const child = spawn(program, ["run", ...MAZE, "--runs", "20000", "--threads", "1", "--out", out], {
    env: { WAYFIELD_PROGRESS: "1" },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let stderr = "";
  child.stderr.on("data", (text) => (stderr += text));
  child.stderr.once("data", () => filled(out, { "runs.csv": "mine\n" }));
  assert.deepEqual(await once(child, "close"), [2, null]);
  assert.match(stderr, /^(\r\d+%)+\r +\rwayfield: .*the results are in .*wayfield-result/);
  assert.equal(read(out, "runs.csv"), "mine\n");
  assert.equal(read(out, "wayfield-result/runs.csv").split("\n").length, 20002);
});

test("a full disk leaves the earlier result whole", (context) => {
  const out = scratchFolder(context);
  wayfieldJson([...CELLS, "--out", out]);
  const contents = () => names(out).map((name) => read(out, name));
  const before = contents();
  const limited = ["-c", 'trap "" XFSZ; ulimit -f 20; exec "$@"', "-", program];
  const { stderr } = spawnSync("bash", [...limited, ...CELLS, "--seed", "2", "--out", out]);
  assert.match(String(stderr), /Cannot write .*positions.csv': File too large/);
  assert.deepEqual(contents(), before);
});

test("a running sweep keeps its folder before its first point, and says in a log how long it needs", async (context) => {
  const out = scratchFolder(context, () => child.kill());
  const child = spawn(program, ["sweep", ...ENDLESS, "--vary", "lambda=0,0.5", "--out", out]);
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  await until(() => existsSync(join(out, "sweep.json")));
  refused([...SWEEP, "--out", out], /its settings differ/);
  await until(() => log.includes("\n"));
  assert.match(log, /take very roughly \d+ (minute|hour)s on 1 core/);
  child.kill();
  await once(child, "exit");
  wayfieldJson([...SWEEP, "--out", out]);
});

test("of sweeps that start together, all the shards of just one get the folder", async (context) => {
  for (let attempt = 0; attempt < 8; ++attempt) {
    const out = scratchFolder(context);
    const start = async (seed, shard) =>
      (await once(spawn(program, [...SWEEP, "--seed", seed, "--shard", shard, "--out", out]), "exit"))[0];
    const codes = await Promise.all(["1", "2"].flatMap((seed) => [start(seed, "1/2"), start(seed, "2/2")]));
    assert.match(codes.join(""), /^(0022|2200)$/);
    wayfieldJson(["merge", out]);
  }
});

test("an edited point stops a merge, and is run again by its sweep", (context) => {
  const out = scratchFolder(context);
  wayfieldJson([...SWEEP, "--shard", "1/1", "--out", out]);
  const whole = wayfieldJson(SWEEP);
  const point = JSON.parse(read(out, "points/1.json"));
  for (const edited of [
    { ...point, score: 1 },
    { ...point, score: 1, checksum: undefined },
    JSON.parse(read(out, "points/0.json")),
  ]) {
    filled(out, { "points/1.json": JSON.stringify(edited) });
    refused(["merge", out], /edited or damaged point: .*1.json/);
    assert.deepEqual(wayfieldJson([...SWEEP, "--out", out]), whole);
  }
});

test("a sweep spares the user's own plan and points, and clears what a kill left", (context) => {
  const out = scratchFolder(context);
  const plan = readFileSync(join(root, "tests/data/format-1/rat/sweep/sweep.json"), "utf8");
  filled(out, { "sweep.json": plan, "points/notes.txt": "mine" });
  refused([...SWEEP, "--out", out], /sweep.json' is in the way/);
  filled(out, { "points/0.json": "[1, 2]" });
  refused(["sweep", join(out, "sweep.json"), "--out", out], /0.json' is in the way/);

  const own = filled(scratchFolder(context), { "points/0.json.123.partial": "" });
  wayfieldJson([...SWEEP, "--out", own]);
  assert.deepEqual(names(join(own, "points")), ["0.json", "1.json"]);
});

test("long tables are written in little memory", (context) => {
  const out = scratchFolder(context);
  const within60Megabytes = (...args) => {
    const capped = ["-c", 'ulimit -d 60000; exec "$@"', "-", program];
    assert.equal(spawnSync("bash", [...capped, ...args, "--threads", "1", "--out", out]).status, 0);
  };
  within60Megabytes("run", "cell-activity", ...sets("population=place", "cells=400", "duration=600"));
  assert.ok(statSync(join(out, "rates-place.csv")).size > 60000 * 1024);
  const grid = ["--vary", "gamma=0.1:0.9:100", "--vary", "lambda=0:0.9:50"];
  within60Megabytes("sweep", ...MAZE, "--runs", "2", ...sets("trials=1", "maze=rooms:3:7x7"), ...grid);
});
