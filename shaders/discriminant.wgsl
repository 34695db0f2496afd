// The exact sign of a real cubic's discriminant, b²c² + 18abcd − 4ac³ − 4b³d − 27a²d².

// weight·digits·4096^place, exactly.
struct CubicMonomial {
    digits: CubicWide,
    weight: i32,
    place: i32,
}

// A constant times the four coefficients with these indices. Four mantissas fill a wide number
// exactly, and the weight takes the part of the exponent that is not a whole digit.
fn cubic_monomial(terms: CubicTerms, factor: i32, indices: vec4<i32>) -> CubicMonomial {
    let m = select(vec4(0.0), terms.re, terms.given);
    let n = vec4<i32>(m * 0x1p23f);
    var digits = cubic_wide(2.0 * m[indices.x]);
    digits = cubic_wide_times(digits, n[indices.y]);
    digits = cubic_wide_times(digits, n[indices.z]);
    digits = cubic_wide_times(digits, n[indices.w]);

    let e = select(vec4(0), terms.exponent + CUBIC_BIAS, terms.given);
    let exponent = u32(e[indices.x] + e[indices.y] + e[indices.z] + e[indices.w]);
    let weight = factor << (exponent % CUBIC_DIGIT_BITS);
    return CubicMonomial(cubic_wide_balance(digits), weight, i32(exponent / CUBIC_DIGIT_BITS));
}

// Once the running sum passes this, all later digits together cannot change its sign.
const CUBIC_DECIDED: i32 = 1 << 17u;

// Negative for a conjugate pair and zero for a multiple root. With a = 0 it has the sign of the
// quadratic's. Unless `is_wanted`, the loops do not run and the result is 0.
fn cubic_discriminant_sign(terms: CubicTerms, is_wanted: bool) -> i32 {
    var factors = array(1, 18, -4, -4, -27);
    var indices = array(vec4(1, 1, 2, 2), vec4(0, 1, 2, 3), vec4(0, 2, 2, 2), vec4(1, 1, 1, 3), vec4(0, 0, 3, 3));
    var monomials: array<CubicMonomial, 5>;
    var top = 0;
    var bottom = 1 << 16u;
    for (var i = 0; is_wanted && i < 5; i++) {
        let monomial = cubic_monomial(terms, factors[i], indices[i]);
        monomials[i] = monomial;
        top = max(top, monomial.place);
        bottom = min(bottom, monomial.place - 7);
    }

    // The monomials may be a thousand bits apart, so add them one place at a time from the top.
    var sum = 0;
    for (var place = top; place >= bottom && abs(sum) <= CUBIC_DECIDED; place--) {
        sum *= CUBIC_DIGIT_BASE;
        for (var i = 0; i < 5; i++) {
            sum += monomials[i].weight * cubic_wide_digit(monomials[i].digits, monomials[i].place - place);
        }
    }
    return sign(sum);
}
