// Picks functions out of the library. Must match src/subset.rs and src/export/select.rs.

import { VERSION, WGSL } from "./wgsl.js";

/** Public items that no code names, but that a caller needs to read or keep a result. */
const COMPANIONS = new Map([
  ["CUBIC_SOLVED", "CUBIC_UNSOLVED CUBIC_OVERFLOW CUBIC_NO_ROOTS CUBIC_ALL_ZERO CUBIC_INVALID"],
  ["CubicRealRoots", "CUBIC_SOLVED cubic_status cubic_count cubic_real_count"],
  ["CubicQuarticRealRoots", "CUBIC_SOLVED cubic_quartic_status cubic_quartic_count cubic_quartic_real_count"],
  ["CubicComplexRoots", "CUBIC_SOLVED"],
  ["CubicQuarticComplexRoots", "CUBIC_SOLVED"],
  ["CubicSingularValues", "CUBIC_SOLVED"],
  ["cubic_radius_real", "CubicRealRadii"],
  ["cubic_radius_complex", "CubicComplexRadii"],
]);

// An item is a comment, and then a constant's line, or all up to a closing brace at the margin.
const ITEM = /^(?:\/\/.*\n)*(?:const (\w+).*|(?:fn|struct) (\w+)[^]*?\n\})$/gm;
const PUBLIC_FUNCTION = /^\/\/\/.*\nfn (\w+)/gm;

/**
 * @param {readonly string[]} names
 * @returns {string}
 */
export function shader(names) {
  if (!Array.isArray(names) || names.length === 0) {
    throw new TypeError('shader takes an array of at least one name, such as ["cubic_solve_real"]');
  }
  const known = Array.from(WGSL.matchAll(PUBLIC_FUNCTION), ([, name]) => name);
  for (const name of names) {
    if (!known.includes(name)) throw new RangeError(`${name} is not a public function; these are:\n  ${known.join("\n  ")}`);
  }

  const items = new Map(Array.from(WGSL.matchAll(ITEM), ([text, constant, other]) => [constant ?? other, text]));
  const needed = new Set(names);
  // A set's loop also visits what is added on the way.
  for (const name of needed) {
    const code = `${items.get(name)?.replace(/\/\/.*/g, "")} ${COMPANIONS.get(name) ?? ""}`;
    for (const word of code.split(/\W/)) if (items.has(word)) needed.add(word);
  }
  const chosen = [...items].filter(([name]) => needed.has(name)).map(([, text]) => text);
  return `// SPDX-License-Identifier: MIT OR Apache-2.0\n// From wgpu-cubic ${VERSION}.\n\n${chosen.join("\n\n")}\n`;
}
