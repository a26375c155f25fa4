// Short texts, kept in this browser. Where storage is forbidden or full, they last for this visit.

export const DRAFT_KEY = "wayfield-draft";

/** @type {Map<string, string>} */
const unstored = new Map();

/** @param {string} key */
export function recallText(key) {
  try {
    return unstored.get(key) ?? localStorage.getItem(key) ?? "";
  } catch {
    return "";
  }
}

/**
 * @param {string} key
 * @param {string} text or nothing, to remove it
 * @returns {boolean} whether it will outlast the visit
 */
export function keepText(key, text) {
  try {
    if (text) localStorage.setItem(key, text);
    else localStorage.removeItem(key);
    unstored.delete(key);
    return true;
  } catch {
    unstored.set(key, text);
    return false;
  }
}

// Whether all that has been kept will outlast the visit.
export function isKeeping() {
  try {
    return localStorage && unstored.size === 0;
  } catch {
    return false;
  }
}

/**
 * @template T
 * @param {string} key
 * @param {T} otherwise
 * @returns {T}
 */
export function recall(key, otherwise) {
  try {
    return JSON.parse(recallText(key)) ?? otherwise;
  } catch {
    return otherwise;
  }
}

/**
 * @param {string} key
 * @param {unknown} value
 */
export const keep = (key, value) => keepText(key, JSON.stringify(value));
