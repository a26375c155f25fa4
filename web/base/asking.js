// Questions and forms that also work in a sandboxed frame, which may forbid confirm() and the sending of a form.
import { element } from "./dom.js";

let withdraw = () => {};

// An open question counts as declined.
export const withdrawQuestion = () => withdraw();

/**
 * Asks beneath the row of buttons that holds `opener`.
 * @param {Element} opener
 * @param {string} question
 * @param {string} label of the button that agrees
 * @returns {Promise<boolean>}
 */
export function askFirst(opener, question, label) {
  withdraw();
  return new Promise((resolve) => {
    const end = (/** @type {boolean} */ isAgreed) => {
      if (box.contains(document.activeElement) && opener instanceof HTMLElement) opener.focus();
      box.remove();
      resolve(isAgreed);
    };
    const cancel = element("button", { type: "button", onclick: () => end(false) }, "Cancel");
    const box = element(
      "div",
      { className: "note asking", role: "alertdialog", ariaLabel: question },
      question,
      element(
        "div",
        { className: "actions" },
        element("button", { type: "button", className: "destructive", onclick: () => end(true) }, label),
        cancel,
      ),
    );
    withdraw = () => end(false);
    (opener.closest(".actions") ?? opener).after(box);
    cancel.focus();
  });
}

/**
 * Calls `act` when the form's main button is pressed, or Enter in one of its fields, and its values are valid.
 * @param {HTMLElement} form
 * @param {() => void} act
 */
export function onSubmit(form, act) {
  form.onclick = (event) => {
    if (!(event.target instanceof HTMLButtonElement) || event.target.type !== "submit") return;
    event.preventDefault();
    if (event.target.form?.reportValidity()) act();
  };
}
