// Every claim, control and departure, on seeds that nothing was calibrated on, and the manual's maps.
import assert from "node:assert/strict";
import { test } from "node:test";
import { storedChecks, sweepArguments } from "../../ci/claim-tables.mjs";
import { wayfield, wayfieldJson } from "../end_to_end/harness.mjs";

for (const seed of ["17", "18", "19"]) {
  test(`the verdicts, their controls and their departures hold on seed ${seed}`, () => {
    const { claims } = JSON.parse(
      wayfield(["replicate", "--controls", "--departures", "--seed", seed, "--json"]).stdout,
    );
    for (const { id, verdict, documented, counted, control, standing, departures = [] } of claims) {
      assert.equal(verdict, documented, id);
      const needsControl = counted && documented === "reproduced";
      assert.deepEqual(control, needsControl ? { intact: "reproduced", ablated: "differs" } : undefined, id);
      assert.equal(departures.length > 0, standing === "changed-model", id);
      for (const { name, without } of departures)
        assert.match(without, /differs|inconclusive/, `${id} ${name}`);
    }
  });
}

test("each paper's map in the manual is what its command gives", () => {
  for (const [paper, stored] of storedChecks("docs/robustness")) {
    const { claims, left_out: leftOut } = wayfieldJson(sweepArguments(stored));
    if (leftOut.length === 0) assert.deepEqual(claims[0].points, stored.claims[0].points, paper);
  }
});
