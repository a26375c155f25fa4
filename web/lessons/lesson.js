// A companion's step: its text, its neighbours, and its exercise. The core keeps the student's work.
import { withdrawQuestion } from "../base/asking.js";
import { byId, element, fill, setText, setValue } from "../base/dom.js";
import { gaugeNode } from "../results/gauge.js";
import { listenToHandIn, showHandIn } from "./hand_in.js";
import { markupNode } from "./markup.js";

let shownOwner = "";
// Whether the student has asked to see our explanation of the exercise on show.
let isCompared = false;

/** @param {Lesson} lesson */
function showSteps({ steps, step: current }) {
  const index = steps.findIndex(({ id }) => id === current);
  fill("steps", { steps, index }, () =>
    steps.map(({ title, link, isExercise, isSolved }, i) => {
      const badge = element("b");
      badge.dataset.mark = isSolved ? "✓" : isExercise ? "?" : String(i + 1);
      const kind = isSolved ? "Solved exercise" : isExercise ? "Exercise" : "Step";
      const anchor = element(
        "a",
        { href: `#${link}`, ariaLabel: `${kind}: ${title}`, title },
        badge,
        element("span", {}, title),
      );
      if (i === index) anchor.ariaCurrent = "step";
      return element("li", {}, anchor);
    }),
  );
  for (const [id, neighbour] of /** @type {const} */ ([
    ["previous", steps[index - 1]],
    ["next", steps[index + 1]],
  ]))
    Object.assign(byId(id), { hidden: !neighbour, href: `#${neighbour?.link ?? ""}` });
  setText("next", `Next: ${steps[index + 1]?.title ?? ""}`);
}

/** @param {Lesson} lesson */
function showEnding({ steps, step, tally, isUsers }) {
  const isLast = steps.length > 1 && steps.at(-1)?.id === step;
  byId("ending").hidden = !isLast;
  byId("more-lessons").hidden = !isLast || isUsers;
  setText("ending", `This is the last step.${tally && ` You have ${tally}.`}`);
}

/** @param {Lesson} lesson */
function showTargets({ targets, judgement }) {
  fill("targets", { targets, judgement }, () =>
    (judgement?.lines ?? targets.map(() => "Measuring…")).flatMap((line, i) => [
      element("small", {}, line),
      gaugeNode(judgement?.gauges[i] ?? targets[i], ["measured"]),
    ]),
  );
}

/**
 * @param {Lesson} lesson
 * @param {ExerciseText} exercise
 */
function showExercise(lesson, exercise) {
  const { prediction, explanation, isRevealed, outcome, verdict, remark, waysBack, hasEarlier } =
    lesson.answer;
  setText("exercise-question", exercise.question);
  setText("exercise-task", exercise.task);
  byId("exercise-try").hidden = lesson.targets.length === 0;
  setText("explain-heading", `${lesson.targets.length === 0 ? 2 : 3}. Explain`);
  fill("options", [exercise.options, isRevealed], () =>
    exercise.options.map((value) =>
      element(
        "label",
        {},
        element("input", { type: "radio", name: "prediction", value, disabled: isRevealed }),
        value,
      ),
    ),
  );
  for (const radio of byId("options").querySelectorAll("input")) radio.checked = radio.value === prediction;
  fill("hints", [shownOwner, exercise.hints], () =>
    exercise.hints.map((hint, i) => element("details", {}, element("summary", {}, `Hint ${i + 1}`), hint)),
  );
  fill("verdict", [outcome, verdict], () => [
    element("p", { className: lesson.judgement?.isSolved ? "reproduced" : "differs" }, outcome),
    element("p", {}, verdict),
  ]);
  byId("attempts").hidden = !remark && waysBack.length === 0 && !hasEarlier;
  byId("earlier-attempt").hidden = !hasEarlier;
  fill("ways-back", [remark, waysBack], () => [
    new Text(remark),
    ...waysBack.map(({ label, link }) => element("a", { href: `#${link}` }, label)),
  ]);
  setValue("explanation", explanation);
  byId("start-over").hidden = !lesson.isChanged;
  showTargets(lesson);
  // Ours is on offer once the student has solved the task, and has written their own.
  const isEarned = isRevealed && explanation.trim() !== "";
  Object.assign(byId("compare"), {
    disabled: !isEarned,
    hidden: (isEarned && isCompared) || !exercise.explanation,
  });
  setText("our-explanation", isEarned && isCompared ? `Our explanation: ${exercise.explanation}` : "");
}

/**
 * @param {Lesson | null} lesson
 * @param {string} owner differs for each step and each student
 */
export function showLesson(lesson, owner) {
  const wasShown = !byId("lesson").hidden;
  const isNew = shownOwner !== owner;
  shownOwner = owner;
  byId("lesson").hidden = !lesson;
  if (isNew) {
    isCompared = false;
    withdrawQuestion();
  }
  if (!lesson) return;
  fill("lesson-text", lesson.body, (body) => body.map(markupNode));
  byId("exercise").hidden = !lesson.exercise;
  byId("own-companion-actions").hidden = !lesson.needsFile;
  if (lesson.exercise) showExercise(lesson, lesson.exercise);
  showSteps(lesson);
  showEnding(lesson);
  showHandIn(lesson, isNew);
  if (!isNew) return;
  // A reader who cannot see the page must hear that the step has changed.
  if (wasShown && !document.activeElement?.closest("#writer")) byId("title").focus({ preventScroll: true });
  scrollTo(0, 0);
}

/**
 * @param {App} app
 * @param {Perform} perform
 */
export function listenToLesson(app, perform) {
  for (const [id, type, verb] of /** @type {const} */ ([
    ["options", "change", "predict"],
    ["explanation", "input", "explain"],
    ["student", "input", "name-student"],
    ["check-exercise", "click", "check-answer"],
    ["start-over", "click", "start-over"],
    ["earlier-attempt", "click", "take-up-earlier"],
  ]))
    byId(id).addEventListener(type, ({ target }) =>
      perform(verb, /** @type {HTMLInputElement} */ (target).value),
    );
  byId("compare").onclick = () => {
    isCompared = true;
    perform("dismiss");
  };
  listenToHandIn(app, perform);
}
