import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { storedChecks } from "../../ci/claim-tables.mjs";
import { program, scratchFolder, slowTest, wayfield, wayfieldJson } from "./harness.mjs";

const SMALL = ["--runs", "20", "--set", "trials=20", "--set", "search_runs=2"];

test("list and describe name the experiments and their parameters", () => {
  assert.match(wayfield(["list"]).stdout, /maze-learning/);
  assert.match(wayfield(["describe", "maze-learning"]).stdout, /lambda = 0.9 {2}\(the paper\)/);
  const { parameters } = wayfieldJson(["describe", "maze-learning"]);
  assert.deepEqual(parameters.find(({ name }) => name === "alpha").range, [0, 1]);
});

test("one basis gives mean_steps and total_steps", () => {
  const { format, summary } = wayfieldJson(["run", "maze-learning", "--set", "basis=tabular", ...SMALL]);
  assert.equal(format, 2);
  assert.equal(Math.round(summary.mean_steps * 20 * 20), summary.total_steps);
});

test("a link gives one digest on any threads and vector path", () => {
  const link = wayfield(["link", "maze-learning", "--maze", "cup", "--seed", "7", ...SMALL]).stdout.trim();
  const { digest } = wayfieldJson(["run", "maze-learning", "--maze", "cup", "--seed", "7", ...SMALL]);
  for (const threads of ["1", "2"]) {
    for (const WAYFIELD_VECTOR of ["baseline", "widest"]) {
      assert.equal(wayfieldJson(["run", link, "--threads", threads], { WAYFIELD_VECTOR }).digest, digest);
    }
  }
});

test("each model's widened loops give the same bits on every vector path", () => {
  for (const command of [
    "maze-learning --runs 9 --set alpha=0.1 --set trials=10",
    "replay-navigation --runs 1 --set dry_run=1500",
    "water-maze --runs 1 --set trials=4 --set novel_trials=4 --set views=200",
    "seeing-rat --runs 1 --set views=200 --set steps=100",
  ]) {
    const digests = ["baseline", "avx2", "widest"].map(
      (WAYFIELD_VECTOR) => wayfieldJson(["run", ...command.split(" ")], { WAYFIELD_VECTOR }).digest,
    );
    assert.equal(new Set(digests).size, 1, command);
  }
});

test("--out writes a result that runs again without the maze's file", (context) => {
  const folder = scratchFolder(context);
  writeFileSync(
    join(folder, "my maze.txt"),
    "+---+---+---+\r\n|   |     G |\r\n+   +   +---+\r\n|           |\r\n+---+---+---+\r\n",
  );
  const out = join(folder, "new/folder");
  const first = wayfieldJson([
    "run",
    "maze-learning",
    "--maze",
    join(folder, "my maze.txt"),
    ...SMALL,
    "--out",
    out,
  ]);
  assert.deepEqual(JSON.parse(readFileSync(join(out, "result.json"), "utf8")), first);
  assert.equal(readFileSync(join(out, "learning-curves.csv"), "utf8").trim().split("\n").length, 1 + 5 * 20);
  assert.ok(readdirSync(out).includes("learning-curves.svg"));
  assert.deepEqual(wayfieldJson(["run", join(out, "result.json")]), first);
});

test("bad input exits with 2, names its cause and prints no result", (context) => {
  const folder = scratchFolder(context);
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  const run = (...args) => ["run", "maze-learning", ...args];
  for (const [args, cause] of [
    [run("--set", "alhpa=0.1"), /Did you mean 'alpha'/],
    [run("--set", "alpha=-1"), /out of range/],
    [run("--set", "alpha"), /KEY=VALUE/],
    [run("--runs", "0"), /runs is out of range/],
    [run("--threads", "0"), /--threads/],
    [run("--maze", "nowhere.txt"), /Cannot read 'nowhere.txt'/],
    [run("--maze", folder), /Cannot read/],
    [run("--maze", file("empty.txt", "+-+-+\n|   |\n+-+-+\n")), /no goal/],
    [run("--maze", file("shut.txt", "+-+-+\n| |G|\n+-+-+\n")), /unreachable/],
    [run("--out", file("plain", "")), /Cannot create the folder/],
    [["link", "maze-learning", "--maze", join(folder, "shut.txt")], /unreachable/],
    [["run", "http://127.0.0.1/#v=1&experiment=maze-learning&seed=1"], /cut off/],
    [["run", "http://127.0.0.1/#v=3&experiment=maze-learning&end"], /newer version/],
    [["run", "maze-lerning"], /Did you mean 'maze-learning'/],
    [["replicate", "gustafson"], /Did you mean 'gustafson-daw-2011'/],
    [["replicate", "--claims", "gd-hairpin-wall"], /Did you mean 'gd-hairpin-walls'/],
    [["rnu"], /Did you mean 'run'/],
  ]) {
    const { status, stdout, stderr } = wayfield(args);
    assert.match(stderr, cause);
    assert.deepEqual([status, stdout], [2, ""], args.join(" "));
  }
});

