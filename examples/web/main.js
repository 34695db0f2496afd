// The page: a renderer, and a camera that the mouse turns.

import { OrbitControls } from "three/addons/controls/OrbitControls.js";
import { WebGPURenderer } from "three/webgpu";
import { makeCamera, makeScene } from "./scene.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("canvas"));
const caption = /** @type {HTMLElement} */ (document.querySelector("p"));

export const camera = makeCamera();

// Without WebGPU, three.js would fall back to WebGL2, which does not take WGSL.
if (await navigator.gpu?.requestAdapter()) {
  const renderer = await new WebGPURenderer({ canvas }).init();
  const scene = await makeScene("shade");
  const draw = () => renderer.render(scene, camera);
  const fit = () => {
    renderer.setPixelRatio(devicePixelRatio);
    renderer.setSize(innerWidth, innerHeight, false);
    camera.aspect = innerWidth / innerHeight;
    camera.updateProjectionMatrix();
    draw();
  };
  const controls = new OrbitControls(camera, canvas);
  Object.assign(controls, { enablePan: false, maxDistance: 150 });
  controls.addEventListener("change", draw);
  addEventListener("resize", fit);
  fit();
} else {
  caption.textContent = "This page needs WebGPU, which this browser does not offer.";
}
