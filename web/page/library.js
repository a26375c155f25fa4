// The library: all that can be opened, as pictures, with a search. It is downloaded on demand.
import { addressOf, download } from "../base/assets.js";
import { byId, element } from "../base/dom.js";

const PARTS = {
  Lessons: "Each takes you through one idea, a step at a time.",
  Papers: "Each figure is computed in your browser, and you can change its settings.",
  Examples: "Papers and models made with the tools that you have too. You can edit any of them.",
  Tools: "For your own tasks, learners, subjects and recordings.",
};

/** @typedef {{title: string, about: string, picture: string, link: string, open: () => void}} Entry */
/** @typedef {{part: string, title: string, about: string, entries: Entry[]}} Group */
/**
 * @typedef {object} Exits
 * @property {Perform} perform
 * @property {(files: NamedFile[]) => void} openExample
 * @property {(query: string) => void} onSearch
 * @property {(text: string) => void} complain
 */

// Case, accents and punctuation play no part in a search.
const wordsOf = (/** @type {string} */ text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/\p{L}+|\d+/gu) ?? [];

/**
 * Each word must start one of the texts'. A short number must stand whole in the title, so that Figure 1 finds
 * neither Figure 10 nor a journal's volume 1.
 * @param {string} query
 * @param {string} title
 * @param {string[]} texts
 */
function matches(query, title, texts) {
  const words = wordsOf([title, ...texts].join(" "));
  return wordsOf(query).every((sought) =>
    /^\d\d?$/.test(sought)
      ? wordsOf(title).some((word) => word === sought)
      : words.some((word) => word.startsWith(sought)),
  );
}

/** @param {string} name */
function pictureNode(name) {
  const file = LIBRARY_PICTURES[name];
  return element("img", {
    loading: "lazy",
    alt: "",
    className: file ? "" : "blank",
    src: addressOf(file ?? "icon.svg"),
  });
}

export class Library {
  #search = element("input", {
    type: "search",
    ariaLabel: "Search the library",
    placeholder: "Topic, author or figure",
  });
  #count = element("p", { className: "quiet", role: "status" });
  #jumps = element("nav", { className: "actions", ariaLabel: "Parts of the library" });
  #parts = element("div");
  #main = element(
    "main",
    { id: "library" },
    element(
      "div",
      { className: "library-head" },
      element("h1", { tabIndex: -1 }, "Library"),
      this.#search,
      this.#jumps,
    ),
    this.#count,
    this.#parts,
  );
  /** @type {Group[]} */
  #groups = [];
  // The picture's name of the entry that was last opened, where Back puts the focus.
  #opened = "";
  #app;
  #exits;

  /**
   * @param {App} app
   * @param {Exits} exits
   */
  constructor(app, exits) {
    this.#app = app;
    this.#exits = exits;
    byId("title").closest("main")?.after(this.#main);
    this.#search.oninput = () => {
      this.#fill();
      exits.onSearch(this.#search.value);
    };
    this.#search.onkeydown = ({ key }) => {
      const first = this.#parts.querySelector(".entry");
      if (key === "Enter" && first instanceof HTMLElement) first.focus();
    };
  }

  /**
   * @param {string} query
   * @param {boolean} isReturn whether the reader came by Back or Forward
   */
  show(query, isReturn) {
    this.#groups = this.#readGroups();
    this.#search.value = query;
    this.#fill();
    const opened = isReturn && this.#parts.querySelector(`[data-name="${CSS.escape(this.#opened)}"]`);
    if (opened instanceof HTMLElement) return opened.focus();
    scrollTo(0, 0);
    // On a phone, the keyboard would cover the pictures.
    (matchMedia("(hover: hover)").matches ? this.#search : this.#main.querySelector("h1"))?.focus();
  }

  /** @returns {Group[]} */
  #readGroups() {
    const groups = (this.#app.shelves() ?? []).map((shelf) => ({
      ...shelf,
      entries: shelf.entries.map(({ title, about, link, command: { verb, object } }) => ({
        title,
        about,
        link,
        picture: verb === "open" ? object.replace("/", "-") : `${verb}-${object}`,
        open: () => this.#exits.perform(verb, object),
      })),
    }));
    // An example that has been opened is kept, perhaps with the reader's edits, which a fresh copy would replace.
    const kept = groups.find(({ part, title }) => part === "Lessons" && title)?.entries ?? [];
    const entries = EXAMPLES.map((example) => {
      const place = kept.findIndex(({ title }) => title === example.title);
      const fresh = { ...example, link: "", open: () => this.#fetch(example) };
      return { ...(place < 0 ? fresh : kept.splice(place, 1)[0]), picture: `example-${example.name}` };
    });
    return [...groups, { part: "Examples", title: "", about: "", entries }];
  }

  /** @param {Example} example */
  async #fetch({ title, folder, files }) {
    /** @param {string} name */
    const fetched = async (name) => ({
      name,
      bytes: new Uint8Array(await (await download(`${folder}/${name}`)).arrayBuffer()),
    });
    const found = await Promise.all(files.map(fetched)).catch(() => null);
    if (found) this.#exits.openExample(found);
    else this.#exits.complain(`“${title}” could not be downloaded. Try again.`);
  }

  #fill() {
    const query = this.#search.value;
    const groups = this.#groups
      .map((group) => ({
        ...group,
        entries: group.entries.filter(({ title, about, picture, link }) =>
          matches(query, title, [
            group.part,
            group.title,
            group.about,
            about,
            picture,
            link.match(/experiment=([^&]*)/)?.[1] ?? "",
          ]),
        ),
      }))
      .filter(({ entries }) => entries.length > 0);
    const count = groups.flatMap(({ entries }) => entries).length;
    this.#count.textContent = !query.trim()
      ? ""
      : count > 0
        ? `${count} found.`
        : "Nothing here has all those words. Try fewer.";
    this.#parts.replaceChildren();
    this.#jumps.replaceChildren();
    for (const [part, lede] of Object.entries(PARTS)) {
      const own = groups.filter((group) => group.part === part);
      if (own.length === 0) continue;
      const heading = element("h2", { tabIndex: -1 }, part);
      this.#parts.append(
        heading,
        element("p", { className: "quiet" }, lede),
        ...own.flatMap((group) => this.#shelf(group)),
      );
      const jump = () => {
        heading.scrollIntoView();
        heading.focus();
      };
      this.#jumps.append(element("button", { type: "button", onclick: jump }, part));
    }
  }

  /** @param {Group} group */
  #shelf({ part, title, about, entries }) {
    return [
      ...(title ? [element("h3", {}, title)] : []),
      ...(about ? [element("small", {}, about)] : []),
      element(
        "ul",
        { className: part === "Lessons" ? "large" : "" },
        ...entries.map((entry) => element("li", {}, this.#card(entry))),
      ),
    ];
  }

  /** @param {Entry} entry */
  #card({ title, about, picture, link, open }) {
    const card = link ? element("a", { href: `#${link}` }) : element("button", { type: "button" });
    card.append(pictureNode(picture), element("b", {}, title), element("small", {}, about));
    card.className = "entry";
    card.dataset.name = picture;
    card.onclick = (event) => {
      // With these keys a link opens in another tab.
      if (link && (event.ctrlKey || event.metaKey || event.shiftKey)) return;
      event.preventDefault();
      this.#opened = picture;
      open();
    };
    return card;
  }
}