// With no paper named, it checks them all.
function assertDocumented(context, ...paper) {
  const out = scratchFolder(context);
  const {
    claims,
    digest,
    left_out: leftOut,
  } = wayfieldJson(["replicate", ...paper, "--out", out, "--base", "https://example.org/w/"]);
  const report = readFileSync(join(out, "report.html"), "utf8");
  assert.ok(report.includes(digest) && report.includes("<svg"));
  assert.doesNotMatch(report, /<script|<link|<img|src=/);
  for (const claim of claims) {
    assert.equal(claim.verdict, claim.documented, claim.id);
    assert.equal(typeof claim.calibrated, "boolean");
    assert.ok(["as-published", "calibrated", "changed-model", "ours"].includes(claim.standing), claim.id);
    assert.ok(report.includes(claim.link.replaceAll("&", "&#38;")), claim.id);
  }
  const declared = ({ id, claim, measure, criterion, verdict, standing, counted }) => [
    id,
    [claim, measure, criterion, verdict, standing, counted],
  ];
  const inDocs = [...storedChecks()]
    .filter(([id]) => (paper.length > 0 ? paper.includes(id) : !leftOut.some((each) => each.paper === id)))
    .flatMap(([, check]) => (check.full ? check.claims : []));
  assert.deepEqual(
    new Map(inDocs.map(declared)),
    new Map(claims.filter(({ paper }) => storedChecks().has(paper)).map(declared)),
  );
  assert.equal(wayfieldJson(["run", claims[0].link]).digest, claims[0].digest);
}

test("replicate gives a paper's documented verdicts and a self-contained report", (context) =>
  assertDocumented(context, "gustafson-daw-2011"));

slowTest("replicate gives every paper's documented verdicts", (context) => assertDocumented(context));

// The others take minutes, and run in tests/release.
const QUICK_CONTROLS = `
  gd-hairpin-walls bso-td0-table-exact
  avm-fields-cover avm-fields-compact avm-aliased-fields
  sca-view-direction sca-stable-place sca-cue-rotation sca-middle-vanishes sca-middle-skipped-shortest
  sca-novel-taxon sca-taxon-blocking sca-cue-rich sca-height-view sca-transparent-wall`;

test("on another seed, a claim is reproduced intact and differs without its mechanism", () => {
  const ids = QUICK_CONTROLS.trim().split(/\s+/).join();
  const { claims } = wayfieldJson(["replicate", "--claims", ids, "--seed", "2", "--controls"]);
  assert.ok(claims.length > 10);
  for (const { id, control, documented, counted } of claims)
    assert.deepEqual(
      control,
      counted && documented === "reproduced" ? { intact: "reproduced", ablated: "differs" } : undefined,
      id,
    );
});

test("a claim on a changed model is not reproduced without its departure", () => {
  const [claim] = wayfieldJson(["replicate", "--claims", "sca-lesion-constant", "--departures"]).claims;
  assert.equal(claim.verdict, "reproduced");
  assert.deepEqual(
    claim.departures.map(({ name, without }) => [name, without]),
    [["taxon_start", "differs"]],
  );
});

test("a terminal is shown each verdict before the report, and a pipe is not", () => {
  const args = ["replicate", "alabi-2022", "--claims", "avm-fields-compact"];
  const onTerminal = spawnSync("/usr/bin/python3", [
    "-c",
    "import pty, sys; pty.spawn(sys.argv[1:])",
    program,
    ...args,
  ]);
  assert.match(String(onTerminal.stdout), /avm-fields-compact: reproduced[^]*single patches/);
  assert.equal(String(spawnSync(program, args).stderr), "");
});
