// The page against its targets, in headless Chromium with software graphics.
import { button, mazePlace, result, startBrowser } from "../tests/end_to_end/harness.mjs";

const REPEATS = 5;

// Runs in the page. Notes when the plot and the gallery get their accessible names, which happens in the frame that first
// draws a curve or a field, and how long the page's thread is held.
function watch() {
  const seen = { curve: 0, release: 0, emptied: false, fields: 0, longestTask: 0, longestReply: 0 };
  Object.assign(window, { seen });
  new MutationObserver(() => {
    if (document.querySelector('[aria-label^="Learning curves"]:not([aria-label$=": "])'))
      seen.curve ||= performance.now();
    const hasFields = document.querySelector('[aria-label^="Enlarge"]');
    if (seen.release && !hasFields) seen.emptied = true;
    if (seen.emptied && hasFields) seen.fields ||= performance.now() - seen.release;
  }).observe(document, { childList: true, attributes: true, subtree: true });
  addEventListener("mouseup", () => (seen.release = performance.now()), true);
  new PerformanceObserver((list) => {
    for (const task of list.getEntries()) {
      if (seen.curve && task.startTime > seen.curve)
        seen.longestTask = Math.max(seen.longestTask, task.duration);
    }
  }).observe({ type: "longtask" });
  // Keeps the page's instance, to read the size of its memory.
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) =>
    Object.assign(window, { instance: await instantiate(...args) }).instance;
}

async function visit(site) {
  const page = await site.open("#v=2&experiment=maze-learning&end", {}, async (fresh) => {
    await fresh.addInitScript(watch);
    await fresh.waitForTimeout(1500); // for the browser's own start-up to end
  });
  await result(page);
  const finished = await page.evaluate(() => performance.now());
  const loaded = await page.evaluate(() => performance.getEntriesByType("navigation")[0].loadEventStart);
  const place = await mazePlace(page);
  await page.mouse.move(...place(2, 5));
  await page.mouse.down();
  await page.mouse.move(...place(7, 5), { steps: 3 });
  await page.waitForTimeout(300);
  await page.mouse.up();
  await page.waitForFunction(() => window.seen.fields, null, { polling: 200 });
  await result(page);
  const seen = await page.evaluate(() => window.seen);
  await page.context().close();
  return { ...seen, finished, curveAfterLoad: seen.curve - loaded };
}

async function largeMaze(site) {
  const page = await site.open(
    "#v=1&experiment=maze-learning&maze=rooms:1:64x64&alpha=0.1&runs=16&end",
    {},
    (fresh) => fresh.addInitScript(watch),
  );
  await page
    .getByRole("button", { name: /^Enlarge/ })
    .first()
    .waitFor({ timeout: 120_000 });
  const fields = await page.evaluate(() => performance.now());
  await result(page);
  await button(page, "Pause").click();
  const heaps = await Promise.all(
    page.workers().map((worker) => worker.evaluate("core.then((module) => module.HEAP8.length)")),
  );
  const own = await page.evaluate(
    () => Object.values(window.instance.exports).find((part) => part.buffer).buffer.byteLength,
  );
  const { longestTask } = await page.evaluate(() => window.seen);
  await page.context().close();
  return {
    fields,
    longestTask,
    megabytes: heaps.reduce((total, bytes) => total + bytes, own) / 2 ** 20,
    workers: heaps.length,
  };
}

// Milliseconds from the start of navigation. The plot's description names each curve that it has.
async function seeingRat(site, camera) {
  const page = await site.open(`#v=2&experiment=seeing-rat&view.camera=${camera}&end`, {}, async (fresh) => {
    await fresh.addInitScript(() => {
      const seen = (window.seen = {});
      new MutationObserver(() => {
        const plot = document.querySelector('[aria-label^="Do the place cells"]')?.ariaLabel ?? "";
        if (plot.includes("This rat")) seen.moving ??= performance.now();
        if (plot.includes("Familiar room")) seen.firstRun ??= performance.now();
      }).observe(document, { childList: true, attributes: true, subtree: true });
    });
    await fresh.waitForTimeout(1500);
  });
  await page.waitForFunction(() => window.seen.moving && window.seen.firstRun, null, { polling: 200 });
  const seen = await page.evaluate(() => window.seen);
  await page.context().close();
  return seen;
}

