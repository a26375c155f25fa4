// Stored runs and their audit, on the command line and on the page.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  button,
  downloaded,
  result,
  root,
  scratchFolder,
  seriousViolations,
  siteFolder,
  slowTest,
  startBrowser,
  storedRunFiles,
  until,
  wayfield,
  wayfieldJson,
  withRunsChanged,
} from "./harness.mjs";

const STILL = { reducedMotion: "reduce" };
const BARTLETT = "#v=2&experiment=minigrid&runs=1&view.claims=bartlett-2022&end";
// The learning rate is searched for, so there are runs of both kinds.
const companionText = (runs = 12) => `# Audited

\`\`\`about
Runs: stored.runs
\`\`\`

## A table learns

\`\`\`experiment
v=2&experiment=maze-learning&maze=rooms:3:7x7&basis=tabular&runs=${runs}&search_runs=2&trials=30&end
\`\`\`

\`\`\`claim
{"statement": "It learns", "measure": "mean_steps", "at_most": 100, "control": {"alpha": 0}}
\`\`\`
`;

function storedCompanion(context) {
  const folder = scratchFolder(context);
  const [companion, runs] = [join(folder, "paper.md"), join(folder, "stored.runs")];
  writeFileSync(companion, companionText());
  return { folder, companion, runs, count: wayfieldJson(["store", companion, "--out", folder]).runs };
}

// Changes the last bit of the first measure of the first run, which follows its key and its list's length.
const withOneBitChanged = (file) => withRunsChanged(file, (bytes, start) => void (bytes[start + 48] ^= 1));

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

async function checkOnPage(files) {
  const page = await site.open("#v=2&experiment=minigrid&runs=1&end", STILL);
  await result(page);
  await page.locator("#file").setInputFiles(files);
  await page.getByRole("heading", { name: "A table learns" }).waitFor();
  await button(page, "Check this paper").click();
  await button(page, "Check on this machine").click();
  return page;
}

for (const { subject } of storedRunFiles().filter((file) => !file.subject.includes("/"))) {
  test(`the stored runs of ${subject} are those of its documented check (./run store renews them)`, () => {
    const documented = JSON.parse(readFileSync(join(root, `docs/results/${subject}.json`), "utf8"));
    const { audit, claims, digest, full } = wayfieldJson(["replicate", subject, "--audit", "0.2"]);
    assert.ok(
      full && audit.identical > 0 && audit.identical === audit.recomputed && audit.recomputed < audit.runs,
    );
    assert.equal(digest, documented.digest);
    const essentials = ({ id, verdict, value, interval, printed }) => [
      id,
      verdict,
      value,
      interval,
      printed?.value,
    ];
    assert.deepEqual(claims.map(essentials), documented.claims.map(essentials));
    assert.ok(claims.every(({ stored }) => stored));
  });
}

test("a companion's runs are stored whole or in shards, and an audit of them all gives its own check", (context) => {
  const { folder, companion, runs, count } = storedCompanion(context);
  const parts = join(folder, "parts");
  for (const shard of ["1/3", "3/3"]) wayfieldJson(["store", companion, "--shard", shard, "--out", parts]);
  assert.match(wayfield(["merge", parts, "--out", parts]).stderr, /Shard 2\/3 is missing/);
  wayfieldJson(["store", companion, "--shard", "2/3", "--out", parts]);
  assert.ok(readFileSync(wayfieldJson(["merge", parts, "--out", parts]).file).equals(readFileSync(runs)));

  const plain = wayfieldJson(["replicate", companion]);
  const audited = wayfieldJson(["replicate", companion, "--audit", "600"]);
  assert.equal(plain.audit, undefined);
  assert.equal(audited.digest, plain.digest);
  assert.deepEqual(audited.audit, {
    runs: count,
    recomputed: count,
    identical: count,
    experiments: 2,
    experiments_recomputed: 2,
  });
  assert.match(
    wayfield(["replicate", companion, "--audit", "0"]).stdout.replaceAll("\n", " "),
    /all are taken on trust/,
  );

  writeFileSync(companion, companionText(13));
  wayfieldJson(["store", companion, "--shard", "2/3", "--out", parts]);
  assert.match(wayfield(["merge", parts, "--out", parts]).stderr, /Shard 2\/3 .* is foreign/);
  assert.equal(wayfieldJson(["store", companion, "--out", folder]).runs, count + 2);
});

