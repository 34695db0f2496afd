// Makes the package's files from the checkout's. Installing or packing this folder runs it.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";

const text = JSON.stringify(readFileSync("../dist/cubic.wgsl", "utf8"));
writeFileSync("index.js", `export const WGSL = ${text};\nexport default WGSL;\n`);
for (const licence of ["LICENSE-MIT", "LICENSE-APACHE"]) copyFileSync(`../${licence}`, licence);
