// The built programs, a static server for the site, and Chromium.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { deflateSync, inflateSync } from "node:zlib";
import axe from "axe-core";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const siteFolder = join(root, "build/web/site");

export const program = join(root, "build/native/wayfield");

// A test that is slow and seldom fails. `./run release` picks these out by the end of their names.
export const slowTest = (name, ...rest) =>
  (process.env.WAYFIELD_SLOW_TESTS ? test : test.skip)(`${name} (slow)`, ...rest);

export function wayfield(args, env = {}) {
  const options = { encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  return spawnSync(program, args, options);
}

export function wayfieldJson(args, env) {
  const { status, stdout, stderr } = wayfield([...args, "--json"], env);
  if (status !== 0) throw new Error(`wayfield exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

// The file of `./run package` whose name has that ending.
export function builtPackage(ending) {
  const folder = join(root, "build/packages");
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(ending)),
  );
}

// Installs a wheel or a URL in a new environment, which has only Debian's packages besides. Returns its Python.
export function pythonWith(requirement, folder) {
  const python = join(folder, "environment/bin/python");
  execFileSync("/usr/bin/python3", ["-m", "venv", "--system-site-packages", join(folder, "environment")]);
  execFileSync(python, ["-m", "pip", "install", "--quiet", "--no-index", "--no-cache-dir", requirement], {
    cwd: folder,
  });
  return python;
}

// The addresses that listen on a port, as the kernel spells them: 0100007F is 127.0.0.1.
export function listeningHosts(port) {
  return readFileSync("/proc/net/tcp", "utf8")
    .split("\n")
    .map((line) => line.trim().split(/[\s:]+/))
    .filter((fields) => fields[5] === "0A" && parseInt(fields[2], 16) === port)
    .map((fields) => fields[1]);
}

// The studies that have a companion, in the order of the library.
export function companionIds() {
  const ids = new Set(wayfieldJson(["list"]).experiments.map(({ paper }) => paper));
  return [...ids].filter((id) =>
    existsSync(join(root, "src/studies", id.replaceAll("-", "_"), "companion.md")),
  );
}

// `release` ends whatever still uses the folder.
export function scratchFolder(context, release = () => {}) {
  const folder = mkdtempSync(join(tmpdir(), "wayfield-"));
  context.after(async () => {
    await release();
    rmSync(folder, { recursive: true, maxRetries: 10 });
  });
  return folder;
}

// Polls until `probe` gives something, and returns that.
export async function until(probe, milliseconds = 50) {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; await setTimeout(milliseconds)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${probe}`);
}

export async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const SUB_PATH = "/some/course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".txt": "text/plain",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".webp": "image/webp",
  ".wasm": "application/wasm",
};

// Plain files under a sub-path, with no header but the type.
export async function serveSite(extraFiles = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.startsWith(SUB_PATH) ? pathname.slice(SUB_PATH.length) || "index.html" : "missing";
    const bytes = extraFiles[name] ?? (await readFile(join(siteFolder, name)).catch(() => null));
    response.writeHead(bytes ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { server, base: `http://127.0.0.1:${server.address().port}${SUB_PATH}` };
}

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not on PATH; set CHROMIUM to its program.");
  return found;
}

