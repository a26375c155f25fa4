// Makes the glue between C++ and web/ from their one definition: the structs that the page is sent, and the public
// methods of WebApp. It writes page_json.inc and app_methods.inc for the compiler, and page.d.ts for tsc.
// Usage: node cmake/page_bindings.mjs FOLDER
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const read = (/** @type {string} */ path) => readFileSync(join("src", path), "utf8").replace(/ *\/\/.*/g, "");
const camelCase = (/** @type {string} */ name) => name.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());

// page_state.hpp, and the headers whose structs it uses.
const HEADERS = [
  "app/model/page_state",
  "teaching/companion",
  "formats/markdown",
  "experiment/simulation",
  "replication/gauge",
  "experiment/staging",
  "replication/scorecard",
  "replication/verdict_map",
  "figure/canvas",
];
const definitions = HEADERS.map((name) => read(`${name}.hpp`)).join("\n");

/** @type {Map<string, string>} */
const known = new Map(
  Object.entries({
    "std::string": "string",
    bool: "boolean",
    int: "number",
    float: "number",
    double: "number",
    void: "void",
    Bytes: "Uint8Array",
    ByteView: "Uint8Array",
  }),
);
/** @type {Record<"types" | "names" | "declarations" | "writers", string[]>} */
const made = { types: [], names: [], declarations: [], writers: [] };

/**
 * Returns the TypeScript for a C++ type, and defines it on both sides if it is new.
 * @param {string} type
 * @returns {string}
 */
function typeOf(type) {
  const [, outer, inner] = type.match(/^([\w:]+)<(.*)>$/) ?? [];
  if (outer) return outer === "std::vector" ? `${typeOf(inner)}[]` : `${typeOf(inner)} | null`;
  if (type === "VerbName") return typeOf("Verb");
  if (known.has(type)) return known.get(type) ?? "";
  known.set(type, type);
  const pattern = `^(?:using ${type} = (.*);|enum class ${type} \\{([^}]*)|struct ${type} \\{([^]*?)^\\};)`;
  const [found, alias, words, fields] = definitions.match(new RegExp(pattern, "m")) ?? [];
  if (!found) throw new Error(`The page's state uses ${type}, which none of ${HEADERS.join(", ")} defines.`);
  const signature = `inline void to_json(Json& json, const ${type}& value)`;
  if (alias) {
    made.types.push(`type ${type} = ${typeOf(alias)};`);
  } else if (words) {
    const names = words.split(",").map((word) => `"${word.trim().replaceAll("_", "-")}"`);
    made.types.push(`type ${type} = ${names.join(" | ")};`);
    made.names.push(
      `inline constexpr std::array<std::string_view, ${names.length}> k${type}Names{${names.join(", ")}};`,
    );
    made.declarations.push(`${signature} { json = k${type}Names[static_cast<size_t>(value)]; }`);
  } else {
    const members = [...fields.matchAll(/^ {2}([\w:<>]+)\s+(\w+)(?: =\s.*)?;$/gm)];
    const typed = members.map(([, own, name]) => `  ${camelCase(name)}: ${typeOf(own)};\n`);
    const written = members.map(([, , name]) => `  json["${camelCase(name)}"] = value.${name};\n`);
    made.types.push(`interface ${type} {\n${typed.join("")}}`);
    made.declarations.push(`${signature};`);
    made.writers.push(`${signature} {\n${written.join("")}}`);
  }
  return type;
}

const publicPart = read("app/web/web_app.cpp").match(/^class WebApp \{$[^]*?^ private:/m)?.[0] ?? "";
const methods = [...publicPart.matchAll(/^ {2}([\w:<>]+) (\w+)\(([^)]*)\)/gm)];
const signatures = methods.map(([, result, name, list]) => {
  const parameters = [...list.matchAll(/([\w:]+)&? (\w+)(?:,|$)/g)].map(
    ([, type, own]) => `${camelCase(own)}: ${typeOf(type)}`,
  );
  return `  ${camelCase(name)}(${parameters.join(", ")}): ${typeOf(result)};\n`;
});

const folder = process.argv[2];
mkdirSync(folder, { recursive: true });
writeFileSync(
  join(folder, "page.d.ts"),
  [...made.types, `interface App {\n${signatures.join("")}}\n`].join("\n"),
);
// The library finds a to_json in its own namespace, whichever of ours the type is in.
const opening = `namespace wayfield::app {
${made.names.join("\n")}
}
namespace nlohmann {
using namespace wayfield;
using namespace wayfield::app;
template <class Item> void to_json(Json& json, const std::optional<Item>& item) { json = item ? Json(*item) : Json(); }`;
writeFileSync(
  join(folder, "page_json.inc"),
  [opening, ...made.declarations, ...made.writers, "}\n"].join("\n"),
);
writeFileSync(
  join(folder, "app_methods.inc"),
  methods.map(([, , name]) => `.function("${camelCase(name)}", &WebApp::${name})\n`).join(""),
);
