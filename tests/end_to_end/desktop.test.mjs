import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { root, until, wayfieldJson } from "./harness.mjs";

const program = join(root, "build/native/wayfield-desktop");
const link = "#v=1&experiment=maze-learning&runs=20&trials=30&search_runs=2&end";

test("the desktop program runs a link, takes a drawn wall, undoes it and quits", async (context) => {
  const xvfb = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  context.after(() => xvfb.kill());
  const [number] = await once(xvfb.stdout, "data");
  const env = { ...process.env, DISPLAY: `:${String(number).trim()}`, SDL_VIDEODRIVER: "x11" };
  const desktop = spawn(program, [link], { env, stdio: "inherit" });
  context.after(() => desktop.kill());
  const xdotool = (...args) =>
    spawnSync("xdotool", args.map(String), { env, encoding: "utf8" }).stdout.trim();

  const window = await until(() => xdotool("search", "--name", "Wayfield.*digest"));
  const digest = () => xdotool("getwindowname", window).match(/digest (\w+)/)?.[1];
  const original = wayfieldJson(["run", link]).digest;
  assert.equal(digest(), original);

  // Relative moves are real input; an absolute one is a warp, after which SDL reports the old place.
  xdotool("windowfocus", window, "mousemove", 99, 440, "mousemove_relative", 1, 0);
  xdotool("mousedown", 1, "mousemove_relative", 100, 0, "mouseup", 1);
  await until(() => digest() && digest() !== original);
  xdotool("key", "ctrl+z");
  await until(() => digest() === original);
  const exit = once(desktop, "exit");
  xdotool("key", "ctrl+q");
  assert.deepEqual(await exit, [0, null]);
});

test("without a display it says what it needs", () => {
  const env = { ...process.env, DISPLAY: "", WAYLAND_DISPLAY: "", SDL_VIDEODRIVER: "x11" };
  const { status, stderr } = spawnSync(program, [], { env, encoding: "utf8" });
  assert.equal(status, 1);
  assert.match(stderr, /needs a display/);
});
