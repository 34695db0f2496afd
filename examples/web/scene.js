// A box of voxels, whose material traces their isosurface.

import { cameraPosition, positionWorld, texture3D, wgsl, wgslFn } from "three/tsl";
import * as THREE from "three/webgpu";
import { WGSL } from "wgpu-cubic";

// Twin: `SIDE` in isosurface.wgsl.
export const SIDE = 12;

/**
 * A gyroid cut to a ball, negative inside. It is coarse, so that the cells' own curves show.
 * @param {number} i
 */
function voxel(i) {
  const [x, y, z] = [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)].map((k) => k - (SIDE - 1) / 2);
  const wave = (/** @type {number} */ s, /** @type {number} */ t) => Math.sin(0.95 * s) * Math.cos(0.95 * t);
  return Math.max(wave(x, y) + wave(y, z) + wave(z, x) + 0.45, Math.hypot(x, y, z) - 5.2);
}

export const voxels = Float32Array.from({ length: SIDE ** 3 }, (_, i) => voxel(i));

export function makeCamera() {
  const camera = new THREE.PerspectiveCamera(32, 1, 1, 500);
  camera.position.set(13, 9, 15);
  camera.lookAt(0, 0, 0);
  return camera;
}

/** @param {"shade" | "trace"} result The colour of each ray's first hit, or its normal and distance. */
export async function makeScene(result) {
  const grid = new THREE.Data3DTexture(voxels, SIDE, SIDE, SIDE);
  Object.assign(grid, { format: THREE.RedFormat, type: THREE.FloatType, needsUpdate: true });

  const tracer = await (await fetch(new URL("isosurface.wgsl", import.meta.url))).text();
  const atPixel = wgslFn(
    `fn at_pixel(grid: texture_3d<f32>, eye: vec3<f32>, through: vec3<f32>) -> vec4<f32> {
      return ${result}(grid, eye, normalize(through - eye));
    }`,
    [wgsl(WGSL), wgsl(tracer)],
  );
  const material = new THREE.NodeMaterial();
  material.side = THREE.BackSide;
  material.fragmentNode = atPixel({ grid: texture3D(grid), eye: cameraPosition, through: positionWorld });

  // The camera stays inside this box, so every pixel gets a ray.
  return new THREE.Scene().add(new THREE.Mesh(new THREE.BoxGeometry(400, 400, 400), material));
}