test("one altered bit fails the audit, loudly", async (context) => {
  const { companion, runs } = storedCompanion(context);
  writeFileSync(runs, withOneBitChanged(readFileSync(runs)));
  const { status, stdout, stderr } = wayfield(["replicate", companion, "--audit", "600", "--json"]);
  const { audit } = JSON.parse(stdout);
  assert.deepEqual([status, audit.recomputed - audit.identical], [1, 1]);
  assert.match(audit.mismatch, /experiment=maze-learning/);
  assert.match(stderr, /The audit failed. Run 1 in condition 1 of/);

  const page = await checkOnPage([companion, runs]);
  await page.getByRole("alert").filter({ hasText: "The audit failed. Run 1 in condition 1" }).waitFor();
  await page.getByText("from stored runs that failed their audit").waitFor();
  assert.match(
    await downloaded(page, () => button(page, "Save report.html").click()).then(String),
    /The audit failed/,
  );
  assert.match(
    String(await downloaded(page, () => button(page, "Save claims.csv").click())),
    /audit_failed\s[^]*,1,1\s*$/,
  );
  await button(page, "Check without the stored runs").click();
  await page.getByText("check on this machine confirmed 1 of 1").waitFor();
  // A check that was computed here does not stand in the way of the next audit.
  await page.waitForTimeout(1500); // runs are written twice a second
  await page.reload();
  await button(page, "Check on this machine").click();
  await page.getByText("from stored runs that failed their audit").waitFor();
});

test("stored runs that cannot serve are never used, and the reason is given", async (context) => {
  const { folder, companion, runs } = storedCompanion(context);
  const whole = readFileSync(runs);
  const audit = (...more) => wayfield(["replicate", companion, "--audit", "1", "--json", ...more]);
  for (const more of [
    ["--seed", "2"],
    ["--set", "trials=31"],
  ]) {
    const { stdout, stderr } = audit(...more);
    assert.match(stderr, /is not audited. The stored runs are not those of these claims and settings/);
    assert.deepEqual(
      JSON.parse(stdout),
      JSON.parse(wayfield(["replicate", companion, "--json", ...more]).stdout),
    );
  }
  wayfieldJson(["store", companion, "--shard", "1/2", "--out", folder]);
  for (const [bytes, cause] of [
    [readFileSync(join(folder, "shard-1-of-2.runs")), /only shard 1\/2/],
    [Buffer.from("x,y\n1,2\n"), /no file of stored runs/],
    [withRunsChanged(whole, (all, start) => all.subarray(0, start)), /a run of maze-learning is missing/],
    [whole.subarray(0, -9), /damaged or cut off/],
  ]) {
    writeFileSync(runs, bytes);
    const { status, stderr } = audit();
    assert.equal(status, 2);
    assert.match(stderr, cause);
    assert.match(wayfield(["companion", companion, "--out", join(folder, "site")]).stderr, cause);
  }
  const page = await checkOnPage([companion, runs]);
  await page.getByRole("alert").filter({ hasText: "damaged or cut off" }).waitFor();
  await page.getByText("check on this machine confirmed 1 of 1").waitFor();
});

test("a companion keeps its runs, and an audit is computed afresh on every visit", async (context) => {
  const { companion, runs } = storedCompanion(context);
  const page = await checkOnPage([companion, runs]);
  const keptReplies = () =>
    page.evaluate(async () => {
      const outcome = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
      const database = await outcome(indexedDB.open("wayfield-results"));
      return outcome(database.transaction("replies").objectStore("replies").count());
    });
  const settled = async () => {
    await result(page);
    await page.waitForTimeout(1500); // replies are written twice a second
    return keptReplies();
  };
  await page.getByText("recomputed every one").waitFor();
  await settled();
  await page.evaluate(
    () =>
      new Promise((done) => {
        indexedDB.open("wayfield-results").onsuccess = ({ target }) =>
          (target.result.transaction("replies", "readwrite").objectStore("replies").clear().onsuccess = done);
      }),
  );
  await page.reload();
  const before = await settled();
  assert.ok(before > 0);
  await button(page, "Check on this machine").click();
  await page.getByText("recomputed every one").waitFor();
  assert.equal(await settled(), before);
  assert.deepEqual(page.errors, []);
});

