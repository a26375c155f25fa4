// The types that web/ defines itself. Those that come from C++ are generated: see cmake/page_bindings.mjs.

type Perform = (verb: Verb, object?: string) => void;

interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

/** Byte arrays are views of the module's memory, good only during the call. */
interface Shell {
  workerCount: number;
  submit(ticket: number, request: Uint8Array, isUrgent: boolean): void;
  cancel(ticket: number): void;
  record(fragment: string, isNewPlace: boolean): void;
  entryNote(): string;
  noteEntry(note: string): void;
  siteAddress(): string;
  copy(text: string): void;
  save(name: string, bytes: Uint8Array): void;
  chooseFile(): void;
  recall(key: string): string;
  keep(key: string, text: string): void;
  isKeeping(): boolean;
  keptRuns(name: string): Uint8Array | "";
  keepRuns(name: string, bytes: Uint8Array): void;
  storedRuns(name: string): Uint8Array | "" | null;
  keptCompanions(): string[];
  keepCompanion(id: string, markdown: string): void;
  publishedCompanion: string;
}

interface WayfieldModule {
  App: new (shell: Shell, link: string, startsPlaying: boolean) => App;
  addFont(name: string, bytes: Uint8Array): void;
  answer(request: Uint8Array): Uint8Array;
  mayKeepAnswer(): boolean;
}

/** The reply is a view of the interpreter's memory, good until the next request. */
type AskLua = (request: Uint8Array) => Uint8Array;

interface LuaExports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  request_room(size: number): number;
  answer_lua_request(): number;
  reply_size(): number;
}

/** Runs an action on the core, again if it needed the interpreter first, and then draws. */
type Act = (action: () => void) => void;

/** A companion that is being written. Its files are in base64, by name. */
interface Draft {
  text: string;
  files: Record<string, string>;
  isOpen: boolean;
  /** The link of a view that the author was setting up, while the preview has taken its place. */
  view?: string;
}

interface CodeEditor {
  text(): string;
  setText(text: string): void;
  /** Each owner has a history of its own for Ctrl+Z. */
  show(owner: string, text: string): void;
  /** Lines count from 1, and 0 marks none. */
  markLine(line: number): void;
}

declare function createWayfield(options: {
  askLua(request: Uint8Array): Uint8Array | null;
  canvas?: HTMLElement;
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}): Promise<WayfieldModule>;

/** The files of stored runs that the site has. cmake/site.mjs fills it in. */
declare const STORED_RUNS: string[];

/** A companion or a script of examples/. Its own file comes first, and then those that it names. */
interface Example {
  name: string;
  title: string;
  about: string;
  folder: string;
  files: string[];
}

/** cmake/library.mjs finds these. */
declare const EXAMPLES: Example[];
declare const LIBRARY_PICTURES: Record<string, string>;

/** A hash of the compiled modules, which tells one build from another. */
declare const BUILD_HASH: string;

/** cmake/site.mjs fills these in too, from examples/ and docs/scripts.md. */
declare const SCRIPT_TEMPLATES: { label: string; text: string }[];
declare const SCRIPT_REFERENCE: { heading: string; rows: string[][] }[];

declare function importScripts(...addresses: string[]): void;

interface Window {
  wayfield: { result(): Promise<object> };
}
