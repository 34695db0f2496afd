// A page in headless Chromium, served from the checkout.

import { execSync } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };
const FLAGS = [
  "--enable-unsafe-webgpu",
  "--use-webgpu-adapter=swiftshader",
  // Without these, drawing to a canvas loses every device.
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-angle=swiftshader",
  "--disable-background-networking",
  "--disable-gpu-watchdog",
];
const BLANK = "/blank.html";

export async function open(path = BLANK) {
  const server = createServer(async ({ url }, response) => {
    // Parsing the address removes every "..".
    const { pathname } = new URL(url, "http://127.0.0.1");
    const body = pathname === BLANK ? "" : await readFile(new URL(`../..${pathname}`, import.meta.url)).catch(() => null);
    const status = body !== null ? 200 : pathname === "/favicon.ico" ? 204 : 404;
    response.writeHead(status, { "content-type": TYPES[extname(pathname)] ?? "text/plain" }).end(body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    args: FLAGS,
  });
  const page = await browser.newPage({ viewport: { width: 480, height: 360 } });
  page.on("console", (message) => console.error(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
  return { page, close: () => browser.close().finally(() => server.close()) };
}
