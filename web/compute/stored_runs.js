// The site's files of stored runs, each fetched when the core first asks for it.
import { download } from "../base/assets.js";

/** @type {Map<string, Uint8Array | "" | null>} */
const files = new Map();

/**
 * @param {string} name STUDY/PRESET or STUDY/full-check
 * @param {(hasFailed: boolean) => void} onArrival
 * @returns {Uint8Array | "" | null} empty if there is no such file, and null while it is on its way
 */
export function storedRuns(name, onArrival) {
  const file = `${name.replace("/", "-")}.runs`;
  if (!STORED_RUNS.includes(file)) return "";
  if (files.has(file)) return files.get(file) ?? null;
  files.set(file, null);
  download(file)
    .then(async (response) => new Uint8Array(await response.arrayBuffer()))
    .catch(() => /** @type {const} */ (""))
    .then((bytes) => {
      files.set(file, bytes);
      onArrival(bytes === "");
      if (bytes === "") files.delete(file); // so that it can be tried again
    });
  return null;
}
