// The short path for complex polynomials at high precision. Each standard root takes one step of Halley's
// method, with a value that comes from heads and tails.

// Horner's rule at x, part of the way. `bend` is half of the second derivative, and `size` bounds the terms.
struct CubicHorner {
    x: vec2<f32>,
    value: CubicSplitComplex,
    slope: vec2<f32>,
    bend: vec2<f32>,
    size: f32,
}

// The state after the three leading coefficients.
fn cubic_horner_start(x: vec2<f32>, a: vec2<f32>, b: vec2<f32>, c: vec2<f32>) -> CubicHorner {
    let linear = cubic_split_complex_mul_add(cubic_complex_head_and_tail(a), x, b);
    let size = (length(a) * length(x) + length(b)) * length(x) + length(c);
    return CubicHorner(x, cubic_split_complex_mul_add(linear, x, c), cubic_mul_add(a, x, linear.head + linear.tail), a, size);
}

fn cubic_horner_step(before: CubicHorner, coefficient: vec2<f32>) -> CubicHorner {
    return CubicHorner(
        before.x,
        cubic_split_complex_mul_add(before.value, before.x, coefficient),
        cubic_mul_add(before.slope, before.x, before.value.head + before.value.tail),
        cubic_mul_add(before.bend, before.x, before.slope),
        before.size * length(before.x) + length(coefficient),
    );
}

struct CubicRefinedRoot {
    is_accurate: bool,
    x: vec2<f32>,
}

// The value is within about 2^-32 of the terms. That is enough for a condition number of up to 128.
fn cubic_refined_root(at_root: CubicHorner) -> CubicRefinedRoot {
    let is_accurate = length(at_root.slope) * length(at_root.x) * 128.0 > at_root.size;
    let value = at_root.value.head + at_root.value.tail;
    let newton = cubic_div(value, at_root.slope);
    let step = cubic_div(value, cubic_mul_add(-newton, at_root.bend, at_root.slope));
    // A part far below the other's last bit is only a trace of the guess.
    let x = at_root.x - step;
    return CubicRefinedRoot(is_accurate, select(x, vec2(0.0), abs(x) < vec2(length(at_root.x) * cubic_pow2(-32))));
}

// The power of two that brings a moderate a to [1, 2), so that no squared slope underflows.
fn cubic_unit_scale(a: vec2<f32>) -> f32 {
    return cubic_pow2(0 - cubic_complex_exponent(a));
}

fn cubic_refine_cubic_root(p: CubicComplex, x: vec2<f32>) -> CubicRefinedRoot {
    let scale = cubic_unit_scale(p.a);
    return cubic_refined_root(cubic_horner_step(cubic_horner_start(x, p.a * scale, p.b * scale, p.c * scale), p.d * scale));
}

fn cubic_ordinary_complex_roots_high(p: CubicComplex) -> CubicComplexAttempt {
    let standard = cubic_ordinary_complex_roots(p);
    let first = cubic_refine_cubic_root(p, standard.x[0]);
    let second = cubic_refine_cubic_root(p, standard.x[1]);
    let third = cubic_refine_cubic_root(p, standard.x[2]);
    let is_accurate = standard.is_accurate & first.is_accurate & second.is_accurate & third.is_accurate;
    return CubicComplexAttempt(is_accurate, array(first.x, second.x, third.x));
}
