// The results that slow presets show while they run must be what those presets give.
import assert from "node:assert/strict";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, scratchFolder, wayfieldJson } from "../end_to_end/harness.mjs";

for (const { name } of wayfieldJson(["list"]).presets) {
  const [paper, preset] = name.split("/");
  const stored = join(root, "src/studies", paper.replaceAll("-", "_"), `${preset}.shard`);
  if (!existsSync(stored)) continue;
  test(`the stored result of ${name}`, (context) => {
    const folder = scratchFolder(context);
    cpSync(stored, join(folder, "shard-1-of-1.shard"));
    // By their digests, since a shard lists its batches in the order in which the threads finished them.
    assert.equal(wayfieldJson(["merge", folder]).digest, wayfieldJson(["run", name]).digest);
  });
}
