import { WGSL } from "./wgsl.js";

export default { name: "wgpu_cubic", edition: "unstable_2025_1", modules: { "cubic.wesl": WGSL } };
