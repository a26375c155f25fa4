// A companion's step: its text, its neighbours, and its exercise.
import { byId, element, fill, inputById, setText } from "../base/dom.js";
import { gaugeNode } from "../results/gauge.js";
import { markupNode } from "./markup.js";
import { Answers } from "./answers.js";

/** @type {{lesson: Lesson, link: string, work: Answers} | null} */
let open = null;
// The verdict is shown once it has been asked for, and only for the attempt that it was asked of.
let checkedLink = "";
let isRecorded = false;
// The step whose explanation the student has asked to see.
let comparedStep = "";

/** @param {string} link */
const withoutView = (link) => link.replace(/&view\.[^&]*/g, "");

/**
 * An exercise opens where the student left it.
 * @param {StepEntry} step
 * @param {Answers} work
 */
const addressOf = (step, work) => `#${work.answer(step.id).link || step.link}`;

/**
 * @param {Lesson} lesson
 * @param {Answers} work
 */
function showSteps({ steps, step: current }, work) {
  const index = steps.findIndex(({ id }) => id === current);
  const entries = steps.map((step, i) => ({
    title: step.title,
    href: addressOf(step, work),
    mark: !step.isExercise ? String(i + 1) : work.answer(step.id).checked === "solved" ? "✓" : "?",
    kind: !step.isExercise
      ? "Step"
      : work.answer(step.id).checked === "solved"
        ? "Solved exercise"
        : "Exercise",
  }));
  fill("steps", { entries, index }, () =>
    entries.map(({ title, href, mark, kind }, i) => {
      const badge = element("b");
      badge.dataset.mark = mark;
      const link = element(
        "a",
        { href, ariaLabel: `${kind}: ${title}`, title },
        badge,
        element("span", {}, title),
      );
      if (i === index) link.ariaCurrent = "step";
      return element("li", {}, link);
    }),
  );
  for (const [id, neighbour] of /** @type {const} */ ([
    ["previous", entries[index - 1]],
    ["next", entries[index + 1]],
  ]))
    Object.assign(byId(id), { hidden: !neighbour, href: neighbour?.href ?? "" });
  setText("next", `Next: ${entries[index + 1]?.title ?? ""}`);
}

/**
 * @param {ExerciseText} exercise
 * @param {Answer} answer
 * @param {Lesson} lesson
 * @returns {[string, string][]} the class and the text of each line
 */
