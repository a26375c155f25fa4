// A student's name, and the ways to hand their work in or to clear it.
import { askFirst, onSubmit } from "../base/asking.js";
import { copyFrom } from "../base/clipboard.js";
import { byId, inputById, setText, setValue } from "../base/dom.js";
import { saveFile } from "../base/files.js";

/** @type {Lesson} */
let shown;
// The work as it was when it was last handed in.
let handedText = "";
let presentText = () => "";

/**
 * @param {Lesson} lesson
 * @param {boolean} isNew whether it is another step, or another student
 */
export function showHandIn(lesson, isNew) {
  shown = lesson;
  const isLast = lesson.steps.at(-1)?.id === lesson.step;
  byId("handing-in").hidden = !lesson.exercise && !(isLast && lesson.tally);
  // On the last step, what remains to do is to hand in.
  const isDue = isLast && lesson.tally !== "";
  byId("hand-in-button").classList.toggle("primary", isDue);
  byId("more-lessons").classList.toggle("primary", !isDue);
  setValue("student", lesson.student);
  setText(
    "work-kept",
    lesson.isKept
      ? "Your answers are kept in this browser."
      : "This browser keeps nothing: hand in before you leave.",
  );
  if (!handedText || (!isNew && presentText() === handedText)) return;
  // A text that is out of date must not be copied.
  setText("handed-in", isNew ? "" : "Your work has changed since you handed it in. Hand it in again.");
  byId("hand-in-copy").hidden = true;
  inputById("hand-in-text").value = "";
  if (isNew) handedText = "";
}

/** @param {App} app */
function handIn(app) {
  const { name, text } = /** @type {HandInFile} */ (app.handIn());
  handedText = text;
  saveFile(name, text);
  // A frame may forbid downloads, and the page cannot tell.
  const isFramed = self !== top;
  const running =
    shown.exercise && !shown.judgement ? " This attempt is still running, and counts if it succeeds." : "";
  setText(
    "handed-in",
    isFramed
      ? `You have ${shown.tally}.${running} Nothing is uploaded. If your browser has saved ${name}, send that to your teacher. If not, send the text below.`
      : `Saved as ${name}, with ${shown.tally}.${running} Nothing is uploaded, so send that file to your teacher.`,
  );
  // On one line and with no < or &, it survives being pasted into a course's web page.
  inputById("hand-in-text").value = JSON.stringify(JSON.parse(text)).replace(
    /[<>&]| (?= )/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  setText("hand-in-copied", "");
  Object.assign(byId("hand-in-copy"), { hidden: false, open: isFramed });
}

/**
 * @param {App} app
 * @param {Perform} perform
 */
export function listenToHandIn(app, perform) {
  presentText = () => app.handIn()?.text ?? "";
  onSubmit(byId("hand-in"), () => handIn(app));
  byId("copy-hand-in").onclick = async () =>
    setText("hand-in-copied", await copyFrom(inputById("hand-in-text")));
  byId("clear-work").onclick = async () => {
    const question =
      "Remove your name, your answers to this companion, and every script typed outside an exercise from this browser? Hand in first to keep your answers.";
    if (await askFirst(byId("clear-work"), question, "Clear all")) perform("clear-work");
  };
}
