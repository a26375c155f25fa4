// Sweeps, shards, users' files and the packages, from the command line.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { freePort, program, root, scratchFolder, until, wayfield, wayfieldJson } from "./harness.mjs";

const RUN = ["maze-learning", "--set", "basis=tabular", "--set", "trials=30", "--runs", "150"];
const SWEEP = [
  "sweep",
  ...RUN,
  "--vary",
  "alpha=log:0.01:0.5:6",
  "--vary",
  "maze=cup,barrier,two-rooms",
  "--measure",
  "mean_steps",
  "--rescore",
  "2",
];
const whole = wayfieldJson(SWEEP);

test("a sweep's points are the runs that they name, and its winners run again on another seed", (context) => {
  const out = scratchFolder(context);
  assert.deepEqual(wayfieldJson([...SWEEP, "--threads", "1", "--out", out]), whole);
  const { alpha, maze, score, digest } = whole.points[7];
  const alone = wayfieldJson(["run", ...RUN, "--set", `alpha=${alpha}`, "--maze", maze]);
  assert.deepEqual([score, digest], [alone.summary.mean_steps, alone.digest]);
  assert.equal(whole.rescored[0].search_score, Math.min(...whole.points.map((point) => point.score)));
  assert.notEqual(whole.rescored[0].fresh_score, whole.rescored[0].search_score);
  assert.ok(
    readFileSync(join(out, "sweep.csv"), "utf8").includes(`\n7,${alpha},${maze},mean_steps,${score}\n`),
  );
  assert.match(readFileSync(join(out, "sweep-figure.svg"), "utf8"), /^<svg/);
  assert.match(wayfield([...SWEEP, "--seed", "2", "--out", out]).stderr, /its settings differ/);
  assert.match(
    wayfield([...SWEEP.slice(0, -4), "--measure", "mean_step"]).stderr,
    /Did you mean 'mean_steps'/,
  );
});

test("after Ctrl-C, a kill, a failed write and a damaged point, the same command ends with the same digest", async (context) => {
  const out = scratchFolder(context);
  const command = [...SWEEP, "--threads", "1", "--out", out];
  const done = () =>
    existsSync(join(out, "points"))
      ? readdirSync(join(out, "points")).filter((name) => name.endsWith(".json")).length
      : 0;
  for (const signal of ["SIGINT", "SIGKILL"]) {
    const before = done();
    const child = spawn(program, command);
    const exited = once(child, "exit");
    await until(() => done() > before, 2);
    child.kill(signal);
    assert.deepEqual(await exited, [null, signal]);
  }
  // With no room for a single byte, as on a full disk.
  const kept = done();
  const full = spawnSync("bash", ["-c", 'trap "" XFSZ; ulimit -f 0; exec "$@"', "-", program, ...command], {
    encoding: "utf8",
  });
  assert.match(full.stderr, /Cannot write .*File too large/);
  assert.deepEqual([full.status, done()], [2, kept]);
  writeFileSync(join(out, "points/0.json"), '{"format": 1, "swe');
  assert.deepEqual(wayfieldJson(command), whole);
});

for (const [kind, command, expected] of [
  ["run", ["run", ...RUN], () => wayfieldJson(["run", ...RUN])],
  ["sweep", SWEEP, () => whole],
]) {
  test(`the shards of a ${kind} merge to one machine's result, and a wrong one is named`, (context) => {
    const folder = scratchFolder(context);
    const [a, b, c, other] = ["a", "b", "c", "other"].map((name) => join(folder, name));
    for (const [shard, out] of [
      ["1/3", a],
      ["2/3", b],
      ["3/3", c],
    ])
      wayfieldJson([...command, "--shard", shard, "--out", out]);
    wayfieldJson([...command, "--seed", "9", "--shard", "3/3", "--out", other]);
    assert.deepEqual(wayfieldJson(["merge", c, a, b]), expected());
    for (const [folders, cause] of [
      [[a, c], /Shard 2\/3 is missing/],
      [[a, b, c, b], /Shard 2\/3 is repeated/],
      [[a, b, other], /other.* is foreign/],
    ]) {
      const { status, stderr } = wayfield(["merge", ...folders]);
      assert.match(stderr, cause);
      assert.equal(status, 2);
    }
  });
}

