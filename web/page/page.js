// Shows the front-end's Page as HTML.
import { addressOf } from "../base/assets.js";
import { byId, element, fill, setText, table } from "../base/dom.js";
import { figureEntry, pictureAddress, pngButton } from "../results/figures.js";
import { showLesson } from "../lessons/lesson.js";
import { takePicturesFrom } from "../lessons/markup.js";
import { showQuestion } from "../results/question.js";
import { showReadings } from "../results/readings.js";
import { showFigureText, showScorecard } from "../results/scorecard.js";
import { verdictMap } from "../results/verdict_map.js";

/** @type {Perform} */
let perform = () => {};

/** @param {Perform} receiver */
export function sendCommandsTo(receiver) {
  perform = receiver;
}

export const isInLibrary = () => document.body.classList.contains("library");

/** @param {Action[]} actions */
function buttons(actions) {
  return actions.map(({ label, command }) =>
    element("button", { type: "button", onclick: () => perform(command.verb, command.object) }, label),
  );
}

/**
 * With a PNG after each SVG.
 * @param {App} app
 * @param {Action[]} actions
 */
function fileButtons(app, actions) {
  return actions.flatMap((action) => [
    ...buttons([action]),
    ...(action.command.object.endsWith(".svg")
      ? [pngButton(app, action.command.object.slice(0, -".svg".length))]
      : []),
  ]);
}

/**
 * Only a long text wraps, and a file's name does so between its parts.
 * @param {string} text
 */
function wrapping(text) {
  if (text.length <= 30) return text;
  const parts = text.split(/(?=[_/])/).flatMap((part) => [part, element("wbr")]);
  return [element("div", { className: "prose" }, ...parts)];
}

/**
 * @param {LinkedTable} linked
 * @param {string} name
 */
function linkedTable({ caption, table: [header, ...rows], links }, name) {
  const opener = (/** @type {string} */ link) => (link ? [element("a", { href: `#${link}` }, "Open")] : "");
  const cells = rows.map((row) => row.map(wrapping));
  const whole =
    links.length === 0
      ? table(header, cells, name)
      : table(
          [...header, "Link"],
          cells.map((row, i) => [...row, opener(links[i])]),
          name,
        );
  return caption ? [element("h3", {}, `${caption} (${rows.length})`), whole] : [whole];
}

/** @param {Page["notes"]} notes */
const noteBoxes = (notes) =>
  notes.map(({ text, actions }) => element("div", { className: "note" }, text, ...buttons(actions)));

/**
 * @param {App} app
 * @param {Page["side"]} side
 */
function showSide(app, side) {
  const isNew = byId("side").hidden && side.title !== "";
  byId("side").hidden = !side.title;
  setText("side-title", side.title);
  Object.assign(byId("side-progress"), { value: side.progress, hidden: side.progress >= 1 });
  fill("side-actions", side.actions, (actions) => fileButtons(app, actions));
  fill("side-notes", side.notes, (notes) => notes.map((note) => element("p", {}, note)));
  fill("side-tables", side.tables, (tables) =>
    tables.flatMap((each, i) => linkedTable(each, `${side.title}, table ${i + 1}`)),
  );
  fill("side-map", side.map, verdictMap);
  fill("side-figure", [side.figure, side.figure && side.tables, side.map, side.title], () =>
    side.figure
      ? [
          element("img", {
            src: pictureAddress(app.sidePicture(byId("side-body").clientWidth)),
            alt: side.summary,
          }),
        ]
      : [],
  );
  if (isNew) byId("side").scrollIntoView({ block: "nearest" });
}

/** @param {Page} page */
function showHome({ cards }) {
  byId("home").hidden = cards.length === 0;
  byId("full-lab").hidden = cards.length === 0;
  if (cards.length > 0 && !isInLibrary()) byId("brand").removeAttribute("href");
  else byId("brand").setAttribute("href", "#");
  fill("cards", cards, () =>
    cards.map(({ id, title, question, paper, link }) =>
      element(
        "a",
        { href: `#${link}`, className: "card" },
        element("img", { src: addressOf(`${id}.svg`), alt: "", width: 320, height: 160 }),
        element("div", {}, element("h2", {}, title), element("p", {}, question), element("small", {}, paper)),
      ),
    ),
  );
}

/** @param {Page} page */
function showLayout({ cards, lesson, isFigure, isStaged, labButton }) {
  const { classList } = document.body;
  const folds = cards.length > 0 || lesson !== null;
  if (classList.contains("folds") !== folds) byId("below").toggleAttribute("open", !folds);
  classList.toggle("folds", folds);
  classList.toggle("home", cards.length > 0);
  classList.toggle("beside", lesson !== null || isFigure);
  classList.toggle("staged", isStaged);
  classList.toggle("figure", isFigure);
  classList.toggle("claims-only", lesson?.isScorecard ?? false);
  setText("lab-button", labButton);
  byId("lab-button").hidden = !labButton;
}

/** @param {Page} page */
function showHeader(page) {
  byId("check-button").hidden = !page.hasClaims;
  document.body.classList.toggle("embedded", page.isEmbedded);
  for (const id of ["leave-embed", "leave-lesson", "full-lab"])
    byId(id).setAttribute("href", `#${page.sandboxLink}`);
}

/**
 * @param {App} app
 * @param {Page} page
 */
export function showPage(app, page) {
  document.title = isInLibrary()
    ? "Library · Wayfield"
    : page.cards.length > 0
      ? "Wayfield"
      : `${page.title} · Wayfield`;
  for (const id of /** @type {const} */ (["paper", "title", "lede", "status", "citation"]))
    setText(id, page[id]);
  setText("message-text", page.message.text);
  byId("message").hidden = !page.message.text;
  byId("message").classList.toggle("news", !page.message.isError);
  setText("caution-text", page.caution);
  byId("caution").hidden = !page.caution;
  byId("world-button").hidden = !page.worldFile;
  showHeader(page);
  showHome(page);
  Object.assign(byId("own-paper-link"), {
    href: page.paperAddress,
    hidden: !page.lesson?.isUsers || !page.paperAddress,
  });
  takePicturesFrom((key) => app.companionPicture(key));
  showLesson(page.lesson, page.owner);
  showQuestion(page.question, perform);
  showReadings(page.readings, perform);
  showScorecard(page.check, buttons);
  showFigureText(page);
  showLayout(page);
  showSide(app, page.side);
  fill("first-notes", page.notesComeFirst ? page.notes : [], noteBoxes);
  fill("notes", page.notesComeFirst ? [] : page.notes, noteBoxes);
  fill("tables", page.tables, (tables) =>
    tables.map(([header, ...rows], i) => table(header, rows, `Results, table ${i + 1}`)),
  );
  fill("figures", [page.figures, page.status], () => page.figures.map((figure) => figureEntry(app, figure)));
  fill("downloads", page.downloads, (actions) => fileButtons(app, actions));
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
