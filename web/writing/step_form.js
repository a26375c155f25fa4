// The dialogs that turn the view on show into a step, an exercise or a claim, so that nobody types JSON.
import { onSubmit } from "../base/asking.js";
import { element } from "../base/dom.js";

export const PLACEHOLDER = "Say here what the reader should look for.";

const HEADINGS = {
  step: "Add this view as a step",
  exercise: "Add an exercise on this view",
  claim: "Add a claim about this experiment",
};

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
const labelled = (label, control, className = "wide") => element("label", { className }, label, control);
/** @param {string} name */
const line = (name, required = true) =>
  element("input", { type: "text", name, required, autocomplete: "off" });
/** @param {string} name */
const lines = (name, required = false) => element("textarea", { name, required, rows: 2 });
/**
 * @param {string} name
 * @param {string[][]} options each a label and a value
 */
const menu = (name, options, chosen = "") =>
  element(
    "select",
    { name },
    ...options.map(([label, value]) => new Option(label, value, false, value === chosen)),
  );
/** @param {string} text */
const itemsOf = (text) =>
  text
    .split("\n")
    .map((item) => item.trim())
    .filter(Boolean);

/**
 * Empty entries are left out.
 * @param {string} kind
 * @param {object} entries
 */
function block(kind, entries) {
  const kept = Object.entries(entries).filter(
    ([, value]) => value !== "" && value !== false && value?.length !== 0,
  );
  const body = kept.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(",\n ");
  return `\n\`\`\`${kind}\n{${body}}\n\`\`\`\n`;
}

/** @param {Details} details */
function viewFields({ pictures, staging, parameters }) {
  // A picture on show keeps its title and its panels, so it is listed as itself.
  const options = staging.pictures.map((shown, i) => {
    const known = pictures.find(
      ({ kind, name }) => kind === shown.kind && (name === shown.name || !shown.name),
    );
    return [shown.title || known?.title || shown.name, `shown ${i}`];
  });
  pictures.forEach(
    ({ title }, i) => options.some(([label]) => label === title) || options.push([title, `other ${i}`]),
  );
  const box = (/** @type {ParameterEntry} */ { name, label }) =>
    element("label", {}, element("input", { type: "checkbox", name: "controls", value: name }), label);
  return [
    labelled("Title of the step", line("title")),
    labelled("Picture", menu("first", options, "shown 0"), ""),
    labelled(
      "Beside it",
      menu("second", [["Nothing", ""], ...options], staging.pictures.length > 1 ? "shown 1" : ""),
      "",
    ),
    element(
      "fieldset",
      { className: "wide" },
      element("legend", {}, "What the reader may change"),
      element("div", { className: "choices" }, ...parameters.map(box)),
    ),
  ];
}

/**
 * @param {MeasureEntry[]} measures
 * @param {string} main
 * @param {boolean} required
 */
function boundFields(measures, main, required) {
  const options = measures.map(({ label, name }) => [label, name]);
  return [
    labelled("Measure", menu("measure", options, main), ""),
    labelled("Divided by", menu("over", [["Nothing", ""], ...options]), ""),
    labelled("Or minus", menu("minus", [["Nothing", ""], ...options]), ""),
    labelled(
      "It must be",
      menu("side", [
        ["at most", "at_most"],
        ["at least", "at_least"],
      ]),
      "",
    ),
    labelled("Bound", element("input", { type: "number", name: "bound", step: "any", required }), ""),
  ];
}

/**
 * @param {keyof typeof HEADINGS} kind
 * @param {Details} details
 */
function fieldsOf(kind, details) {
  const { measures, mainMeasure, parameters } = details;
  const settable = parameters.filter(({ values }) => values).map(({ label, name }) => [label, name]);
  if (kind === "step") return viewFields(details);
  if (kind === "exercise")
    return [
      ...viewFields(details),
      labelled("Question", line("question")),
      labelled("The right answer", line("answer"), ""),
      labelled("Wrong answers, one a line", lines("wrong", true), ""),
      labelled("Your explanation, shown after the student's", lines("explanation")),
      labelled("Task (leave it empty for a prediction alone)", line("task", false)),
      ...boundFields(measures, mainMeasure, false),
      labelled("It is solved if", menu("solver", [["Not given", ""], ...settable]), ""),
      labelled("is set to", line("solver_value", false), ""),
      labelled("Hints, one a line", lines("hints")),
    ];
  return [
    labelled("The claim, in a sentence", line("statement")),
    labelled("Where the paper makes it", line("source", false), ""),
    labelled("The paper's value", line("paper_value", false), ""),
    ...boundFields(
      measures.filter(({ hasInterval }) => hasInterval),
      mainMeasure,
      true,
    ),
    labelled("Control: the claim must fail if", menu("control", settable), ""),
    labelled("is set to", line("control_value"), ""),
  ];
}

