// Fixed-point numbers of 96 bits, in 32-bit integers. Compilers may drop the error terms of
// float tricks such as two-sum; integer arithmetic they must keep.

// Eight signed digits in base 4096, the first worth 2^-10 and the last 2^-94. A digit may
// outgrow the base, so sums need no carry, and a product carries only one place. That leaves
// room for three multiply-adds in a row, starting from numbers below 4.
struct CubicWide {
    high: vec4<i32>,
    low: vec4<i32>,
}

const CUBIC_DIGIT_BITS: u32 = 12u;
const CUBIC_DIGIT_BASE: i32 = 4096;
const CUBIC_TWO_DIGITS: f32 = 4096.0 * 4096.0;
const CUBIC_HIGH_SCALES: vec4<f32> = 1024.0 * vec4(1.0, 4096.0, CUBIC_TWO_DIGITS, 4096.0 * CUBIC_TWO_DIGITS);
const CUBIC_LOW_SCALES: vec4<f32> = CUBIC_HIGH_SCALES * (CUBIC_TWO_DIGITS * CUBIC_TWO_DIGITS);

// x, cut off at 2^-94, for |x| < 4, two digits at a time. Each operation here has an exact result.
fn cubic_wide(x: f32) -> CubicWide {
    let whole = trunc(x * vec4(CUBIC_HIGH_SCALES.yw, CUBIC_LOW_SCALES.yw));
    let pairs = vec4<i32>(whole - CUBIC_TWO_DIGITS * vec4(0.0, whole.xyz));
    let upper = pairs >> vec4(CUBIC_DIGIT_BITS);
    let lower = pairs & vec4(CUBIC_DIGIT_BASE - 1);
    return CubicWide(vec4(upper.x, lower.x, upper.y, lower.y), vec4(upper.z, lower.z, upper.w, lower.w));
}

fn cubic_wide_add(x: CubicWide, y: CubicWide) -> CubicWide {
    return CubicWide(x.high + y.high, x.low + y.low);
}

// x·n / 2^24 for |n| ≤ 2^24, before carrying. Each digit is still one place too high.
fn cubic_wide_partial_products(x: CubicWide, n: i32) -> CubicWide {
    let upper = (n + CUBIC_DIGIT_BASE / 2) >> CUBIC_DIGIT_BITS;
    let lower = n - upper * CUBIC_DIGIT_BASE;
    return CubicWide(
        x.high * upper + vec4(0, x.high.xyz) * lower,
        x.low * upper + vec4(x.high.w, x.low.xyz) * lower,
    );
}

// Moves partial products one place down, leaving their carries behind.
fn cubic_wide_carry(x: CubicWide) -> CubicWide {
    let mask = vec4(CUBIC_DIGIT_BASE - 1);
    return CubicWide(
        (x.high >> vec4(CUBIC_DIGIT_BITS)) + (vec4(0, x.high.xyz) & mask),
        (x.low >> vec4(CUBIC_DIGIT_BITS)) + (vec4(x.high.w, x.low.xyz) & mask),
    );
}

// x·n / 2^24 for |n| ≤ 2^24. It is exact if the last two digits of x are 0.
fn cubic_wide_times(x: CubicWide, n: i32) -> CubicWide {
    return cubic_wide_carry(cubic_wide_partial_products(x, n));
}

// Brings a digit within ±2048, and passes the excess on.
fn cubic_balance_digit(digit: i32, carry: ptr<function, i32>) -> i32 {
    let sum = digit + *carry;
    *carry = (sum + CUBIC_DIGIT_BASE / 2) >> CUBIC_DIGIT_BITS;
    return sum - *carry * CUBIC_DIGIT_BASE;
}

// The same number with balanced digits, so that the first non-zero one outweighs the rest.
fn cubic_wide_balance(x: CubicWide) -> CubicWide {
    var carry = 0;
    var balanced: CubicWide;
    balanced.low.w = cubic_balance_digit(x.low.w, &carry);
    balanced.low.z = cubic_balance_digit(x.low.z, &carry);
    balanced.low.y = cubic_balance_digit(x.low.y, &carry);
    balanced.low.x = cubic_balance_digit(x.low.x, &carry);
    balanced.high.w = cubic_balance_digit(x.high.w, &carry);
    balanced.high.z = cubic_balance_digit(x.high.z, &carry);
    balanced.high.y = cubic_balance_digit(x.high.y, &carry);
    balanced.high.x = x.high.x + carry;
    return balanced;
}

// x within a few units in the last place, in whatever order the digits are summed.
fn cubic_wide_round(x: CubicWide) -> f32 {
    let digits = cubic_wide_balance(x);
    return dot(vec4<f32>(digits.high), 1.0 / CUBIC_HIGH_SCALES)
        + dot(vec4<f32>(digits.low), 1.0 / CUBIC_LOW_SCALES);
}

// The digit at any place, counted from the top.
fn cubic_wide_digit(x: CubicWide, place: i32) -> i32 {
    let half = select(x.low, x.high, place < 4);
    return select(0, half[place & 3], place >= 0 && place < 8);
}

struct CubicWideComplex {
    re: CubicWide,
    im: CubicWide,
}

fn cubic_wide_complex(z: vec2<f32>) -> CubicWideComplex {
    return CubicWideComplex(cubic_wide(z.x), cubic_wide(z.y));
}

// z·n / 2^24 + w, where n holds a real and an imaginary part.
fn cubic_wide_mul_add(z: CubicWideComplex, n: vec2<i32>, w: CubicWideComplex) -> CubicWideComplex {
    let re = cubic_wide_add(cubic_wide_partial_products(z.re, n.x), cubic_wide_partial_products(z.im, 0 - n.y));
    let im = cubic_wide_add(cubic_wide_partial_products(z.re, n.y), cubic_wide_partial_products(z.im, n.x));
    return CubicWideComplex(
        cubic_wide_add(cubic_wide_carry(re), w.re),
        cubic_wide_add(cubic_wide_carry(im), w.im),
    );
}

fn cubic_wide_complex_round(z: CubicWideComplex) -> vec2<f32> {
    return vec2(cubic_wide_round(z.re), cubic_wide_round(z.im));
}
