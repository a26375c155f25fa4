// Files that are easy to misread, on the command line. All are synthetic, and most hold one path and its cells.
import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder, wayfield, wayfieldJson } from "./harness.mjs";

process.chdir(join(root, "tests/data/inputs"));

const A = "analyse --set shuffles=1 --set smoothing=0 --set bin=20 --set box=0,0,100,100";
const P = `${A} --positions path.csv`;
const F = "fit --learner q-learning --set alpha=0.5 --set gamma=0.9 --set beta=5";
const read = (command) => wayfieldJson(command.split(" "));
const counts = (command) => read(`${command} --all-cells`).cells.map(({ spikes }) => spikes);
const near = (value, expected) =>
  assert.ok(Math.abs(value / expected - 1) < 1e-4, `${value} is not ${expected}`);

function refused(command, cause) {
  const { status, stderr } = wayfield(command.split(" "));
  assert.notEqual(status, 0, command);
  assert.match(stderr, cause, command);
}

test("the samples that the last release read rightly give its digests, with no question", () => {
  for (const line of readFileSync("../recordings/digests.txt", "utf8").trim().split("\n").slice(1)) {
    const [digest, ...flags] = line.split("\t");
    const inFolder = flags.map((flag) => flag.replace(/^--(positions|spikes)=/, "$&../recordings/"));
    assert.equal(wayfieldJson(["analyse", "--set=shuffles=2", ...inFolder]).digest, digest, line);
  }
});

test("positions are the columns that their names say, or are asked about", () => {
  const clean = read(`${P} --spikes cell.csv`);
  near(clean.spatial_information, 0.9102);
  refused(`${A} --positions velocity.npz`, /Which column holds x.*east, north/);
  refused(`${A} --positions upright.csv`, /'Y' may be the height.*y_column.*Z, Y/);
  for (const [flags, note] of [
    ["velocity.npz --x-column east --y-column north", /Not used: 'velocity_1', 'velocity_2'/],
    ["upright.csv --y-column Z", /Not used: 'Y'/],
    ["one-light.csv", /'2' never moves/],
    ["quoted-time.xlsx", /Read 600 positions/],
  ]) {
    const found = read(`${A} --spikes cell.csv --positions ${flags}`);
    near(found.spatial_information, clean.spatial_information);
    near(found.path_length, 1518.8);
    assert.match(found.notes[0], note);
  }
  const linear = read(`${A} --positions linear.csv --spikes cell.csv`);
  near(linear.path_length, 858.8);
  assert.equal(linear.spikes, 198);
  assert.match(read(`${A} --positions nearly-lost.csv`).notes[0], /Read 6 positions/);
  const scored = read(`${A} --positions sleap-scores.csv --body-part head --frame-rate 10 --likelihood 0.9`);
  assert.match(scored.notes[0], /Read 100 positions.*'head.score' is 0.9/);
  const { preferred_direction: direction } = read(`${A} --positions unwrapped.csv --spikes heading-cell.csv`);
  assert.ok(Math.abs(direction - 115) < 5, direction);
});

test("a calcium signal is refused by its name", () => {
  for (const name of ["trace.npy", "traces.csv"]) refused(`${P} --spikes ${name}`, /calcium signal/);
});

test("a sorter's cells are kept apart, with their rate and their labels", (context) => {
  assert.deepEqual(counts(`${P} --spikes sorted/spike_times.npy --spike-rate 30000`), [198, 120, 179]);
  assert.deepEqual(counts(`${P} --spikes units.mat`), [198, 120, 179]);
  for (const name of ["alf/spikes.times.npy", "unsorted.mat", "padded.mat", "phy"])
    assert.deepEqual(counts(`${P} --spikes ${name}`), [198, 120, 90], name);
  const inMicroseconds = `${A} --positions path-us.csv --set time_unit=us --unit 0 --spikes`;
  const good = read(`${inMicroseconds} phy/spike_times.npy`);
  near(good.spatial_information, 0.9102);
  assert.match(good.notes[0], /30000 samples a second.*'good' for 0; 'mua' for 1; 'noise' for 2/);
  refused(`${inMicroseconds} sorted/spike_times.npy`, /How many samples were there a second/);
  const neuroscope = `${P} --spikes noise.res.1 --spike-rate 20000`;
  assert.deepEqual(
    read(`${neuroscope} --all-cells`).cells.map(({ label }) => label),
    ["artefact", "noise", ""],
  );
  assert.equal(read(neuroscope).spikes, 198);

  const folder = scratchFolder(context);
  cpSync("phy", folder, { recursive: true });
  writeFileSync(join(folder, "amplitudes.npy"), "never read");
  assert.match(
    read(`${P} --unit 0 --spikes ${folder}/spike_times.npy`).notes[0],
    /Not used: 'amplitudes.npy'\./,
  );
});

test("several files are a session, or several subjects", () => {
  const { cells } = read(`${P} --spikes cell.csv --spikes padded.mat`);
  assert.deepEqual(
    cells.map(({ unit }) => unit),
    ["cell", "padded/spikes_1", "padded/spikes_2", "padded/spikes_3"],
  );
  const { subjects } = read(`${F} --mazes maze.txt --moves moves.csv --moves keys.csv`);
  assert.deepEqual(
    subjects.map(({ subject }) => subject),
    ["moves", "keys"],
  );
});

test("moves may be keys and bumps, and trials that end beside the goal are warned of", () => {
  const fit = (mazes, moves) => read(`${F} --mazes ${mazes} --moves ${moves}`);
  for (const name of ["moves.csv", "keys.csv", "bumps.csv"])
    near(fit("maze.txt", name).subjects[0].log_likelihood, -26.5446);
  assert.match(fit("maze.txt", "bumps.csv").notes[0], /8 bumps/);
  assert.match(fit("open.txt", "shifted.csv").notes[0], /every trial ends one square off the goal/);
  near(fit("open.txt", "shifted.csv --origin 1").subjects[0].log_likelihood, -56.1914);
  assert.equal(fit("room.txt", "quotes.csv").subjects[0].subject, 'Rat "A"');
  assert.match(fit("room.txt", "notes.csv").notes[0], /Read 32 moves/);
  assert.match(wayfield(["maze", "walkable.csv"]).stderr, /the whole rim is floor/);
});
