// The pane in which a companion is written. The page beside it is the preview.
import { byId, element, inputById, setText } from "../base/dom.js";
import { addFile, draftFrom, markdownOf, stepsBefore, TEMPLATE, toBase64, usedFiles } from "./draft.js";
import { saveFile } from "../base/files.js";
import { saveAsOnePage } from "./one_page.js";
import { askForAddition, PLACEHOLDER } from "./step_form.js";
import { DRAFT_KEY, keep, recall } from "../base/storage.js";
import { writerPane } from "./writer_pane.js";

const PAUSE_MS = 300;
const LARGEST_FILE = 16 * 2 ** 20;

export class Writer {
  #app;
  #page;
  #act;
  /** @type {Draft} */
  #draft = recall(DRAFT_KEY, draftFrom(TEMPLATE));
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
        startAgain: () => this.edit(TEMPLATE),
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
    // Tabs share one draft, so each follows the others' typing and none writes over it.
    addEventListener("storage", ({ key }) => key === DRAFT_KEY && this.#follow());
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
    this.#preview(showsStep ? 0 : -1);
    if (showsStep) this.#text.focus();
  }

  /**
   * Takes the place of the present draft.
   * @param {string} markdown
   */
  edit(markdown) {
    const present = markdownOf(this.#draft);
    const isLost = present !== markdown && present !== TEMPLATE;
    if (isLost && !confirm("Replace the present draft? Cancel, and save its Markdown first, to keep it."))
      return;
    if (present !== markdown) this.#draft = draftFrom(markdown);
    this.open(true);
  }

  #follow() {
    const { text, files } = recall(DRAFT_KEY, this.#draft);
    Object.assign(this.#draft, { text, files });
    if (this.#text.value !== text) this.#text.value = text;
  }

  #show() {
    byId("writer").hidden = !this.#draft.isOpen;
    document.body.classList.toggle("writing", this.#draft.isOpen);
    this.#keep();
    dispatchEvent(new Event("resize"));
  }

  #keep() {
    const isKept = keep(DRAFT_KEY, this.#draft);
    byId("writer-kept").className = isKept ? "" : "differs";
    setText(
      "writer-kept",
      isKept
        ? "The draft is kept in this browser."
        : "This browser cannot keep the draft, or it is too large. Save it before you leave.",
    );
  }

  #stepAtCursor() {
    return Math.max(0, stepsBefore(this.#text.value, this.#text.selectionStart).length - 1);
  }

  /** @param {number} step its index, or −1 to leave the page where it is */
  #preview(step) {
    clearTimeout(this.#timer);
    this.#shownStep = step;
    this.#act(() => {
      this.#fault = this.#app.preview(markdownOf(this.#draft), step);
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
  #replaceScript(name) {
    const script = this.#page().script;
    if (!script || script.error)
      return setText("writer-error", "Open a step with every control, and edit its script there first.");
    const replacement = toBase64(new TextEncoder().encode(script.text));
    if (replacement === this.#draft.files[name].replaceAll("\n", ""))
      return setText("writer-kept", `${name} is the script on show already.`);
    if (!confirm(`Replace ${name} in every step and claim that names it? Its present text will be lost.`))
      return;
    this.#draft.files[name] = replacement;
    this.#keep();
    this.#preview(this.#stepAtCursor());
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
    // The script goes in as a file, so that the text stays short, and steps can share it.
    const link = () =>
      this.#page()
        .sandboxLink.replace(/&view\.preset=[^&]*/, "")
        .replace(
          /&script=([^&]*)/,
          (_, text) =>
            `&script=${addFile(this.#draft, "model.lua", toBase64(new TextEncoder().encode(decodeURIComponent(text))))}`,
        );
    const addition = await askForAddition(kind, details, link, stepsBefore(this.#text.value));
    if (!addition) return;
    const end = this.#text.value.length;
    this.#insert(addition, end);
    const placeholder = this.#text.value.indexOf(PLACEHOLDER, end);
    if (placeholder >= 0) this.#text.setSelectionRange(placeholder, placeholder + PLACEHOLDER.length);
    this.#text.scrollTop = this.#text.scrollHeight;
    this.#preview(kind === "claim" ? -1 : this.#stepAtCursor());
  }

  /** @param {File[]} files pictures, or the features and scripts that steps name */
  async #addFiles(files) {
    try {
      for (const file of files) await this.#addOne(file);
      this.#keep();
      this.#preview(this.#stepAtCursor());
    } catch (error) {
      setText("writer-error", /** @type {Error} */ (error).message);
    }
  }

  /** @param {File} file */
  async #addOne(file) {
    if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large: the limit is 16 MB.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (this.#draft.text.includes(file.name)) {
      this.#draft.files[file.name] = toBase64(bytes);
      return;
    }
    if (!/\.(png|jpe?g)$/i.test(file.name))
      throw new Error(`${file.name} is no PNG or JPEG picture, and no step names it.`);
    const { value, selectionEnd } = this.#text;
    if (stepsBefore(value).length === 0)
      throw new Error("A picture belongs in a step. Start one with ## and its title.");
    // It goes under the line with the cursor, unless that is above the first step or within a block.
    const lineEnd = value.includes("\n", selectionEnd) ? value.indexOf("\n", selectionEnd) : value.length;
    const isInBlock = (value.slice(0, lineEnd).match(/^```/gm)?.length ?? 0) % 2 === 1;
    const place = isInBlock || stepsBefore(value, selectionEnd).length === 0 ? value.length : lineEnd;
    this.#insert(
      `\n\n![Describe the picture here](${addFile(this.#draft, file.name, toBase64(bytes))})\n`,
      place,
    );
  }

  async #savePage() {
    this.#preview(this.#stepAtCursor());
    if (this.#fault) return setText("writer-error", `It was not saved. ${this.#fault}`);
    const id = this.#app.lastCompanion();
    await saveAsOnePage(id, markdownOf(this.#draft)).then(
      () => setText("writer-kept", `Saved as ${id}.html. It opens from a disk, or from any web host.`),
      (error) => setText("writer-error", String(error)),
    );
  }

  // A draft that can be read joins the menu, like a companion that was dropped.
  #close() {
    clearTimeout(this.#timer);
    this.#draft.isOpen = false;
    this.#show();
    const markdown = markdownOf(this.#draft);
    inputById("menu").focus();
    if (this.#fault || markdown === TEMPLATE) return;
    this.#act(() => {
      this.#app.addFile("draft.md", new TextEncoder().encode(markdown));
      this.#app.openFiles();
    });
  }
}
