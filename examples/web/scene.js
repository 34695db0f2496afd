// A box of voxels, whose material traces their isosurface.

import * as TSL from "three/tsl";
import * as THREE from "three/webgpu";
import { shader } from "wgpu-cubic";

// Must match `SIDE` in isosurface.wgsl.
export const SIDE = 24;

/**
 * A gyroid cut to a ball, negative inside. It is coarse, so that the cells' own curves show.
 * @param {number} i
 */
function voxel(i) {
  const [x, y, z] = [i % SIDE, Math.floor(i / SIDE) % SIDE, Math.floor(i / SIDE ** 2)].map((k) => k - (SIDE - 1) / 2);
  const wave = (/** @type {number} */ s, /** @type {number} */ t) => Math.sin(0.72 * s) * Math.cos(0.72 * t);
  return Math.max(wave(x, y) + wave(y, z) + wave(z, x) + 0.55, Math.hypot(x, y, z) - 10.8);
}

export const voxels = Float32Array.from({ length: SIDE ** 3 }, (_, i) => voxel(i));

export function makeCamera() {
  const camera = new THREE.PerspectiveCamera(32, 1, 1, 500);
  camera.position.set(30, 20, 34);
  camera.lookAt(0, 0, 0);
  return camera;
}

/** @param {"shade" | "trace"} result The colour of each ray's first hit, or its normal and distance. */
export async function makeScene(result) {
  const grid = new THREE.Data3DTexture(voxels, SIDE, SIDE, SIDE);
  Object.assign(grid, { format: THREE.RedFormat, type: THREE.FloatType, needsUpdate: true });

  const tracer = await (await fetch(new URL("isosurface.wgsl", import.meta.url))).text();
  const atPixel = TSL.wgslFn(
    `fn at_pixel(grid: texture_3d<f32>, camera: mat4x4<f32>, ahead: vec3<f32>) -> vec4<f32> {
      return ${result}(grid, camera[3].xyz, (camera * vec4(normalize(ahead), 0.0)).xyz);
    }`,
    [TSL.wgsl(shader(["cubic_first_zero"])), TSL.wgsl(tracer)],
  );
  const material = new THREE.NodeMaterial();
  material.side = THREE.BackSide;
  const ahead = TSL.getViewPosition(TSL.screenUV, TSL.float(0.5), TSL.cameraProjectionMatrixInverse);
  material.fragmentNode = atPixel({ grid: TSL.texture3D(grid), camera: TSL.cameraWorldMatrix, ahead });

  // The camera stays inside this box, so every pixel gets a ray.
  return new THREE.Scene().add(new THREE.Mesh(new THREE.BoxGeometry(400, 400, 400), material));
}
