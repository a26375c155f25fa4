// Gymnasium's own checker, which Debian does not have. It comes from conda-forge, with micromamba.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { builtPackage, scratchFolder } from "../end_to_end/harness.mjs";

const CHECK = `
import sys, zipfile, pathlib
zipfile.ZipFile(sys.argv[1]).extractall()
pathlib.Path("wayfield/bin/wayfield").chmod(0o755)
import gymnasium, wayfield
from gymnasium.utils.env_checker import check_env
for task in ("cliff", "windy", "lake", "two-rewards", "blocking", "plus-maze", "four-rooms"):
    for basis in (None, "geodesic-grid"):
        check_env(wayfield.env(task, basis=basis), skip_render_check=True)
theirs = gymnasium.make("FrozenLake-v1").unwrapped.P
def outcomes(listed):
    return sorted((round(p, 9), to, reward, ends) for p, to, reward, ends in listed)
ours = wayfield.env("lake").P
# Its actions go west, south, east and north.
print(all(outcomes(ours[s][a]) == outcomes(theirs[s][3 - a]) for s in range(16) for a in range(4)))
`;

test("every built-in task passes check_env, and the lake has Gymnasium's own table", (context) => {
  const cwd = scratchFolder(context);
  const prefix = join(cwd, "environment");
  execFileSync("micromamba", ["create", "-q", "-y", "-p", prefix, "-c", "conda-forge", "gymnasium"]);
  const said = execFileSync(join(prefix, "bin/python"), ["-c", CHECK, builtPackage(".whl")], { cwd });
  assert.equal(String(said).trim(), "True");
});
