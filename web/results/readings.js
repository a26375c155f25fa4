// Which column of the user's files became what. Each can be changed.
import { byId, element, fill } from "../base/dom.js";

/**
 * @param {ReadingField} field
 * @param {Perform} perform
 */
function labelledControl({ parameter, label, chosen, values, labels }, perform) {
  const control =
    values.length > 0
      ? element(
          "select",
          {},
          ...values.map((value, i) => new Option(labels[i], value, false, value === chosen)),
        )
      : element("input", { type: "text", value: chosen, inputMode: "decimal", size: 8 });
  control.id = `reading-${parameter}`;
  control.onchange = () => {
    const { value } = control;
    control.value = chosen; // until the page says otherwise
    perform("read-as", `${parameter}=${value}`);
  };
  return element("div", {}, element("label", { htmlFor: control.id }, label), control);
}

/**
 * @param {ReadingSection[]} readings
 * @param {Perform} perform
 */
export function showReadings(readings, perform) {
  byId("readings").hidden = readings.length === 0;
  fill("readings", readings, () =>
    readings.map(({ title, fields }) =>
      element(
        "fieldset",
        {},
        element("legend", {}, title),
        ...fields.map((field) => labelledControl(field, perform)),
      ),
    ),
  );
}
