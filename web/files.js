// Files in and out. Nothing leaves the browser.
import { byId, element } from "./dom.js";

// One byte over the core's limit is enough for it to refuse the file.
const MOST_BYTES_READ = 64 * 2 ** 20 + 1;

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 */
export function saveFile(name, bytes) {
  const href = URL.createObjectURL(new Blob([bytes.slice()]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFile() {
  byId("file").click();
}

/**
 * For files picked or dropped on the page.
 * @param {(name: string, bytes: Uint8Array) => void} open
 * @param {(error: string) => void} complain
 */
export function onFile(open, complain) {
  /** @param {File | undefined} file */
  const read = (file) =>
    file
      ?.slice(0, MOST_BYTES_READ)
      .arrayBuffer()
      .then(
        (buffer) => open(file.name, new Uint8Array(buffer)),
        () => complain(`${file.name} could not be read. Is it a folder?`),
      );
  const picker = /** @type {HTMLInputElement} */ (byId("file"));
  picker.addEventListener("change", () => {
    read(picker.files?.[0]);
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    read(event.dataTransfer.files[0]);
  });
}
