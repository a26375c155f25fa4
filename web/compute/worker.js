// The first message is the compiled module. Each later one is a request, which gets one reply, or else the Lua
// interpreter, which comes before any request that needs it.
import { keepReply, lookUp } from "./kept_replies.js";
import { startLua } from "./lua.js";

if (typeof createWayfield === "undefined") importScripts("wayfield.js"); // wayfield.html puts it before this
postMessage("loaded");

/** @type {Promise<WayfieldModule>} */
let core;
/** @type {Promise<AskLua> | undefined} */
let startingLua;
/** @type {AskLua | undefined} */
let lua;

/** @param {Uint8Array} request */
async function replyTo(request) {
  const kept = await lookUp(request);
  if (kept.reply) return kept.reply;
  lua = await startingLua;
  const module = await core;
  const reply = module.answer(request).slice();
  if (kept.key && module.mayKeepAnswer()) keepReply(kept.key, reply);
  return reply;
}

/** @param {MessageEvent<WebAssembly.Module | Uint8Array | {lua: WebAssembly.Module}>} event */
onmessage = async ({ data }) => {
  try {
    if (data instanceof Uint8Array) {
      const reply = await replyTo(data);
      postMessage(reply, { transfer: [reply.buffer] });
      return;
    }
    if ("lua" in data) {
      startingLua = startLua(data.lua);
      return;
    }
    core = createWayfield({
      askLua: (request) => lua?.(request) ?? null,
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(data, imports).then(done, reportError);
        return {};
      },
    });
    Object.assign(self, { core }); // the benchmark reads the size of its memory
  } catch (error) {
    reportError(error); // reaches the page's onerror, which a rejected promise would not
  }
};

// The page hears of this as of any other error, and gives the request to a new worker.
onmessageerror = () => {
  throw new Error("a worker could not read its request.");
};
