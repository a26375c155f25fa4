// What is in view on a first visit and on small screens, and what Safari needs.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import {
  atRest,
  button,
  companionIds,
  drag,
  freePort,
  markedText,
  result,
  scratchFolder,
  seriousViolations,
  siteFolder,
  slowTest,
  SOLVE_AND_HAND_IN,
  startBrowser,
  until,
  wayfieldJson,
} from "./harness.mjs";

const LAPTOP = { viewport: { width: 1366, height: 768 } };
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const LINK = "#v=2&experiment=maze-learning&basis=tabular&runs=6&alpha=0.3&trials=20&end";
const EXERCISE =
  "#v=1&experiment=maze-learning&maze=open-field&basis=tabular,euclidean-place&runs=24&trials=50&search_runs=4" +
  "&view.companion=gustafson-daw-2011&view.step=beat-the-place-cells&end";

const maze = (page) =>
  page
    .locator("#mirrors")
    .getByLabel(/^The maze/)
    .first();
const timeline = async (page) => Number(await page.getByRole("slider", { name: "Timeline" }).inputValue());

async function assertWholeInView(page, locator) {
  const { y, height } = await locator.boundingBox();
  assert.ok(y >= -1 && y + height <= page.viewportSize().height, `${locator}: from ${y} to ${y + height}`);
}

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("a first visit shows two agents, at most 12 controls and every companion, and can be drawn on", async () => {
  const page = await site.open("", LAPTOP);
  await result(page);
  const controls = await page
    .locator(":is(button, select, input, summary, a[href], [role=application]):not(#cards *)")
    .evaluateAll((nodes) =>
      nodes
        .filter((node) => node.checkVisibility() && node.getBoundingClientRect().top < innerHeight)
        .map((node) => node.ariaLabel ?? node.textContent),
    );
  assert.ok(controls.length <= 12, controls.join(", "));
  assert.equal(await page.getByRole("application").count(), 2);
  for (const name of companionIds().slice(0, 6))
    await assertWholeInView(page, page.locator(`#cards a[href*="${name}"]`));
  assert.deepEqual(await seriousViolations(page), []);

  await drag(page, [2, 5], [7, 5]);
  await page.waitForURL(/maze=20x20/);
  await page.reload();
  await page.getByRole("application").nth(1).waitFor();
  await page.getByRole("link", { name: "Open the full lab" }).click();
  await button(page, "More").waitFor();
  assert.match(page.url(), /maze=20x20/);
  for (const part of [button(page, "Erase"), maze(page)]) await assertWholeInView(page, part);
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "Open Wayfield" }).waitFor();
  assert.deepEqual(page.errors, []);
});

test("the mazes get the room on a low window and on a phone, and the home page shows Undo once it has a use", async () => {
  const width = async (page) => (await maze(page).boundingBox()).width - 12; // less its mirror's margins
  for (const [height, least] of [
    [844, 260],
    [664, 200],
  ]) {
    const phone = await site.open(EXERCISE, {
      ...PHONE,
      viewport: { width: 390, height },
      reducedMotion: "reduce",
    });
    await result(phone);
    await atRest(phone);
    assert.ok((await width(phone)) >= least, `${await width(phone)} pixels`);
    assert.equal(await phone.locator("#pictures.pinned").count(), 1);
  }
  const page = await site.open("", { viewport: { width: 1280, height: 620 }, reducedMotion: "reduce" });
  await result(page);
  await atRest(page);
  assert.ok((await width(page)) >= 320, `${await width(page)} pixels`);
  for (const part of [maze(page), button(page, "Wall")]) await assertWholeInView(page, part);
  assert.equal(await button(page, "Undo").count(), 0);
  await drag(page, [2, 5], [7, 5]);
  await page.waitForURL(/maze=20x20/);
  await button(page, "Undo").click();
  await page.waitForURL((address) => !address.hash.includes("maze=20x20"));
});

test("every link and picture within the manual leads somewhere", () => {
  const folder = join(siteFolder, "manual");
  for (const name of readdirSync(folder).filter((each) => each.endsWith(".html"))) {
    for (const [, address] of readFileSync(join(folder, name), "utf8").matchAll(/(?:href|src)="([^":]*)"/g)) {
      const [path, id] = address.split("#");
      const file = join(folder, path || name);
      assert.ok(
        address && existsSync(file) && (!id || readFileSync(file, "utf8").includes(`id="${id}"`)),
        `${name}: ${address}`,
      );
    }
  }
});

test("the timeline scrubs, another run can be chosen, and nothing plays out of view", async () => {
  const page = await site.open(LINK, { viewport: { width: 1366, height: 400 } });
  await result(page);
  await until(async () => (await timeline(page)) > 0);
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await atRest(page);
  const left = await timeline(page);
  await page.evaluate(() => dispatchEvent(new Event("resize"))); // a frame out of view must not advance it
  await atRest(page);
  assert.equal(await timeline(page), left);
  await page.evaluate(() => scrollTo(0, 0));
  await until(async () => (await timeline(page)) > left);

  await button(page, "Pause").click();
  for (const place of [0.8, 0.2]) {
    await page.getByRole("slider", { name: "Timeline" }).fill(String(place));
    await atRest(page);
    assert.equal(await timeline(page), place);
  }
  await button(page, "Another one").click();
  await page.waitForURL(/view.run=/);
  await until(async () => (await timeline(page)) === 0);
});

test("an exercise keeps its maze in view while its text scrolls, on a tablet, and on a phone held either way", async () => {
  for (const device of [
    { viewport: { width: 1024, height: 768 } },
    PHONE,
    { viewport: { width: 844, height: 430 } },
  ]) {
    const page = await site.open(EXERCISE, { ...device, reducedMotion: "reduce" });
    await result(page);
    await assertWholeInView(page, maze(page));
    await page.getByLabel("Explain").click();
    for (const part of [maze(page), button(page, "Wall"), page.getByLabel("Explain")])
      await assertWholeInView(page, part);
  }
});

