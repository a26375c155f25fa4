// Users' own companions in this browser: which are kept, and the way to the writer, which is downloaded on demand.
import { askFirst } from "../base/asking.js";
import { byId, setText } from "../base/dom.js";
import { shelve, shelved } from "../base/shelf.js";
import { DRAFT_KEY, keep, recall } from "../base/storage.js";

const SHELF_PREFIX = "companion:";
// Earlier releases kept them all under this key, by their ids.
const EARLIER_KEY = "wayfield-companions";

/** @returns {string[]} */
export const keptCompanions = () =>
  Object.values({ ...recall(EARLIER_KEY, {}), ...shelved(SHELF_PREFIX) }).filter(
    (text) => text && typeof text === "string",
  );

/**
 * @param {string} id
 * @param {string} markdown or nothing, to remove it
 * @returns {Promise<boolean>} whether it will outlast the visit
 */
export async function keepCompanion(id, markdown) {
  const isKept = await shelve(SHELF_PREFIX + id, markdown);
  const { [id]: earlier, ...others } = recall(EARLIER_KEY, /** @type {Record<string, string>} */ ({}));
  if (earlier && (isKept || !markdown)) keep(EARLIER_KEY, others);
  return isKept;
}

export class Authoring {
  /** @type {Promise<import("./writer.js").Writer> | undefined} */
  #writer;
  #app;
  #page;
  #act;

  /**
   * @param {App} app
   * @param {() => Page} page the one on show
   * @param {Act} act
   */
  constructor(app, page, act) {
    this.#app = app;
    this.#page = page;
    this.#act = act;
    byId("write-button").onclick = () => this.open();
    byId("edit-companion").onclick = () => {
      const markdown = app.companionSource();
      this.#use((writer) => writer.edit(markdown, byId("edit-companion")));
    };
    byId("remove-companion").onclick = async () => {
      const id = page().lesson?.id ?? "";
      const question = "Remove this companion from this browser? Save it first to keep it.";
      if (await askFirst(byId("remove-companion"), question, "Remove it"))
        act(() => app.perform("remove-companion", id));
    };
    byId("share-page").onclick = async () => {
      const { saveAsOnePage } = await import("./one_page.js");
      const [id, markdown] = [page().lesson?.id ?? "", app.companionSource()];
      await saveAsOnePage(app, act, { id, markdown }, byId("share-page"), (text) =>
        setText("share-status", text),
      );
    };
  }

  open() {
    this.#use((writer) => writer.open(true));
  }

  // A draft that was open comes back after a reload, though not within someone's embed.
  resume() {
    if (self === top && recall(DRAFT_KEY, { isOpen: false }).isOpen)
      this.#use((writer) => writer.open(false));
  }

  // Call this when the page has changed.
  follow() {
    this.#writer?.then(
      (writer) => writer.offerViews(),
      () => {},
    );
  }

  /** @param {(writer: import("./writer.js").Writer) => void} action */
  #use(action) {
    this.#writer ??= import("./writer.js").then(({ Writer }) => new Writer(this.#app, this.#page, this.#act));
    this.#writer.then(action, () => {
      this.#writer = undefined;
      this.#act(() => this.#app.tell("The part of Wayfield that writes companions could not be downloaded."));
    });
  }
}
