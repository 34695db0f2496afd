// The self-contained file in headless Chromium, whose WGSL compiler is not wgpu's.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before, test } from "node:test";
import { open } from "./chromium.js";

const U = 2 ** -24;
let page, close;

before(async () => ({ page, close } = await open()));
after(() => close());

// Each result as floats and as words.
async function solve(call, input, output, outputFloats, rows) {
  const code = `${readFileSync(new URL("../../dist/cubic.wgsl", import.meta.url))}
    @group(0) @binding(0) var<storage> rows: array<${input}>;
    @group(0) @binding(1) var<storage, read_write> results: array<${output}>;
    @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3<u32>) { results[id.x] = ${call}(rows[id.x]); }`;
  const words = await page.evaluate(
    async ([job, floats]) => {
      const { webgpu } = await import("/tests/browser/platforms.js");
      return [...new Uint32Array((await webgpu(job, Float32Array.from(floats))).buffer)];
    },
    [{ code, entry: "main", outputBytes: 4 * outputFloats * rows.length, grid: [rows.length, 1] }, rows.flat()],
  );
  return rows.map((_, i) => {
    const row = Uint32Array.from(words.slice(i * outputFloats, (i + 1) * outputFloats));
    return { words: row, floats: new Float32Array(row.buffer) };
  });
}

function assertNear(found, expected, tolerance) {
  expected.forEach((x, i) => assert.ok(Math.abs(found[i] - x) <= tolerance(x), `${found} is not ${expected}`));
}

// Coefficients, the start of `x`, and the tag.
const REAL = [
  [[1, 0, -4, 0], [-2, 0, 2], 0x030301],
  [[1, -3, 7, -5], [1, 1, 2], 0x010301],
  [[2 ** -100, 1, 1, -2], [-(2 ** 100), -2, 1], 0x030301],
  [[2 ** -100, 2 ** 100, 0, -(2 ** 100)], [-1, 1], 0x020202],
  [[0, 0, 2, -1], [0.5], 0x010101],
  [[1e-40, 0, 0, 1], [], 0x000003],
  [[1, NaN, 1, 1], [], 0x000005],
];
const MULTIPLE = [
  [[27, -27, 9, -1], [1 / 3, 1 / 3, 1 / 3], 0x030301],
  [[2 ** -90, 1, -2, 1], [-(2 ** 90), 1], 0x010301],
];

for (const [call, cases, bound] of [
  ["cubic_solve_real", REAL, 16],
  ["cubic_solve_real_high", [...REAL, ...MULTIPLE], 4],
]) {
  test(call, async () => {
    const results = await solve(call, "CubicReal", "CubicRealRoots", 4, cases.map(([row]) => row));
    cases.forEach(([, roots, tag], i) => {
      assertNear(results[i].floats, roots, (x) => bound * U * Math.abs(x));
      assert.equal(results[i].words[3], tag);
    });
  });
}

const BY_REAL_PART = [-2.21597699, -0.799692836, 0.581650172, 0.203389881, 0.634326821, -1.40369705];
const BY_M = [2, 3, 0, 1, 4, 5].map((i) => BY_REAL_PART[i]);

for (const [call, roots] of [
  ["cubic_solve_complex", BY_REAL_PART],
  ["cubic_solve_complex_high", BY_REAL_PART],
  ["cubic_solve_paper", BY_M],
]) {
  test(call, async () => {
    const [result] = await solve(call, "CubicComplex", "CubicComplexRoots", 8, [[1, 0, 1, 2, -3, 1, 2, -1]]);
    assertNear(result.floats, roots, () => 32 * U);
    assert.deepEqual([...result.words.slice(6)], [3, 1]);
  });
}

const SYMMETRIC = [2, 1, 1, 0, 1, 2, 1, 0, 1, 1, 2, 0];
const HERMITIAN = [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 7, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 0];

for (const [call, input, output, matrix, values] of [
  ["cubic_eigenvalues_symmetric", "mat3x3<f32>", "CubicRealRoots", SYMMETRIC, [1, 1, 4]],
  ["cubic_eigenvalues_real", "mat3x3<f32>", "CubicRealRoots", [1, 2, 0, 0, -2, 1, 0, 0, 3, 4, 5, 0], [5, 1, 2]],
  ["cubic_eigenvalues_hermitian", "CubicComplexMatrix", "CubicRealRoots", HERMITIAN, [1, 3, 7]],
  ["cubic_eigenvalues_complex", "CubicComplexMatrix", "CubicComplexRoots", HERMITIAN, [1, 0, 3, 0, 7, 0]],
]) {
  test(call, async () => {
    const [result] = await solve(call, input, output, 8, [matrix]);
    assertNear(result.floats, values, () => 16 * 7 * U);
  });
}
