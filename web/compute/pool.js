// The workers that run the simulation.

import { workerAddress } from "../base/assets.js";

// A request whose worker dies goes to a new one, this many times.
const RETRIES = 2;

// A cancelled request usually ends by itself within this time. If not, its worker is replaced.
const PATIENCE_MS = 200;

/** @typedef {{ticket: number, request: Uint8Array, failures: number}} Task */
/** @typedef {{worker: Worker, task: Task | null}} Slot */

export class Pool {
  // One more than the cores, so that none rests while its next request is on the way.
  size = Math.min(navigator.hardwareConcurrency || 2, 15) + 1;
  /** @type {(ticket: number, reply: Uint8Array) => void} */
  onReply = () => {};
  /** @type {(ticket: number, cause: string) => void} */
  onFailure = () => {};

  /** @type {Slot[]} */
  #slots = [];
  /** @type {Task[]} */
  #queue = [];
  #module;
  /** @type {WebAssembly.Module | null} */
  #lua = null;

  /**
   * The first workers start while the module is still being compiled.
   * @param {Promise<WebAssembly.Module>} module
   */
  constructor(module) {
    this.#module = module;
    const first = Array.from({ length: Math.min(this.size, 3) }, () => this.#spawn().worker);
    // Loading a worker needs the page's thread; after that it gets on by itself.
    this.loaded = Promise.all(
      first.map(
        (worker) => new Promise((resolve) => worker.addEventListener("message", resolve, { once: true })),
      ),
    );
  }

  /**
   * @param {number} ticket
   * @param {Uint8Array} request
   * @param {boolean} isUrgent
   */
  submit(ticket, request, isUrgent) {
    this.#queue.splice(isUrgent ? 0 : this.#queue.length, 0, {
      ticket,
      request: request.slice(),
      failures: 0,
    });
    this.#dispatch();
  }

  /** @param {WebAssembly.Module} lua */
  shareLua(lua) {
    this.#lua = lua;
    for (const { worker } of this.#slots) worker.postMessage({ lua });
  }

  /** @param {number} ticket */
  cancel(ticket) {
    this.#queue = this.#queue.filter((task) => task.ticket !== ticket);
    setTimeout(() => {
      const slot = this.#slots.find((candidate) => candidate.task?.ticket === ticket);
      if (slot) this.#discard(slot);
    }, PATIENCE_MS);
  }

  #dispatch() {
    while (this.#queue.length > 0) {
      const slot =
        this.#slots.find(({ task }) => task === null) ?? (this.#slots.length < this.size && this.#spawn());
      if (!slot) return;
      const task = /** @type {Task} */ (this.#queue.shift());
      slot.task = task;
      this.#module.then(() => slot.worker.postMessage(task.request));
    }
  }

  #spawn() {
    /** @type {Slot} */
    const slot = { worker: new Worker(workerAddress), task: null };
    this.#module.then(
      (module) => slot.worker.postMessage(module),
      () => {},
    ); // the page reports a failure
    if (this.#lua) slot.worker.postMessage({ lua: this.#lua });
    slot.worker.onmessage = ({ data }) => {
      if (data === "loaded") return;
      const { task } = slot;
      slot.task = null;
      // First in line for the next request, which may share work with the last.
      this.#slots = [slot, ...this.#slots.filter((other) => other !== slot)];
      if (task) this.onReply(task.ticket, data);
      this.#dispatch();
    };
    slot.worker.onerror = (event) => {
      event.preventDefault();
      this.#recover(slot, event.message || "a worker could not start.");
    };
    // Chromium's workers have no onmessageerror.
    slot.worker.addEventListener("messageerror", () =>
      this.#recover(slot, "a worker's reply could not be read."),
    );
    this.#slots.push(slot);
    return slot;
  }

  /**
   * @param {Slot} slot whose worker has failed
   * @param {string} cause
   */
  #recover(slot, cause) {
    const { task } = slot;
    slot.task = null;
    const isRetried = task !== null && ++task.failures <= RETRIES;
    if (isRetried) this.#queue.unshift(task);
    this.#discard(slot);
    if (task && !isRetried) this.onFailure(task.ticket, cause);
  }

  /** @param {Slot} slot */
  #discard(slot) {
    slot.worker.terminate();
    this.#slots = this.#slots.filter((other) => other !== slot);
    this.#dispatch();
  }
}
