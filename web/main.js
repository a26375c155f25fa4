// Starts the front-end and connects it to the page.
import { AddressBar, libraryAddress, libraryQuery } from "./base/address.js";
import { addressOf, compiled, download, isSingleFile, ownCompanion } from "./base/assets.js";
import { Authoring, keepCompanion, keptCompanions } from "./writing/authoring.js";
import { byId } from "./base/dom.js";
import { readShelf, shelve, shelved } from "./base/shelf.js";
import { isKeeping, keepText, recallText } from "./base/storage.js";
import { chooseFile, onFiles, saveFile } from "./base/files.js";
import { Interpreter, mayHaveScript } from "./compute/interpreter.js";
import { listenToLesson } from "./lessons/lesson.js";
import { isInLibrary, sendCommandsTo, showPage, showProblem } from "./page/page.js";
import { Pool } from "./compute/pool.js";
import { storedRuns } from "./compute/stored_runs.js";
import { showScript } from "./writing/script_section.js";
import { CanvasHost } from "./canvas/canvas_host.js";
import { manageTheme } from "./base/theme.js";
import { listenToTools } from "./page/tools.js";

const NO_INTERPRETER =
  "The part of Wayfield that runs scripts and reads binary files could not be downloaded.";
const NO_STORED_RUNS = "The stored runs could not be downloaded, so this is the quick check.";

/** @param {NamedFile} file */
const mayNeedInterpreter = ({ name, bytes }) =>
  /\.(zip|xlsx|np[yz]|mat)$/i.test(name) ||
  /hand_in[^]*script=/.test(new TextDecoder().decode(bytes.subarray(0, 2 ** 20)));

class Site {
  #app;
  #canvasHost;
  #interpreter;
  #authoring;
  /** @type {Promise<void> | null} an action that waits for the interpreter */
  #retry = null;
  #address = new AddressBar();
  // Why the link that the page opened with was refused, until something else is opened.
  #linkError = "";
  /** @type {Promise<import("./page/library.js").Library> | undefined} */
  #library;
  #hasNewEntry = false;
  #shown = /** @type {Page} */ ({});
  /** @type {PromiseWithResolvers<object>[]} */
  #waiting = [];

  /**
   * @param {WayfieldModule} module
   * @param {Pool} pool
   * @param {Interpreter} interpreter
   */
  constructor(module, pool, interpreter) {
    this.#interpreter = interpreter;
    const startsPlaying = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const app = new module.App(
      this.#shell(pool),
      libraryQuery() === null ? location.href : "",
      startsPlaying,
    );
    this.#app = app;
    this.#linkError = app.error();
    interpreter.takeMiss();
    if (ownCompanion && location.hash.length <= 1) app.perform("companion", app.lastCompanion());
    /** @type {Perform} */
    const perform = (verb, object) => this.#perform(verb, object);
    this.#canvasHost = new CanvasHost(app, (page) => {
      showPage(app, (this.#shown = page));
      showScript(app, page, perform);
      this.#authoring.follow();
    });
    this.#authoring = new Authoring(
      app,
      () => this.#shown,
      (action) => this.#act(action),
    );
    sendCommandsTo(perform);
    pool.onReply = (ticket, reply) => {
      app.replyBuffer(reply.length).set(reply);
      app.receive(ticket);
      this.#canvasHost.requestPacedFrame();
      this.#settle();
    };
    pool.onFailure = (ticket, cause) => this.#act(() => app.fail(ticket, cause));
    /** @param {NamedFile[]} files */
    const openFiles = (files) => {
      const open = () => {
        for (const { name, bytes } of files) app.addFile(name, bytes);
        app.openFiles();
      };
      if (isInLibrary()) this.#leaveLibrary(open);
      else this.#act(open);
      if (!app.error()) scrollTo(0, 0);
    };
    /** @param {NamedFile[]} files */
    const openOnceReady = async (files) => {
      // Without the interpreter, a class's scripts would for a moment be marked as wrong.
      if (
        files.some(mayNeedInterpreter) &&
        !(await interpreter.load().then(
          () => true,
          () => false,
        ))
      )
        return this.#act(() => app.tell(NO_INTERPRETER));
      openFiles(files);
    };
    onFiles(openOnceReady, (error) => this.#act(() => app.tell(error)));
    listenToTools(
      app,
      () => this.#shown,
      perform,
      openFiles,
      () => this.redraw(),
    );
    listenToLesson(app, perform);
    this.#listen();
  }

  show() {
    this.#canvasHost.open();
    const query = libraryQuery();
    if (query === null) this.#authoring.resume();
    else this.#showLibrary(query);
  }

  redraw() {
    this.#canvasHost.requestFrame();
  }

