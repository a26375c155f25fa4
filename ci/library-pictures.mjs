// Opens the library's entries in Chromium, and keeps a small photograph of the first picture of each in web/pictures.
// Usage: node ci/library-pictures.mjs [PATTERN]. With no pattern, it takes those that are missing.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { libraryPictures } from "../cmake/library.mjs";
import { atRest, root, startBrowser, until, wayfieldJson } from "../tests/end_to_end/harness.mjs";

const SIZE = { width: 320, height: 200 };
// A picture this small looks much the same from this share of the runs as from all of them.
const SHARE_OF_RUNS = 0.2;
const PATIENCE_MS = 240_000;

const folder = join(root, "web/pictures");
const site = await startBrowser();
const page = await site.open("#library", {
  viewport: { width: 1200, height: 760 },
  reducedMotion: "reduce",
  colorScheme: "light",
});
page.setDefaultTimeout(PATIENCE_MS);

/** The first picture on the canvas, with as many of the next in its row as the card has room for. */
function firstPictures() {
  const boxes = [...document.querySelectorAll("#mirrors :is([data-role=figure], [data-role=pad])")]
    .map((node) => node.getBoundingClientRect())
    .filter(({ width, height }) => width > 60 && height > 40);
  if (boxes.length === 0) return null;
  const { x, y, height } = boxes[0];
  const row = boxes.filter(
    (box, i) =>
      i === 0 ||
      (Math.abs(box.y - y) < 8 && Math.abs(box.height - height) < 8 && box.right - x < 2.6 * height),
  );
  return { x: x + scrollX, y: y + scrollY, width: Math.max(...row.map(({ right }) => right)) - x, height };
}

/** @param {{png: string, width: number, height: number}} shot */
async function shrunk({ png, width, height }) {
  const picture = await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob());
  const scale = Math.min(width / picture.width, height / picture.height, 1);
  const canvas = Object.assign(document.createElement("canvas"), {
    width: scale * picture.width,
    height: scale * picture.height,
  });
  Object.assign(canvas.getContext("2d") ?? {}, { imageSmoothingQuality: "high" });
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL("image/webp", 0.6).split(",")[1];
}

// A preset that has stored runs shows them only with its own settings.
async function shorten() {
  if ((await page.locator("#status").textContent())?.match(/stored|Finished/)) return;
  const link = new URL(page.url()).hash;
  const { parameters } = wayfieldJson(["describe", link]);
  const runs = Number(
    link.match(/&runs=(\d+)/)?.[1] ??
      parameters.find((/** @type {{name: string}} */ each) => each.name === "runs")?.default,
  );
  const fewer = Math.max(2, Math.ceil(runs * SHARE_OF_RUNS));
  if (!(runs > fewer)) return;
  const short = link.replace(/&runs=\d+/, "").replace(/&end$/, `&runs=${fewer}&end`);
  await page.evaluate((hash) => void (location.hash = hash), short);
}

/** @param {string} name */
async function photograph(name) {
  await page.evaluate(() => void (location.hash = "library"));
  await page.locator(`[data-name="${name}"]`).click();
  await page.locator("#library").waitFor({ state: "hidden" });
  await page.waitForTimeout(400);
  await shorten();
  await page.waitForTimeout(100);
  await page.waitForFunction(
    () => /stored|Finished/.test(document.getElementById("status")?.textContent ?? ""),
    null,
    { polling: 200 },
  );
  await page.mouse.move(0, 0);
  await until(() => page.evaluate(firstPictures));
  // An animal that has only just started shows nothing of what it learns.
  const timeline = page.getByRole("slider", { name: "Timeline" }).first();
  if (await timeline.count()) await timeline.fill("0.6");
  if (await page.locator("#status", { hasText: "Finished" }).count()) await atRest(page);
  const clip = (await page.evaluate(firstPictures)) ?? undefined;
  const png = (await page.screenshot({ clip, fullPage: true })).toString("base64");
  writeFileSync(
    join(folder, `${name}.webp`),
    Buffer.from(await page.evaluate(shrunk, { png, ...SIZE }), "base64"),
  );
}

mkdirSync(folder, { recursive: true });
await page.locator(".entry").first().waitFor();
const names = await page
  .locator(".entry")
  .evaluateAll((cards) => cards.map((card) => card.dataset.name ?? ""));
const isWanted = (/** @type {string} */ name) =>
  process.argv[2]
    ? new RegExp(process.argv[2]).test(name) && !libraryPictures[name]?.endsWith(".svg")
    : !libraryPictures[name];
// The writer would stay open beside all that follows, and has no picture of its own.
for (const name of names.filter((each) => isWanted(each) && !each.startsWith("write-companion"))) {
  try {
    await photograph(name);
    console.log(name);
  } catch (error) {
    console.error(`${name} has no new picture. ${error}`);
    process.exitCode = 1;
  }
}
await site.close();