test("the embed of a step shows that step's picture", async () => {
  const page = await site.open(EXERCISE.replace("beat-the-place-cells", "two-kinds-of-distance"));
  await button(page, "Share").click();
  const [, address] = (await page.locator("#share-embed").inputValue())
    .replaceAll("&#38;", "&")
    .match(/src="([^"]*)/);
  const embed = await site.open(address);
  await embed.getByRole("application", { name: /Geodesic: paths/ }).waitFor();
  assert.ok(await embed.locator("header").isHidden());
});

test("a slow preset shows its stored figure before this machine has a result", async () => {
  const page = await site.open("", {}, (fresh) =>
    fresh.addInitScript(() => (Worker.prototype.postMessage = () => {})),
  );
  await page.goto(`${site.base}#${wayfieldJson(["link", "sheynikhovich-2009/figure-4"]).link.split("#")[1]}`);
  await page
    .locator("#mirrors")
    .getByLabel(/Rate maps of the first rat/)
    .first()
    .waitFor();
});

test("a tooltip leaves with the finger", async () => {
  const page = await site.open(EXERCISE, { ...PHONE, reducedMotion: "reduce" });
  await result(page);
  const picture = () => page.locator("#canvas").screenshot();
  await page.getByRole("slider", { name: "Timeline" }).waitFor();
  const untouched = await until(async () => {
    const first = await picture();
    await atRest(page);
    return first.equals(await picture()) && first;
  });
  const { x, y, width, height } = await maze(page).boundingBox();
  await page.touchscreen.tap(x + width / 3, y + height / 2);
  await atRest(page);
  await until(async () => untouched.equals(await picture()));
});

slowTest("the address bar is written within Safari's limit, and catches up after a refusal", async () => {
  const page = await site.open(LINK, { reducedMotion: "reduce" });
  await result(page);
  const writes = await page.evaluate(() => {
    const write = history.replaceState.bind(history);
    let count = 0;
    history.replaceState = (...args) => {
      if (++count === 3) throw new DOMException("Too many writes", "SecurityError");
      write(...args);
    };
    for (let i = 0; i < 121; ++i) document.querySelector("[aria-label=Policy]").click();
    document.querySelector("[aria-label=True]").click();
    return count;
  });
  assert.ok(writes < 40, `${writes} writes`);
  await page.waitForURL(/view.map=true&view.policy=on/);
  assert.deepEqual(page.errors, []);
});

test(
  "a reply that cannot be read goes to another worker, and a refused clipboard shows the link",
  { timeout: 120_000 },
  async () => {
    const page = await site.open(`${LINK.replace("&end", "")}&view.embed=1&end`, {}, (fresh) =>
      fresh.addInitScript(() => {
        let replies = 0;
        window.Worker = class extends Worker {
          constructor(address) {
            super(address);
            this.addEventListener("message", (event) => {
              if (event.data === "loaded" || ++replies > 2) return;
              event.stopImmediatePropagation();
              this.dispatchEvent(new MessageEvent("messageerror"));
            });
          }
        };
        navigator.clipboard.writeText = () => Promise.reject(new Error("refused"));
      }),
    );
    assert.equal((await result(page)).digest, wayfieldJson(["run", LINK]).digest);
    await button(page, "Copy link").click();
    await page.getByText(`Here is the link to copy: ${site.base}${LINK}`).waitFor();
  },
);

slowTest(
  "WebKit draws the page, plays an exercise, gives the same digest and hands in a script",
  async (context) => {
    const port = await freePort();
    const home = scratchFolder(context, () => process.kill(-driver.pid));
    const driver = spawn(
      "xvfb-run",
      ["--auto-servernum", "WebKitWebDriver", `--port=${port}`, "--host=127.0.0.1"],
      {
        stdio: "ignore",
        detached: true,
        env: { ...process.env, HOME: home },
      },
    );
    const ask = async (path, body) => {
      const response = await fetch(
        `http://127.0.0.1:${port}${path}`,
        body && { method: "POST", body: JSON.stringify(body) },
      );
      const { value } = await response.json();
      assert.ok(response.ok, JSON.stringify(value));
      return value;
    };
    await until(() => ask("/status").catch(() => null));
    const binary = execFileSync("find", ["/usr/lib", "-name", "MiniBrowser", "-print", "-quit"], {
      encoding: "utf8",
    }).trim();
    const { sessionId } = await ask("/session", {
      capabilities: {
        alwaysMatch: {
          timeouts: { script: 120_000 },
          "webkitgtk:browserOptions": { binary, args: ["--automation"] },
        },
      },
    });
    const evaluate = (script) =>
      ask(`/session/${sessionId}/execute/sync`, { script: `return ${script}`, args: [] });
    await ask(`/session/${sessionId}/url`, { url: site.base + EXERCISE });
    await until(() => evaluate("Boolean(window.wayfield?.result)")); // the driver may answer before the script has run
    assert.equal(
      await evaluate("window.wayfield.result().then(({ digest }) => digest)"),
      wayfieldJson(["run", EXERCISE]).digest,
    );
    await until(() => evaluate("document.querySelector('[aria-label=Timeline]')?.value > 0"));
    assert.deepEqual(
      await evaluate("['#problem', '#targets .value'].map((part) => document.querySelector(part).hidden)"),
      [true, false],
    );
    assert.deepEqual(markedText(context, await evaluate(`(${SOLVE_AND_HAND_IN})(window)`)), [
      "Étudiant 1",
      1,
    ]);
  },
);