const site = await startBrowser();
for (const camera of ["plan", "perspective"]) {
  const rats = [];
  for (let repeat = 0; repeat < REPEATS; ++repeat) rats.push(await seeingRat(site, camera));
  const median = (name) => Math.round(rats.map((one) => one[name]).sort((a, b) => a - b)[REPEATS >> 1]);
  console.log(
    `The seeing rat (${camera}) moves and is on its plot after ${median("moving")} ms (target 3000), ` +
      `and the first finished run after ${median("firstRun")} ms`,
  );
}
const visits = [];
for (let repeat = 0; repeat < REPEATS; ++repeat) visits.push(await visit(site));
const sorted = (name) => visits.map((one) => Math.round(one[name])).sort((a, b) => a - b);
const line = (label, name, target) =>
  console.log(
    `${label}: median ${sorted(name)[REPEATS >> 1]} ms, worst ${sorted(name).at(-1)} ms${target ? ` (target ${target})` : ""}`,
  );
line("First curve after the load event", "curveAfterLoad", 1000);
line("First curve after navigation began", "curve");
line("New fields after drawing a wall", "fields", 300);
line("Longest task of the page's thread while simulating (0 is under 50)", "longestTask", 100);
line("The whole first experiment", "finished");
const larges = [];
for (let repeat = 0; repeat < REPEATS; ++repeat) larges.push(await largeMaze(site));
const large = larges.sort((a, b) => a.longestTask - b.longestTask)[REPEATS >> 1];
console.log(
  `64 × 64, five bases: fields after ${Math.round(large.fields)} ms, ` +
    `longest task: median ${large.longestTask} ms, worst ${larges.at(-1).longestTask} ms, ` +
    `${Math.round(large.megabytes)} MB of WebAssembly memory with ${large.workers} workers (target 500)`,
);
for (const [label, settings, target] of [
  ["Bartlett et al.'s Table 1 at five seeds", "minigrid-table", 5000],
  ["Alabi et al.'s dry run and four runs", "replay-navigation&runs=1", 3000],
]) {
  const page = await site.open(`#v=1&experiment=${settings}&end`);
  await result(page);
  console.log(
    `${label}: ${Math.round(await page.evaluate(() => performance.now()))} ms after navigation began (target ${target})`,
  );
  await page.context().close();
}

// The pool has one worker more than it is told of cores.
async function finishedAfter(settings, cores) {
  const page = await site.open(`#v=1&experiment=${settings}&end`, { reducedMotion: "reduce" }, (fresh) =>
    fresh.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores),
  );
  await page.evaluate(() => (document.getElementById("stage").hidden = true));
  await result(page);
  const seconds = (await page.evaluate(() => performance.now())) / 1000;
  const heaps = await Promise.all(
    page.workers().map((worker) => worker.evaluate("core.then((module) => module.HEAP8.length)")),
  );
  await page.context().close();
  return { seconds, megabytes: Math.round(Math.max(...heaps) / 2 ** 20) };
}
// Less a short visit, which takes off the page's start-up.
async function workingSeconds(cores) {
  const seconds = async (runs) =>
    (await finishedAfter(`maze-learning&alpha=0.1&runs=${runs}`, cores)).seconds;
  return (await seconds(2000)) - (await seconds(32));
}
const speedUps = [];
for (let repeat = 0; repeat < 3; ++repeat)
  speedUps.push((await workingSeconds(1e-9)) / (await workingSeconds(1)));
console.log(`Two workers over one: ${speedUps.sort()[1].toFixed(2)} (target 1.8)`);
const rat = await finishedAfter("seeing-rat&room=b-i&test=familiar&runs=1&steps=4000", 1);
console.log(
  `The seeing rat, with start-up and exploration: ${Math.round(500 / rat.seconds)} times real time (target 10), ` +
    `${rat.megabytes} MB a worker (target 256)`,
);
await site.close();
