// The workers' replies, kept in this browser, so that a second visit computes nothing. A request always has the same
// reply from one build. Where storage is forbidden, full or slow, the work is simply done again.
import { outcomeOf } from "../base/database.js";

const STORE = "replies";
const LARGEST_REQUEST = 2 ** 17; // bytes; a longer one carries files
const LARGEST_REPLY = 2 ** 22;
const ROOM = 2 ** 26;
const OVERHEAD = 2 ** 12; // counted for each reply, which bounds their number too
const PATIENCE_MS = 500;
const WRITING_INTERVAL_MS = 500;

/** @type {IDBDatabase | undefined} */
let database;
let bytesSincePruning = ROOM; // so that each visit prunes
// Asking the database about every request would leave the workers idle for half their time.
/** @type {Set<IDBValidKey>} */
const keptKeys = new Set();
// Each worker tells the others, in every tab, what it has written.
/** @type {BroadcastChannel | undefined} */
let news;
/** @type {{key: string, reply: Uint8Array}[]} */
const waiting = [];

/** @param {IDBValidKey[]} keys */
function noteKept(keys) {
  for (const key of keys) keptKeys.add(key);
}

async function openDatabase() {
  const opening = indexedDB.open("wayfield-results");
  opening.onupgradeneeded = () =>
    opening.result.createObjectStore(STORE).createIndex("age", ["time", "size"]);
  database = await outcomeOf(opening);
  database.onversionchange = () => database?.close();
  news = new BroadcastChannel("wayfield-results");
  news.onmessage = ({ data }) => noteKept(data);
  noteKept(await outcomeOf(database.transaction(STORE).objectStore(STORE).getAllKeys()));
}

const opened = Promise.race([
  openDatabase().catch(() => {}),
  new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)),
]);

/**
 * Removes the oldest replies that do not fit.
 * @param {IDBObjectStore} store
 */
function prune(store) {
  let total = 0;
  const walk = store.index("age").openKeyCursor(null, "prev");
  walk.onsuccess = () => {
    if (!walk.result) return;
    total += /** @type {number[]} */ (walk.result.key)[1];
    if (total > ROOM) store.delete(walk.result.primaryKey);
    walk.result.continue();
  };
}

/**
 * @param {Uint8Array} request
 * @returns {Promise<{key?: string, reply?: Uint8Array}>} no key if its reply cannot be kept
 */
export async function lookUp(request) {
  await opened;
  if (!database || request.length > LARGEST_REQUEST) return {};
  try {
    const hash = new Uint32Array(await crypto.subtle.digest("SHA-256", request.slice()));
    const key = `${BUILD_HASH.slice(0, 16)} ${hash.join()}`;
    if (!keptKeys.has(key)) return { key };
    return { key, reply: (await outcomeOf(database.transaction(STORE).objectStore(STORE).get(key)))?.reply };
  } catch {
    return {};
  }
}

function writeWaiting() {
  const replies = waiting.splice(0);
  if (!database) return;
  try {
    const store = database.transaction(STORE, "readwrite", { durability: "relaxed" }).objectStore(STORE);
    for (const { key, reply } of replies) {
      const size = reply.length + OVERHEAD;
      store.put({ reply, size, time: Date.now() }, key);
      bytesSincePruning += size;
    }
    const keys = replies.map(({ key }) => key);
    noteKept(keys);
    news?.postMessage(keys);
    if (bytesSincePruning < ROOM / 8) return store.transaction.commit();
    bytesSincePruning = 0;
    prune(store);
  } catch {
    database = undefined;
  }
}

/**
 * @param {string} key
 * @param {Uint8Array} reply
 */
export function keepReply(key, reply) {
  if (reply.length > LARGEST_REPLY) return;
  if (waiting.push({ key, reply: reply.slice() }) === 1) setTimeout(writeWaiting, WRITING_INTERVAL_MS);
}
