// Computes the studies' stored runs again: those of the papers and presets that are named, or else all there are.
// Usage: node ci/store-runs.mjs [PAPER | PAPER/PRESET]...
import { execFileSync } from "node:child_process";
import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { program, root, storedRunFiles } from "../tests/end_to_end/harness.mjs";

const MOST_BYTES = 2e6;

const named = process.argv.slice(2);
for (const subject of named.length > 0 ? named : storedRunFiles().map((file) => file.subject)) {
  const [paper, preset = "full-check"] = subject.split("/");
  const folder = join(root, "build/stored", paper, preset);
  execFileSync(program, ["store", subject, "--out", folder], { stdio: "inherit" });
  const made = join(folder, "stored.runs");
  if (statSync(made).size > MOST_BYTES)
    throw new Error(`The runs of ${subject} are over 2 MB, too much for a reader to fetch.`);
  copyFileSync(made, join(root, "src/studies", paper.replaceAll("-", "_"), `${preset}.runs`));
}
