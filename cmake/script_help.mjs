// What the page's editor offers: the examples as templates, and the tables of docs/scripts.md as its reference.
import { readFileSync } from "node:fs";

const TEMPLATES = [
  ["A learner: Q-learning", "examples/q-learning.lua"],
  ["A learner on cells: TD(λ)", "examples/td-lambda.lua"],
  ["Cells that stop at walls", "examples/path-cells.lua"],
  ["Prioritised replay", "examples/mattar-daw-2018/replay.lua"],
  ["An animal in an arena", "src/studies/tasks/actor-critic.lua"],
  ["Cells with no learner, and figures", "examples/grid-cell.lua"],
];

export const scriptTemplates = () =>
  TEMPLATES.map(([label, name]) => ({ label, text: readFileSync(name, "utf8") }));

export function scriptReference() {
  const reference = readFileSync("docs/scripts.md", "utf8").match(/^## Reference\n([^]*?)^## /m)?.[1] ?? "";
  return reference
    .split(/^### /m)
    .slice(1)
    .map((section) => ({
      heading: section.split("\n")[0],
      rows: [...section.matchAll(/^\| (`.*?) \| (.*) \|$/gm)].map(([, name, meaning]) => [name, meaning]),
    }));
}
