// What the solvers return. Items with a `///` comment are public; all others may change.

/// No solver writes this status, so that zeroed memory is not mistaken for a result.
const CUBIC_UNSOLVED: u32 = 0u;
/// Every root is there: three, or fewer if the leading coefficients are zero.
const CUBIC_SOLVED: u32 = 1u;
/// A root too large for f32 was left out. The others are accurate.
const CUBIC_OVERFLOW: u32 = 2u;
/// Only d is non-zero, so nothing is a root.
const CUBIC_NO_ROOTS: u32 = 3u;
/// Every coefficient is zero, so everything is a root.
const CUBIC_ALL_ZERO: u32 = 4u;
/// The input holds NaN or infinity.
const CUBIC_INVALID: u32 = 5u;

/// The first `count` of `x` are the roots, by real part and then imaginary part.
/// Must match `ComplexRoots` in src/rows/roots.rs.
struct CubicComplexRoots {
    x: array<vec2<f32>, 3>,
    count: u32,
    status: u32,
}

/// `x` starts with the real roots, ascending. A conjugate pair, if any, is x.y ± i·x.z.
/// The bytes of `tag`, lowest first, are the status, the count and the count of real roots.
/// Must match `RealRoots` in src/rows/roots.rs.
struct CubicRealRoots {
    x: vec3<f32>,
    tag: u32,
}

fn cubic_tag(status: u32, count: u32, real_count: u32) -> u32 {
    return status | (count << 8u) | (real_count << 16u);
}

fn cubic_invalid_real() -> CubicRealRoots {
    return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_INVALID);
}

// Three roots (re + i·im)·2^exponent, which may lie far outside f32's range. For real input the
// first is real, and the other two are either real or re.y ± i·im.y with one exponent.
struct CubicScaledRoots {
    re: vec3<f32>,
    im: vec3<f32>,
    exponent: vec3<i32>,
}

fn cubic_scaled_roots(x: mat3x2<f32>, exponent: vec3<i32>) -> CubicScaledRoots {
    let parts = transpose(x);
    return CubicScaledRoots(parts[0], parts[1], exponent);
}

// The roots' mantissas times 2^shift.
fn cubic_at_scale(roots: CubicScaledRoots, shift: vec3<i32>) -> mat3x2<f32> {
    let scale = vec3(cubic_pow2(shift.x), cubic_pow2(shift.y), cubic_pow2(shift.z));
    return transpose(mat2x3(roots.re * scale, roots.im * scale));
}

fn cubic_permute(v: vec3<i32>, order: vec3<i32>) -> vec3<i32> {
    return vec3(v[order.x], v[order.y], v[order.z]);
}

// This indexes vectors, because a computed index into a matrix would move it out of registers.
fn cubic_reorder(x: mat3x2<f32>, order: vec3<i32>) -> mat3x2<f32> {
    let parts = transpose(x);
    let re = vec3(parts[0][order.x], parts[0][order.y], parts[0][order.z]);
    let im = vec3(parts[1][order.x], parts[1][order.y], parts[1][order.z]);
    return transpose(mat2x3(re, im));
}

// Roots as plain floats. One that overflows holds the largest f32, so that it sorts last.
struct CubicUnscaledRoots {
    count: u32,
    status: u32,
    re: vec3<f32>,
    im: vec3<f32>,
}

fn cubic_unscale(roots: CubicScaledRoots, degree: u32, status: u32) -> CubicUnscaledRoots {
    let re = bitcast<vec4<u32>>(roots.re.xyzz);
    let im = bitcast<vec4<u32>>(roots.im.xyzz);
    let n = roots.exponent.xyzz;
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));
    let fits = field < max(CUBIC_NOT_FINITE - n, vec4(1));
    let count = u32(fits.x) + u32(fits.y) + u32(fits.z);

    // A root that does not fit is not shifted, because its bits could become those of a NaN.
    let safe = cubic_select(vec4(0), n, fits);
    return CubicUnscaledRoots(
        count,
        select(status, CUBIC_OVERFLOW, count < degree),
        select(vec3(cubic_f32_max()), cubic_shift(re, safe).xyz, fits.xyz),
        select(vec3(cubic_f32_max()), cubic_shift(im, safe).xyz, fits.xyz),
    );
}

// Complex numbers are sorted by real part, and then by imaginary part.
fn cubic_precedes(z: vec2<f32>, w: vec2<f32>) -> bool {
    let keys = select(vec2(z.x, w.x), vec2(z.y, w.y), z.x == w.x);
    return keys.x < keys.y;
}

fn cubic_order(first: ptr<function, vec2<f32>>, second: ptr<function, vec2<f32>>) {
    let z = *first;
    let w = *second;
    let swap = cubic_precedes(w, z);
    *first = select(z, w, swap);
    *second = select(w, z, swap);
}

fn cubic_complex_result(scaled: CubicScaledRoots, degree: u32, status: u32) -> CubicComplexRoots {
    return cubic_sort_complex(cubic_unscale(scaled, degree, status));
}

fn cubic_sort_complex(roots: CubicUnscaledRoots) -> CubicComplexRoots {
    var x1 = vec2(roots.re.x, roots.im.x);
    var x2 = vec2(roots.re.y, roots.im.y);
    var x3 = vec2(roots.re.z, roots.im.z);
    cubic_order(&x2, &x3);
    cubic_order(&x1, &x2);
    cubic_order(&x2, &x3);
    return CubicComplexRoots(array(x1, x2, x3), roots.count, roots.status);
}

fn cubic_ascending(x: vec3<f32>) -> vec3<f32> {
    return cubic_insert_last(vec3(min(x.y, x.z), max(x.y, x.z), x.x));
}

// Sorts three numbers, of which the first two are in order.
fn cubic_insert_last(x: vec3<f32>) -> vec3<f32> {
    return vec3(min(x.z, x.x), min(max(x.z, x.x), x.y), max(x.z, x.y));
}

fn cubic_real_result(scaled: CubicScaledRoots, degree: u32, status: u32) -> CubicRealRoots {
    // Spelling out the symmetry lets the compiler drop two of the six parts.
    let im = vec3(0.0, abs(scaled.im.yy));
    let roots = cubic_unscale(CubicScaledRoots(scaled.re, im, scaled.exponent), degree, status);
    return cubic_pack_real(roots, roots.im.z != 0.0 && roots.count >= 2u && scaled.im.y != 0.0);
}

fn cubic_pack_real(roots: CubicUnscaledRoots, has_pair: bool) -> CubicRealRoots {
    let all_real = cubic_tag(roots.status, roots.count, roots.count);
    return CubicRealRoots(
        select(cubic_ascending(roots.re), vec3(roots.re.xy, roots.im.z), has_pair),
        select(all_real, all_real - cubic_tag(0u, 0u, 2u), has_pair),
    );
}
