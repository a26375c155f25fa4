// The time of 20 scripted rats through Foster et al.'s nine days, and of an endless loop until it is stopped.
// Prints a Markdown table.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { result, root, startBrowser, wayfield, wayfieldJson } from "../tests/end_to_end/harness.mjs";

const example = (name) => join(root, "examples/foster-2000", name);
const folder = mkdtempSync(join(tmpdir(), "wayfield-"));
const site = await startBrowser();

async function row(label, args, finished) {
  const link = wayfieldJson(["link", ...args]).link;
  const start = performance.now();
  wayfield(["run", link]);
  const native = performance.now() - start;
  const page = await site.open(link.slice(link.indexOf("#")), { reducedMotion: "reduce" });
  const opened = performance.now();
  await finished(page);
  console.log(
    `| ${label} | ${[native, performance.now() - opened].map((time) => (time / 1000).toFixed(1)).join(" | ")} |`,
  );
  await page.context().close();
}

console.log("| Work | Native (s) | In Chromium (s) |\n|---|---|---|");
for (const task of ["reference-memory", "matching-to-place"]) {
  for (const model of ["actor-critic", "combined"])
    await row(
      `20 rats, ${task}, ${model}`,
      [example("foster.lua"), "--set", `task=${example(`${task}.json`)}`, "--set", `script.model=${model}`],
      result,
    );
}
for (const [kind, script] of [
  ["an animal", "function direction() while true do end end"],
  ["a script with no learner", "measure('m', function() while true do end end)"],
]) {
  writeFileSync(join(folder, "loop.lua"), script);
  await row(`An endless loop in ${kind}`, [join(folder, "loop.lua")], (page) =>
    page.getByText("never ends").first().waitFor({ timeout: 60_000 }),
  );
}
await site.close();
rmSync(folder, { recursive: true });
