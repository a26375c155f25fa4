// A paper's claims: the whole scorecard, and the verdicts beside one figure.
import { byId, element, fill, setText, table } from "../base/dom.js";
import { gaugeNode } from "./gauge.js";

/** @param {ClaimRow} row */
const claimGauge = ({ gauge, documented }) =>
  gaugeNode(gauge, documented ? ["documented", "measured"] : ["measured"]);

/** @type {(claim: ClaimRow) => void} */
let askHowRobust = () => {};

/** @param {(claim: ClaimRow) => void} receiver */
export function sendClaimsToVaryTo(receiver) {
  askHowRobust = receiver;
}

/** @param {ClaimRow} row */
const robustnessButton = (row) =>
  element(
    "button",
    {
      type: "button",
      className: "how-robust",
      ariaLabel: `How robust is this? ${row.statement}`,
      onclick: () => askHowRobust(row),
    },
    "How robust is this?",
  );

/** @param {ClaimRow} row */
const printedValue = ({ printed, printedLink }) =>
  element("small", {}, printed ? element("a", { href: `#${printedLink}` }, printed) : "");

/** @param {Pick<CheckSection, "rows" | "valuesHeading">} check */
function claimTable({ rows, valuesHeading }) {
  if (rows.length === 0) return [];
  const cells = rows.map((row) => [
    [element("a", { href: `#${row.link}` }, row.statement), element("small", {}, row.remark)],
    [document.createTextNode(row.paperValue), element("small", {}, row.source)],
    [
      element("b", {}, row.value || row.documented),
      element("small", {}, row.value && row.documented ? `Documented: ${row.documented}` : ""),
      printedValue(row),
      claimGauge(row),
      element("small", {}, row.measure),
    ],
    [
      element("b", { className: row.verdict }, row.verdict),
      element("small", {}, row.standing),
      element("small", { className: row.value ? "provenance measured" : "provenance" }),
      element("small", {}, row.sample),
      element("small", {}, row.control),
      robustnessButton(row),
    ],
  ]);
  return [table(["Claim", "Paper", valuesHeading, "Verdict"], cells, "Claims")];
}

/**
 * @param {CheckSection} check
 * @param {(actions: Action[]) => Node[]} buttons
 */
export function showScorecard(check, buttons) {
  byId("check").hidden = !check.title;
  setText("check-title", check.title);
  setText("check-totals", check.totals);
  // A screen reader is told the outcome, and not each new count.
  byId("check-status").ariaBusy = String(check.actions.some(({ command }) => command.verb === "stop-check"));
  byId("check-status").classList.toggle("failed", check.hasFailed);
  setText("check-status", check.status);
  Object.assign(byId("check-progress"), { value: check.progress, hidden: check.progress >= 1 });
  fill("check-actions", check.actions, buttons);
  fill("check-counts", check.counts, ([header, ...rows]) =>
    header ? [table(header, rows, "Verdicts by standing")] : [],
  );
  fill("check-terms", check.terms, (terms) =>
    terms.flatMap(({ word, meaning }) => [element("dt", {}, word), element("dd", {}, meaning)]),
  );
  byId("check-table").style.setProperty("--values-heading", `"${check.valuesHeading}: "`);
  // An audit changes the provenances all the time, and building the table again would undo a selection.
  const rows = check.rows.map((row) => ({ ...row, provenance: "" }));
  fill("check-table", { rows, valuesHeading: check.valuesHeading }, claimTable);
  byId("check-table")
    .querySelectorAll(".provenance")
    .forEach((node, i) => {
      if (node.textContent !== check.rows[i].provenance) node.textContent = check.rows[i].provenance;
    });
}

/** @param {Page} page */
export function showFigureText({ isFigure, lede, model, verdicts, paperAddress }) {
  byId("figure-text").hidden = !isFigure;
  setText("figure-lede", isFigure ? lede : "");
  Object.assign(byId("paper-link"), { href: paperAddress, hidden: !paperAddress });
  byId("figure-model").hidden = !model.text;
  fill("figure-model", model, ({ text, otherLabel, otherLink }) =>
    text ? [new Text(`${text} `), element("a", { href: `#${otherLink}` }, otherLabel)] : [],
  );
  fill("verdicts", verdicts, (rows) =>
    rows.length === 0
      ? [element("p", { className: "quiet" }, "None of our claims is about this picture.")]
      : [
          element("h2", {}, "Its claims, in our documented full check"),
          ...rows.map((row) =>
            element(
              "details",
              {},
              element(
                "summary",
                {},
                row.statement,
                element(
                  "small",
                  {},
                  element("b", { className: row.verdict }, row.verdict),
                  ` · ${row.standing}`,
                ),
              ),
              element(
                "small",
                {},
                `The paper: ${row.paperValue}. Ours: ${row.documented}, for ${row.measure}.`,
              ),
              printedValue(row),
              claimGauge(row),
              element("small", {}, row.remark),
              element("small", {}, element("a", { href: `#${row.link}` }, "Open its experiment")),
            ),
          ),
        ],
  );
}
