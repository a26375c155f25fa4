// The seeing rat's room, in perspective and as a plan.
import assert from "node:assert/strict";
import { after, afterEach, before, test } from "node:test";
import { atRest, button, result, startBrowser, until, wayfieldJson } from "./harness.mjs";

const link = (more = "") => `#v=2&experiment=seeing-rat&runs=1&steps=40&views=400&test=familiar${more}&end`;
const PAUSED = { viewport: { width: 1366, height: 800 }, reducedMotion: "reduce" };

const room = (page) => page.getByLabel("The rat in its room, in perspective", { exact: true });
const plan = (page) => page.getByLabel("The rat in its room", { exact: true });

// How many of the room's pixels are of each of its colours.
async function colours(page) {
  await atRest(page);
  const picture = await page.screenshot({ clip: await room(page).boundingBox() });
  return page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      const counts = { wall: 0, black: 0, rat: 0, ghost: 0 };
      for (let i = 0; i < data.length; i += 4) {
        const [red, green, blue] = data.subarray(i, i + 3);
        if (red > 150 && green < 70) ++counts.rat;
        else if (blue > red + 70) ++counts.ghost;
        else if (Math.max(red, green, blue) < 45) ++counts.black;
        else if (red > 100 && blue < 180) ++counts.wall;
      }
      return counts;
    },
    [...picture],
  );
}

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

test("software graphics open on the plan, a graphics card on the perspective, and a link on either", async () => {
  const withCard = (fresh) =>
    fresh.addInitScript(() => {
      const { getParameter } = WebGL2RenderingContext.prototype;
      const UNMASKED_RENDERER = 0x9246;
      WebGL2RenderingContext.prototype.getParameter = function (name) {
        return name === UNMASKED_RENDERER ? "A graphics card" : getParameter.call(this, name);
      };
    });
  for (const [more, prepare, shown] of [
    ["", undefined, plan],
    ["&view.camera=perspective", undefined, room],
    ["", withCard, room],
    ["&view.camera=plan", withCard, plan],
  ]) {
    const page = await site.open(link(more), PAUSED, prepare);
    await shown(page).waitFor();
    assert.equal((await result(page)).digest, wayfieldJson(["run", link()]).digest);
    await page.context().close();
  }
});

test("the room has its walls, cues, rat and ghost, goes dark, and survives a lost context", async () => {
  const page = await site.open(link(), PAUSED);
  await result(page);
  await button(page, "3D").click();
  await page.waitForURL(/view.camera=perspective/);
  await button(page, "Rotate cues").click();
  const lit = await colours(page);
  assert.ok(lit.wall > 10_000 && lit.black > 500 && lit.rat > 100 && lit.ghost > 100, JSON.stringify(lit));

  await page.evaluate(async () => {
    const graphics = document
      .getElementById("canvas")
      .getContext("webgl2")
      .getExtension("WEBGL_lose_context");
    graphics.loseContext();
    await new Promise((done) => setTimeout(done, 100));
    graphics.restoreContext();
  });
  await until(async () => (await colours(page)).rat === lit.rat, 300);
  assert.deepEqual(await colours(page), lit);

  await button(page, "Lights off").click();
  assert.ok((await colours(page)).black > 30_000);
  assert.deepEqual(page.errors, []);
});

test("a tool brings the plan, and Stretch moves a wall only as far as the pointer", async () => {
  const page = await site.open(
    "#v=2&experiment=room-deformation&runs=1&room=n-iiia&test_length=1.2&views=100&passes=2" +
      "&view.controls=test_length&view.camera=perspective&end",
    PAUSED,
  );
  await room(page).waitFor();
  await button(page, "Stretch").click();
  await atRest(page);
  const { x, y, width, height } = await plan(page).boundingBox();
  await page.mouse.move(x + width - 8, y + height / 2);
  await page.mouse.down();
  // The plan shrinks as the room outgrows it, and that must not stretch the room further.
  for (let pixels = 1; pixels <= 10; ++pixels) {
    await page.mouse.move(x + width - 8 + pixels, y + height / 2);
    await page.waitForTimeout(50);
  }
  await page.mouse.up();
  const length = await until(() => page.url().match(/test_length=(1\.2\d+|1\.[3-9]\d*)/)?.[1]);
  assert.ok(Math.abs(length - 1.2 * (1 + 20 / (width - 12))) < 0.011, length);
});
