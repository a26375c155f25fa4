// Writes the address bar. Safari throws after 100 writes in 10 seconds, and older versions in 30.

const WINDOW_MS = 10_000;
const MOST_WRITES = 30; // in that time

export class AddressBar {
  /** @type {number[]} */
  #writtenAt = [];
  /** @type {{fragment: string, isNewPlace: boolean}[]} */
  #waiting = [];
  #timer = 0;
  #knownHash = location.hash;

  /**
   * Writes at once if it may. Otherwise each place's newest fragment is written as soon as it may be.
   * @param {string} fragment
   * @param {boolean} isNewPlace whether Back should return to the one before
   */
  record(fragment, isNewPlace) {
    const replaced = isNewPlace ? undefined : this.#waiting.pop();
    this.#waiting.push({ fragment, isNewPlace: isNewPlace || Boolean(replaced?.isNewPlace) });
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

  /** @param {{fragment: string, isNewPlace: boolean}} entry */
  #tryWriting({ fragment, isNewPlace }) {
    try {
      // An embed must not take over its host's Back button.
      history[isNewPlace && self === top ? "pushState" : "replaceState"](null, "", `#${fragment}`);
      return true;
    } catch {
      return false;
    }
  }
}
