// Students, authors and teachers who change their minds.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, afterEach, before, test } from "node:test";
import {
  button,
  downloaded,
  drop,
  openFromLibrary,
  result,
  root,
  scratchFolder,
  seriousViolations,
  startBrowser,
  until,
  wayfield,
  wayfieldJson,
  zipOf,
} from "./harness.mjs";

const STILL = { reducedMotion: "reduce" };
const SMALL = "#v=2&experiment=maze-learning&basis=tabular&runs=2&alpha=0.5&trials=5&end";
const SOLVED = readFileSync(join(root, "src/studies/own_models/td-error-solved.lua"), "utf8");
const editorIn = (page) => page.getByRole("textbox", { name: /The script/ });
const heading = (page, name) => page.getByRole("heading", { name, exact: true, level: 1 }).waitFor();

let site;
before(async () => (site = await startBrowser()));
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
after(() => site.close());

async function openLesson() {
  const page = await site.open(SMALL, STILL);
  await openFromLibrary(page, "Write the missing line");
  await editorIn(page).getByText("write the TD error").waitFor();
  return page;
}

test("a script, and what Ctrl+Z brings back, belong to one exercise and one student", async () => {
  const page = await openLesson();
  const editor = editorIn(page);
  await editor.fill("function unfinished(");
  await page.locator("#next").click();
  await heading(page, "A field that stops at walls");
  await editor.press("Control+z");
  assert.match(await editor.innerText(), /function cells/);
  await page.locator("#ending").getByText("0 of 2 tasks solved").waitFor();
  await page.locator("#previous").click();
  await editor.getByText("unfinished").waitFor();
  await editor.press("Control+z");
  await editor.getByText("write the TD error").waitFor();
  await editor.fill(SOLVED);
  await page.getByRole("link", { name: "Solved exercise: The TD error" }).waitFor();
  await button(page, "Clear all…").click();
  assert.deepEqual(await seriousViolations(page), []);
  await button(page, "Clear all").click();
  await editor.getByText("write the TD error").waitFor();
  for (const key of ["Control+z", "Control+y"]) await editor.press(key);
  await page.reload();
  await editor.getByText("write the TD error").waitFor();
  assert.deepEqual(page.errors, []);
});

test("after Clear all, neither Back nor another tab has the solution", async () => {
  const page = await openLesson();
  const start = page.url();
  await editorIn(page).fill(SOLVED);
  await page.getByRole("link", { name: "Solved exercise: The TD error" }).waitFor();
  const other = await page.context().newPage();
  await other.goto(start);
  await editorIn(other).getByText("reward + gamma").waitFor();
  await page.bringToFront();
  await page.locator("#next").click();
  await heading(page, "A field that stops at walls");
  await button(page, "Clear all…").click();
  await button(page, "Clear all").click();
  await page.reload();
  await heading(page, "A field that stops at walls");
  await page.goBack();
  for (const tab of [page, other]) {
    await editorIn(tab).getByText("write the TD error").waitFor();
    assert.match(tab.url(), /write%20the%20TD/);
  }
  assert.deepEqual(page.errors, []);
});

test("in a frame that forbids downloads, forms and dialogs, work is handed in as text", async (context) => {
  const page = await openLesson();
  const address = page.url().replace("&end", "&view.embed=1&end");
  await page.goto(`${site.base}notices.txt`);
  await page.evaluate(
    (src) =>
      (document.body.innerHTML = `<iframe sandbox="allow-scripts allow-same-origin" src="${src}" width="1200" height="850"></iframe>`),
    address,
  );
  const frame = page.frameLocator("iframe");
  await editorIn(frame).fill(SOLVED);
  await frame.getByRole("link", { name: "Solved exercise: The TD error" }).waitFor();
  await frame.getByLabel("Explain").fill('a < b  & "c"');
  await frame.locator("#next").click();
  await frame.locator(".embedded #ending").waitFor();
  await frame.getByLabel("Your name").fill("विद्यार्थी १");
  await frame.getByLabel("Your name").press("Enter");
  await frame
    .getByText(
      "You have 1 of 2 tasks solved and 1 explained. Nothing is uploaded. If your browser has saved own-models-विद्यार्थी-१.json",
    )
    .waitFor();
  const text = await frame.getByLabel("The hand-in as text").inputValue();
  const zip = join(scratchFolder(context), "class.zip");
  const pasted = `<html><body><p>Hello,</p><p>${text.replaceAll('"', "&quot;")}</p></body></html>`;
  writeFileSync(zip, zipOf({ "S_5_assignsubmission_onlinetext_/onlinetext.html": pasted }));
  const { students, marks } = wayfieldJson(["mark", zip]);
  assert.deepEqual([students[0].student, students[0].id, students[0].points], ["विद्यार्थी १", "5", 1]);
  assert.equal(marks[0].explanation, 'a < b  & "c"');
  await button(frame, "Clear all…").click();
  await button(frame, "Clear all").click();
  await frame.locator("#ending").getByText("0 of 2 tasks solved").waitFor();
});

