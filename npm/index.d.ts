/**
 * The whole WGSL library, to join to a shader's text. It has no bindings, directives or entry points,
 * and every name starts with `cubic_`, `Cubic` or `CUBIC_`.
 */
export declare const WGSL: string;
export default WGSL;
