// The site's own files. In wayfield.html they are all inside the page.
const inlined = document.getElementById("inlined-files");

export const isSingleFile = inlined !== null;

/** @type {Record<string, string>} */
const addresses = JSON.parse(inlined?.textContent ?? "{}");

/** @param {string} name */
export function addressOf(name) {
  return addresses[name] ?? name;
}

/** @param {string} name */
export async function download(name) {
  const response = await fetch(addressOf(name));
  if (!response.ok) throw new Error(`${name}: HTTP ${response.status}`);
  return response;
}

/** @param {string} name of a WebAssembly module */
export async function compiled(name) {
  const response = await download(name);
  if (response.headers.get("content-type") === "application/wasm")
    return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}

/** The one-file page as it was before anything was shown in it. */
export const untouchedPage = isSingleFile
  ? /** @type {HTMLElement} */ (document.documentElement.cloneNode(true))
  : null;

const workerParts = ["inlined-module", "inlined-worker"].map(
  (id) => `${document.getElementById(id)?.textContent}\n`,
);

export const workerAddress = isSingleFile
  ? URL.createObjectURL(new Blob(workerParts, { type: "text/javascript" }))
  : "worker.js";

/** The Markdown that this page was published with, or nothing. */
export const ownCompanion = /** @type {string} */ (
  JSON.parse(document.getElementById("own-companion")?.textContent?.trim() || '""')
);
