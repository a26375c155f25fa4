// Every claim and every control, on seeds that nothing was calibrated on.
import assert from "node:assert/strict";
import { test } from "node:test";
import { wayfield } from "../end_to_end/harness.mjs";

for (const seed of ["17", "18", "19"]) {
  test(`the verdicts and their controls hold on seed ${seed}`, () => {
    const { claims } = JSON.parse(wayfield(["replicate", "--controls", "--seed", seed, "--json"]).stdout);
    for (const { id, verdict, documented, counted, control } of claims) {
      assert.equal(verdict, documented, id);
      if (counted && documented === "reproduced") assert.equal(control.ablated, "differs", id);
    }
  });
}
