// The first message is the compiled module; each later one is a request, and gets one reply.
if (typeof createWayfield === "undefined") importScripts("wayfield.js"); // wayfield.html puts it before this
postMessage("loaded");

/** @type {Promise<WayfieldModule>} */
let core;

/** @param {MessageEvent<WebAssembly.Module | Uint8Array>} event */
onmessage = async ({ data }) => {
  try {
    if (data instanceof Uint8Array) {
      const reply = (await core).answer(data).slice();
      postMessage(reply, { transfer: [reply.buffer] });
      return;
    }
    core = createWayfield({
      instantiateWasm(imports, done) {
        WebAssembly.instantiate(data, imports).then(done, reportError);
        return {};
      },
    });
  } catch (error) {
    reportError(error); // reaches the page's onerror, which a rejected promise would not
  }
};

// The page hears of this as of any other error, and gives the request to a new worker.
onmessageerror = () => {
  throw new Error("a worker could not read its request.");
};