export async function startBrowser(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  const { server, base } = await serveSite();
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-quic", ...flags],
  });
  return {
    base,
    browser,
    // page.errors and page.requests collect what happens from the start.
    async open(address = "", options = {}, prepare = async () => {}) {
      const context = await browser.newContext({
        viewport: { width: 1440, height: 900 },
        permissions: ["clipboard-read", "clipboard-write"],
        ...options,
      });
      const page = await context.newPage();
      Object.assign(page, { errors: [], requests: [] });
      page.on("pageerror", (error) => page.errors.push(String(error)));
      page.on("console", (message) => message.type() === "error" && page.errors.push(message.text()));
      context.on("request", (request) => page.requests.push(request.url()));
      await prepare(page);
      await page.goto(new URL(address, base).href);
      return page;
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}

export const result = (page) => page.evaluate(() => window.wayfield.result());

// Waits until the page has taken in its latest input, and has no further frame to draw.
export async function atRest(page) {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await page.locator("#canvas:not([data-frame-due])").waitFor({ state: "attached" });
}

// The digest that a page comes to, once it has started and has its data.
export const digestIn = (frame) =>
  until(() => frame.evaluate(async () => (await window.wayfield.result()).digest).catch(() => null), 200);

export const button = (page, name) => page.getByRole("button", { name, exact: true });

// By its title, or by a name such as alabi-2022-figure-2.
export async function openFromLibrary(page, wanted) {
  await page.getByRole("link", { name: "Library", exact: true }).click();
  const titled = page.locator(".entry", { has: page.getByText(wanted, { exact: true }) });
  await titled.or(page.locator(`.entry[data-name="${wanted}"]`)).click();
  await page.locator("#library").waitFor({ state: "hidden" });
}

// Each file of stored runs in the studies, with the paper or the preset that `wayfield store` makes it from.
export const storedRunFiles = () =>
  readdirSync(join(root, "src/studies"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".runs"))
    .map((path) => ({
      path: join(root, "src/studies", path),
      subject: path.replaceAll("_", "-").replace(/(\/full-check)?\.runs$/, ""),
    }));

// A file of stored runs, after `change` has altered its unpacked bytes. It is told where the numbers start.
export function withRunsChanged(file, change) {
  const start = file.indexOf("\n") + 1;
  const bytes = inflateSync(file.subarray(start));
  const changed = change(bytes, bytes.indexOf("\n") + 1) ?? bytes;
  return Buffer.concat([file.subarray(0, start), deflateSync(changed)]);
}

// A function from a maze's coordinates to the page's, for a square maze of that side.
export async function mazePlace(page, side = 20) {
  const map = page
    .locator("#mirrors")
    .getByLabel(/^(The maze|The world|The room|The robot in|The rat in|Maze to draw on)/)
    .first();
  await map.scrollIntoViewIfNeeded();
  const box = await map.boundingBox();
  const margin = 6;
  const unit = (box.width - 2 * margin) / side;
  return (x, y) => [box.x + margin + x * unit, box.y + margin + y * unit];
}

export async function drag(page, from, to) {
  const place = await mazePlace(page);
  await page.mouse.move(...place(...from));
  await page.mouse.down();
  await page.mouse.move(...place(...to), { steps: 4 });
  await page.mouse.up();
}

// Files by name and text, dropped together.
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

// A zip archive of files by name and text.
export function zipOf(files) {
  const script = `import io, json, sys, zipfile
bytes = io.BytesIO()
with zipfile.ZipFile(bytes, "w", zipfile.ZIP_DEFLATED) as archive:
    for name, text in json.load(sys.stdin).items():
        archive.writestr(name, text)
sys.stdout.buffer.write(bytes.getvalue())`;
  return execFileSync("/usr/bin/python3", ["-c", script], { input: JSON.stringify(files) });
}

export async function downloaded(page, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFile(await download.path());
}

export async function seriousViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(" ")}`);
}

// For browsers that Playwright does not drive: the text of a function that solves a script exercise in a window,
// and resolves to the hand-in.
export const SOLVE_AND_HAND_IN = `async (window) => {
  const until = async (probe) => {
    while (!probe()) await new Promise((done) => setTimeout(done, 100));
    return probe();
  };
  const find = (selector) => window.document.querySelector(selector);
  window.location.hash = "library";
  (await until(() => find("[data-name=companion-own-models]"))).click();
  await until(() => find(".cm-content")?.textContent.includes("delta"));
  const { view } = find(".cm-content").cmTile ?? find(".cm-content").cmView;
  const from = view.state.doc.toString().indexOf("0 -- write");
  view.dispatch({ changes: { from, to: from + 1, insert: "reward + gamma * V[next] - V[square]" } });
  await until(() => find("#steps [aria-label^=Solved]"));
  find("#student").value = "Étudiant 1";
  find("#student").dispatchEvent(new Event("input"));
  find("#hand-in button").click();
  return find("#hand-in-text").value;
}`;

// The student and the points of a hand-in's text.
export function markedText(context, text) {
  const file = join(scratchFolder(context), "work.json");
  writeFileSync(file, text);
  return wayfieldJson(["mark", file]).students.flatMap(({ student, points }) => [student, points]);
}
