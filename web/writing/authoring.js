// Users' own companions in this browser: which are kept, and the way to the writer, which is downloaded on demand.
import { byId } from "../base/dom.js";
import { DRAFT_KEY, keep, recall } from "../base/storage.js";

const COMPANIONS_KEY = "wayfield-companions";

/** @returns {Record<string, string>} */
const keptById = () => recall(COMPANIONS_KEY, {});

export const keptCompanions = () =>
  Object.values(keptById()).filter((text) => text && typeof text === "string");

/**
 * @param {string} id
 * @param {string} markdown or nothing, to remove it
 */
export function keepCompanion(id, markdown) {
  const others = Object.entries(keptById()).filter(([other]) => other !== id);
  return keep(COMPANIONS_KEY, Object.fromEntries(markdown ? [...others, [id, markdown]] : others));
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
    byId("edit-companion").onclick = () => this.#use((writer) => writer.edit(app.companionSource()));
    byId("remove-companion").onclick = () => {
      const id = page().lesson?.id ?? "";
      if (confirm("Remove this companion from this browser? Save it first to keep it."))
        act(() => app.perform("remove-companion", id));
    };
    byId("share-page").onclick = async () => {
      const { saveAsOnePage } = await import("./one_page.js");
      saveAsOnePage(page().lesson?.id ?? "", app.companionSource()).catch((error) =>
        act(() => app.tell(String(error))),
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

  /** @param {(writer: import("./writer.js").Writer) => void} action */
  #use(action) {
    this.#writer ??= import("./writer.js").then(({ Writer }) => new Writer(this.#app, this.#page, this.#act));
    this.#writer.then(action, () => {
      this.#writer = undefined;
      this.#act(() => this.#app.tell("The part of Wayfield that writes companions could not be downloaded."));
    });
  }
}
