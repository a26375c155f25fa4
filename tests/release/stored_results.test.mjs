// The runs that slow presets show while they run must be those that they give, and a long audit must pass.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { scratchFolder, storedRunFiles, wayfieldJson } from "../end_to_end/harness.mjs";

for (const { path, subject } of storedRunFiles()) {
  test(`the stored runs of ${subject}`, (context) => {
    if (subject.includes("/")) {
      const { file } = wayfieldJson(["store", subject, "--out", scratchFolder(context)]);
      return assert.ok(readFileSync(file).equals(readFileSync(path)));
    }
    const { audit } = wayfieldJson(["replicate", subject, "--audit", "120"]);
    assert.ok(audit.recomputed > audit.experiments && audit.identical === audit.recomputed);
  });
}
