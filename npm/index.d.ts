/**
 * The whole WGSL library, to join to a shader's text. It has no bindings, directives or entry points,
 * and every name starts with `cubic_`, `Cubic` or `CUBIC_`.
 */
export declare const WGSL: string;
export default WGSL;

/**
 * The WGSL of these public functions, with all that is needed to call them and to read their results.
 * It compiles far faster than the whole library. Name all the functions that you use in one call.
 *
 * @throws {RangeError} If a name is unknown. The message lists the known ones.
 */
export declare function shader(names: readonly string[]): string;