function verdictLines(exercise, answer, lesson) {
  const { judgement } = lesson;
  if (!answer.prediction) return [["", "Make your prediction first."]];
  if (!judgement) return [["", "The simulation is still running…"]];
  const opening =
    answer.prediction === exercise.answer
      ? "Your prediction was right."
      : `The better prediction was: ${exercise.answer}.`;
  if (lesson.targets.length === 0) return [["", `${opening} Now explain why.`]];
  return [
    [judgement.isSolved ? "reproduced" : "differs", judgement.isSolved ? "Solved." : "Not yet."],
    ...(judgement.isSolved ? [/** @type {[string, string]} */ (["", `${opening} Now explain why.`])] : []),
  ];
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
 * Ours is on offer once the student has solved the task, and has written their own.
 * @param {Lesson} lesson
 * @param {ExerciseText} exercise
 * @param {Answer} answer
 */
function showOurExplanation({ id, step }, exercise, answer) {
  const isEarned = answer.checked === "solved" && answer.explanation.trim() !== "";
  const isShown = isEarned && comparedStep === `${id}/${step}`;
  Object.assign(byId("compare"), { disabled: !isEarned, hidden: isShown || !exercise.explanation });
  setText("our-explanation", isShown ? `Our explanation: ${exercise.explanation}` : "");
}

/**
 * @param {Lesson} lesson
 * @param {Answers} work
 */
function handIn({ steps }, work) {
  const answers = steps.filter(({ isExercise }) => isExercise).map(({ id }) => work.answer(id));
  const tried = answers.filter(({ link, checked }) => link || checked).length;
  const explained = answers.filter(({ explanation }) => explanation.trim()).length;
  setText(
    "handed-in",
    `Saved as ${work.handIn()}, with ${tried} of ${answers.length} tasks tried and ${explained} explained. Nothing is uploaded, so send that file to your teacher.`,
  );
}

/**
 * @param {Lesson} lesson
 * @param {ExerciseText} exercise
 * @param {string} link
 * @param {Answers} work
 * @param {boolean} isEdited whether the experiment has just been changed within this step
 */
function showExercise(lesson, exercise, link, work, isEdited) {
  const { step, judgement } = lesson;
  // A change made here is kept. One that came with a link is not, and nothing but another solution replaces a solution.
  const wasSolved = work.answer(step).checked === "solved";
  const isOwn = isEdited || !work.answer(step).link;
  if (lesson.isChanged && isOwn && !wasSolved) work.update(step, { link });
  const isAsked = checkedLink === link;
  if (isAsked && judgement && work.answer(step).prediction && !isRecorded) {
    isRecorded = true;
    if (judgement.isSolved) work.update(step, { checked: "solved", link });
    else if (!wasSolved) work.update(step, { checked: "tried" });
  }
  const answer = work.answer(step);
  setText("exercise-question", exercise.question);
  setText("exercise-task", exercise.task);
  byId("exercise-try").hidden = lesson.targets.length === 0;
  setText("explain-heading", `${lesson.targets.length === 0 ? 2 : 3}. Explain`);
  // A prediction stands once it has been put to the test.
  const disabled = answer.checked !== "";
  fill("options", [lesson.id, step, exercise.options, disabled], () =>
    exercise.options.map((value) =>
      element("label", {}, element("input", { type: "radio", name: "prediction", value, disabled }), value),
    ),
  );
  for (const radio of byId("options").querySelectorAll("input"))
    radio.checked = radio.value === answer.prediction;
  fill("hints", exercise.hints, (hints) =>
    hints.map((hint, i) => element("details", {}, element("summary", {}, `Hint ${i + 1}`), hint)),
  );
  fill("verdict", isAsked ? verdictLines(exercise, answer, lesson) : [], (lines) =>
    lines.map(([className, text]) => element("p", { className }, text)),
  );
  for (const [id, value] of [
    ["explanation", answer.explanation],
    ["student", work.student],
  ])
    if (inputById(id).value !== value) inputById(id).value = value;
  Object.assign(byId("resume-attempt"), {
    hidden: !answer.link || withoutView(answer.link) === withoutView(link),
    href: `#${answer.link}`,
  });
  byId("start-over").hidden = !lesson.isChanged;
  showTargets(lesson);
  showOurExplanation(lesson, exercise, answer);
  setText(
    "work-kept",
    work.isKept
      ? "Your answers are kept in this browser."
      : "This browser keeps nothing: hand in before you leave.",
  );
}

/**
 * @param {Lesson | null} lesson
 * @param {string} link the present fragment
 */
export function showLesson(lesson, link) {
  byId("lesson").hidden = !lesson;
  const before = open?.lesson;
  const isEdited =
    before?.id === lesson?.id &&
    before?.step === lesson?.step &&
    withoutView(open?.link ?? "") !== withoutView(link);
  open = lesson && {
    lesson,
    link,
    work: before?.id === lesson.id && open ? open.work : new Answers(lesson.id),
  };
  if (!lesson || !open) return;
  fill("lesson-text", lesson.body, (body) => body.map(markupNode));
  byId("exercise").hidden = !lesson.exercise;
  byId("own-companion-actions").hidden = !lesson.needsFile;
  if (lesson.exercise) showExercise(lesson, lesson.exercise, link, open.work, isEdited);
  showSteps(lesson, open.work);
  if (before?.step === lesson.step && before.id === lesson.id) return;
  // A reader who cannot see the page must hear that the step has changed.
  if (before && !document.activeElement?.closest("#writer")) byId("title").focus({ preventScroll: true });
  scrollTo(0, 0);
  setText("handed-in", "");
}

/** @param {Lesson} lesson */
function reopenStep(lesson) {
  lesson.isChanged = false;
  location.hash = lesson.steps.find(({ id }) => id === lesson.step)?.link ?? "";
}

export function listenToLesson() {
  /**
   * @param {string} id
   * @param {string} type
   * @param {(shown: NonNullable<typeof open>, value: string) => void} act
   */
  const on = (id, type, act) =>
    byId(id).addEventListener(type, (event) => {
      if (type === "submit") event.preventDefault();
      if (!open) return;
      act(open, /** @type {HTMLInputElement} */ (event.target).value);
      showLesson(open.lesson, open.link);
    });
  on("options", "change", ({ lesson, work }, prediction) => work.update(lesson.step, { prediction }));
  on("explanation", "input", ({ lesson, work }, explanation) => work.update(lesson.step, { explanation }));
  on("student", "input", ({ work }, name) => (work.student = name));
  on("check-exercise", "click", ({ link }) => ([checkedLink, isRecorded] = [link, false]));
  on("hand-in", "submit", ({ lesson, work }) => handIn(lesson, work));
  on("compare", "click", ({ lesson }) => (comparedStep = `${lesson.id}/${lesson.step}`));
  on("start-over", "click", ({ lesson, work }) => {
    if (work.answer(lesson.step).checked !== "solved") work.update(lesson.step, { link: "" });
    reopenStep(lesson);
  });
  on("clear-work", "click", ({ lesson, work }) => {
    if (
      !confirm(
        "Remove your name and all your answers to this companion from this browser? Hand in first to keep them.",
      )
    )
      return;
    work.clear();
    checkedLink = "";
    reopenStep(lesson);
  });
}
