// What the simulator needs to be told before it can go on.
import { onSubmit } from "../base/asking.js";
import { byId, element, fill } from "../base/dom.js";
import { chooseFile } from "../base/files.js";

/**
 * A maze to click a square of.
 * @param {QuestionSection} question
 * @param {(square: string) => void} choose
 */
function mazePicture({ maze, mazeWidth: width }, choose) {
  const height = maze.length / width;
  const side = Math.max(1, Math.floor(420 / Math.max(width, height)));
  const canvas = element("canvas", {
    width: width * side,
    height: height * side,
    role: "img",
    ariaLabel: "The maze",
  });
  const pen = canvas.getContext("2d");
  [...maze].forEach((digit, index) => {
    const [x, y, marks] = [(index % width) * side, Math.floor(index / width) * side, Number(digit)];
    if (marks & 1) pen?.fillRect(x + side - 1, y, 2, side);
    if (marks & 2) pen?.fillRect(x, y + side - 1, side, 2);
    if (marks & 4) pen?.fillRect(x, y, side, side);
  });
  canvas.onclick = ({ offsetX, offsetY }) =>
    choose(
      `${Math.floor((offsetX / canvas.clientWidth) * width)},${Math.floor((offsetY / canvas.clientHeight) * height)}`,
    );
  return canvas;
}

/**
 * @param {QuestionSection | null} question
 * @param {Perform} perform
 */
export function showQuestion(question, perform) {
  byId("question").hidden = !question;
  fill("question", question, () => {
    if (!question) return [];
    const { wantsFile, maze } = question;
    const { text, options } = question.question;
    const label = element("label", { htmlFor: "answer" }, text);
    const field = wantsFile
      ? element("button", { type: "button", id: "answer", onclick: chooseFile }, "Open a file…")
      : options.length > 0
        ? element("select", { id: "answer" }, ...options.map((option) => new Option(option)))
        : element("input", { id: "answer", type: "text", required: true, autocomplete: "off" });
    onSubmit(byId("question"), () => perform("answer", field.value));
    const row = element("div", { className: "actions" }, field);
    if (!wantsFile) row.append(element("button", { className: "primary" }, "Go on"));
    if (maze)
      row.append(element("button", { type: "button", onclick: () => perform("drop-question") }, "Cancel"));
    setTimeout(() => field.focus());
    return [label, row, ...(maze ? [mazePicture(question, (square) => perform("answer", square))] : [])];
  });
}