  /** @returns {Promise<object>} */
  async result() {
    this.#followAddress();
    if (this.#retry) await this.#retry;
    if (this.#linkError) return Promise.reject(new Error(this.#linkError));
    return new Promise((resolve, reject) => {
      this.#waiting.push(/** @type {PromiseWithResolvers<object>} */ ({ resolve, reject }));
      this.#perform("resume");
    });
  }

  /**
   * @param {Pool} pool
   * @returns {Shell}
   */
  #shell(pool) {
    return {
      workerCount: pool.size,
      submit: (ticket, request, isUrgent) => pool.submit(ticket, request, isUrgent),
      cancel: (ticket) => pool.cancel(ticket),
      record: (fragment, isNewPlace) => {
        if (!isInLibrary()) this.#address.record(fragment, isNewPlace && !this.#hasNewEntry);
        this.#linkError = "";
      },
      entryNote: () => this.#address.noted(),
      noteEntry: (note) => this.#address.note(note),
      siteAddress: () => location.href.split("#")[0],
      copy: async (text) => {
        try {
          await navigator.clipboard.writeText(text);
        } catch {
          this.#act(() =>
            this.#app.tell(`The browser refused the clipboard. Here is the link to copy: ${text}`),
          );
        }
      },
      save: saveFile,
      chooseFile,
      recall: recallText,
      keep: keepText,
      isKeeping,
      keptRuns: (name) => {
        const kept = shelved("check:")[name];
        return kept?.build === BUILD_HASH ? kept.bytes : "";
      },
      keepRuns: (name, bytes) => shelve(`check:${name}`, { build: BUILD_HASH, bytes: bytes.slice() }),
      storedRuns: (name) => storedRuns(name, (hasFailed) => this.#takeStoredRuns(name, hasFailed)),
      keptCompanions,
      keepCompanion: async (id, markdown) => {
        if (!(await keepCompanion(id, markdown)) && markdown)
          this.#act(() =>
            this.#app.tell("This browser cannot keep the companion, so it lasts for this visit."),
          );
      },
      publishedCompanion: ownCompanion,
    };
  }

