// One Newton step on a monic quartic, given the real and imaginary parts of b, c, d and e.

// The damping limits the step at a multiple root, as in `cubic_polish`. With real coefficients a
// real root stays real. Each part of a pair is then accurate relative to its own size, which
// dividing it out needs.
fn cubic_polish_quartic(re: vec4<f32>, im: vec4<f32>, x: vec2<f32>) -> vec2<f32> {
    let linear = x + vec2(re.x, im.x);
    let quadratic = cubic_mul_add(linear, x, vec2(re.y, im.y));
    let cubic = cubic_mul_add(quadratic, x, vec2(re.z, im.z));
    let value = cubic_mul_add(cubic, x, vec2(re.w, im.w));
    let slope = cubic_mul_add(cubic_mul_add(linear + x, x, quadratic), x, cubic);
    let norm = cubic_norm(x);
    return x - cubic_mul_conj(value, slope) * (1.0 / (cubic_norm(slope) + norm * norm * norm * CUBIC_QUARTIC_DAMPING));
}

const CUBIC_QUARTIC_DAMPING: f32 = 4e-5;
