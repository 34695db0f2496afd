// A cubic's coefficients as mantissas and exponents, and the scale at which to solve it.

// The coefficients a, b, c, d, each as (re + i·im)·2^exponent with the larger part in [1, 2).
struct CubicTerms {
    re: vec4<f32>,
    im: vec4<f32>,
    exponent: vec4<i32>,
    // This is false where the coefficient is zero and a stand-in has taken its place.
    is_nonzero: vec4<bool>,
    degree: u32,
    status: u32,
}

// A zero coefficient is replaced by a number this many binades below the others. Then a = 0 only
// sends a root far past f32's range, d = 0 sends one far below it, and neither needs a branch.
const CUBIC_STAND_IN_DEPTH = vec4<i32>(6144, 2048, 2048, 6144);

fn cubic_split(re: vec4<u32>, im: vec4<u32>) -> CubicTerms {
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));
    let top = cubic_max4(field);
    let is_nonzero = field > vec4(0);

    var terms: CubicTerms;
    terms.re = select(vec4(1.0), cubic_shift(re, CUBIC_BIAS - field), is_nonzero);
    terms.im = cubic_shift(im, CUBIC_BIAS - field);
    terms.exponent = cubic_select(top - CUBIC_STAND_IN_DEPTH, field, is_nonzero) - CUBIC_BIAS;
    terms.is_nonzero = is_nonzero;
    terms.degree = select(select(u32(is_nonzero.z), 2u, is_nonzero.y), 3u, is_nonzero.x);
    terms.status = select(CUBIC_SOLVED, CUBIC_NO_ROOTS, terms.degree == 0u);
    if top == 0 || top == CUBIC_NOT_FINITE {
        terms.status = select(CUBIC_INVALID, CUBIC_ALL_ZERO, top == 0);
        terms.degree = 0u;
        // Such a huge d puts all three roots out of range, so none is reported.
        terms.exponent.w = CUBIC_STAND_IN_DEPTH.w;
    }
    return terms;
}

fn cubic_split_real(bits: vec4<u32>) -> CubicTerms {
    return cubic_split(bits, vec4(0u));
}

fn cubic_split_complex(bits: CubicCoefficientBits) -> CubicTerms {
    return cubic_split(bits.re, bits.im);
}

fn cubic_is_real(terms: CubicTerms) -> bool {
    let size = abs(terms.im);
    return max(max(size.x, size.y), max(size.z, size.w)) == 0.0;
}

// The substitution x = 2^k·y, and the exponents that it leaves on b/a, c/a and d/a.
struct CubicFrame {
    k: i32,
    exponent: vec3<i32>,
}

// The factors that take the mantissas of b/a, c/a and d/a into the frame. What underflows is too
// small to move the largest root.
fn cubic_weights(frame: CubicFrame) -> vec3<f32> {
    return vec3(cubic_pow2(frame.exponent.x), cubic_pow2(frame.exponent.y), cubic_pow2(frame.exponent.z));
}

// Brings the largest root near 2^headroom. Only differences of exponents enter, so a common
// factor of the coefficients changes no bit of the roots.
fn cubic_frame(terms: CubicTerms, headroom: i32) -> CubicFrame {
    let ratio = terms.exponent.yzw - terms.exponent.x;
    let k = max(ratio.x, max(ratio.y >> 1u, cubic_third(ratio.z))) - headroom;
    return CubicFrame(k, ratio - k * vec3(1, 2, 3));
}

// With the largest root between about 2 and 400, its twelfth power is finite, and whatever
// underflows in a squared modulus is far below the rounding error.
const CUBIC_HEADROOM: i32 = 4;
