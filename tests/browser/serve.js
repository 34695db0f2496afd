// Runs shaders for tests/portability/browser.rs: a request on each line, whose file it replaces by the results.

import { readFileSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { open } from "./chromium.js";

const { page, close } = await open();
for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  try {
    const output = await page.evaluate(async ({ api, input, ...job }) => {
      const platforms = await import("/tests/browser/platforms.js");
      return (await platforms[api](job, Uint8Array.fromBase64(input))).toBase64();
    }, { ...request, input: readFileSync(request.file, "base64") });
    writeFileSync(request.file, output, "base64");
    console.log("done");
  } catch (error) {
    console.log(JSON.stringify(error.message.slice(0, 2000)));
  }
}
await close();
