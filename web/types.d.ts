// The shapes shared with src/app/web/.

interface Action {
  label: string;
  command: string;
}

interface ClaimRow {
  statement: string;
  remark: string;
  link: string;
  source: string;
  paperValue: string;
  value: string;
  measure: string;
  verdict: string;
}

interface Page {
  menu: { title: string; entries: Action[] }[];
  chosen: string;
  paper: string;
  title: string;
  lede: string;
  message: { text: string; isError: boolean };
  check: { title: string; status: string; progress: number; rows: ClaimRow[]; actions: Action[] };
  notes: { text: string; actions: Action[] }[];
  status: string;
  tables: string[][][];
  downloads: Action[];
  about: { heading: string; paragraphs: string[] }[];
  citation: string;
}

interface Mirror {
  id: string;
  role: "button" | "select" | "field" | "slider" | "figure" | "pad";
  label: string;
  area: [number, number, number, number];
  value: string;
  hint: string;
  options: string[];
  enabled: boolean;
}

/** Byte arrays are views of the module's memory, good only during the call. */
interface Shell {
  workerCount: number;
  submit(ticket: number, request: Uint8Array, isUrgent: boolean): void;
  cancel(ticket: number): void;
  record(fragment: string, isNewStep: boolean): void;
  siteAddress(): string;
  copy(text: string): void;
  save(name: string, bytes: Uint8Array): void;
  chooseFile(): void;
}

interface App {
  openWindow(): boolean;
  frame(width: number, height: number, pixelRatio: number, isDark: boolean): boolean;
  hasQueuedInput(): boolean;
  height(): number;
  resetGraphics(): void;
  operate(id: string, value: string, isFinal: boolean): void;
  touch(x: number, y: number, isDown: boolean): void;
  changedPage(): string;
  changedMirrors(): string;
  follow(link: string): void;
  perform(command: string): void;
  openFile(name: string, bytes: Uint8Array): void;
  tell(error: string): void;
  receive(ticket: number, reply: Uint8Array): void;
  fail(ticket: number, cause: string): void;
  error(): string;
  isStopped(): boolean;
  isWorking(): boolean;
  result(): string;
}

interface WayfieldModule {
  App: new (shell: Shell, link: string, startsPlaying: boolean) => App;
  answer(request: Uint8Array): Uint8Array;
}

declare function createWayfield(options: {
  canvas?: HTMLElement;
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): object;
}): Promise<WayfieldModule>;

declare function importScripts(...addresses: string[]): void;

interface Window {
  wayfield: { result(): Promise<object> };
}
