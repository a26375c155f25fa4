import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { gzipSync } from "node:zlib";
import {
  atRest,
  button,
  drag,
  mazePlace,
  openFromLibrary,
  result,
  siteFolder,
  slowTest,
  startBrowser,
  until,
  wayfieldJson,
} from "./harness.mjs";

const link = (extra = "") => `#v=1&experiment=maze-learning&runs=20&trials=30&search_runs=2${extra}&end`;
const drawing = async (page) => (await result(page)).experiment.maze.drawing;
const alert = (page, text) => page.getByRole("alert").filter({ hasText: text }).waitFor();
const gallery = (page) => page.getByRole("button", { name: /^Enlarge/ }).first();
const canvasPicture = (page) => page.locator("#canvas").screenshot();

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("a first visit plays by itself, matches the command line, and stays small and on its own host", async () => {
  const page = await site.open();
  assert.deepEqual(await result(page), wayfieldJson(["run", "maze-learning"]));
  await button(page, "Pause").waitFor();
  const first = await canvasPicture(page);
  await until(async () => !first.equals(await canvasPicture(page)));
  assert.deepEqual(
    page.requests.filter((address) => !address.startsWith(site.base)),
    [],
  );
  const files = new Set(page.requests.map((address) => address.slice(site.base.length) || "index.html"));
  const bytes = [...files].reduce(
    (total, name) => total + gzipSync(readFileSync(join(siteFolder, name))).length,
    0,
  );
  assert.ok(files.has("wayfield.wasm") && bytes <= 1.6e6, `${bytes} bytes`);
  assert.deepEqual(page.errors, []);
});

test("draw a wall, run, copy the link, and open it elsewhere", async () => {
  const page = await site.open(link("&seed=11"));
  const before = await result(page);
  await drag(page, [2, 5], [7, 5]);
  const after = await result(page);
  assert.notEqual(after.digest, before.digest);
  assert.ok(after.experiment.maze.drawing[10].startsWith("+   +   +---+---+---+---+---+   +"));
  await button(page, "Copy link").click();
  await button(page, "Link copied").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.deepEqual(await result(await site.open(copied)), after);
  assert.deepEqual(wayfieldJson(["run", copied]), after);
  assert.deepEqual(page.errors, []);
});

test("erase, move the goal, leave and come Back, undo and reload", async () => {
  const page = await site.open(link());
  const digest = async () => (await result(page)).digest;
  const original = await digest();
  await button(page, "Erase").click();
  await drag(page, [10, 3.1], [10, 5.9]);
  await page.waitForURL(/maze=20x20/);
  const erased = await digest();
  assert.equal((await drawing(page))[9][40], " ");
  await button(page, "Goal").click();
  await drag(page, [10.5, 9.5], [3.5, 15.5]);
  assert.equal((await drawing(page))[31][14], "G");
  const moved = await digest();
  await openFromLibrary(page, "Write your own model");
  assert.ok(await until(() => button(page, "Undo").isDisabled()));
  await page.goBack();
  await page.goBack();
  assert.equal(await digest(), moved);
  await button(page, "Undo").click();
  assert.equal(await digest(), erased);
  await page.keyboard.press("Control+z");
  assert.equal(await digest(), original);
  await button(page, "Redo").click();
  await button(page, "True").click();
  await page.reload();
  assert.equal(await digest(), erased);
  assert.equal(await button(page, "True").getAttribute("aria-pressed"), "true");
});

