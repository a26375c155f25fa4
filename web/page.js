// Shows the front-end's Page as HTML.
import { byId, element, setText } from "./dom.js";

/** @type {Map<string, string>} */
const shownData = new Map();

/**
 * Rebuilds an element's children only when their data changed, which keeps focus and selection.
 * @template T
 * @param {string} id
 * @param {T} data
 * @param {(data: T) => Node[]} build
 */
function fill(id, data, build) {
  const text = JSON.stringify(data);
  if (shownData.get(id) === text) return;
  shownData.set(id, text);
  byId(id).replaceChildren(...build(data));
}

/**
 * A click reaches main.js, which performs the button's value.
 * @param {Action[]} actions
 */
function buttons(actions) {
  return actions.map(({ label, command }) =>
    element("button", { type: "button", name: "command", value: command }, label),
  );
}

/**
 * @param {string[]} header
 * @param {(Node | string)[][][]} rows the contents of each cell
 */
function table(header, rows) {
  const head = element("tr", {}, ...header.map((name) => element("th", { scope: "col" }, name)));
  const body = rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, ...cell))));
  const whole = element("table", {}, element("thead", {}, head), element("tbody", {}, ...body));
  return element("div", { className: "scroll", tabIndex: 0 }, whole);
}

/** @param {ClaimRow[]} rows */
function claimTable(rows) {
  if (rows.length === 0) return [];
  const cells = rows.map((row) => [
    [element("a", { href: `#${row.link}` }, row.statement), element("small", {}, row.remark)],
    [row.source],
    [row.paperValue],
    [element("b", {}, row.value), element("small", {}, row.measure)],
    [element("b", { className: row.verdict.split(",")[0] }, row.verdict)],
  ]);
  return [table(["Claim", "Source", "Paper", "Ours", "Verdict"], cells)];
}

/** @param {Page["check"]} check */
function showCheck(check) {
  byId("check").hidden = !check.title;
  setText("check-title", check.title);
  setText("check-status", check.status);
  Object.assign(byId("check-progress"), { value: check.progress, hidden: check.progress >= 1 });
  fill("check-actions", check.actions, buttons);
  fill("check-table", check.rows, claimTable);
}

/** @param {Page} page */
export function showPage(page) {
  document.title = `${page.title} · Wayfield`;
  for (const id of /** @type {const} */ (["paper", "title", "lede", "status", "citation"]))
    setText(id, page[id]);
  setText("message-text", page.message.text);
  byId("message").hidden = !page.message.text;
  fill("menu", page.menu, (groups) =>
    groups.map(({ title, entries }) =>
      element(
        "optgroup",
        { label: title },
        ...entries.map(({ label, command }) => new Option(label, command)),
      ),
    ),
  );
  const menu = /** @type {HTMLSelectElement} */ (byId("menu"));
  if (menu.value !== page.chosen) menu.value = page.chosen;
  showCheck(page.check);
  fill("notes", page.notes, (notes) =>
    notes.map(({ text, actions }) => element("div", { className: "note" }, text, ...buttons(actions))),
  );
  fill("tables", page.tables, (tables) =>
    tables.map(([header, ...rows]) =>
      table(
        header,
        rows.map((row) => row.map((cell) => [cell])),
      ),
    ),
  );
  fill("downloads", page.downloads, buttons);
  fill("about", page.about, (sections) =>
    sections.flatMap(({ heading, paragraphs }) => [
      element("h2", {}, heading),
      ...paragraphs.map((paragraph) => element("p", {}, paragraph)),
    ]),
  );
}

/**
 * A lasting problem of the page itself. An empty text takes it away.
 * @param {string} text
 */
export function showProblem(text) {
  setText("problem", text);
  byId("problem").hidden = !text;
}
