// CodeMirror, set up for Lua, with the templates and the reference. All of it is downloaded on demand.
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import {
  bracketMatching,
  HighlightStyle,
  indentOnInput,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import { lua } from "@codemirror/legacy-modes/mode/lua";
import { Annotation, Compartment, EditorState } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { element } from "../base/dom.js";

export const templates = SCRIPT_TEMPLATES;

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.comment, color: "var(--muted)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.number, color: "var(--caution)" },
]);

/** @type {import("@codemirror/state").AnnotationType<boolean>} */
const fromPage = Annotation.define();

/**
 * @param {HTMLElement} parent
 * @param {() => void} onTyping
 * @returns {CodeEditor}
 */
export function createEditor(parent, onTyping) {
  const fault = new Compartment();
  let markedLine = 0;
  parent.replaceChildren();
  /** @type {Map<string, EditorState>} */
  const states = new Map();
  let shownOwner = "";
  const extensions = [
    lineNumbers(),
    history(),
    indentOnInput(),
    bracketMatching(),
    StreamLanguage.define(lua),
    syntaxHighlighting(colours),
    keymap.of([...defaultKeymap, ...historyKeymap, indentWithTab]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({
      "aria-label": "The script, in Lua. Escape and then Tab leaves it.",
      tabindex: "0",
    }),
    EditorView.updateListener.of(({ docChanged, transactions }) => {
      if (docChanged && !transactions.some((each) => each.annotation(fromPage))) onTyping();
    }),
    fault.of([]),
  ];
  const view = new EditorView({ parent });
  return {
    show(owner, text) {
      if (owner !== shownOwner) {
        this.markLine(0);
        states.set(shownOwner, view.state);
        view.setState(states.get(owner) ?? EditorState.create({ doc: text, extensions }));
        shownOwner = owner;
      }
      this.setText(text);
    },
    text: () => view.state.doc.toString(),
    setText(insert) {
      if (insert === this.text()) return;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: fromPage.of(true),
      });
    },
    markLine(line) {
      if (line === markedLine) return;
      markedLine = line;
      const mark = EditorView.decorations.compute(["doc"], ({ doc }) =>
        line > 0
          ? Decoration.set(
              Decoration.line({ class: "fault" }).range(doc.line(Math.min(line, doc.lines)).from),
            )
          : Decoration.none,
      );
      view.dispatch({ effects: fault.reconfigure(mark) });
    },
  };
}

/** @param {string} text in which backticks mark code */
const withCode = (text) => text.split("`").map((part, i) => (i % 2 ? element("code", {}, part) : part));

export const referenceNodes = () =>
  SCRIPT_REFERENCE.flatMap(({ heading, rows }) => [
    element("h3", {}, heading),
    element(
      "dl",
      {},
      ...rows.flatMap(([name, meaning]) => [
        element("dt", {}, ...withCode(name)),
        element("dd", {}, ...withCode(meaning)),
      ]),
    ),
  ]);
