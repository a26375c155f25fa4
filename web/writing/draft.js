// A companion as it is written: its text, and the files that it names, which the editor keeps out of sight.

const FILE_BLOCK = /\n```file ([^\n]+)\n([A-Za-z0-9+/=\n]*)```\n/g;

export const TEMPLATE = `# The title of your paper

Write the question that it answers, in one sentence.

\`\`\`about
Authors:
Citation:
DOI:
\`\`\`

## The first step

Say what the reader should look for. This is **Markdown**, with equations such as $V(s) = \\sum_i w_i\\,\\phi_i(s)$.

For the next step, choose any experiment from the library, set it up, and press *Add this view as a step*.

\`\`\`experiment
v=2&experiment=maze-learning&maze=two-rooms&basis=geodesic-place&runs=20&alpha=0.1&trials=40&end
\`\`\`

\`\`\`show
{"pictures": [{"world": ""}, {"figure": "learning-curves"}]}
\`\`\`
`;

/** @param {Uint8Array} bytes */
export const toBase64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/**
 * @param {string} markdown
 * @returns {Draft}
 */
export function draftFrom(markdown) {
  const files = Object.fromEntries(
    [...markdown.matchAll(FILE_BLOCK)].map(([, name, body]) => [name, body.trim()]),
  );
  return { text: markdown.replace(FILE_BLOCK, ""), files, isOpen: true };
}

/**
 * The whole name by which the text refers to that file, which may start with a folder. Nothing if it does not.
 * @param {string} text
 * @param {string} name
 */
export function mentionOf(text, name) {
  const spelled = name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replaceAll(" ", "(?: |%20)");
  const pattern = new RegExp(
    `(?<=^|^[Rr]uns: *|[(<"=]|,(?: |%20))(?:[\\w.-]+/)*${spelled}(?=$|[)>"&,\\s])`,
    "m",
  );
  return text.match(pattern)?.[0].replaceAll("%20", " ");
}

/** @param {Draft} draft */
export const usedFiles = ({ text, files }) => Object.keys(files).filter((name) => mentionOf(text, name));

/** @param {Draft} draft */
export const markdownOf = (draft) =>
  draft.text +
  usedFiles(draft)
    .map((name) => `\n\`\`\`file ${name}\n${draft.files[name]}\n\`\`\`\n`)
    .join("");

/**
 * Returns the name under which the file is kept: that of an equal one, or else a free one like its own.
 * @param {Draft} draft
 * @param {string} name
 * @param {string} base64
 */
export function addFile(draft, name, base64) {
  const equal = Object.keys(draft.files).find((other) => draft.files[other] === base64);
  if (equal) return equal;
  const plain = name.replace(/[^\w.-]+/g, "-");
  let free = plain;
  for (let number = 2; Object.hasOwn(draft.files, free) || mentionOf(draft.text, free); ++number)
    free = plain.replace(/(\.\w+)?$/, `-${number}$1`);
  draft.files[free] = base64;
  return free;
}

/**
 * Puts the link's script, and each file that it names, into the draft. Returns the link with their names there.
 * @param {Draft} draft
 * @param {string} link
 * @param {Map<string, Uint8Array>} opened the files that are at hand
 */
export function withFilesPacked(draft, link, opened) {
  return link.replace(/&view\.preset=[^&]*/, "").replace(/(?<=&)([^=&]+)=([^&]*)/g, (whole, key, value) => {
    const text = decodeURIComponent(value);
    if (key === "script")
      return `script=${addFile(draft, "model.lua", toBase64(new TextEncoder().encode(text)))}`;
    const names = text.split(", ");
    if (!names.every((name) => opened.has(name))) return whole;
    const packed = names.map((name) => addFile(draft, name, toBase64(opened.get(name) ?? new Uint8Array())));
    return `${key}=${packed.join(",%20")}`;
  });
}

/**
 * The titles of the steps that start before that place in the text.
 * @param {string} text
 * @param {number} place
 */
export function stepsBefore(text, place = text.length) {
  const lineEnd = text.indexOf("\n", place);
  const prose = text
    .slice(0, lineEnd < 0 ? text.length : lineEnd)
    .replace(/^(`{3,}|~{3,})[^]*?(^\1|(?![^]))/gm, "");
  return [...prose.matchAll(/^## +(.*)/gm)].map(([, title]) => title.trim());
}
