// A bar that shows values and their intervals against a criterion. assets/gauge.css styles it.
import { element } from "../base/dom.js";

/**
 * @param {string} className
 * @param {number} from a share of the bar's length
 * @param {number} to
 */
function part(className, from, to, text = "") {
  const span = element("span", { className }, text);
  Object.assign(span.style, { left: `${100 * from}%`, width: `${100 * (to - from)}%` });
  return span;
}

/**
 * The text beside it says the same in numbers, so screen readers skip it.
 * @param {Gauge} gauge
 * @param {string[]} kinds a class for each mark
 */
export function gaugeNode({ passFrom, passTo, ticks, marks }, kinds = []) {
  return element(
    "div",
    { className: "gauge", ariaHidden: "true" },
    part("pass", passFrom, passTo),
    ...ticks.map(({ place, label }) => part("tick", place, place, label)),
    ...marks.flatMap(({ low, value, high }, i) => [
      part(`interval ${kinds[i] ?? ""}`, low, high),
      part(`value ${kinds[i] ?? ""}`, value, value),
    ]),
  );
}
