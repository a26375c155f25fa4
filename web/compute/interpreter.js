// Downloads the Lua interpreter the first time that the page needs it, and shares it with the workers.
import { compiled } from "../base/assets.js";
import { startLua } from "./lua.js";

/**
 * The decoders of binary files come in the same module.
 * @param {string} text a link, or a companion
 */
export const mayHaveScript = (text) =>
  /(&|"|%26)script(=|"|%3d)|arena-learning|file .+\.(np[yz]|mat|xlsx|png)\s/i.test(text);

export class Interpreter {
  /** @type {AskLua | null} */
  #answer = null;
  /** @type {Promise<void> | null} */
  #loading = null;
  #wasMissed = false;
  #share;

  /** @param {(module: WebAssembly.Module) => void} share */
  constructor(share) {
    this.#share = share;
  }

  /** @param {Uint8Array} request */
  ask = (request) => {
    this.#wasMissed ||= !this.#answer;
    return this.#answer?.(request) ?? null;
  };

  // Whether it has been asked in vain since the last call.
  takeMiss() {
    const wasMissed = this.#wasMissed;
    this.#wasMissed = false;
    return wasMissed;
  }

  load() {
    this.#loading ??= compiled("lua.wasm").then(async (module) => {
      this.#share(module);
      this.#answer = await startLua(module);
    });
    this.#loading.catch(() => (this.#loading = null)); // the next need tries again
    return this.#loading;
  }
}
