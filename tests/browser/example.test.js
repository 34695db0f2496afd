// The page of examples/web.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, before, test } from "node:test";
import { open } from "./chromium.js";

const SIZE = 32;
// CI has built the command-line tool already. Elsewhere, Cargo builds and runs it.
const { CUBIC_TEST_TOOL } = process.env;
const [PROGRAM, ...ARGUMENTS] = CUBIC_TEST_TOOL ? [CUBIC_TEST_TOOL] : ["cargo", "run", "--locked", "--quiet", "--"];
let page, close;

before(async () => ({ page, close } = await open("/examples/web/index.html")));
after(() => close());

// The cubic through the field's values at four points of a ray's way through one cell.
function cubicOfCell({ voxels, SIDE }, at, near, far) {
  const cell = at((near + far) / 2).map(Math.floor);
  const field = (point) =>
    [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, corner) => {
      const sides = [corner & 1, (corner >> 1) & 1, corner >> 2];
      const weight = sides.reduce((w, side, k) => w * (1 - Math.abs(point[k] - cell[k] - side)), 1);
      return sum + weight * voxels[sides.reduce((i, side, k) => i + (cell[k] + side) * SIDE ** k, 0)];
    }, 0);
  const [p, q, r, s] = [0, 1, 2, 3].map((k) => field(at(near + ((far - near) * k) / 3)));
  return [4.5 * (s - p + 3 * (q - r)), 4.5 * (2 * p - 5 * q + 4 * r - s), s - 5.5 * p + 9 * q - 4.5 * r, p];
}

function cellsOfRay(grid, eye, way) {
  const start = eye.map((x) => x + (grid.SIDE - 1) / 2);
  const at = (t) => start.map((x, k) => x + t * way[k]);
  const planes = Array.from({ length: 3 * grid.SIDE }, (_, i) => (Math.floor(i / 3) - start[i % 3]) / way[i % 3]);
  const spans = planes.sort((s, t) => s - t).slice(1).map((far, i) => [planes[i], far]);
  const inside = spans.filter(([near, far]) => far > near && at((near + far) / 2).every((x) => x > 0 && x < grid.SIDE - 1));
  return inside.map(([near, far]) => ({ near, far, cubic: cubicOfCell(grid, at, near, far) }));
}

test("each pixel's hit is the CPU solver's, in double precision", async () => {
  // The canvas holds only colours, so this draws the same scene's distances into a render target.
  const { pixels, eye, ways, grid } = await page.evaluate(async (size) => {
    const THREE = await import("three/webgpu");
    const { makeCamera, makeScene, voxels, SIDE } = await import("./scene.js");
    const [renderer, camera] = [await new THREE.WebGPURenderer().init(), makeCamera()];
    const target = new THREE.RenderTarget(size, size, { type: THREE.FloatType });
    renderer.setRenderTarget(target);
    renderer.render(await makeScene("trace"), camera);
    const pixels = [...(await renderer.readRenderTargetPixelsAsync(target, 0, 0, size, size))];
    const across = (i) => (2 * i + 1) / size - 1;
    const through = (_, i) => new THREE.Vector3(across(i % size), -across(Math.floor(i / size)), 1).unproject(camera);
    const ways = Array.from({ length: size * size }, through).map((point) => point.sub(camera.position).normalize().toArray());
    return { pixels, eye: camera.position.toArray(), ways, grid: { voxels: [...voxels], SIDE } };
  }, SIZE);

  const rays = ways.map((way) => cellsOfRay(grid, eye, way));
  const input = rays.flat().map(({ cubic }) => `${cubic}\n`).join("");
  const command = [...ARGUMENTS, "solve", "-", "--precision", "double"];
  const rows = execFileSync(PROGRAM, command, { input, maxBuffer: 1 << 26 }).toString().trim().split("\n").slice(1);
  const distances = rays.map((cells) => {
    const hits = cells.flatMap(({ near, far }) => {
      const parts = rows.shift().split(",").map(Number);
      const inCell = [0, 2, 4].filter((k) => parts[k + 1] === 0 && parts[k] >= 0 && parts[k] <= 1);
      return inCell.map((k) => near + parts[k] * (far - near));
    });
    return hits[0] ?? 0;
  });
  assert.ok(distances.filter((distance) => distance > 0).length > (SIZE * SIZE) / 4);
  distances.forEach((distance, i) => assert.ok(Math.abs(pixels[4 * i + 3] - distance) < 2e-3, `pixel ${i}: ${pixels[4 * i + 3]}, not ${distance}`));
});

test("the mouse turns it", async () => {
  const position = () => page.evaluate(async () => (await import("./main.js")).camera.position.toArray());
  const before = await position();
  await page.mouse.move(200, 200);
  await page.mouse.down();
  await page.mouse.move(260, 200);
  await page.mouse.up();
  assert.ok(Math.abs((await position())[0] - before[0]) > 1);
});

test("without WebGPU it says so", async () => {
  await page.addInitScript(() => delete Navigator.prototype.gpu);
  await page.reload();
  assert.match(await page.getByText("needs WebGPU").textContent(), /does not offer/);
});
