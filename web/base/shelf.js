// Large things kept in this browser: companions, a draft's files and finished checks. They are apart from the short
// texts, so that one photo cannot crowd out what is typed. All are read at the start, and can then be had at once.
import { outcomeOf } from "./database.js";

const STORE = "items";
const PATIENCE_MS = 2000;

/** @type {Map<string, unknown>} */
const items = new Map();
/** @type {Promise<IDBDatabase> | undefined} */
let opening;

/** @param {IDBTransactionMode} mode */
async function openStore(mode) {
  if (!opening) {
    const request = indexedDB.open("wayfield-shelf");
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    opening = outcomeOf(request);
  }
  return (await opening).transaction(STORE, mode).objectStore(STORE);
}

async function readAll() {
  const store = await openStore("readonly");
  const [keys, values] = await Promise.all([outcomeOf(store.getAllKeys()), outcomeOf(store.getAll())]);
  keys.forEach((key, i) => items.set(String(key), values[i]));
}

// Where storage is forbidden or slow, the page goes on without it.
export const readShelf = () =>
  Promise.race([readAll().catch(() => {}), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);

/**
 * By the rest of their keys.
 * @param {string} prefix
 * @returns {Record<string, any>}
 */
export const shelved = (prefix) =>
  Object.fromEntries(
    [...items]
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, value]) => [key.slice(prefix.length), value]),
  );

/**
 * @param {string} key
 * @param {unknown} value or nothing, to remove it
 * @returns {Promise<boolean>} whether it will outlast the visit
 */
export async function shelve(key, value) {
  if (value) items.set(key, value);
  else items.delete(key);
  try {
    const store = await openStore("readwrite");
    if (value) store.put(value, key);
    else store.delete(key);
    return await new Promise((resolve) => {
      store.transaction.oncomplete = () => resolve(true);
      store.transaction.onabort = () => resolve(false);
      store.transaction.commit();
    });
  } catch {
    return false;
  }
}