test("a finger scrolls the page until a tool is picked, and then draws", async () => {
  const page = await site.open(link(), {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  await result(page);
  const touchscreen = await page.context().newCDPSession(page);
  const swipe = async (from, to) => {
    const place = await mazePlace(page);
    for (let step = 0; step <= 6; ++step) {
      const [x, y] = place(...from.map((start, axis) => start + ((to[axis] - start) * step) / 6));
      await touchscreen.send("Input.dispatchTouchEvent", {
        type: step ? "touchMove" : "touchStart",
        touchPoints: [{ x, y }],
      });
    }
    await touchscreen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  };
  await mazePlace(page);
  const top = await page.evaluate(() => scrollY);
  await swipe([5, 8], [5, 2]);
  await page.waitForFunction((start) => scrollY > start, top);
  assert.equal((await result(page)).experiment.maze, "four-rooms");
  await button(page, "Wall").tap();
  await swipe([5, 8], [5, 2]);
  await page.waitForURL(/maze=20x20/);
  assert.equal((await drawing(page))[9][20], "|");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("every view changes the picture and none changes the result", async () => {
  const page = await site.open(link(), { reducedMotion: "reduce" });
  const { digest } = await result(page);
  await gallery(page).waitFor();
  const place = await mazePlace(page);
  const seen = new Set();
  for (const act of [
    () => button(page, "Step").click(),
    () => button(page, "True").click(),
    () => button(page, "Policy").click(),
    () => button(page, "Error").click(),
    () => page.mouse.click(...place(4.5, 4.5)),
    () => gallery(page).click(),
    () => page.getByRole("combobox", { name: "Cells of the agent shown" }).selectOption("Euclidean grid"),
    () => button(page, "Unfold").click(),
  ]) {
    await act();
    await page.mouse.move(0, 0);
    const isNew = async () => {
      await atRest(page);
      const picture = (await canvasPicture(page)).toString("base64");
      return !seen.has(picture) && seen.add(picture);
    };
    await until(isNew);
  }
  assert.match(page.url(), /view.probe=4,4/);
  assert.equal((await result(page)).digest, digest);
  assert.deepEqual(page.errors, []);
});

test("bad settings, links, files and strokes are named, and the screen is kept", async () => {
  const page = await site.open(link("&maze=open-box"));
  const before = await result(page);
  const alpha = page.getByRole("textbox", { name: "Learning rate α" });
  await alpha.fill("7");
  await alpha.press("Enter");
  await alert(page, "alpha is out of range");
  assert.equal(await alpha.inputValue(), "search");
  for (const [hash, cause] of [
    [link().slice(0, -9), "cut off"],
    [link().replace("v=1", "v=3"), "newer version"],
    [
      link("&<img src=x onerror=alert(1)>=1".replaceAll("=x", "").replace("r=", "")),
      "Unknown parameter '<img",
    ],
    [link("&lamda=1"), "Did you mean 'lambda'"],
  ]) {
    await page.evaluate((next) => (location.hash = next), hash);
    await alert(page, cause);
  }
  await page
    .locator("#file")
    .setInputFiles({ name: "m.txt", mimeType: "text/plain", buffer: Buffer.from("+-+-+\n| |G|\n+-+-+") });
  await alert(page, "m.txt: The goal is unreachable");
  await button(page, "Erase").click();
  await page.mouse.click(...(await mazePlace(page))(15.5, 10.5));
  await alert(page, "no goal");
  assert.deepEqual(await result(page), before);
  assert.equal(await page.locator("#message img").count(), 0);
  assert.deepEqual(page.errors, []);
});

test("a page opened with a cut-off link says so and still works", async () => {
  const page = await site.open(link().slice(0, -9));
  await alert(page, "cut off");
  await assert.rejects(result(page), /cut off/);
  await button(page, "Pause").waitFor();
});

test("a diverging learner is shown as diverged", async () => {
  const page = await site.open(link("&basis=euclidean-place&alpha=1&maze=barrier"));
  await page.getByText(/diverged in \d+ of 20 runs/).waitFor();
  assert.doesNotMatch(await page.locator("body").innerText(), /\bnan\b/i);
});

test("a link to long work asks first; the work can be stopped, and the newest setting wins", async () => {
  const page = await site.open(
    "#v=1&experiment=maze-learning&runs=100000&trials=10000&step_limit=100000&end",
  );
  await alert(page, "It has not been started");
  await button(page, "Start").click();
  await button(page, "Stop").click();
  await page.getByText("Stopped at 0%").waitFor();
  await button(page, "Resume").click();
  await page.evaluate((hash) => (location.hash = hash), link());
  assert.equal((await result(page)).digest, wayfieldJson(["run", link()]).digest);
});

test("an idle page draws nothing", async () => {
  const page = await site.open(link());
  await result(page);
  await gallery(page).waitFor();
  await button(page, "Pause").click();
  await atRest(page);
  const draws = await page.evaluate(async () => {
    let count = 0;
    WebGL2RenderingContext.prototype.drawElements = () => ++count;
    await new Promise((resolve) => setTimeout(resolve, 700));
    const whileIdle = count;
    dispatchEvent(new Event("resize"));
    return [whileIdle, count > 0];
  });
  assert.deepEqual(draws, [0, true]);
});

test("the picture returns after the WebGL context is lost", async () => {
  const page = await site.open(link(), { reducedMotion: "reduce" });
  await result(page);
  await gallery(page).waitFor();
  await atRest(page);
  const before = await canvasPicture(page);
  const control = await page.evaluateHandle(() =>
    document.querySelector("canvas").getContext("webgl2").getExtension("WEBGL_lose_context"),
  );
  await control.evaluate((extension) => extension.loseContext());
  await alert(page, "graphics");
  await control.evaluate((extension) => extension.restoreContext());
  await page.locator("#problem").waitFor({ state: "hidden" });
  await until(async () => before.equals(await canvasPicture(page)));
});

slowTest("every preset opens from the library", async () => {
  const page = await site.open(link());
  await result(page);
  for (const { name, title } of wayfieldJson(["list"]).presets) {
    await openFromLibrary(page, name.replace("/", "-"));
    await page.getByRole("heading", { name: title, exact: true }).waitFor();
  }
  assert.deepEqual(page.errors, []);
});

test("a figure can be changed and saved", async () => {
  const page = await site.open(link());
  await result(page);
  await openFromLibrary(page, "gustafson-daw-2011-figure-7");
  await page.locator("#verdicts").getByText("reproduced").first().waitFor();
  assert.match(await page.getByRole("link", { name: "Read the paper" }).getAttribute("href"), /pcbi.1002235/);
  await page.getByRole("img", { name: /: \(b\) / }).waitFor();
  await button(page, "Show the whole lab").click();
  const before = await result(page);
  await page.getByRole("combobox", { name: "Maze to edit" }).selectOption("After");
  await drag(page, [3, 3], [3, 9]);
  await page.waitForURL(/changed_maze=20x20/);
  assert.notEqual((await result(page)).digest, before.digest);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "fields.svg").click()]);
  assert.match(readFileSync(await download.path(), "utf8"), /^<svg/);
  assert.deepEqual(page.errors, []);
});

test("a folded embedding is announced, with a basis that mends it", async () => {
  const page = await site.open(link("&maze=cup&basis=geodesic-place"));
  await button(page, "Add path place cells").click();
  assert.deepEqual((await result(page)).experiment.parameters.basis, ["geodesic-place", "path-place"]);
});

slowTest("Check this paper gives the command line's verdicts and report", async () => {
  const expected = wayfieldJson(["replicate", "gustafson-daw-2011"]);
  const page = await site.open(link(), { reducedMotion: "reduce" });
  await result(page);
  await button(page, "Check this paper").click();
  await page.getByText("These are the documented results").waitFor();
  assert.equal(await page.locator("#check .gauge .value.documented").count(), expected.claims.length);
  await button(page, "Check on this machine").click();
  await page.getByText("confirmed here", { exact: true }).first().waitFor({ timeout: 300_000 });
  await page.keyboard.press("Enter"); // the focus has passed to the button that stops it
  await button(page, "Carry on").click();
  const focused = page.getByRole("link", { name: expected.claims[0].claim });
  await focused.focus();
  await page.getByText(expected.digest).waitFor({ timeout: 300_000 });
  assert.ok(await focused.evaluate((link) => link === document.activeElement));
  assert.equal(await page.getByText("confirmed here", { exact: true }).count(), expected.claims.length);
  await page.getByText(expected.totals).waitFor();
  const rank = ({ counted, verdict }) => `${!counted} ${verdict}`;
  const shown = [...expected.claims].sort((a, b) => rank(a).localeCompare(rank(b)));
  assert.deepEqual(
    await page.locator("#check-table td:last-child b").allInnerTexts(),
    shown.map(({ verdict }) => verdict),
  );
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Save report.html").click(),
  ]);
  const report = readFileSync(await download.path(), "utf8");
  assert.ok(report.includes(`href="${site.base}#v=2`) && report.includes("<h2>Contents</h2>"));
  const titles = [...report.matchAll(/class="experiment"><summary>([^<]*)/g)].map(([, title]) => title);
  assert.ok(titles.length > 5 && new Set(titles).size === titles.length);
  assert.doesNotMatch(report, /gd-\w+-/);
  await page.getByRole("link", { name: expected.claims.at(-1).claim }).click();
  assert.equal((await result(page)).digest, expected.claims.at(-1).digest);
});

