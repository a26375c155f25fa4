// Sharing, users' files, sweeps and recovery, in the page.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import jsQR from "jsqr";
import {
  button,
  downloaded,
  drop,
  markedText,
  result,
  root,
  scratchFolder,
  seriousViolations,
  serveSite,
  siteFolder,
  slowTest,
  SOLVE_AND_HAND_IN,
  startBrowser,
  until,
  wayfieldJson,
} from "./harness.mjs";

const STILL = { reducedMotion: "reduce" };
const LINK = "#v=2&experiment=maze-learning&maze=cup&basis=tabular&runs=6&alpha=0.3&trials=20&end";

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("Share gives a QR code, a command line, a citation and an embed that all work", async () => {
  const page = await site.open(LINK, STILL);
  const { digest } = await result(page);
  assert.deepEqual(await seriousViolations(page), []);
  await button(page, "Share").click();
  const copy = async (what) => {
    await button(page, `Copy the ${what}`).click();
    return page.evaluate(() => navigator.clipboard.readText());
  };
  assert.match(await copy("citation"), /^Gustafson NJ, Daw ND \(2011\)/);
  const env = { PATH: `${join(root, "build/native")}:${process.env.PATH}` };
  assert.match(
    execFileSync("sh", ["-c", await copy("command line")], { env, encoding: "utf8" }),
    new RegExp(digest),
  );
  await page.waitForFunction(
    () => document.getElementById("qr").width === document.getElementById("qr").height,
  );
  const [side, pixels] = await page
    .locator("#qr")
    .evaluate((canvas) => [
      canvas.width,
      Array.from(
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data,
        (byte) => byte >> 7,
      ).join(""),
    ]);
  assert.equal(
    jsQR(
      Uint8ClampedArray.from(pixels, (bit) => 255 * bit),
      side,
      side,
    ).data,
    site.base + LINK,
  );
  assert.deepEqual(await seriousViolations(page), []);

  await page.getByRole("checkbox", { name: "Maze", exact: true }).uncheck();
  await page.getByRole("checkbox", { name: "Trials" }).check();
  const code = await copy("embed code");
  await page.goto(`${site.base}notices.txt`);
  await page.evaluate((html) => (document.body.innerHTML = html), code);
  const frame = page.frameLocator("iframe");
  await frame.getByRole("textbox", { name: "Trials" }).waitFor();
  assert.equal(await frame.getByRole("combobox", { name: /^(Maze|Experiment)$/ }).count(), 0);
  assert.equal((await result(page.frames()[1])).digest, digest);
});

test("a figure has a summary, a table, and three kinds of file", async () => {
  const page = await site.open(LINK, STILL);
  await result(page);
  await page.locator("#figures").getByText("Learning curves").click();
  await page.getByText(/Table goes from \d+/).waitFor();
  await page.locator("#figures tbody tr").nth(19).waitFor();
  const png = await downloaded(page, () => button(page, "learning-curves.png").click());
  assert.ok(
    png.subarray(1, 4).equals(Buffer.from("PNG")) && png.readUInt32BE(16) > 800 && png.length > 20000,
  );
  assert.deepEqual(page.errors, []);
});

test("a two-parameter sweep draws a heat map of the command line's numbers", async () => {
  const page = await site.open(LINK, STILL);
  await result(page);
  await button(page, "Sweep a parameter…").click();
  await page.getByLabel("First parameter").selectOption("alpha");
  await page.getByLabel("Its values").fill("0.1:0.5:3");
  await page.getByLabel("Second parameter").selectOption("lambda");
  await page.getByLabel("The second's values").fill("0,0.9");
  await button(page, "Run the sweep").click();
  const csv = String(await downloaded(page, () => button(page, "points.csv").click()));
  const { points } = wayfieldJson([
    "sweep",
    LINK,
    "--vary",
    "alpha=0.1:0.5:3",
    "--vary",
    "lambda=0,0.9",
    "--measure",
    "mean_steps",
  ]);
  assert.deepEqual(
    csv.trim().split("\n").slice(1),
    points.map((point) => Object.values(point).join(",")),
  );
  await page.getByRole("img", { name: /a map of mean steps/ }).waitFor();
});

