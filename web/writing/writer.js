// The pane in which a companion is written. The page beside it is the preview.
import { askFirst } from "../base/asking.js";
import { byId, element, setText } from "../base/dom.js";
import { LARGEST_PACKED_FILE, openedFiles, saveFile } from "../base/files.js";
import {
  addFile,
  draftFrom,
  markdownOf,
  mentionOf,
  stepsBefore,
  TEMPLATE,
  toBase64,
  usedFiles,
  withFilesPacked,
} from "./draft.js";
import { keepDraftFiles, keepDraftText, keptDraft, onDraftChange } from "./kept_draft.js";
import { saveAsOnePage } from "./one_page.js";
import { askForAddition, PLACEHOLDER } from "./step_form.js";
import { writerPane } from "./writer_pane.js";

const PAUSE_MS = 300;

export class Writer {
  #app;
  #page;
  #act;
  #draft = keptDraft();
  #areFilesKept = true;
  #text;
  #fault = "";
  #shownStep = -1;
  #timer = 0;

  /**
   * @param {App} app
   * @param {() => Page} page the one on show
   * @param {Act} act
   */
  constructor(app, page, act) {
    this.#app = app;
    this.#page = page;
    this.#act = act;
    document.body.prepend(
      writerPane({
        step: () => this.#add("step"),
        exercise: () => this.#add("exercise"),
        claim: () => this.#add("claim"),
        files: (files) => this.#addFiles(files),
        savePage: () => this.#savePage(),
        saveText: () => saveFile("companion.md", markdownOf(this.#draft)),
        startAgain: () => this.edit(TEMPLATE, byId("writer-new")),
        swapView: () => this.#swapView(),
        close: () => this.#close(),
      }),
    );
    this.#text = /** @type {HTMLTextAreaElement} */ (byId("writer-text"));
    this.#text.addEventListener("input", () => {
      this.#draft.text = this.#text.value;
      this.#keep();
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#preview(this.#stepAtCursor()), PAUSE_MS);
    });
    onDraftChange(({ text, files }) => {
      Object.assign(this.#draft, { text, files });
      if (this.#text.value !== text) this.#text.value = text;
    });
    for (const type of ["click", "keyup"]) {
      this.#text.addEventListener(type, () => {
        if (this.#stepAtCursor() !== this.#shownStep) this.#preview(this.#stepAtCursor());
      });
    }
  }

  /** @param {boolean} showsStep whether the page beside it goes to the draft, or stays where it is */
  open(showsStep) {
    this.#draft.isOpen = true;
    this.#text.value = this.#draft.text;
    this.#text.setSelectionRange(0, 0);
    this.#show();
    this.#keepFiles();
    if (!showsStep) return this.#preview(-1);
    this.#goToStep(0);
    this.#text.focus();
  }

  /**
   * Takes the place of the present draft.
   * @param {string} markdown
   * @param {Element} button under which any question is asked
   */
  async edit(markdown, button) {
    const present = markdownOf(this.#draft);
    const question = "Replace the present draft? Cancel, and save its Markdown first, to keep it.";
    if (present !== markdown && present !== TEMPLATE && !(await askFirst(button, question, "Replace it")))
      return;
    if (present !== markdown) this.#draft = draftFrom(markdown);
    this.open(true);
  }

  // The preview never takes the place of a view that is being set up, unless the author asks.
  offerViews() {
    const isSettingUp = this.#app.isSettingUp();
    byId("writer-view").hidden = !isSettingUp && !this.#draft.view;
    setText("writer-view", isSettingUp ? "Show the preview" : "Back to your view");
  }

  #swapView() {
    if (this.#app.isSettingUp()) this.#goToStep(this.#stepAtCursor());
    else this.#act(() => this.#app.perform("follow", this.#draft.view ?? ""));
  }

  /** @param {number} step its index */
  #goToStep(step) {
    const { cards, lesson, link } = this.#page();
    const isUntouched = cards.length > 0 || (lesson && !lesson.isChanged);
    if (this.#app.isSettingUp() && !isUntouched) this.#draft.view = link;
    this.#keep();
    this.#preview(step, true);
  }

  #show() {
    byId("writer").hidden = !this.#draft.isOpen;
    document.body.classList.toggle("writing", this.#draft.isOpen);
    this.#keep();
    dispatchEvent(new Event("resize"));
  }

  #keep() {
    const isKept = keepDraftText(this.#draft);
    byId("writer-kept").className = isKept && this.#areFilesKept ? "" : "differs";
    setText(
      "writer-kept",
      !isKept
        ? "This browser cannot keep the draft. Save it before you leave."
        : this.#areFilesKept
          ? "The draft is kept in this browser."
          : "This browser keeps the text, but not its files. Save the draft before you leave.",
    );
  }

  async #keepFiles() {
    this.#areFilesKept = (await keepDraftFiles(this.#draft)) && this.#areFilesKept;
    this.#keep();
  }

  #stepAtCursor() {
    return Math.max(0, stepsBefore(this.#text.value, this.#text.selectionStart).length - 1);
  }

  /**
   * @param {number} step its index, or −1 to leave the page where it is
   * @param {boolean} mayLeave a view that is being set up
   */
  #preview(step, mayLeave = false) {
    clearTimeout(this.#timer);
    this.#shownStep = step;
    this.#act(() => {
      this.#fault = this.#app.preview(markdownOf(this.#draft), step, mayLeave);
      setText("writer-error", this.#fault);
    });
    const scripts = usedFiles(this.#draft).filter((name) => name.endsWith(".lua"));
    byId("writer-scripts").replaceChildren(
      ...scripts.map((name) =>
        element(
          "button",
          { type: "button", onclick: () => this.#replaceScript(name) },
          `Replace ${name} with the script on show`,
        ),
      ),
    );
  }

  /** @param {string} name */
  async #replaceScript(name) {
    const script = this.#page().script;
    if (!script || script.error)
      return setText("writer-error", "Open a step with every control, and edit its script there first.");
    const replacement = toBase64(new TextEncoder().encode(script.text));
    if (replacement === this.#draft.files[name].replaceAll("\n", ""))
      return setText("writer-kept", `${name} is the script on show already.`);
    if (await this.#replaceFile(name, replacement)) this.#preview(this.#stepAtCursor(), true);
  }

  /**
   * @param {string} name
   * @param {string} base64
   */
  async #replaceFile(name, base64) {
    const question = `Replace ${name} in every step and claim that names it? Its present contents will be lost.`;
    if (!(await askFirst(byId("writer-scripts"), question, "Replace it"))) return false;
    this.#draft.files[name] = base64;
    this.#keepFiles();
    return true;
  }

  /**
   * @param {string} text
   * @param {number} place
   */
  #insert(text, place) {
    this.#text.setRangeText(text, place, place, "end");
    this.#draft.text = this.#text.value;
    this.#keep();
    this.#text.focus();
  }

  /** @param {"step" | "exercise" | "claim"} kind */
  async #add(kind) {
    const details = /** @type {Details} */ (this.#app.details());
    // A script goes in as a file, so that the text stays short, and steps can share it.
    const trial = structuredClone(this.#draft);
    const link = withFilesPacked(trial, this.#page().sandboxLink, openedFiles);
    const faultIn = (/** @type {string} */ addition) =>
      this.#app.faultIn(
        markdownOf({ ...trial, text: `# Trial\n${kind === "claim" ? "## Your claim\n" : ""}${addition}` }),
      );
    const addition = await askForAddition(kind, details, link, stepsBefore(this.#text.value), faultIn);
    if (!addition) return;
    Object.assign(this.#draft, { files: trial.files, view: "" });
    this.#keepFiles();
    const end = this.#text.value.length;
    this.#insert(addition, end);
    const placeholder = this.#text.value.indexOf(PLACEHOLDER, end);
    if (placeholder >= 0) this.#text.setSelectionRange(placeholder, placeholder + PLACEHOLDER.length);
    this.#text.scrollTop = this.#text.scrollHeight;
    this.#preview(kind === "claim" ? -1 : this.#stepAtCursor(), kind !== "claim");
  }

  /** @param {File[]} files pictures, or the features and scripts that steps name */
  async #addFiles(files) {
    /** @type {string[]} */
    const faults = [];
    for (const file of files) await this.#addOne(file).catch((error) => faults.push(error.message));
    this.#keepFiles();
    this.#preview(this.#stepAtCursor());
    if (faults.length > 0) setText("writer-error", faults.join(" "));
  }

  /** @param {File} file */
  async #addOne(file) {
    if (file.size > LARGEST_PACKED_FILE) throw new Error(`${file.name} is too large: the limit is 16 MB.`);
    const base64 = toBase64(new Uint8Array(await file.arrayBuffer()));
    const isPicture = /\.(png|jpe?g)$/i.test(file.name);
    const named = mentionOf(this.#draft.text, file.name);
    if (named && !Object.hasOwn(this.#draft.files, named)) return void (this.#draft.files[named] = base64);
    if (named && !isPicture) return void (await this.#replaceFile(named, base64));
    if (!isPicture) throw new Error(`${file.name} is no PNG or JPEG picture, and no step names it.`);
    const { value, selectionEnd } = this.#text;
    if (stepsBefore(value).length === 0)
      throw new Error("A picture belongs in a step. Start one with ## and its title.");
    // It goes under the line with the cursor, unless that is above the first step or within a block.
    const lineEnd = value.includes("\n", selectionEnd) ? value.indexOf("\n", selectionEnd) : value.length;
    const isInBlock = (value.slice(0, lineEnd).match(/^```/gm)?.length ?? 0) % 2 === 1;
    const place = isInBlock || stepsBefore(value, selectionEnd).length === 0 ? value.length : lineEnd;
    this.#insert(`\n\n![Describe the picture here](${addFile(this.#draft, file.name, base64)})\n`, place);
  }

  async #savePage() {
    this.#preview(this.#stepAtCursor());
    if (this.#fault) return setText("writer-error", `It was not saved. ${this.#fault}`);
    const companion = { id: this.#app.lastCompanion(), markdown: markdownOf(this.#draft) };
    await saveAsOnePage(this.#app, this.#act, companion, byId("writer-save"), (text, isFault) => {
      this.#keep();
      setText(isFault ? "writer-error" : "writer-kept", text);
      if (!isFault) setText("writer-error", "");
    });
  }

  // A draft that can be read joins the library, like a companion that was dropped.
  #close() {
    clearTimeout(this.#timer);
    this.#draft.isOpen = false;
    this.#show();
    const markdown = markdownOf(this.#draft);
    byId("library-link").focus();
    if (this.#fault || markdown === TEMPLATE) return;
    this.#act(() => {
      this.#app.addFile("draft.md", new TextEncoder().encode(markdown));
      this.#app.openFiles();
    });
  }
}