test("wayfield maze finds paths, asks for what is missing, and exports", (context) => {
  const file = join(scratchFolder(context), "m.map");
  writeFileSync(file, "type octile\nheight 3\nwidth 4\nmap\n....\n.@@.\n....\n");
  const bare = wayfieldJson(["maze", file]);
  assert.deepEqual([bare.width, bare.height, bare.states, bare.distance], [4, 3, 10, null]);
  assert.match(bare.note, /--from X,Y and the goal as --to X,Y/);
  const { distance, path } = wayfieldJson(["maze", file, "--from", "0,0", "--to", "3,1", "--moves", "8"]);
  assert.deepEqual(
    [distance, path],
    [
      4,
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [3, 0],
        [3, 1],
      ],
    ],
  );
  assert.equal(wayfield(["maze", file, "--to", "3,1", "--export", "blocks"]).stdout, "....\n.##G\n....\n");
  assert.match(wayfield(["run", ...RUN, "--maze", file]).stderr, /no goal.*--goal X,Y/);
  assert.equal(
    wayfieldJson(["run", ...RUN, "--maze", file, "--goal", "3,1"]).experiment.maze.drawing[3],
    "|    ### ###  G |",
  );
  writeFileSync(file, wayfield(["maze", "two-rooms", "--export", "arena"]).stdout);
  assert.match(wayfieldJson(["link", "replay-navigation", "--maze", file]).link, /arena=floor:/);
});

test("what was stored in format 1 still opens and gives the same numbers", () => {
  const stored = (name) => join(root, "tests/data/format-1", name);
  const result = JSON.parse(readFileSync(stored("result.json"), "utf8"));
  for (const subject of [
    readFileSync(stored("link.txt"), "utf8").trim(),
    stored("document.json"),
    stored("result.json"),
  ]) {
    const { digest, summary } = wayfieldJson(["run", subject]);
    assert.equal(digest, result.digest);
    // A table may have gained columns since.
    const asStored = (rows, old) =>
      rows.map((row) => Object.fromEntries(Object.keys(old[0]).map((column) => [column, row[column]])));
    for (const [name, value] of Object.entries(result.summary))
      assert.deepEqual(Array.isArray(value) ? asStored(summary[name], value) : summary[name], value, name);
  }
  const marks = JSON.parse(readFileSync(stored("marks.json"), "utf8")).marks;
  const essentials = (rows) =>
    rows.map((row) => [
      row.student,
      row.exercise,
      row.prediction_right,
      row.solved,
      row.explanation,
      row.digest,
    ]);
  assert.deepEqual(essentials(wayfieldJson(["mark", stored("hand-ins")]).marks), essentials(marks));
});

test("the .deb and the tarball each run and serve from outside the checkout, and the zip is the site", async (context) => {
  const cwd = scratchFolder(context);
  cpSync(join(root, "build/packages"), cwd, { recursive: true });
  const [deb, tarball, zip] = [".deb", ".tar.gz", ".zip"].map((end) =>
    readdirSync(cwd).find((name) => name.endsWith(end)),
  );
  const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: "utf8" });
  run("dpkg-deb", "--extract", deb, "installed");
  run("tar", "-xf", tarball);
  assert.match(run("dpkg-deb", "--field", deb, "Depends"), /libsdl2/);
  assert.match(
    readFileSync(join(cwd, "installed/usr/share/doc/wayfield/copyright"), "utf8"),
    /=== cpp-httplib ===/,
  );
  assert.match(run("cmake", "-E", "tar", "tf", zip), /wayfield.wasm/);
  const version = readFileSync(join(root, "CITATION.cff"), "utf8").match(/^version: (.*)/m)[1];
  for (const prefix of ["installed/usr", tarball.replace(".tar.gz", "")]) {
    const installed = join(cwd, prefix, "bin/wayfield");
    assert.equal(run(installed, "--version").trim(), `wayfield ${version}`);
    assert.match(run(`${installed}-desktop`, "--help"), /Usage/);
    assert.match(run(installed, "run", ...RUN), new RegExp(wayfieldJson(["run", ...RUN]).digest));
    const port = await freePort();
    const server = spawn(installed, ["serve", "--port", String(port)], { cwd, stdio: "ignore" });
    context.after(() => server.kill());
    const response = await until(() => fetch(`http://127.0.0.1:${port}/wayfield.wasm`).catch(() => null));
    assert.ok(
      Buffer.from(await response.arrayBuffer()).equals(
        readFileSync(join(cwd, prefix, "share/wayfield/site/wayfield.wasm")),
      ),
    );
  }
});