test("a dropped maze with no goal is asked about, and the world can be edited as text", async () => {
  const page = await site.open(LINK, STILL);
  await result(page);
  await drop(page, { "m.csv": "0;0;0\r\n1;1;0\r\n0;0;0\r\n" });
  await page.locator("#question canvas").click({ position: { x: 20, y: 400 } });
  assert.equal((await result(page)).experiment.maze.drawing[5], "| G         |");
  await button(page, "Edit the world as text…").click();
  await page.locator("#world-text").fill("S.?\n..G");
  await button(page, "Use it").click();
  await page.locator("#world").getByText("Line 1: square 3").waitFor();
  await page.locator("#world-text").fill("S.#\n..G");
  await button(page, "Use it").click();
  assert.equal((await result(page)).experiment.maze.drawing[1], "| S      ###|");
});

test("dropped recordings are analysed as on the command line, and nothing leaves the page", async (context) => {
  const folder = scratchFolder(context);
  wayfieldJson([
    "run",
    "cell-activity",
    "--set",
    "population=grid",
    "--set",
    "cells=2",
    "--set",
    "duration=200",
    "--out",
    folder,
  ]);
  const [positions, spikes] = ["positions.csv", "spikes-grid.csv"].map((name) => join(folder, name));
  const page = await site.open(LINK, STILL);
  await result(page);
  await drop(page, { "s.csv": readFileSync(spikes, "utf8"), "p.csv": readFileSync(positions, "utf8") });
  await page.getByLabel("Which is to be analysed?").selectOption("2");
  await button(page, "Go on").click();
  const expected = wayfieldJson(["analyse", "--positions", positions, "--spikes", spikes, "--set", "unit=2"]);
  const { digest, summary } = await result(page);
  assert.deepEqual([digest, summary.grid_score], [expected.digest, expected.grid_score]);
  assert.ok(page.requests.every((address) => address.startsWith(site.base) && !address.includes("?")));
  await page.reload();
  await assert.rejects(result(page), /needs the file 'p.csv'/);
  assert.deepEqual(page.errors, []);
});

// Returns the page, and a function that waits until the reply to each of its requests has been written.
async function openKeeping(address) {
  const page = await site.open(address, STILL, (fresh) =>
    fresh.addInitScript(() => {
      const post = Worker.prototype.postMessage;
      window.requests = new Set();
      Worker.prototype.postMessage = function (message, ...rest) {
        if (message instanceof Uint8Array) window.requests.add(message.join());
        post.call(this, message, ...rest);
      };
    }),
  );
  const areAllKept = async () => {
    const outcome = (request) => new Promise((done) => (request.onsuccess = () => done(request.result)));
    const database = await outcome(indexedDB.open("wayfield-results"));
    return (
      (await outcome(database.transaction("replies").objectStore("replies").count())) >= window.requests.size
    );
  };
  return [page, () => until(() => page.evaluate(areAllKept))];
}

