// The companions, walked as a student would, and the work of a teacher and an author.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  atRest,
  button,
  companionIds,
  downloaded,
  drag,
  drop,
  openFromLibrary,
  result,
  root,
  scratchFolder,
  seriousViolations,
  slowTest,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
} from "./harness.mjs";

const STILL = { reducedMotion: "reduce" };
const heading = (page, name) => page.getByRole("heading", { name, exact: true, level: 1 }).waitFor();
const verdict = (page, text) => page.locator("#verdict").getByText(text).waitFor();

// Each step's title, and its exercise if it has one, read from the Markdown.
function stepsOf(paper) {
  const sections = readFileSync(join(root, `src/studies/${paper.replaceAll("-", "_")}/companion.md`), "utf8")
    .split(/^## /m)
    .slice(1);
  return sections.map((text) => ({
    title: text.split("\n")[0],
    hasEquation: text.includes("$"),
    exercise: JSON.parse(text.match(/```exercise\n([^]*?)```/)?.[1] ?? "null"),
  }));
}

// With the keyboard, through the control that the step offers.
async function operate(page, experiment, name, value) {
  const { label, meaning, type, list, choices } = wayfieldJson(["describe", experiment]).parameters.find(
    (each) => each.name === name,
  );
  if (type === "choice" && list) {
    const chips = page.locator("#mirrors").getByTitle(meaning);
    assert.equal(await chips.count(), choices.filter((choice) => choice !== "script").length);
    await chips.nth(choices.indexOf(value)).press("Enter");
  } else if (type === "choice" || type === "maze" || type === "arena") {
    await page
      .getByRole("combobox", { name: label, exact: true })
      .selectOption(type === "choice" ? { index: choices.indexOf(value) } : value);
  } else {
    await page.getByRole("textbox", { name: label, exact: true }).fill(String(value));
    await page.keyboard.press("Enter");
  }
}

// Drags between places given in twentieths of the picture of the world.
const strokes =
  (...paths) =>
  async (page) => {
    for (const [from, to] of paths) {
      const before = page.url();
      await drag(page, from, to);
      await page.waitForURL((address) => String(address) !== before);
      await result(page);
      await atRest(page);
    }
  };

// The exercises whose text asks for a gesture on the picture. The others ask for a control.
const GESTURES = {
  "Place or response?": async (page) => {
    const given = readFileSync(join(root, "src/studies/tasks/turns.lua"), "utf8");
    await page.getByRole("textbox", { name: /The script/ }).fill(given.replace("places", "turns"));
    await until(async () => (await result(page)).experiment.parameters.script.includes('= "turns" --'));
  },
  "Beat the place cells": strokes([
    [13, 0],
    [13, 18],
  ]),
  async "Fold the map"(page) {
    await page.getByRole("combobox", { name: "Maze" }).selectOption("No walls");
    await strokes(
      [
        [13, 7],
        [7, 7],
      ],
      [
        [7, 7],
        [7, 13],
      ],
      [
        [7, 13],
        [13, 13],
      ],
    )(page);
  },
  async "Confuse the place cells"(page) {
    await button(page, "Wall").click();
    await strokes([
      [10, 3],
      [10, 20],
    ])(page);
  },
  "Split a field": strokes([
    [14.3, 7],
    [18.5, 7],
  ]),
  "Help a lost rat": strokes(
    [
      [2, 2],
      [7, 9.5],
    ],
    [
      [18, 2],
      [13, 9.5],
    ],
  ),
};

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

const SMALL_HOME = "#v=1&experiment=maze-learning&basis=tabular&runs=2&trials=5&alpha=0.5&end";

// The core's tests solve every exercise too, so only the first companion is walked in a quick run.
for (const [place, paper] of companionIds().entries()) {
  (place === 0 ? test : slowTest)(`every step and exercise of ${paper}, and its hand-in`, async (context) => {
    const page = await site.open("", STILL);
    if (paper !== "tasks") await page.locator(`#cards a[href*="${paper}"]`).click();
    else await openFromLibrary(page, "A first course in learning from reward");
    const steps = stepsOf(paper);
    for (const [index, { title, hasEquation, exercise }] of steps.entries()) {
      if (index > 0) await page.getByRole("link", { name: `Next: ${title}` }).press("Enter");
      await heading(page, title);
      const { experiment } = await result(page);
      if (hasEquation) await page.locator("#lesson math").first().waitFor({ state: "attached" });
      assert.equal(await page.locator(".katex-error, #message:visible").count(), 0, title);
      assert.equal(await button(page, "More").count(), 0);
      assert.doesNotMatch(
        await page.locator("#screen").innerText(),
        title === "What replicates" ? /igest/ : /igest|A10|N-II|of each kind/,
      );
      if (index === 1 || title === "What replicates" || index === steps.length - 1)
        assert.deepEqual(await seriousViolations(page), [], title);
      if (!exercise) continue;
      await page.getByRole("radio", { name: exercise.answer, exact: true }).press("Space");
      await button(page, "Check my answer").press("Enter");
      await verdict(page, "Not yet.");
      assert.equal(await page.getByRole("button", { name: /^(Best|Table 1)$/ }).count(), 0);
      assert.equal(await page.locator("#mirrors option", { hasText: /^(cup|four-rooms|cross)$/ }).count(), 0);
      assert.equal(await page.locator("#targets .gauge .value").count(), exercise.goals.length);
      if (GESTURES[title]) await GESTURES[title](page);
      for (const [name, value] of GESTURES[title] ? [] : Object.entries(exercise.solution))
        await operate(page, experiment.experiment, name, value);
      await result(page);
      await button(page, "Check my answer").press("Enter");
      await verdict(page, /Solved|Not yet/);
      assert.match(
        await page.locator("#verdict").innerText(),
        /Solved/,
        await page.locator("#targets").innerText(),
      );
      await verdict(page, "Your prediction was right.");
      assert.ok(await button(page, "Compare with our explanation").isDisabled());
      await page.getByLabel("Explain").fill("In my own words.");
      assert.equal(await page.getByText(exercise.explanation).count(), 0);
      await button(page, "Compare with our explanation").press("Enter");
      await page.getByText(exercise.explanation).waitFor();
      if (index < steps.findLastIndex((step) => step.exercise)) continue;
      await page.getByLabel("Your name").fill("Student 1");
      const file = join(scratchFolder(context), "work.json");
      writeFileSync(file, await downloaded(page, () => button(page, "Hand in").press("Enter")));
      await page.getByText(/^Saved as .*Student-1.json, with (\d) of \1 tasks solved/).waitFor();
      const { marks } = wayfieldJson(["mark", file]);
      assert.deepEqual(
        marks.map((row) => [row.student, row.prediction_right, row.solved]),
        steps.filter((step) => step.exercise).map(() => ["Student 1", "yes", "yes"]),
      );
      assert.equal(marks.at(-1).digest, (await result(page)).digest);
    }
    assert.deepEqual(page.errors, []);
  });
}

const EXERCISE =
  "#v=1&experiment=maze-learning&maze=open-field&basis=tabular,euclidean-place&runs=24&trials=50&search_runs=4" +
  "&view.companion=gustafson-daw-2011&view.step=beat-the-place-cells&end";

test("a wall drawn by keyboard, and the answers with it, outlive a reload and the teacher's link", async () => {
  const page = await site.open(EXERCISE, STILL);
  await result(page);
  await page.getByRole("radio", { name: "Any wall hurts equally" }).check();
  await page.getByLabel("Explain").fill("It leaks.");
  await page.getByRole("application").focus();
  await page.keyboard.press("Space");
  await page.mouse.move(100, 800); // a nudged mouse must not take over the stroke
  for (const key of ["ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp", "Space"]) await page.keyboard.press(key);
  const drawn = await result(page);
  assert.deepEqual(
    [15, 17, 19, 21].map((row) => drawn.experiment.maze.drawing[row][40]),
    [" ", "|", "|", " "],
  );
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("[role=application]:focus").count(), 0);

  await page.reload();
  assert.deepEqual(await result(page), drawn);
  await page.goto(site.base + EXERCISE);
  assert.deepEqual(await result(page), drawn);
  assert.equal(await page.getByLabel("Explain").inputValue(), "It leaks.");
  assert.ok(await page.getByRole("radio", { name: "Any wall hurts equally" }).isChecked());

  await button(page, "Clear all…").click();
  await button(page, "Clear all").click();
  assert.equal((await result(page)).experiment.maze, "open-field");
  await page.getByLabel("Your name").fill("Student 2");
  assert.deepEqual(JSON.parse(await downloaded(page, () => button(page, "Hand in").click())).answers, []);
});

