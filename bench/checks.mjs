// The times of each paper's audit in Chromium, and of its quick check natively and in Chromium, as Markdown tables.
// Usage: node bench/checks.mjs [CHECKOUT | --audits], where CHECKOUT is another version, built, to take turns with.
import { loadavg } from "node:os";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as own from "../tests/end_to_end/harness.mjs";

const PAPERS = {
  "gustafson-daw-2011": "maze-learning&basis=tabular&alpha=0.1&runs=1&trials=2",
  "bartlett-2022": "minigrid&runs=1",
  "alabi-2022": "boundary-place-fields&runs=1&dry_run=0",
  "sheynikhovich-2009": "seeing-rat&runs=1&views=60&steps=40",
};

const versions = [own];
const onlyAudits = process.argv[2] === "--audits";
if (process.argv[2] && !onlyAudits)
  versions.push(await import(pathToFileURL(resolve(process.argv[2], "tests/end_to_end/harness.mjs")).href));

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

async function inBrowser({ startBrowser }, work) {
  const site = await startBrowser();
  return work(site).finally(() => site.close());
}

async function checkOnPage(site, experiment, digest) {
  // Without its stored runs, a paper gets the quick check.
  const page = await site.open(`#v=1&experiment=${experiment}&end`, {}, (fresh) =>
    fresh.route("**/*.runs", (route) => route.abort()),
  );
  await own.result(page);
  return secondsOf(async () => {
    await own.button(page, "Check this paper").click();
    await page.locator("#check").waitFor();
    const start = own.button(page, "Check on this machine"); // early versions start at once
    if (await start.count()) await start.click();
    await page.getByText(digest).waitFor({ timeout: 900_000 });
  });
}

// The seconds from the press until the verdicts are shown, and until runs of five experiments have been recomputed.
async function auditOnPage(site, experiment) {
  const page = await site.open(`#v=1&experiment=${experiment}&end`);
  await own.result(page);
  await own.button(page, "Check this paper").click();
  return own.button(page, "Check on this machine").evaluate(async (button) => {
    const start = performance.now();
    const secondsUntil = async (pattern) => {
      while (!pattern.test(document.getElementById("check-status").textContent))
        await new Promise((done) => setTimeout(done, 20));
      await new Promise(requestAnimationFrame);
      return (performance.now() - start) / 1000;
    };
    button.click();
    return [
      await secondsUntil(/verdicts come from/),
      await secondsUntil(/at random from ([5-9]|\d\d+) experiments/),
    ];
  });
}

async function row(label, measure) {
  const times = [];
  for (const version of versions) times.push(await measure(version));
  const cells = [...times, ...times.slice(1).map((time) => time / times[0])];
  console.log(`| ${label} | ${cells.map((cell) => cell.toPrecision(3)).join(" | ")} |`);
}

console.log(
  "| Audit in Chromium | Verdicts (s; aim 2) | Five experiments (s; aim 10) | Load of the machine |\n|---|---|---|---|",
);
for (const { subject } of own.storedRunFiles().filter((file) => file.subject in PAPERS)) {
  const load = loadavg()[0].toFixed(1);
  const times = await inBrowser(own, (site) => auditOnPage(site, PAPERS[subject]));
  console.log(`| ${subject} | ${times.map((time) => time.toFixed(2)).join(" | ")} | ${load} |`);
}
if (onlyAudits) process.exit();

const heading = ["Work", "Seconds", ...(versions.length > 1 ? ["The other version's", "Times as fast"] : [])];
console.log(`\n| ${heading.join(" | ")} |\n|${heading.map(() => "---|").join("")}`);
for (const [paper, experiment] of Object.entries(PAPERS)) {
  const digests = new Map();
  await row(`${paper}, native`, (version) =>
    secondsOf(() => digests.set(version, version.wayfieldJson(["replicate", paper]).digest)),
  );
  await row(`${paper}, in Chromium`, (version) =>
    inBrowser(version, (site) => checkOnPage(site, experiment, digests.get(version))),
  );
}
await row("The seeing rat's default result, in Chromium", (version) =>
  inBrowser(version, (site) =>
    secondsOf(async () => own.result(await site.open("#v=1&experiment=seeing-rat&end"))),
  ),
);
await row("The maze learner, native", (version) =>
  secondsOf(() => version.wayfieldJson(["run", "#v=1&experiment=maze-learning&alpha=0.1&runs=1000&end"])),
);
