// Turns Excel, MATLAB and NumPy files into text, with a module that is downloaded only when one is given.
import { addressOf } from "./assets.js";
import { element } from "./dom.js";

/** @returns {Promise<void>} */
const loadScript = () =>
  new Promise((resolve, reject) =>
    document.head.append(
      element("script", {
        src: addressOf("unpacker.js"),
        onload: () => resolve(),
        onerror: () =>
          reject(new Error("The part of Wayfield that reads this file could not be downloaded.")),
      }),
    ),
  );

/**
 * Each file gets a module of its own, so that its memory is given back afterwards.
 * @param {NamedFile} file
 * @returns {Promise<NamedFile>}
 */
export async function unpack({ name, bytes }) {
  if (typeof createUnpacker === "undefined") await loadScript();
  const module = await createUnpacker();
  let answer;
  try {
    answer = module.unpack(bytes);
  } catch {
    answer = "The file is too large to unpack in this browser. Use the command line.";
  }
  if (typeof answer === "string") throw new Error(`${name}: ${answer}`);
  return { name, bytes: answer.slice() };
}
