// Writes docs/parameters.md from the built command line's `describe`.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** @param {any} parameter an entry of `describe --json` */
function row({ name, meaning, allowed, unit, default: value, format_1_default: earlier, source }) {
  const shown = [value].flat().join(",");
  const before = earlier === undefined ? "" : `; in format 1, \`${earlier}\``;
  return `| \`${name}\` | ${meaning} | ${allowed}${unit ? `; in ${unit}` : ""} | \`${shown}\` (${source})${before} |`;
}

/**
 * @param {(args: string[]) => any} wayfield runs a command and returns its JSON
 * @returns {string}
 */
export function parameterReference(wayfield) {
  const lines = ["# Parameters", "", "Generated from the declarations by `node ci/parameter-reference.mjs`."];
  /** @type {Map<string, string>} */
  const firstSeen = new Map();
  for (const { name } of wayfield(["list"]).experiments) {
    const { title, parameters } = wayfield(["describe", name]);
    /** @type {Map<string, string[]>} */
    const repeated = new Map();
    lines.push(
      "",
      `## ${name}`,
      "",
      `${title}.`,
      "",
      "| Name | Meaning | Takes | Default |",
      "|---|---|---|---|",
    );
    for (const parameter of parameters) {
      const earlier = firstSeen.get(row(parameter));
      if (earlier) {
        repeated.set(earlier, [...(repeated.get(earlier) ?? []), `\`${parameter.name}\``]);
      } else {
        firstSeen.set(row(parameter), name);
        lines.push(row(parameter));
      }
    }
    for (const [earlier, names] of repeated)
      lines.push("", `As in [${earlier}](#${earlier}): ${names.join(", ")}.`);
  }
  return `${lines.join("\n")}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const program = fileURLToPath(new URL("../build/native/wayfield", import.meta.url));
  const text = parameterReference((args) =>
    JSON.parse(execFileSync(program, [...args, "--json"], { encoding: "utf8" })),
  );
  writeFileSync(new URL("../docs/parameters.md", import.meta.url), text);
}
