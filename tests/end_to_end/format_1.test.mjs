// Work that was stored with format 1 of the seeing rat, whose defaults have changed since.
import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder, wayfield, wayfieldJson } from "./harness.mjs";

const stored = (name) => join(root, "tests/data/format-1/rat", name);
const storedJson = (name) => JSON.parse(readFileSync(stored(name), "utf8"));

test("a result keeps its digest and every number, and so does its migrated copy", (context) => {
  const out = scratchFolder(context);
  const before = storedJson("result.json");
  const after = wayfieldJson(["run", stored("result.json"), "--out", out]);
  assert.equal(after.digest, before.digest);
  const numbers = ({ summary }) => summary.measures.map((row) => ({ ...row, description: "" }));
  assert.deepEqual(numbers(after), numbers(before));
  assert.deepEqual([after.format, after.experiment.parameters.entry], [2, "search"]);
  assert.match(after.notes[0], /earlier version of the model/);
  assert.equal(wayfieldJson(["run", join(out, "result.json")]).digest, before.digest);
});

test("a hand-in gets the marks that it got", () => {
  const essentials = ({ marks }) => marks.map((row) => [row.exercise, row.solved, row.outcome, row.digest]);
  assert.deepEqual(
    essentials(wayfieldJson(["mark", stored("hand-ins")])),
    essentials(storedJson("marks.json")),
  );
});

test("an unfinished sweep is finished by its plan, or by the command that began it", (context) => {
  const begun = "seeing-rat --set views=60 --set steps=40 --runs 1 --vary noise=0,0.1,0.2".split(" ");
  for (const isByPlan of [true, false]) {
    const out = scratchFolder(context);
    cpSync(stored("sweep"), out, { recursive: true });
    const { stdout, stderr } = wayfield([
      "sweep",
      ...(isByPlan ? [join(out, "sweep.json")] : begun),
      "--out",
      out,
      "--json",
    ]);
    assert.match(stderr, /Resuming: 2 points found/);
    assert.equal(JSON.parse(stdout).digest, readFileSync(stored("sweep-digest.txt"), "utf8").trim());
  }
});

test("an old shard merges with one that today's version made from the same result", (context) => {
  const out = scratchFolder(context);
  wayfieldJson(["run", stored("result.json"), "--shard", "2/2", "--out", out]);
  assert.equal(wayfieldJson(["merge", stored("shard"), out]).digest, storedJson("result.json").digest);
});
