// The dialog that varies one or two parameters, of the open experiment or of a claim.
import { onSubmit } from "../base/asking.js";
import { byId, inputById, setText } from "../base/dom.js";

/** @typedef {[first: string, firstValues: string, second: string, secondValues: string]} Variations */
const FIELDS = ["first", "first-values", "second", "second-values"];

/** @type {Map<string, Variations>} by claim, so that a second map starts from the first one's values */
const lastAsked = new Map();

/**
 * @param {ParameterEntry[]} parameters the first is offered first
 * @param {(...variations: Variations) => string} start returns why it was refused, or nothing
 * @param {() => void} redraw
 */
function openDialog(parameters, start, redraw, firstName = parameters[0]?.name) {
  for (const axis of ["first", "second"]) {
    const menu = inputById(`sweep-${axis}`);
    const values = inputById(`sweep-${axis}-values`);
    const none = axis === "second" ? [new Option("None", "")] : [];
    menu.replaceChildren(...none, ...parameters.map(({ name, label }) => new Option(label, name)));
    if (axis === "first") menu.value = firstName;
    const suggest = () => {
      values.value = parameters.find(({ name }) => name === menu.value)?.values ?? "";
      values.disabled = !menu.value;
    };
    menu.onchange = suggest;
    suggest();
  }
  setText("sweep-error", "");
  const dialog = /** @type {HTMLDialogElement} */ (byId("sweep"));
  onSubmit(byId("sweep-form"), () => {
    const error = start(.../** @type {Variations} */ (FIELDS.map((id) => inputById(`sweep-${id}`).value)));
    setText("sweep-error", error);
    redraw();
    if (error) return; // the values stay, to be mended
    dialog.close();
    // Closing the dialog returns the focus, and with it the view, to the button.
    requestAnimationFrame(() => byId("side").scrollIntoView());
  });
  dialog.showModal();
}

/**
 * @param {string} title
 * @param {string} purpose
 * @param {string} button
 */
function setWords(title, purpose, button) {
  setText("sweep-title", title);
  setText("sweep-purpose", purpose);
  setText("sweep-start", button);
}

/**
 * @param {App} app
 * @param {Details} details
 * @param {() => void} redraw
 */
export function openSweep(app, { parameters, measures, mainMeasure }, redraw) {
  setWords(
    "Sweep",
    "Runs this experiment once for each value. Two parameters give a heat map.",
    "Run the sweep",
  );
  const choices = measures.map(({ name, label }) => new Option(label, name, false, name === mainMeasure));
  byId("sweep-measure").replaceChildren(
    ...(choices.length > 0 ? choices : [new Option("The main result", "")]),
  );
  byId("sweep-measure-label").hidden = false;
  const offered = parameters.filter(({ values }) => values);
  const start = (/** @type {Variations} */ ...variations) =>
    app.sweep(inputById("sweep-measure").value, ...variations);
  openDialog(offered, start, redraw, offered.find(({ values }) => values.startsWith("0:1:"))?.name);
}

/**
 * @param {App} app
 * @param {ClaimRow} claim
 * @param {() => void} redraw
 */
export function openClaimSweep(app, { id, statement }, redraw) {
  setWords(
    "How robust is this?",
    `Scores “${statement}” again at each value of one or two parameters, with the quick check's samples.`,
    "Draw the map",
  );
  byId("sweep-measure-label").hidden = true;
  const parameters = /** @type {ParameterEntry[]} */ (app.claimParameters(id));
  const offer = JSON.stringify([id, parameters]);
  const start = (/** @type {Variations} */ ...variations) => {
    lastAsked.set(offer, variations);
    return app.sweepClaim(id, ...variations);
  };
  openDialog(parameters, start, redraw);
  lastAsked.get(offer)?.forEach((value, i) => {
    inputById(`sweep-${FIELDS[i]}`).value = value;
    inputById(`sweep-${FIELDS[i]}`).dispatchEvent(new Event("change"));
  });
}
