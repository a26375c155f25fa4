// The draft as this browser keeps it: its text among the short texts, and each of its files on the shelf.
import { readShelf, shelve, shelved } from "../base/shelf.js";
import { DRAFT_KEY, keep, recall } from "../base/storage.js";
import { draftFrom, TEMPLATE } from "./draft.js";

const SHELF_PREFIX = "draft-file:";

/** @returns {Draft} */
export function keptDraft() {
  // Earlier releases kept the files beside the text.
  const draft = recall(DRAFT_KEY, draftFrom(TEMPLATE));
  return { ...draft, files: { ...draft.files, ...shelved(SHELF_PREFIX) } };
}

/**
 * Tabs share one draft, so each follows the others' typing and none writes over it.
 * @param {(draft: Draft) => void} follow
 */
export function onDraftChange(follow) {
  addEventListener("storage", async ({ key, oldValue, newValue }) => {
    if (key !== DRAFT_KEY) return;
    const [before, now] = [oldValue, newValue].map((text) => JSON.parse(text ?? "{}").filesKeptAt);
    if (before !== now) await readShelf();
    follow(keptDraft());
  });
}

/**
 * Returns whether the text will outlast the visit.
 * @param {Draft} draft
 */
export const keepDraftText = ({ text, isOpen, view }) =>
  keep(DRAFT_KEY, { files: {}, ...recall(DRAFT_KEY, {}), text, isOpen, view });

/**
 * Resolves to whether the files will outlast the visit.
 * @param {Draft} draft
 */
export async function keepDraftFiles({ files }) {
  const kept = shelved(SHELF_PREFIX);
  const changed = Object.keys({ ...kept, ...files }).filter((name) => kept[name] !== files[name]);
  const areKept = (await Promise.all(changed.map((name) => shelve(SHELF_PREFIX + name, files[name])))).every(
    Boolean,
  );
  if (areKept && changed.length > 0)
    keep(DRAFT_KEY, { ...recall(DRAFT_KEY, {}), files: {}, filesKeptAt: Date.now() });
  return areKept;
}
