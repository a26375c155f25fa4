// The library, and the same groups on the command line.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { examples } from "../../cmake/library.mjs";
import {
  button,
  companionIds,
  openFromLibrary,
  result,
  root,
  seriousViolations,
  siteFolder,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

const STILL = { reducedMotion: "reduce" };
const SMALL = "#v=2&experiment=maze-learning&basis=tabular&runs=2&trials=5&alpha=0.5&end";
const namesIn = (page) =>
  page.locator(".entry").evaluateAll((cards) => cards.map((card) => card.dataset.name));

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("the library and wayfield list have every lesson, preset and example, and no picture is left over", async () => {
  const page = await site.open("#library", {
    ...STILL,
    viewport: { width: 360, height: 740 },
    colorScheme: "dark",
  });
  await page.locator(".entry").first().waitFor();
  const [names, listed] = [await namesIn(page), wayfield(["list"]).stdout];
  const { presets, experiments } = wayfieldJson(["list"]);
  for (const { name } of presets) assert.ok(names.includes(name.replace("/", "-")), name);
  for (const id of companionIds()) assert.ok(names.includes(`companion-${id}`), id);
  for (const { name } of examples) assert.ok(names.includes(`example-${name}`), name);
  for (const name of [
    ...[...presets, ...experiments].map((each) => each.name),
    ...examples.map(({ folder, files }) => `${folder}/${files[0]}`),
  ])
    assert.ok(listed.includes(`\n${name} `), name);
  assert.match(listed, /^LESSONS[^]*^PAPERS[^]*^EXAMPLES[^]*^TOOLS/m);
  for (const file of readdirSync(join(root, "web/pictures")))
    assert.ok(names.includes(file.replace(".webp", "")), file);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  assert.deepEqual(await seriousViolations(page), []);
  assert.deepEqual(page.errors, []);
});

test("a search by keyboard opens a figure, and Back returns through the search to the page before", async () => {
  const page = await site.open(SMALL, STILL);
  const { digest } = await result(page);
  assert.ok(!page.requests.some((address) => /library|pictures\/|examples\//.test(address)));
  await page.getByRole("link", { name: "Library", exact: true }).press("Enter");
  await page.locator("#library input:focus").waitFor();
  await page.keyboard.type("<b>zebra");
  await page.getByText("Nothing here has all those words").waitFor();
  await page.getByRole("searchbox").fill("GUSTAFSON figure 7");
  assert.deepEqual(await namesIn(page), ["gustafson-daw-2011-figure-7"]);
  await page.keyboard.press("Enter");
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Figure 7: a wall through a field" }).waitFor();
  await page.goBack();
  await page.locator("[data-name=gustafson-daw-2011-figure-7]:focus").waitFor();
  assert.equal(await page.getByRole("searchbox").inputValue(), "GUSTAFSON figure 7");
  await page.goBack();
  await page.locator("#library").waitFor({ state: "hidden" });
  assert.equal((await result(page)).digest, digest);
  assert.deepEqual(page.errors, []);
});

test("every example opens with no file to drop, from the one file too", async () => {
  const page = await site.open(pathToFileURL(join(siteFolder, "wayfield.html")) + SMALL, STILL);
  await result(page);
  for (const { name, title, files } of examples) {
    await openFromLibrary(page, `example-${name}`);
    if (files[0].endsWith(".md")) await page.locator("#paper", { hasText: title }).waitFor();
    else await until(() => page.url().includes("script="));
    assert.ok(await page.locator("#message").isHidden(), name);
  }
  await page.goBack();
  await until(() => page.locator(".entry:focus img").evaluate((picture) => picture.naturalWidth > 0));
  assert.equal(await page.getByRole("heading", { name: "Kept in this browser" }).count(), 0);
  assert.deepEqual(page.errors, []);
});

test("an example that cannot be downloaded says so, and the library stays", async () => {
  const page = await site.open("#library", STILL, (fresh) =>
    fresh.route("**/examples/**", (route) => route.abort()),
  );
  await page.locator(`[data-name=example-${examples[0].name}]`).click();
  await page.getByRole("alert").filter({ hasText: "could not be downloaded" }).waitFor();
  await button(page, "Dismiss").click();
  assert.ok(await page.getByRole("searchbox").isVisible());
});

test("what was typed just before a visit to the library is there on the way back", async () => {
  const page = await site.open("#library", STILL);
  await page.locator("[data-name=own-models-script]").click();
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type("-- MINE");
  await page.locator("#library-link").evaluate((link) => link.click());
  await page.getByRole("searchbox").fill("water maze");
  await page.locator("[data-name=sheynikhovich-2009-figure-9]").waitFor();
  await page.waitForTimeout(1000); // past the pause after which a typed script is run
  await page.goBack();
  await page.waitForURL(/MINE/, { timeout: 10_000 });
});
