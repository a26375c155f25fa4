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
  standing: string;
}

type Markup = string | { tag: string; text: string; children: Markup[] };

interface Exercise {
  question: string;
  options: string[];
  answer: string;
  explanation: string;
  task: string;
  hints: string[];
}

interface StepEntry {
  id: string;
  title: string;
  link: string;
  isExercise: boolean;
}

interface Lesson {
  id: string;
  steps: StepEntry[];
  step: string;
  body: Markup[];
  exercise: Exercise | null;
  isChanged: boolean;
  judgement: { isSolved: boolean; lines: string[] } | null;
}

interface Answer {
  exercise: string;
  prediction: string;
  explanation: string;
  link: string;
  /** "", "tried" or "solved". Marking does not read it. */
  checked: string;
}

interface HandIn {
  format: number;
  hand_in: string;
  student: string;
  answers: Answer[];
}

interface Question {
  text: string;
  parameter: string;
  options: string[];
  wantsFile: boolean;
  mazeWidth: number;
  maze: string;
}

interface FigureEntry {
  name: string;
  title: string;
  summary: string;
}

interface Details {
  commandLine: string;
  parameters: { name: string; label: string; values: string; isShown: boolean }[];
  measures: { name: string; label: string }[];
  mainMeasure: string;
}

interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

interface Page {
  menu: { title: string; entries: Action[] }[];
  chosen: string;
  paper: string;
  title: string;
  lede: string;
  message: { text: string; isError: boolean };
  check: {
    title: string;
    totals: string;
    status: string;
    progress: number;
    rows: ClaimRow[];
    actions: Action[];
  };
  notes: { text: string; actions: Action[] }[];
  status: string;
  tables: string[][][];
  downloads: Action[];
  about: { heading: string; paragraphs: string[] }[];
  citation: string;
  hasClaims: boolean;
  notesComeFirst: boolean;
  side: {
    title: string;
    progress: number;
    figure: string;
    summary: string;
    notes: string[];
    tables: string[][][];
    actions: Action[];
  };
  question: Question | null;
  caution: string;
  lesson: Lesson | null;
  cards: { id: string; title: string; question: string; paper: string; link: string }[];
  figures: FigureEntry[];
  link: string;
  sandboxLink: string;
  isEmbedded: boolean;
  worldFile: string;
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
  keptCompanions(): string[];
  keepCompanion(id: string, markdown: string): void;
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
  addFile(name: string, bytes: Uint8Array): void;
  openFiles(): void;
  details(): string;
  fileText(name: string): string;
  figureTable(name: string): string;
  sidePicture(width: number): string;
  lastCompanion(): string;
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
  addFont(name: string, bytes: Uint8Array): void;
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
