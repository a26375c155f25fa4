// Each hot path, natively and as WebAssembly, beside its baseline and its ceiling. Prints Markdown tables.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { program, root, wayfieldJson } from "../tests/end_to_end/harness.mjs";

const run = (command, args, input) =>
  execFileSync(command, args, { cwd: root, input, encoding: "utf8", maxBuffer: 1 << 26 });
const rates = (text) =>
  Object.fromEntries(
    text
      .trim()
      .split("\n")
      .map((line) => line.split(" "))
      .map(([name, rate]) => [name, Number(rate)]),
  );
const figure = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 3 });
const table = (...rows) =>
  console.log(
    `${[rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`).join("\n")}\n`,
  );

const bench = join(root, "build/native/wayfield-bench");
const python = rates(run("/usr/bin/python3", ["bench/python_baselines.py"], run(bench, ["task"])));
const native = rates(run(bench, []));
const wasm = rates(run(process.execPath, ["build/web/wayfield-bench.js"]));

console.log(`${cpus()[0].model}, ${cpus().length} cores; WebAssembly in Node ${process.version}\n`);
const learner = (name, rate) => [name, figure(rate / 1e6), figure(rate / native["maze/plain"])];
table(
  ["Maze learner", "Million steps a second", "Over plain C++"],
  learner("NumPy loop", python["maze/numpy"]),
  learner("Numba", python["maze/numba"]),
  learner("Plain C++ weight form", native["maze/plain"]),
  learner("Wayfield, WebAssembly", wasm["maze/core"]),
  learner("Wayfield, 128-bit vectors", native["maze/core-narrow"]),
  learner("Wayfield, at most AVX2", native["maze/core-avx2"]),
  learner("Wayfield", native["maze/core"]),
);

const path = (label, name, baseline) => [
  label,
  ...[native, wasm].flatMap((all) => [
    figure(1e6 / all[name]),
    baseline ? figure(all[name] / all[baseline]) : "",
  ]),
];
table(
  ["Hot path", "Native (µs)", "Over its plain form", "WebAssembly (µs)", "Over its plain form"],
  path("A maze step", "maze/core", "maze/plain"),
  path("A step of SARSA on the cliff, beside Q-learning in the Dyna maze", "tasks/sarsa", "tasks/dyna-maze"),
  path("A step of Q-learning on the cliff, likewise", "tasks/q-learning", "tasks/dyna-maze"),
  path("A MiniGrid step, grid code with traces", "learners/minigrid"),
  path("A step of the replay robot's dry run", "learners/robot"),
  path("A whole step of the seeing rat, 3,000 views", "rat/step"),
  path("Its 9,216 filters", "rat/filters", "rat/filters-plain"),
  path("Its view cells", "rat/views", "rat/views-plain"),
  path("100 place and 100 boundary cells along a path", "data/drive", "data/drive-plain"),
);

// What each needs at the least, from its loop: operations that cannot be fused, and bytes that must be read.
const share = (needed, name, ceiling) =>
  [native, wasm].map((all) => `${Math.round((100 * needed * all[name]) / all[ceiling])}%`);
table(
  ["Path", "Limit", "Native", "WebAssembly"],
  [
    "A maze step",
    "Arithmetic: 4 operations on each of 400 states",
    ...share(1600, "maze/core", "ceiling/arithmetic"),
  ],
  [
    "A maze step",
    "Cache: a row of 400 floats, from a 640 kB matrix",
    ...share(1600, "maze/core", "ceiling/cache"),
  ],
  [
    "The filters",
    "Arithmetic: 1.9 million operations, if they skipped no column",
    ...share(1.9e6, "rat/filters", "ceiling/arithmetic"),
  ],
  [
    "The view cells",
    "Cache: a sketch of 256 bytes for each of 3,000 views",
    ...share(3000 * 256, "rat/views", "ceiling/cache"),
  ],
  [
    "The view cells, unpruned",
    "Memory: all 37 MB",
    ...share(3000 * 12288, "rat/views-plain", "ceiling/memory"),
  ],
  // It passes 100% by skipping the cells that cannot fire.
  [
    "The replay robot",
    "Cache, if it read all 1,000 × 192 weights",
    ...share(768000, "learners/robot", "ceiling/cache"),
  ],
);

const seconds = (label, name) => [label, figure(1 / native[name]), figure(1 / wasm[name])];
table(
  ["Task", "Native (s)", "WebAssembly (s)"],
  seconds("Read an hour of positions at 100 Hz", "data/hour"),
  seconds("Read ten hours", "data/ten-hours"),
  seconds("Read a 512 × 512 map and find every distance", "data/large-map"),
  ...["32x32", "64x64", "128x128"].flatMap((size) => {
    const perMillion = (all) => figure(1e6 / all[`size/steps/${size}`]);
    return [
      seconds(`Embed a ${size} maze`, `size/embedding/${size}`),
      ["A million steps in it", perMillion(native), perMillion(wasm)],
    ];
  }),
);

function timed(threads) {
  const start = performance.now();
  wayfieldJson(["run", "maze-learning", "--runs", "400", "--threads", threads]);
  return performance.now() - start;
}
const speedUps = [0, 1, 2].map(() => timed("1") / timed("2")).sort();
const start = performance.now();
wayfieldJson(["run", "cell-analysis", "--set", "unit=all", "--set", "duration=1200", "--threads", "2"]);
console.log(
  `100 cells over 20 minutes, with 200 shuffles each: ${figure((performance.now() - start) / 1000)} s\n`,
);
// Fifteen million spikes, evenly spread over the test path's minute, in NumPy's format.
function readManySpikes() {
  const folder = mkdtempSync(join(tmpdir(), "wayfield-"));
  const times = Float64Array.from({ length: 15e6 }, (_, i) => i * 4e-6);
  const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${times.length},), }`.padEnd(117);
  const file = join(folder, "spikes.npy");
  writeFileSync(
    file,
    Buffer.concat([Buffer.from(`\x93NUMPY\x01\x00v\x00${header}\n`, "latin1"), Buffer.from(times.buffer)]),
  );
  const path = join(root, "tests/data/inputs/path.csv");
  const analysis = [program, "analyse", "--set=shuffles=1", "--positions", path, "--spikes", file];
  const { status, stderr } = spawnSync("/usr/bin/time", ["--format=%e %M", ...analysis], {
    encoding: "utf8",
  });
  rmSync(folder, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  const [elapsed, kilobytes] = stderr.trim().split(/\s/).slice(-2).map(Number);
  console.log(
    `15 million spikes from .npy, with one shuffle: ${elapsed} s (target 5), ${Math.round(kilobytes / 1000)} MB (target 600)\n`,
  );
}
readManySpikes();
const fitting = performance.now();
const nineRats = ["subjects=9", "layouts=25", "trials=10", "simulated_learner=planner", "simulated_beta=40"];
const { subjects } = wayfieldJson([
  "fit",
  "de-cothi-2022/likelihoods",
  "--threads",
  "2",
  ...nineRats.flatMap((each) => ["--set", each]),
]);
const moves = subjects.reduce(
  (/** @type {number} */ total, /** @type {{moves: number}} */ row) => total + row.moves / 3,
  0,
);
console.log(
  `Three agents fitted to nine subjects with ${Math.round(moves)} moves: ${figure((performance.now() - fitting) / 1000)} s\n`,
);
// The example's runs are those of the built-in Q-learner, so the two do the same steps.
function stepsASecond(...settings) {
  const begun = performance.now();
  const flags = ["runs=200", "basis=tabular", "alpha=0.5", ...settings].flatMap((each) => ["--set", each]);
  const { summary } = wayfieldJson(["run", "maze-learning", "--threads", "1", ...flags]);
  return (1000 * summary.total_steps) / (performance.now() - begun);
}
const scripted = stepsASecond("learner=script", `script=${join(root, "examples/q-learning.lua")}`);
console.log(
  `A scripted Q-learner: ${figure(scripted / 1e6)} million steps a second, ` +
    `${figure(scripted / stepsASecond("learner=q-learning"))} of the built-in one's speed\n`,
);
console.log(`Two threads over one: ${figure(speedUps[1])}\n`);
