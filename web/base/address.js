// Writes the address bar. Safari throws after 100 writes in 10 seconds, and older versions in 30.

const WINDOW_MS = 10_000;
const MOST_WRITES = 30; // in that time

/** @typedef {{address: string, isNewPlace: boolean, note: string}} Entry */

/** @param {string} query */
export const libraryAddress = (query) => (query ? `library&${new URLSearchParams({ q: query })}` : "library");

/** What is searched for in the library, or null if the address is not the library's. */
export const libraryQuery = (hash = location.hash) =>
  /^#library(&|$)/.test(hash) ? (new URLSearchParams(hash).get("q") ?? "") : null;

export class AddressBar {
  /** @type {number[]} */
  #writtenAt = [];
  /** @type {Entry[]} */
  #waiting = [];
  #timer = 0;
  #knownHash = location.hash;
  #note = "";

  constructor() {
    // A link to the address that is open already makes a fresh entry of it.
    addEventListener("popstate", () => location.hash === this.#knownHash && this.note(this.#note));
  }

  /**
   * Writes at once if it may. Otherwise each place's newest fragment is written as soon as it may be.
   * @param {string} fragment
   * @param {boolean} isNewPlace whether Back should return to the one before
   */
  record(fragment, isNewPlace) {
    const replaced = isNewPlace ? undefined : this.#waiting.pop();
    this.#waiting.push({
      address: `#${fragment}`,
      isNewPlace: isNewPlace || Boolean(replaced?.isNewPlace),
      note: this.#note,
    });
    this.#write();
  }

  // As it will be once all that waits has been written.
  hash() {
    return new URL(this.#waiting.at(-1)?.address ?? location.href, location.href).hash;
  }

  /** @returns {string} what was noted of the present entry, on this visit or an earlier one */
  noted() {
    return this.#waiting.at(-1)?.note ?? (typeof history.state === "string" ? history.state : "");
  }

  /** @param {string} note */
  note(note) {
    this.#note = note;
    if (note === this.noted()) return;
    this.#waiting.push({ address: location.href, isNewPlace: false, ...this.#waiting.pop(), note });
    this.#write();
  }

  // Whether the reader has gone elsewhere since the last write. If so, a write that still waits is dropped.
  takeChange() {
    if (location.hash === this.#knownHash) return false;
    this.#knownHash = location.hash;
    this.#waiting = [];
    return true;
  }

  #write() {
    clearTimeout(this.#timer);
    if (this.#waiting.length === 0) return;
    const now = performance.now();
    this.#writtenAt = this.#writtenAt.filter((time) => time > now - WINDOW_MS);
    if (this.#writtenAt.length < MOST_WRITES && this.#tryWriting(this.#waiting[0])) {
      this.#writtenAt.push(now);
      this.#waiting.shift();
      this.#knownHash = location.hash;
      this.#write();
    } else {
      this.#timer = setTimeout(() => this.#write(), WINDOW_MS / MOST_WRITES);
    }
  }

  /** @param {Entry} entry */
  #tryWriting({ address, isNewPlace, note }) {
    try {
      // An embed must not take over its host's Back button.
      history[isNewPlace && self === top ? "pushState" : "replaceState"](note, "", address);
      return true;
    } catch {
      return false;
    }
  }
}
