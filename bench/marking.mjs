// The time to mark 300 hand-ins, no two of which share an answer. Prints a Markdown table.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { button, result, root, startBrowser, wayfieldJson, zipOf } from "../tests/end_to_end/harness.mjs";

const STUDENTS = 300;
const folder = mkdtempSync(join(tmpdir(), "wayfield-"));
const script = (name, i, more = "") =>
  encodeURIComponent(`${readFileSync(join(root, "src/studies/own_models", name), "utf8")}-- ${i}\n${more}`);
const WASTE = "function look() for i = 1, 400000 do end end";

// Each student's setting, by companion and exercise. One script in twenty is wasteful.
const ANSWERS = {
  "gustafson-daw-2011": {
    "beat-the-place-cells": (i) => ["maze", `rooms:${i}:20x20`],
    "fold-the-map": (i) => ["maze", `rooms:${STUDENTS + i}:20x20`],
    "set-the-learning-rate": (i) => ["alpha", i / STUDENTS / 2],
  },
  "own-models": {
    "the-td-error": (i) => ["script", script("td-error-solved.lua", i, i % 20 === 0 ? WASTE : "")],
    "a-field-that-stops-at-walls": (i) => ["script", script("field-solved.lua", i)],
  },
};

function classOf(companion) {
  const handIn = (student, answers) => JSON.stringify({ format: 2, hand_in: companion, student, answers });
  const blank = join(folder, "blank.json");
  writeFileSync(
    blank,
    handIn(
      "",
      Object.keys(ANSWERS[companion]).map((exercise) => ({ exercise })),
    ),
  );
  const starts = wayfieldJson(["mark", blank]).marks;
  const files = Array.from({ length: STUDENTS }, (_, index) => {
    const answers = starts.map(({ exercise, link }) => {
      const [name, value] = ANSWERS[companion][exercise](index + 1);
      return {
        exercise,
        link: link.replace(new RegExp(`&${name}=[^&]*`), "").replace(/&end$/, `&${name}=${value}&end`),
      };
    });
    return [
      `Student ${index}_${index}_assignsubmission_file_/work.json`,
      handIn(`Student ${index}`, answers),
    ];
  });
  const zip = join(folder, `${companion}.zip`);
  writeFileSync(zip, zipOf(Object.fromEntries(files)));
  return zip;
}

async function secondsOf(work) {
  const start = performance.now();
  await work();
  return ((performance.now() - start) / 1000).toPrecision(3);
}

console.log("| Companion | Natively | In Chromium |\n|---|---|---|");
for (const companion of Object.keys(ANSWERS)) {
  const zip = classOf(companion);
  const native = await secondsOf(() => wayfieldJson(["mark", zip]));
  const site = await startBrowser();
  const page = await site.open("#v=2&experiment=minigrid&runs=1&end", { reducedMotion: "reduce" });
  await result(page);
  const browser = await secondsOf(async () => {
    await page.locator("#file").setInputFiles(zip);
    await button(page, "students.csv").waitFor({ timeout: 900_000 });
  });
  await site.close();
  console.log(`| ${companion} | ${native} | ${browser} |`);
}
rmSync(folder, { recursive: true });
