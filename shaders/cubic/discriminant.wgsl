// The exact sign of a real cubic's discriminant.

// weight·digits·4096^place, exactly.
struct CubicMonomial {
    digits: CubicWide,
    weight: i32,
    place: i32,
}

// A constant times four coefficients, given as mantissas and exponents that are not negative.
// Four mantissas fill a wide number exactly, and the weight takes the exponent's part of a digit.
fn cubic_monomial(factor: i32, mantissas: vec4<f32>, exponents: vec4<u32>) -> CubicMonomial {
    let n = vec4<i32>(mantissas * (CUBIC_TWO_DIGITS / 2.0));
    let first = CubicWide(vec4(n.x >> CUBIC_DIGIT_BITS, n.x & (CUBIC_DIGIT_BASE - 1), 0, 0), vec4(0));
    let product = cubic_wide_times(cubic_wide_times(cubic_wide_times(first, n.y), n.z), n.w);
    let exponent = dot(exponents, vec4(1u));
    // The shift is unsigned, because C++17 leaves that of a negative number undefined.
    let weight = bitcast<i32>(bitcast<u32>(factor) << (exponent % CUBIC_DIGIT_BITS));
    return CubicMonomial(cubic_wide_balance(product), weight, i32(exponent / CUBIC_DIGIT_BITS));
}

fn cubic_monomial_at(monomial: CubicMonomial, place: i32) -> i32 {
    return monomial.weight * cubic_wide_digit(monomial.digits, monomial.place - place);
}

// Once the running sum passes 2^17, all later digits together cannot change its sign.
const CUBIC_DECIDED: i32 = 131072;

// Negative for a conjugate pair and zero for a multiple root. With a = 0 it has the sign of the
// quadratic's.
fn cubic_discriminant_sign(terms: CubicTerms) -> i32 {
    let m = select(vec4(0.0), terms.re, terms.is_nonzero);
    let e = vec4<u32>(cubic_select(vec4(0), terms.exponent + CUBIC_BIAS, terms.is_nonzero));
    let bbcc = cubic_monomial(1, m.yyzz, e.yyzz);
    let abcd = cubic_monomial(18, m, e);
    let accc = cubic_monomial(-4, m.xzzz, e.xzzz);
    let bbbd = cubic_monomial(-4, m.yyyw, e.yyyw);
    let aadd = cubic_monomial(-27, m.xxww, e.xxww);

    // They may be a thousand bits apart, so add them one place at a time from the top.
    let top = max(bbcc.place, max(max(abcd.place, accc.place), max(bbbd.place, aadd.place)));
    let bottom = min(bbcc.place, min(min(abcd.place, accc.place), min(bbbd.place, aadd.place))) - 7;
    var sum = 0;
    // The `max` is |sum|. Slang cannot translate `abs` of an integer.
    for (var place = top; place >= bottom && max(sum, 0 - sum) <= CUBIC_DECIDED; place--) {
        sum = sum * CUBIC_DIGIT_BASE + cubic_monomial_at(bbcc, place) + cubic_monomial_at(abcd, place)
            + cubic_monomial_at(accc, place) + cubic_monomial_at(bbbd, place) + cubic_monomial_at(aadd, place);
    }
    return sign(sum);
}