test("a course's zip and sheet give the same files on the page and the command line, and further files add", async (context) => {
  const start = wayfieldJson(["link", "maze-learning", "--maze", "four-rooms"]).link;
  const stored = JSON.parse(readFileSync(join(root, "tests/data/format-1/hand-ins/student-1.json"), "utf8"));
  const handIn = (student, link = stored.answers[0].link) =>
    JSON.stringify({ ...stored, student, answers: [{ ...stored.answers[0], link }] });
  const folder = scratchFolder(context);
  const [zip, sheet, out] = ["class.zip", "grades.csv", "out"].map((name) => join(folder, name));
  writeFileSync(
    zip,
    zipOf({
      "学生 一_11_assignsubmission_file_/work.json": handIn("学生 一"),
      "Student 2_12_assignsubmission_file_/work.json": handIn("", start),
      "Student 2_12_assignsubmission_file_/essay.pdf": "%PDF-1.4",
      "__MACOSX/._work.json": "",
    }),
  );
  writeFileSync(
    sheet,
    "Identifier,Full name,Grade,Maximum Grade\nParticipant 11,学生 一,,30\nParticipant 12,Student 2,,30\n",
  );
  assert.equal(wayfield(["mark", zip, "--roster", sheet, "--out", out, "--base", site.base]).status, 0);
  const written = (name) => readFileSync(join(out, name), "utf8");
  assert.match(
    written("students.csv"),
    /^\uFEFFstudent,id,points,.*\n学生 一,11,1,3,.*\nStudent 2,12,0,3,.*blank name/,
  );
  assert.match(written("roster.csv"), /学生 一,10,30\n.*Student 2,0,30\n$/);

  const page = await site.open(SMALL, STILL);
  await result(page);
  for (const file of [zip, sheet]) await page.locator("#file").setInputFiles(file);
  for (const name of ["roster.csv", "students.csv", "marks.csv"])
    assert.equal(String(await downloaded(page, () => button(page, name).click())), written(name));
  await drop(page, { "late.json": handIn("Student 3") });
  await page.getByRole("heading", { name: "Students (3)" }).waitFor();
  assert.deepEqual(await seriousViolations(page), []);
  await page.locator("#side").getByRole("link", { name: "Open" }).first().click();
  await heading(page, "Beat the place cells");
  await page.getByText("These settings came with a link.").waitFor();
  assert.equal(await page.evaluate(() => localStorage.length), 0);
  assert.deepEqual(page.errors, []);
});

const picture = (name, bytes) => ({
  name,
  mimeType: "image/png",
  buffer: Buffer.concat([readFileSync(join(root, "docs/pictures/sweeps.png")), bytes]),
});

test("a draft keeps its view, every picture and its text, and an earlier release's draft opens", async () => {
  const earlier = {
    text: "# Mine\n\n## One\n\n![Old](fig11.png)\n",
    isOpen: true,
    files: { "fig11.png": picture("", Buffer.alloc(0)).buffer.toString("base64") },
  };
  const page = await site.open(SMALL, STILL);
  await result(page);
  await page.evaluate((draft) => localStorage.setItem("wayfield-draft", JSON.stringify(draft)), earlier);
  await page.reload();
  const text = page.getByLabel("The companion, in Markdown");
  await text.press("Control+End");
  for (const [name, size] of [
    ["1.png", 1],
    ["1.png", 2],
    ["photo.png", 6e6],
  ]) {
    const before = await text.inputValue();
    await page.locator("#writer-file").setInputFiles(picture(name, Buffer.alloc(size)));
    await until(async () => (await text.inputValue()) !== before);
  }
  await page.keyboard.type("The end.");
  assert.equal(new URL(page.url()).hash, SMALL);
  await button(page, "Show the preview").click();
  await until(() => page.evaluate(() => !localStorage.getItem("wayfield-draft").includes("iVBOR")));
  await page.reload();
  await page.locator("#lesson-text").getByText("The end.").waitFor();
  const sources = await page
    .locator("#lesson-text img")
    .evaluateAll((all) => all.map(({ src }) => src.length));
  assert.equal(sources.length, 4);
  await button(page, "Back to your view").click();
  assert.equal(new URL(page.url()).hash, SMALL);
  assert.deepEqual(page.errors, []);
});

test("a form refuses what cannot run, and one page is saved only when it is whole", async (context) => {
  const input = (name) => readFileSync(join(root, "tests/data/inputs", name), "utf8");
  const page = await site.open(SMALL, STILL);
  await button(page, "Write a companion").click();
  await button(page, "Back to your view").click();
  await result(page);
  await button(page, "Add an exercise").click();
  const field = (name) => page.locator(`#addition [name=${name}]`);
  const fields = {
    title: "Try",
    question: "Which?",
    answer: "A",
    wrong: "B",
    task: "Be quick.",
    bound: "1",
    solver_value: "7",
  };
  for (const [name, value] of Object.entries(fields)) await field(name).fill(value);
  await page.locator("#addition [value=alpha][type=checkbox]").check();
  await field("solver").selectOption("alpha");
  await button(page, "Add it").click();
  await page.locator("#addition").getByText("alpha is out of range").waitFor();
  await field("solver_value").fill("0.2");
  await button(page, "Add it").click();
  const save = () => page.locator("#writer").getByText("Save as one page").click();
  await save();
  await page.getByText("It was not saved. In the step 'Try': The solution fails.").waitFor();

  const text = page.getByLabel("The companion, in Markdown");
  await text.fill(
    "# Mine\n\n## Gone\n\n```experiment\nv=2&experiment=cell-analysis&positions=gone.csv&end\n```\n",
  );
  await save();
  await page.getByRole("alertdialog").getByText("gone.csv").waitFor();
  await button(page, "Cancel").click();
  await text.fill("# Mine\n");
  await drop(page, { "my path.csv": input("path.csv"), "cell.csv": input("cell.csv") });
  await page.waitForURL(/cell.csv/);
  const { digest } = await result(page);
  await button(page, "Add this view as a step").click();
  await field("title").fill("A cell");
  await button(page, "Add it").click();
  const file = join(scratchFolder(context), "mine.html");
  writeFileSync(file, await downloaded(page, save));
  assert.equal((await result(await site.open(`file://${file}`, STILL))).digest, digest);
  assert.deepEqual(page.errors, []);
});
