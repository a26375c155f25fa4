// What the page's library needs beyond the core: the examples, and the pictures that `./run pictures` takes.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

const filesIn = (/** @type {string} */ folder) => (existsSync(folder) ? readdirSync(folder).sort() : []);

/** @param {string} path */
function companionAt(path) {
  const [text, folder] = [readFileSync(path, "utf8"), dirname(path)];
  const [, title, about] = text.match(/^# (.*)\s+([^]*?)\n\n/) ?? [];
  if (!title) throw new Error(`${path} must start with its title, and then its question.`);
  const named = filesIn(folder).filter((name) => /\.(?!md$)\w+$/.test(name) && text.includes(name));
  const name = folder.split("/")[1] ?? "companion";
  return { name, title, about: about.replaceAll("\n", " "), folder, files: ["companion.md", ...named] };
}

/** @param {string} file */
function scriptCalled(file) {
  const text = readFileSync(`examples/${file}`, "utf8");
  const about =
    text
      .match(/^(--.*\n)*/)?.[0]
      .replace(/^-- */gm, "")
      .replaceAll("\n", " ")
      .trim() ?? "";
  return {
    name: file.replace(".lua", ""),
    title: `Script: ${file}`,
    about,
    folder: "examples",
    files: [file],
  };
}

// A companion that lies beside C++ needs that study to be built in.
export const examples = [
  ...[...filesIn("examples").map((name) => `examples/${name}`), "examples"]
    .filter(
      (folder) =>
        existsSync(`${folder}/companion.md`) && !filesIn(folder).some((name) => name.endsWith(".cpp")),
    )
    .map((folder) => companionAt(`${folder}/companion.md`)),
  ...filesIn("examples")
    .filter((name) => name.endsWith(".lua"))
    .map(scriptCalled),
];

const photographs = filesIn("web/pictures");

// The site's file for each entry that has a picture. A lesson with a card on the home page shows that.
export const libraryPictures = Object.fromEntries([
  ...photographs.map((file) => [file.replace(".webp", ""), `pictures/${file}`]),
  ...filesIn("src/studies")
    .filter((folder) => existsSync(`src/studies/${folder}/card.svg`))
    .map((folder) => folder.replaceAll("_", "-"))
    .map((id) => [`companion-${id}`, `${id}.svg`]),
]);

// Each by its name on the site, and then by its path here.
export const libraryFiles = [
  ...examples.flatMap(({ folder, files }) => files.map((name) => [`${folder}/${name}`, `${folder}/${name}`])),
  ...photographs.map((name) => [`pictures/${name}`, `web/pictures/${name}`]),
];
