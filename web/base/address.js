// Writes the address bar. Safari throws after 100 writes in 10 seconds, and older versions in 30.

const WINDOW_MS = 10_000;
const MOST_WRITES = 30; // in that time

export class AddressBar {
  /** @type {number[]} */
  #writtenAt = [];
  /** @type {{fragment: string, isNewStep: boolean} | null} */
  #waiting = null;
  #timer = 0;
  #knownHash = location.hash;

  /**
   * Writes at once if it may. Otherwise the newest fragment is written as soon as it may be.
   * @param {string} fragment
   * @param {boolean} isNewStep whether Back should return to the one before
   */
  record(fragment, isNewStep) {
    this.#waiting = { fragment, isNewStep: isNewStep || Boolean(this.#waiting?.isNewStep) };
    this.#write();
  }

  // Whether the reader has gone elsewhere since the last write. If so, a write that still waits is dropped.
  takeChange() {
    if (location.hash === this.#knownHash) return false;
    this.#knownHash = location.hash;
    this.#waiting = null;
    return true;
  }

  #write() {
    clearTimeout(this.#timer);
    if (!this.#waiting) return;
    const now = performance.now();
    this.#writtenAt = this.#writtenAt.filter((time) => time > now - WINDOW_MS);
    if (this.#writtenAt.length < MOST_WRITES && this.#tryWriting(this.#waiting)) {
      this.#writtenAt.push(now);
      this.#waiting = null;
      this.#knownHash = location.hash;
    } else {
      this.#timer = setTimeout(() => this.#write(), WINDOW_MS / MOST_WRITES);
    }
  }

  /** @param {{fragment: string, isNewStep: boolean}} entry */
  #tryWriting({ fragment, isNewStep }) {
    try {
      // An embed must not take over its host's Back button.
      history[isNewStep && self === top ? "pushState" : "replaceState"](null, "", `#${fragment}`);
      return true;
    } catch {
      return false;
    }
  }
}