test("an exercise works by touch at 390 px, in the dark theme", async () => {
  const phone = {
    ...STILL,
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
    colorScheme: "dark",
  };
  const page = await site.open(EXERCISE.replace("open-field", "four-rooms"), phone);
  await page.getByRole("radio").nth(1).tap();
  await button(page, "Check my answer").tap();
  await verdict(page, "Solved.");
  // Trying something else afterwards does not cost the solution.
  await page.getByRole("combobox", { name: "Maze" }).selectOption("No walls");
  assert.match(
    await page.getByRole("link", { name: "Go back to my solution" }).getAttribute("href"),
    /maze-learning&basis/,
  );
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  assert.deepEqual(await seriousViolations(page), []);
});

test("a class's files are marked on the page as on the command line, and names stay text", async (context) => {
  const folder = scratchFolder(context);
  const handIn = (student, link) =>
    JSON.stringify({
      format: 1,
      hand_in: "gustafson-daw-2011",
      student,
      answers: [{ exercise: "beat-the-place-cells", link, explanation: "It <i>leaks</i>." }],
    });
  const files = {
    "a.json": handIn("=HYPERLINK(1)", EXERCISE.replace("open-field", "four-rooms")),
    "b.json": handIn("<img src=x onerror=alert(1)>", EXERCISE),
    "c.json": "{ cut off",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const page = await site.open(SMALL_HOME, STILL);
  await result(page);
  await drop(page, files);
  await button(page, "Dismiss").click();
  const csv = String(await downloaded(page, () => button(page, "marks.csv").click()));
  const { stdout, status } = wayfield(["mark", folder, "--base", site.base]);
  assert.deepEqual(csv.split("\n").sort(), stdout.replaceAll(`${folder}/`, "").split("\n").sort());
  assert.equal(status, 2);
  assert.match(csv, /a.json,'=HYPERLINK\(1\),gustafson-daw-2011,beat-the-place-cells,,,yes/);
  assert.equal(await page.locator("#side img").count(), 0);
  assert.equal(await page.locator("#side").getByText("It <i>leaks</i>.").count(), 2);
});

const OWN = `${readFileSync(join(root, "examples/companion.md"), "utf8")}
## Hostile <b>title</b>
</script><script>window.hacked = 1</script> <img src=x onerror="window.hacked = 1"> [click](javascript:window.hacked=1)
![picture](https://example.org/tracker.png) $\\href{javascript:window.hacked=1}{x}$
`;

async function assertHarmless(page) {
  await page.getByRole("link", { name: "Step: Hostile <b>title</b>" }).click();
  await page.getByText("<script>window.hacked = 1</script>").waitFor();
  await page.locator("#lesson .katex").waitFor();
  assert.equal(await page.locator("#lesson-text :is(a, img, script)").count(), 0);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
  assert.deepEqual(page.errors, []);
}

test("an author's companion opens when dropped, is kept, and runs no script", async () => {
  const page = await site.open(SMALL_HOME, STILL);
  await result(page);
  await drop(page, { "lesson.md": OWN });
  await heading(page, "No way through");
  await page.getByRole("link", { name: "Next: Open a door" }).click();
  await button(page, "Erase").click();
  await drag(page, [10, 0.2], [10, 5.8]);
  await page.waitForURL(/maze=20x20/);
  await page.reload();
  await heading(page, "Open a door");
  await assertHarmless(page);
});

test("wayfield companion makes a site whose single file works offline", async (context) => {
  const folder = scratchFolder(context);
  writeFileSync(join(folder, "lesson.md"), OWN);
  const { steps } = wayfieldJson(["companion", join(folder, "lesson.md"), "--out", join(folder, "site")]);
  assert.match(readFileSync(join(folder, "site/index.html"), "utf8"), /No way through/);
  assert.match(readFileSync(join(folder, "site/manual/using.html"), "utf8"), /<h1/);
  const page = await site.open(pathToFileURL(join(folder, "site/wayfield.html")).href, {
    ...STILL,
    offline: true,
  });
  await heading(page, "No way through");
  assert.equal((await result(page)).digest, wayfieldJson(["run", steps[0].link]).digest);
  await assertHarmless(page);
  assert.deepEqual(
    page.requests.filter((address) => !/^(data|blob):|wayfield.html/.test(address)),
    [],
  );

  writeFileSync(join(folder, "lesson.md"), OWN.replace('"at_most": 100', '"at_most": 1'));
  assert.match(
    wayfield(["companion", join(folder, "lesson.md"), "--out", folder]).stderr,
    /'Open a door': The solution fails/,
  );
});