  /**
   * @param {string} name
   * @param {boolean} hasFailed
   */
  #takeStoredRuns(name, hasFailed) {
    this.#act(() => {
      this.#app.takeStoredRuns();
      // A preset runs all the same, so its failure is passed over.
      if (hasFailed && name.endsWith("/full-check")) this.#app.tell(NO_STORED_RUNS);
    });
  }

  /**
   * @param {string} query
   * @param {boolean} isReturn an entry of the history that has been shown before has a note
   */
  async #showLibrary(query, isReturn = history.state !== null) {
    this.#library ??= import("./page/library.js").then(
      ({ Library }) =>
        new Library(this.#app, {
          perform: (verb, object = "") =>
            this.#leaveLibrary(() =>
              verb === "write-companion" ? this.#authoring.open() : this.#app.perform(verb, object),
            ),
          openExample: (files) =>
            isInLibrary() &&
            this.#leaveLibrary(() => {
              for (const { name, bytes } of files) this.#app.addFile(name, bytes);
              this.#app.openExample();
            }),
          onSearch: (text) => this.#address.record(libraryAddress(text), false),
          complain: (text) => this.#act(() => this.#app.tell(text)),
        }),
    );
    const library = await this.#library.catch(() => void (this.#library = undefined));
    if (libraryQuery(this.#address.hash()) === null) return;
    if (!library) {
      this.#address.record(this.#shown.link, false);
      return this.#act(() =>
        this.#app.tell("The library could not be downloaded. Reload the page, and try again."),
      );
    }
    document.body.classList.add("library");
    this.#address.record(libraryAddress(query), false);
    this.#perform("dismiss");
    library.show(query, isReturn);
  }

  /**
   * Whatever the action opens becomes one new entry of the history, even if it was open behind the library.
   * @param {() => void} action
   */
  #leaveLibrary(action) {
    document.body.classList.remove("library");
    this.#address.record(this.#shown.link, true);
    this.#act(() => {
      this.#hasNewEntry = true;
      this.#app.perform("dismiss", "");
      action();
      this.#hasNewEntry = false;
    });
    scrollTo(0, 0);
    byId("title").focus({ preventScroll: true });
  }

  /** @param {() => void} action */
  #act(action) {
    action();
    if (this.#interpreter.takeMiss()) return this.#retryWithInterpreter(action);
    // At once, so that what is typed next goes to the step that is on show.
    this.#canvasHost.updatePage();
    this.redraw();
    this.#settle();
  }

  /** @param {() => void} action which has failed for want of the interpreter */
  #retryWithInterpreter(action) {
    this.#app.perform("dismiss", "");
    const failed = () => this.#app.tell(NO_INTERPRETER);
    this.#retry = this.#interpreter
      .load()
      .then(
        () => action,
        () => failed,
      )
      .then((next) => {
        this.#retry = null;
        this.#act(next);
      });
  }

  // This does not wait for an animation frame, since a hidden tab gets none.
  #settle() {
    if (this.#waiting.length === 0) return;
    const json = this.#app.result();
    const error = this.#app.isStopped() ? this.#app.error() : "";
    if (!json && !error) return;
    for (const { resolve, reject } of this.#waiting.splice(0)) {
      if (json) resolve(JSON.parse(json));
      else reject(new Error(error));
    }
  }

  /** @param {Verb} verb */
  #perform(verb, object = "") {
    if (verb === "write-companion") this.#authoring.open();
    else this.#act(() => this.#app.perform(verb, object));
  }

  #followAddress() {
    if (!this.#address.takeChange()) return;
    const query = libraryQuery();
    if (query !== null) return void this.#showLibrary(query);
    document.body.classList.remove("library");
    this.#act(() => this.#app.follow(location.href));
    this.#linkError &&= this.#app.error();
  }

  #listen() {
    addEventListener("hashchange", () => this.#followAddress());
    // Another tab may have added to a student's work, or cleared it.
    addEventListener(
      "storage",
      ({ key }) => /^wayfield-(work:|clearings)/.test(key ?? "") && this.#perform("dismiss"),
    );
    addEventListener("pageshow", ({ persisted }) => persisted && this.#perform("dismiss"));
    // The link is followed here, so that the latest edits reach the history before the library does.
    byId("library-link").addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      this.#perform("run-script");
      this.#address.record(libraryAddress(""), !isInLibrary());
      this.#showLibrary("", false);
    });
    byId("start-work").addEventListener("click", () => this.#perform("resume"));
    byId("check-button").addEventListener("click", () => {
      this.#perform("scorecard");
      byId("check").scrollIntoView({ block: "nearest" });
    });
    byId("lab-button").addEventListener("click", () => this.#perform("toggle-lab"));
    byId("dismiss").addEventListener("click", () => this.#perform("dismiss"));
    document.addEventListener("click", ({ target }) => {
      if (!(target instanceof Element && target.closest("#check a, #side a"))) return;
      // Only once the browser has followed the link, so that Back returns to the row that was chosen.
      setTimeout(() => {
        this.#followAddress();
        byId("stage").scrollIntoView();
      });
    });
    document.addEventListener("keydown", (event) => {
      const isTyping =
        event.target instanceof HTMLElement &&
        event.target.matches("textarea, [type=text], [contenteditable]");
      if (event.key === "Escape") this.#perform("dismiss");
      const key = event.key.toLowerCase();
      if (isTyping || isInLibrary() || !(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y"))
        return;
      event.preventDefault();
      this.#perform(key === "y" || event.shiftKey ? "redo" : "undo");
    });
  }
}

// Loads the fonts that both the page and the canvas use.
function loadFonts() {
  return Promise.all(
    Object.entries({ "Inter-Regular.otf": "400", "Inter-SemiBold.otf": "600" }).map(
      async ([name, weight]) => {
        const bytes = new Uint8Array(await (await download(name)).arrayBuffer());
        document.fonts.add(new FontFace("Inter", bytes, { weight }));
        return { name, bytes };
      },
    ),
  );
}

async function start() {
  /** @type {Site | null} */
  let site = null;
  manageTheme(() => site?.redraw());
  byId("manual").hidden = isSingleFile;
  if (isSingleFile)
    Object.assign(byId("licences"), { href: addressOf("notices.txt"), download: "notices.txt" });
  const compiling = compiled("wayfield.wasm");
  const pool = new Pool(compiling);
  const interpreter = new Interpreter((lua) => pool.shareLua(lua));
  // If this fails, the core says so when it meets the script.
  const loadingLua = readShelf().then(() => {
    if ([location.hash, ownCompanion, ...keptCompanions()].some(mayHaveScript))
      return interpreter.load().catch(() => {});
  });
  const [core, fonts] = await Promise.all([compiling, loadFonts(), loadingLua]);
  /** @type {WayfieldModule} */
  const module = await new Promise((resolve, reject) => {
    createWayfield({
      canvas: byId("canvas"),
      askLua: interpreter.ask,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(core, imports).then(done, reject);
        return {};
      },
    }).then(resolve, reject);
  });
  for (const { name, bytes } of fonts) module.addFont(name, bytes);
  site = new Site(module, pool, interpreter);
  // Starting WebGL holds this thread, so the workers are given a moment to get to work first.
  await Promise.race([pool.loaded, new Promise((resolve) => setTimeout(resolve, 300))]);
  site.show();
  return site;
}

const started = start();
started.catch((error) => {
  byId("stage").hidden = true;
  byId("lede").hidden = true;
  showProblem(
    `Wayfield could not start. It needs a recent browser with WebAssembly SIMD, and all of its files. (${error})`,
  );
});

window.wayfield = { result: async () => (await started).result() };
