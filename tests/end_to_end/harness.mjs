// The built programs, a static server for the site, and Chromium.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const siteFolder = join(root, "build/web/site");

export function wayfield(args, env = {}) {
  const options = { encoding: "utf8", env: { ...process.env, ...env }, maxBuffer: 1 << 28 };
  return spawnSync(join(root, "build/native/wayfield"), args, options);
}

export function wayfieldJson(args, env) {
  const { status, stdout, stderr } = wayfield([...args, "--json"], env);
  if (status !== 0) throw new Error(`wayfield exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

export function scratchFolder(test) {
  const folder = mkdtempSync(join(tmpdir(), "wayfield-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

const SUB_PATH = "/some/course/";
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

// Plain files under a sub-path, with no header but the type.
async function serveSite() {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const name = pathname.startsWith(SUB_PATH) ? pathname.slice(SUB_PATH.length) || "index.html" : "missing";
    const bytes = await readFile(join(siteFolder, name)).catch(() => null);
    response.writeHead(bytes ? 200 : 404, {
      "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    });
    response.end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const found = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
  if (!found) throw new Error("Chromium is not on PATH; set CHROMIUM to its program.");
  return found;
}

export async function startBrowser(flags = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]) {
  const server = await serveSite();
  const base = `http://127.0.0.1:${server.address().port}${SUB_PATH}`;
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

export const button = (page, name) => page.getByRole("button", { name, exact: true });

// A function from a maze's coordinates to the page's, for a square maze of that side.
export async function mazePlace(page, side = 20) {
  const map = page.getByRole("img", { name: /^(The maze|The agent in its world|Maze to draw on)/ });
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
