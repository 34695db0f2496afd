// Every export of the npm package, as a TypeScript user has them. scripts/check-package runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { link } from "wesl";
import whole, { shader, WGSL } from "wgpu-cubic";
import bundle from "wgpu-cubic/cubic";

const [tool, library] = process.argv.slice(2);
assert.equal(WGSL, readFileSync(library, "utf8"));
assert.equal(whole, WGSL);
assert.equal(readFileSync(new URL(import.meta.resolve("wgpu-cubic/cubic.wgsl")), "utf8"), WGSL);

const names = Array.from(WGSL.matchAll(/^\/\/\/.*\nfn (\w+)/gm), ([, name]) => name);
assert.ok(names.length > 40);
for (const chosen of [...names.map((name) => [name]), names]) {
  assert.equal(shader(chosen), execFileSync(tool, ["shader", ...chosen], { encoding: "utf8" }));
}
assert.throws(() => shader(["cubic_mul"]), /cubic_mul is not a public function[^]*\n {2}cubic_solve_real\n/);
assert.throws(() => shader([]), /at least one name/);

const main = `import wgpu_cubic::cubic::{CubicReal, cubic_largest, cubic_solve_real};
@fragment fn main(@location(0) p: vec4<f32>) -> @location(0) vec4<f32> {
    return vec4(cubic_largest(cubic_solve_real(CubicReal(p.x, p.y, p.z, p.w)), 0.0));
}`;
const { dest: linked } = await link({ weslSrc: { "main.wesl": main }, libs: [bundle] });
assert.ok(linked.includes("fn cubic_real_factors(") && !linked.includes("cubic_svd"));

// Linking the whole library shows that the linker understands all of it.
const everything = `import wgpu_cubic::cubic::{${names}};\nfn all_of_them() { ${names.map((name) => `${name}();`).join(" ")} }`;
const { dest } = await link({ weslSrc: { "main.wesl": everything }, libs: [bundle] });
assert.ok(names.every((name) => dest.includes(`fn ${name}(`)));