test("a link to an earlier model says so above its picture, and offers the current one", async () => {
  const address = "#v=1&experiment=barrier-fields&end";
  const page = await site.open(address);
  assert.equal((await result(page)).digest, "cfc0ff38fcab90d8");
  await page.locator("#first-notes").getByText("earlier version of the model").waitFor();
  await button(page, "Use the current model").click();
  assert.equal((await result(page)).digest, wayfieldJson(["run", "barrier-fields"]).digest);
  await page.getByText("earlier version of the model").waitFor({ state: "hidden" });
});

test("a wall drawn after the change stays on show, and Never takes the change away", async () => {
  const page = await site.open(link("&maze=open-field&basis=tabular&change_after=2&changed_maze=barrier"));
  await button(page, "From the change").click();
  await drag(page, [2, 3], [7, 3]);
  const { experiment } = await result(page);
  assert.equal(experiment.maze, "open-field");
  assert.ok(experiment.parameters.changed_maze.drawing[6].includes("+---+---+---+---+---+"));
  await button(page, "More").click();
  await button(page, "Never").click();
  assert.equal((await result(page)).experiment.parameters.changed_maze, "same");
});

test("MiniGrid gives the authors' number in the browser, and every live view draws", async () => {
  const page = await site.open(
    "#v=1&experiment=minigrid&representation=table&generator=authors&seed=0&runs=5&end",
  );
  assert.equal((await result(page)).summary.mean_trials, 174.8);
  for (const [settings, views] of [
    ["minigrid&runs=2", ["Neurons", "Similarity", "Policy"]],
    ["mountain-car&runs=1&trials=20", ["Policy"]],
    ["cart-pole&runs=1&trials=20", ["Policy"]],
    ["replay-navigation&runs=1&dry_run=500", ["Senses", "Preplay", "Runs"]],
    [
      "water-maze&runs=1&views=60&trials=4&time_limit=5&novel_trials=1",
      ["Sheets", "Fields", "Actions", "Disorient", "Lights off", "Lights on"],
    ],
  ]) {
    const hash = `#v=1&experiment=${settings}&end`;
    await page.evaluate((next) => (location.hash = next), hash);
    assert.equal((await result(page)).digest, wayfieldJson(["run", hash]).digest);
    for (const view of views) await button(page, view).click();
  }
  assert.deepEqual(page.errors, []);
});

test("an arena can be drawn on, and a goal that is boxed in is refused", async () => {
  const page = await site.open("#v=1&experiment=replay-navigation&runs=1&dry_run=500&end");
  await button(page, "Circle").click();
  await drag(page, [10, 10], [12, 10]);
  const drawn = await result(page);
  assert.match(drawn.experiment.arena, /;circle:(0|-?0.05),(0|-?0.05),0.95$/); // the pointer is good to a pixel
  assert.deepEqual(wayfieldJson(["run", page.url()]), drawn);
  await button(page, "Box").click();
  await drag(page, [2, 2], [6, 6]);
  await alert(page, "is inside a wall");
  await button(page, "Try a goal").click();
  await drag(page, [15, 15], [15, 15]);
  assert.deepEqual(await result(page), drawn);
  assert.deepEqual(page.errors, []);
});

test("without WebGL2 the page says so, and still gives its numbers", async (context) => {
  const plain = await startBrowser(["--disable-3d-apis"]);
  context.after(() => plain.close());
  const page = await plain.open(link());
  await alert(page, "no WebGL2");
  const { digest } = await result(page);
  await page.getByText(digest).waitFor();
  assert.equal(digest, wayfieldJson(["run", link()]).digest);
});