test("a second visit computes nothing", async () => {
  const [page, allKept] = await openKeeping(LINK.replace("runs=6", "runs=400"));
  const { digest } = await result(page);
  await allKept();
  // With its core broken, a worker can only answer from what was kept.
  const body = readFileSync(join(siteFolder, "worker.js"), "utf8").replace(/\.answer\(/, ".broken(");
  await page
    .context()
    .route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
  await page.reload();
  assert.equal((await result(page)).digest, digest);
  await page.evaluate((hash) => (location.hash = hash), `${LINK.replace("&end", "")}&seed=2&end`);
  await assert.rejects(result(page), /broken/);
});

test("Back computes nothing, even after more runs than the page itself remembers", async () => {
  const first = LINK.replace("runs=6", "runs=400");
  const [page, allKept] = await openKeeping(first);
  const { digest } = await result(page);
  for (let seed = 2; seed < 17; ++seed) {
    await page.evaluate((hash) => (location.hash = hash), LINK.replace("&end", `&seed=${seed}&end`));
    await result(page);
  }
  await allKept();
  for (const worker of page.workers())
    await worker.evaluate("core.then((module) => void (module.answer = null))");
  await page.context().route("**/worker.js", (route) => route.abort());
  await page.evaluate((hash) => (location.hash = hash), first);
  assert.equal((await result(page)).digest, digest);
});

test("without a graphics card, long work leaves the page few frames to draw", async () => {
  // These agents seldom find the goal, so the work far outlasts the test.
  const page = await site.open(
    "#v=2&experiment=maze-learning&basis=euclidean-place&runs=20000&alpha=0.1&end",
  );
  await page
    .getByRole("button", { name: /^Enlarge/ })
    .first()
    .waitFor();
  const gaps = () =>
    page.evaluate(async () => {
      const gl = document.getElementById("canvas").getContext("webgl2");
      const { clear } = gl;
      const times = [];
      await new Promise((resolve) => {
        gl.clear = (mask) => {
          clear.call(gl, mask);
          if (times.push(performance.now()) === 8) resolve();
        };
      });
      gl.clear = clear;
      return times.slice(1).map((time, i) => time - times[i]);
    });
  // The first results are drawn more often, and a slower machine only lengthens the gaps.
  await until(async () => (await gaps()).sort((a, b) => a - b)[3] > 300);
  await page.context().close();
});

test("the work goes on when workers die", async () => {
  const heavier = LINK.replace("runs=6", "runs=2000");
  const page = await site.open(LINK, STILL);
  await result(page);
  for (const worker of page.workers())
    await worker.evaluate(() => void (onmessage = () => reportError(new Error("died"))));
  await page.evaluate((hash) => (location.hash = hash), heavier);
  assert.equal((await result(page)).digest, wayfieldJson(["run", heavier]).digest);
});

// Playwright drives only its own build of Firefox, so a page of ours asks for the results and posts them back.
slowTest("Firefox gives the same digests, and hands in a script", async (context) => {
  const links = [
    LINK,
    "#v=1&experiment=seeing-rat&runs=1&views=60&steps=40&view.companion=sheynikhovich-2009&view.step=seeing&end",
  ];
  const driver = `<meta charset="utf-8"><iframe src="index.html${links[0]}" width="1200" height="800"></iframe><script>
    onload = async () => {
      const report = [];
      try {
        for (const link of ${JSON.stringify(links)}) {
          frames[0].location.hash = link;
          report.push((await frames[0].wayfield.result()).digest);
        }
        while (!frames[0].document.querySelector("#lesson math")) await new Promise((done) => setTimeout(done, 100));
        report.push(encodeURIComponent(await (${SOLVE_AND_HAND_IN})(frames[0])));
      } catch (error) { report.push(String(error)); }
      fetch("report?" + report.join(","));
    };</script>`;
  const { server, base } = await serveSite({ "driver.html": driver });
  const reported = new Promise((resolve) =>
    server.on("request", ({ url }) => url.includes("report?") && resolve(url.split("?")[1])),
  );
  const profile = scratchFolder(context, () => exited);
  // Every address but the loopback goes to a proxy that is this test's own server, so Firefox contacts no one.
  const preferences = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": server.address().port,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": server.address().port,
    "network.proxy.allow_bypass": false,
    "network.proxy.failover_direct": false,
  };
  writeFileSync(
    join(profile, "user.js"),
    Object.entries(preferences)
      .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`)
      .join("\n"),
  );
  const firefox = spawn(
    process.env.FIREFOX ?? "firefox-esr",
    ["--headless", "--no-remote", "--profile", profile, `${base}driver.html`],
    {
      stdio: "ignore",
      env: { ...process.env, HOME: profile },
      timeout: 180_000,
    },
  );
  const exited = once(firefox, "exit");
  const report = await Promise.race([reported, exited.then(() => "Firefox ended without a report")]);
  firefox.kill();
  server.close();
  server.closeAllConnections();
  assert.deepEqual(
    report.split(",").slice(0, -1),
    links.map((link) => wayfieldJson(["run", link]).digest),
  );
  assert.deepEqual(markedText(context, decodeURIComponent(report.split(",").at(-1))), ["Étudiant 1", 1]);
});
