// Makes the text of docs/parameters.md from the built command line's `describe`.

/** @param {any} parameter an entry of `describe --json` */
function row({
  name,
  meaning,
  allowed,
  unit,
  default: value,
  format_1_default: earlier,
  printed_default: printed,
  source,
}) {
  const shown = [value].flat().join(",");
  const before = earlier === undefined ? "" : `; in format 1, \`${earlier}\``;
  const asPrinted = printed === undefined ? "" : `; as printed, \`${printed}\``;
  return `| \`${name}\` | ${meaning} | ${allowed}${unit ? `; in ${unit}` : ""} | \`${shown}\` (${source})${asPrinted}${before} |`;
}

/**
 * @param {(args: string[]) => any} wayfield runs a command and returns its JSON
 * @returns {string}
 */
export function parameterReference(wayfield) {
  const lines = ["# Parameters", "", "Generated from the declarations by `./run pin`."];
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
