// The Taylor expansion of a quartic around a point near its roots, computed without cancellation.

// With x = (origin + h)·2^exponent, the quartic is a multiple of `quartic` in h. Each coefficient is
// right to a few u of itself, plus about 2^-85.
struct CubicQuarticTaylor {
    origin: vec2<f32>,
    exponent: i32,
    quartic: CubicQuarticComplex,
}

// Expands around x·2^exponent. It takes the steps of `cubic_taylor`, for one more degree.
fn cubic_quartic_taylor(bits: CubicQuarticBits, x: vec2<f32>, exponent: i32) -> CubicQuarticTaylor {
    let shift = cubic_complex_exponent(x) + 1;
    let k = exponent + shift;
    let n = vec2<i32>(round(cubic_shift(bitcast<vec4<u32>>(x.xyxy), vec4(24 - shift)).xy));

    let powers = k * vec4(3, 2, 1, 0);
    let largest = max(cubic_sizes(bits.a.xxxx, bits.a.yyyy).x + 4 * k, cubic_max4(cubic_sizes(bits.re, bits.im) + powers));
    let lead = cubic_shift(bits.a.xyxy, vec4(4 * k + CUBIC_BIAS - largest)).xy;
    let re = cubic_shift(bits.re, powers + (CUBIC_BIAS - largest));
    let im = cubic_shift(bits.im, powers + (CUBIC_BIAS - largest));
    let a = cubic_wide_complex(lead);

    // Horner's rule, four times over. Balancing the digits once makes room for the fourth product.
    let linear = cubic_wide_mul_add(a, n, cubic_wide_complex(vec2(re.x, im.x)));
    let unbalanced = cubic_wide_mul_add(linear, n, cubic_wide_complex(vec2(re.y, im.y)));
    let quadratic = CubicWideComplex(cubic_wide_balance(unbalanced.re), cubic_wide_balance(unbalanced.im));
    let cubic = cubic_wide_mul_add(quadratic, n, cubic_wide_complex(vec2(re.z, im.z)));
    let value = cubic_wide_complex_round(cubic_wide_mul_add(cubic, n, cubic_wide_complex(vec2(re.w, im.w))));

    let linear_slope = cubic_wide_mul_add(a, n, linear);
    let quadratic_slope = cubic_wide_mul_add(linear_slope, n, quadratic);
    let slope = cubic_wide_complex_round(cubic_wide_mul_add(quadratic_slope, n, cubic));

    let linear_bend = cubic_wide_mul_add(a, n, linear_slope);
    let bend = cubic_wide_complex_round(cubic_wide_mul_add(linear_bend, n, quadratic_slope));
    let third = cubic_wide_complex_round(cubic_wide_mul_add(a, n, linear_bend));
    return CubicQuarticTaylor(vec2<f32>(n) * (1.0 / CUBIC_TWO_DIGITS), k, CubicQuarticComplex(lead, third, bend, slope, value));
}