test("one button gives a paper's full verdicts and audits them until it is stopped, in the one file too", async () => {
  const documented = JSON.parse(readFileSync(join(root, "docs/results/bartlett-2022.json"), "utf8"));
  for (const address of [BARTLETT, pathToFileURL(join(siteFolder, "wayfield.html")) + BARTLETT]) {
    const page = await site.open(address, STILL);
    await result(page);
    assert.ok(!page.requests.some((each) => each.endsWith(".runs")));
    await button(page, "Check on this machine").click();
    await page.getByText(/picked at random from 6 experiments.* taken on trust/).waitFor();
    await button(page, "Stop the check").click();
    await button(page, "Carry on").waitFor();
    const saved = JSON.parse(await downloaded(page, () => button(page, "Save claims.json").click()));
    assert.equal(saved.digest, documented.digest);
    assert.ok((await page.locator("#check-status").innerText()).includes(saved.notes[0]));
    assert.equal(
      await page.getByText(/^from stored runs: \d+ of \d+ recomputed here$/).count(),
      documented.claims.length,
    );
    assert.equal(await page.locator("#check-table .measured").count(), 0);
    if (address === BARTLETT) assert.deepEqual(await seriousViolations(page), []);
    // The link of a claim computes its experiment, and does not pass the stored one off as its own.
    await page.locator('#check-table a[href*="runs=1000"]').first().click();
    await page
      .locator("#status")
      .getByText(/stored-… come from stored runs/)
      .waitFor();
    assert.deepEqual(page.errors, []);
    await page.context().close();
  }
});

test("without its stored runs, a paper gets the quick check", async () => {
  const page = await site.open(BARTLETT, STILL, (fresh) =>
    fresh.route("**/*.runs", (route) => route.abort()),
  );
  await button(page, "Check on this machine").click();
  await page
    .getByRole("alert")
    .filter({ hasText: "could not be downloaded, so this is the quick check" })
    .waitFor();
  await page.getByText("Checking on this machine").waitFor();
});

test("each stored preset can be saved before this machine has a result, and is marked as stored", async () => {
  const page = await site.open("#v=2&experiment=minigrid&runs=1&end", STILL, (fresh) =>
    fresh.addInitScript(() => (Worker.prototype.postMessage = () => {})),
  );
  const presets = storedRunFiles().filter(({ subject }) => subject.includes("/"));
  assert.ok(presets.length > 0);
  for (const { subject } of presets) {
    const { link } = wayfieldJson(["link", subject]);
    await page.goto(`${site.base}#${link.split("#")[1]}`);
    await until(async () =>
      (await page.locator("#leave-embed").getAttribute("href")).includes(`${subject}&`),
    );
    const figure = page.getByRole("button", { name: /^stored-.*\.svg$/ }).first();
    assert.match(
      String(await downloaded(page, () => figure.click())).replace(/(<[^>]*>|\s)+/g, " "),
      /read from stored runs/,
      subject,
    );
  }
  const { notes } = JSON.parse(await downloaded(page, () => button(page, "stored-result.json").click()));
  assert.match(notes[0], /read from stored runs/);
  assert.deepEqual(page.errors, []);
});

slowTest("a stored figure is compared with this machine's own result", async () => {
  const name = "sheynikhovich-2009-figure-4.runs";
  const whole = readFileSync(join(siteFolder, name));
  const { link } = wayfieldJson(["link", "sheynikhovich-2009/figure-4"]);
  for (const body of [whole, withOneBitChanged(whole)]) {
    const page = await site.open(`#${link.split("#")[1]}`, STILL, (fresh) =>
      fresh.route(`**/${name}*`, (route) => route.fulfill({ body })),
    );
    await page.locator("#status", { hasText: "Finished" }).waitFor({ timeout: 300_000 });
    const alerts = page.getByRole("alert").filter({ hasText: "differ from those computed here" });
    assert.equal(await alerts.count(), body === whole ? 0 : 1);
    await page.context().close();
  }
});

test("a script whose curves differ in length from run to run can be audited", (context) => {
  const folder = scratchFolder(context);
  const companion = join(folder, "paper.md");
  writeFileSync(
    join(folder, "ragged.lua"),
    `local k = parameter("k", 5, {low = 0, high = 500})
    curves("Ragged", "x", "y", function() return vector(random(50), 1) end)
    measure("mean_steps", function() return k + random() end)`,
  );
  writeFileSync(
    companion,
    companionText()
      .replace(/maze-learning.*&end/, "cell-model&script=ragged.lua&runs=5&end")
      .replace('"mean_steps"', '"measures.mean_steps"')
      .replace('"alpha": 0', '"script.k": 500'),
  );
  wayfieldJson(["store", companion, "--out", folder]);
  // Five runs of the claim, and five of its control.
  assert.equal(wayfieldJson(["replicate", companion, "--audit", "600"]).audit.identical, 10);
});
