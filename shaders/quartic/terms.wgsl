// Bookkeeping for a quartic: its scale, and the cubic that is left after its largest root.
// docs/formula.md derives each step.

// The counterpart of `CubicTerms`, with a kept apart from b, c, d and e. A zero has the mantissa 0.
struct CubicQuarticTerms {
    a: vec2<f32>,
    re: vec4<f32>,
    im: vec4<f32>,
    a_exponent: i32,
    exponent: vec4<i32>,
    // The substitution x = 2^k·y, and the factors that take the mantissas of b/a … e/a there.
    k: i32,
    weights: vec4<f32>,
    // If this is false, a is 0 or the input is invalid, and `rest` is the whole problem.
    is_quartic: bool,
    rest: CubicCoefficients,
}

// The bits of a cubic's coefficients, to be multiplied by 2^exponent.
struct CubicCoefficients {
    re: vec4<u32>,
    im: vec4<u32>,
    exponent: vec4<i32>,
}

// With the largest root between 1 and 64, the resolvent's coefficients are those of an ordinary cubic.
const CUBIC_QUARTIC_HEADROOM: i32 = 2;
// A zero b stands in as a number this many binades below a. That moves no root, and gives x⁴ = 0 a
// largest root, which underflows to 0.
const CUBIC_QUARTIC_DEPTH: i32 = 420;

fn cubic_split_quartic(a: vec2<u32>, re: vec4<u32>, im: vec4<u32>) -> CubicQuarticTerms {
    let a_field = cubic_max4(cubic_exponent_fields(a.xyxy));
    let field = max(cubic_exponent_fields(re), cubic_exponent_fields(im));

    var terms: CubicQuarticTerms;
    terms.a = cubic_shift(a.xyxy, vec4(CUBIC_BIAS - a_field)).xy;
    terms.re = cubic_shift(re, CUBIC_BIAS - field);
    terms.re.x = select(1.0, terms.re.x, field.x > 0);
    terms.im = cubic_shift(im, CUBIC_BIAS - field);
    terms.a_exponent = a_field;
    terms.exponent = cubic_select(a_field - CUBIC_QUARTIC_DEPTH * vec4(1, 2, 3, 4), field, field > vec4(0));

    let ratio = terms.exponent - a_field;
    terms.k = cubic_max4(vec4(ratio.x, ratio.y >> 1u, cubic_third(ratio.z), ratio.w >> 2u)) - CUBIC_QUARTIC_HEADROOM;
    let left = ratio - terms.k * vec4(1, 2, 3, 4);
    terms.weights = vec4(cubic_pow2(left.x), cubic_pow2(left.y), cubic_pow2(left.z), cubic_pow2(left.w));

    terms.is_quartic = a_field > 0 && max(a_field, cubic_max4(field)) < CUBIC_NOT_FINITE;
    // An invalid a makes the rest invalid.
    terms.rest = CubicCoefficients(vec4(select(re.x, u32(CUBIC_EXPONENT_MASK), a_field == CUBIC_NOT_FINITE), re.yzw), im, vec4(0));
    return terms;
}

// Dividing by x from the constant end turns c, d and e into c + (d + e/x)/x, d + e/x and e. Each sum
// takes the exponent of its larger term, and the weights bring both terms to it.
struct CubicQuarticSums {
    exponent: vec3<i32>,
    own_weight: vec2<f32>,
    carried_weight: vec2<f32>,
}

fn cubic_quartic_sums(terms: CubicQuarticTerms) -> CubicQuarticSums {
    let e = terms.exponent.w;
    let d = max(terms.exponent.z, e - terms.k);
    let c = max(terms.exponent.y, d - terms.k);
    let own = terms.exponent.yz - vec2(c, d);
    let carried = vec2(d, e) - terms.k - vec2(c, d);
    return CubicQuarticSums(vec3(c, d, e), vec2(cubic_pow2(own.x), cubic_pow2(own.y)), vec2(cubic_pow2(carried.x), cubic_pow2(carried.y)));
}

// Returns the terms of that quotient. If the input is no quartic, it returns those of the input.
fn cubic_quartic_rest(terms: CubicQuarticTerms, re: vec4<f32>, im: vec4<f32>, exponent: vec3<i32>) -> CubicTerms {
    // The exponents are relative to a, so that a common factor changes no bit.
    var rest = CubicCoefficients(bitcast<vec4<u32>>(re), bitcast<vec4<u32>>(im), vec4(terms.k, exponent - terms.a_exponent));
    if !terms.is_quartic {
        rest = terms.rest;
    }
    var split = cubic_split(rest.re, rest.im);
    split.exponent += cubic_select(vec4(0), rest.exponent, split.is_nonzero);
    return split;
}
