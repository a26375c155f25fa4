// A student's answers to one companion, kept in this browser in the form in which they are handed in.
import { saveFile } from "../base/files.js";
import { keep, recall } from "../base/storage.js";

// An answer's link carries its own format. This one says which model an answer without a link was given.
const FORMAT = 2;

/** @param {unknown} value */
const text = (value) => (typeof value === "string" ? value : "");

export class Answers {
  isKept = true;
  #id;

  /** @param {string} id the companion's */
  constructor(id) {
    this.#id = id;
  }

  // Read afresh each time, since another tab may have added to it.
  /** @returns {HandIn} */
  get #stored() {
    return recall(`wayfield-work:${this.#id}`, {
      format: FORMAT,
      hand_in: this.#id,
      student: "",
      answers: [],
    });
  }

  /** @param {HandIn} work */
  set #stored(work) {
    this.isKept = keep(`wayfield-work:${this.#id}`, work);
  }

  get student() {
    return this.#stored.student;
  }

  set student(name) {
    this.#stored = { ...this.#stored, student: name };
  }

  /**
   * @param {string} exercise
   * @returns {Answer}
   */
  answer(exercise) {
    const found = this.#stored.answers.find((answer) => answer.exercise === exercise);
    return { exercise, prediction: "", explanation: "", link: "", checked: "", ...found };
  }

  /**
   * @param {string} exercise
   * @param {Partial<Answer>} change
   */
  update(exercise, change) {
    const others = this.#stored.answers.filter((answer) => answer.exercise !== exercise);
    this.#stored = { ...this.#stored, answers: [...others, { ...this.answer(exercise), ...change }] };
  }

  clear() {
    this.#stored = { ...this.#stored, student: "", answers: [] };
  }

  // Returns the name of the file.
  handIn() {
    const name = this.student.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60);
    const fileName = `${this.#id}-${name}.json`;
    saveFile(fileName, `${JSON.stringify(this.#stored, null, 2)}\n`);
    return fileName;
  }

  /**
   * Takes a hand-in up again, as this browser's own work.
   * @param {HandIn} file
   */
  restore(file) {
    const answers = file.answers.map(({ exercise, prediction, explanation, link, checked }) => ({
      exercise: text(exercise),
      prediction: text(prediction),
      explanation: text(explanation),
      link: text(link),
      checked: text(checked),
    }));
    this.#stored = { format: file.format, hand_in: this.#id, student: text(file.student), answers };
  }
}
