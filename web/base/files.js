// Files in and out. Nothing leaves the browser.
import { byId, element, inputById } from "./dom.js";

const MOST_BYTES = 256 * 2 ** 20; // the core's limit, checked here before anything is read
export const LARGEST_PACKED_FILE = 16 * 2 ** 20;

/**
 * @param {string} name
 * @param {Uint8Array | Blob | string} content
 */
export function saveFile(name, content) {
  const href = URL.createObjectURL(new Blob([content instanceof Uint8Array ? content.slice() : content]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The files that have been opened in this visit and could go into a companion, by their names.
 * @type {Map<string, Uint8Array>}
 */
export const openedFiles = new Map();

export function chooseFile() {
  byId("file").click();
}

/** @param {File} file */
async function read(file) {
  if (file.size > MOST_BYTES) throw new Error(`${file.name}: The file is too large: the limit is 256 MB.`);
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    if (file.size <= LARGEST_PACKED_FILE) openedFiles.set(file.name, bytes);
    else openedFiles.delete(file.name);
    return { name: file.name, bytes };
  } catch {
    throw new Error(`${file.name} could not be read. If it is a folder, drop the files in it.`);
  }
}

/**
 * For files picked or dropped on the page.
 * @param {(files: NamedFile[]) => Promise<void>} open
 * @param {(error: string) => void} complain
 */
export function onFiles(open, complain) {
  // One file that cannot be read does not keep the others from opening.
  /** @param {FileList | null} files */
  const take = async (files) => {
    const all = await Promise.allSettled([...(files ?? [])].map(read));
    const errors = all.flatMap((each) => (each.status === "rejected" ? [each.reason.message] : []));
    if (errors.length < all.length)
      await open(all.flatMap((each) => (each.status === "fulfilled" ? [each.value] : [])));
    if (errors.length > 0) complain(errors.join(" "));
  };
  const picker = inputById("file");
  picker.addEventListener("change", () => {
    take(picker.files);
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take(event.dataTransfer.files);
  });
}
