// The Taylor expansion of a cubic around a point near its roots, computed without cancellation.

// With x = (origin + h)·2^exponent, the cubic is a multiple of a·h³ + b·h² + c·h + d.
// Each coefficient is right to a few u of itself, plus CUBIC_TAYLOR_NOISE.
struct CubicTaylor {
    origin: vec2<f32>,
    exponent: i32,
    cubic: CubicComplex,
    // The same multiple of the cubic in origin + h, before the shift.
    unshifted: CubicComplex,
}

// Three multiply-adds can lose 2^-86 off the end of a wide number.
const CUBIC_TAYLOR_NOISE: f32 = 1.3e-26;

// Expands around x·2^exponent, rounded to 24 bits. Where a caller's imaginary parts are constant
// zeros, the compiler drops three quarters of the work.
fn cubic_taylor(terms: CubicTerms, x: vec2<f32>, exponent: i32) -> CubicTaylor {
    // The larger part of the origin lies in [1/2, 1], as an integer over 2^24.
    let shift = cubic_complex_exponent(x) + 1;
    let k = exponent + shift;
    let n = vec2<i32>(round(cubic_shift(bitcast<vec4<u32>>(x.xyxy), vec4(24 - shift)).xy));

    // The largest term lies in [1, 2). What drops off the end is too small to move a root.
    let size = terms.exponent + k * vec4(3, 2, 1, 0);
    let re = cubic_shift(bitcast<vec4<u32>>(terms.re), size - cubic_max4(size));
    let im = cubic_shift(bitcast<vec4<u32>>(terms.im), size - cubic_max4(size));
    let a = cubic_wide_complex(vec2(re.x, im.x));

    // Horner's rule, three times over. Each result is rounded at once, which frees its registers.
    let linear = cubic_wide_mul_add(a, n, cubic_wide_complex(vec2(re.y, im.y)));
    let quadratic = cubic_wide_mul_add(linear, n, cubic_wide_complex(vec2(re.z, im.z)));
    let linear_slope = cubic_wide_mul_add(a, n, linear);
    let bend = cubic_wide_complex_round(cubic_wide_mul_add(a, n, linear_slope));
    let slope = cubic_wide_complex_round(cubic_wide_mul_add(linear_slope, n, quadratic));
    let value = cubic_wide_complex_round(cubic_wide_mul_add(quadratic, n, cubic_wide_complex(vec2(re.w, im.w))));

    let cubic = CubicComplex(vec2(re.x, im.x), bend, slope, value);
    let z = transpose(mat2x4(re, im));
    return CubicTaylor(vec2<f32>(n) * (1.0 / CUBIC_TWO_DIGITS), k, cubic, CubicComplex(z[0], z[1], z[2], z[3]));
}