/**
 * Returns the Markdown, or throws with what the author must mend.
 * @param {keyof typeof HEADINGS} kind
 * @param {FormData} form
 * @param {Details} details
 * @param {string} link
 * @param {string[]} titles of the steps so far
 */
function markdownFrom(kind, form, details, link, titles) {
  const text = (/** @type {string} */ name) => String(form.get(name) ?? "").trim();
  const labelOf = (/** @type {string} */ name) => details.measures.find((each) => each.name === name)?.label;
  const goal = () => {
    if (!text("measure"))
      throw new Error("There is no measure yet. Let the experiment finish, with at least two runs.");
    if (text("over") && text("minus")) throw new Error("Divide by a measure or subtract one, but not both.");
    const other = text("over") ? "over" : "minus";
    const label = [text("measure"), text(other)].filter(Boolean).map(labelOf).join(` ${other} `);
    return {
      label,
      measure: text("measure"),
      ...(text(other) && { [other]: text(other) }),
      [text("side")]: Number(text("bound")),
    };
  };
  if (kind === "claim") {
    const words = Object.fromEntries(
      ["statement", "source", "paper_value"].map((name) => [name, text(name)]),
    );
    return block("claim", {
      ...words,
      ...goal(),
      control: { [text("control")]: text("control_value") },
      experiment: link,
    });
  }
  if (titles.some((title) => title.toLowerCase() === text("title").toLowerCase()))
    throw new Error("Another step has that title.");
  const pictures = [text("first"), text("second")].filter(Boolean).map((choice) => {
    const [list, index] = choice.split(" ");
    const {
      kind: key,
      name,
      title,
      panels,
    } = (list === "shown" ? details.staging.pictures : details.pictures)[Number(index)];
    return { [key]: name, ...(list === "shown" && title && { title }), ...(panels.length > 0 && { panels }) };
  });
  const controls = form.getAll("controls");
  const { buttons, showsHighlight } = details.staging;
  const task = text("task");
  if (task && (controls.length === 0 || !text("bound")))
    throw new Error("A task needs a bound, and something that the reader may change.");
  const solver = task && text("solver");
  if (solver && !(controls.includes(solver) && text("solver_value")))
    throw new Error("The solution needs a value, and must be something that the reader may change.");
  const options = [...new Set([text("answer"), ...itemsOf(text("wrong"))])].sort(); // so that the place gives nothing away
  if (kind === "exercise" && options.length < 2)
    throw new Error("Give a wrong answer that differs from the right one.");
  const exercise = () =>
    block("exercise", {
      question: text("question"),
      options,
      answer: text("answer"),
      explanation: text("explanation"),
      task,
      hints: task ? itemsOf(text("hints")) : [],
      goals: task ? [goal()] : [],
      solution: solver && { [solver]: text("solver_value") },
    });
  return [
    `\n## ${text("title")}\n\n${PLACEHOLDER}\n\n\`\`\`experiment\n${link}\n\`\`\`\n`,
    block("show", { pictures, controls, buttons, highlight: showsHighlight }),
    kind === "exercise" ? exercise() : "",
  ].join("");
}

/**
 * Resolves to the Markdown to append, or to nothing if the author cancels.
 * @param {keyof typeof HEADINGS} kind
 * @param {Details} details
 * @param {string} link of the experiment on show
 * @param {string[]} titles of the steps so far
 * @param {(markdown: string) => string} faultIn says why an addition cannot run
 * @returns {Promise<string>}
 */
export function askForAddition(kind, details, link, titles, faultIn) {
  const error = element("p", { className: "differs wide", role: "alert" });
  const cancel = element("button", { type: "button", onclick: () => dialog.close() }, "Cancel");
  const form = element(
    "form",
    {},
    ...fieldsOf(kind, details),
    error,
    element(
      "div",
      { className: "actions wide" },
      element("button", { className: "primary" }, "Add it"),
      cancel,
    ),
  );
  const dialog = element(
    "dialog",
    { id: "addition", ariaLabel: HEADINGS[kind] },
    element("h2", {}, HEADINGS[kind]),
    form,
  );
  let markdown = "";
  onSubmit(form, () => {
    try {
      const addition = markdownFrom(kind, new FormData(form), details, link, titles);
      error.textContent = faultIn(addition).replace(/^In the step '.*?': /, "");
      if (error.textContent) return;
      markdown = addition;
      dialog.close();
    } catch (fault) {
      error.textContent = /** @type {Error} */ (fault).message;
    }
  });
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(markdown);
    };
  });
}
