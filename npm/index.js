import { WGSL } from "./wgsl.js";

export { shader } from "./subset.js";
export { WGSL };
export default WGSL;
