// A claim's verdicts over a grid of settings. assets/verdict_map.css styles it.
import { element } from "../base/dom.js";

/**
 * @param {MapCell} cell
 * @param {string} column which a narrow screen shows in the cell
 */
function cellNode({ verdict, value, remark, link }, column) {
  const words = [element("b", {}, verdict), ` ${value}`];
  const node = element(
    "td",
    {},
    !verdict
      ? element("small", {}, "Waiting…")
      : link
        ? element("a", { href: `#${link}` }, ...words)
        : words[0],
    element("small", {}, remark),
  );
  Object.assign(node.dataset, { verdict, column });
  return node;
}

/** @param {MapTable} map */
export function verdictMap({ header, rows }) {
  if (rows.length === 0) return [];
  const head = element(
    "tr",
    {},
    ...header.map((label) => (label ? element("th", { scope: "col" }, label) : element("td"))),
  );
  const body = rows.map(({ label, cells }) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, label),
      ...cells.map((cell, i) => cellNode(cell, header[0] ? "" : header[i + 1])),
    ),
  );
  const whole = element(
    "table",
    { className: "verdict-map", ariaLabel: "Verdicts at each setting" },
    element("thead", {}, head),
    element("tbody", {}, ...body),
  );
  const hasIntervals = rows.some(({ cells }) => cells.some(({ value }) => value.includes("(")));
  const help = `${hasIntervals ? "Brackets give 95% intervals. " : ""}Choose a value to open its experiment.`;
  return [
    element("div", { className: "scroll", tabIndex: 0 }, whole),
    element("p", { className: "quiet" }, help),
  ];
}
