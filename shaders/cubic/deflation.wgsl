// Bookkeeping for dividing one root out of a cubic, shared by the real and complex solvers.

// Exponents, within a frame, of the root divided out, of the other two's product, and of the
// larger of those two. The weights bring c/a and the product to that last scale.
struct CubicQuotientScale {
    first: i32,
    product: i32,
    roots: i32,
    c_weight: f32,
    product_weight: f32,
}

// After a large root the others have product −d/x and sum (c − product)/x, at a scale of their own.
fn cubic_scale_after_large_root(frame: CubicFrame) -> CubicQuotientScale {
    let c = frame.exponent.y;
    let d = frame.exponent.z;
    let roots = max(c, d >> 1u);
    return CubicQuotientScale(0, d, roots, cubic_pow2(c - roots), cubic_pow2(d - roots));
}

// After a small root the others fill the frame, and the root is −d over their product.
fn cubic_scale_after_small_root(frame: CubicFrame) -> CubicQuotientScale {
    return CubicQuotientScale(frame.exponent.z, 0, 0, 1.0, 1.0);
}

// The exponents of the three roots. The last is the product over the second, or its conjugate.
fn cubic_exponents(frame: CubicFrame, scale: CubicQuotientScale, is_pair: bool) -> vec3<i32> {
    return frame.k + vec3(scale.first, scale.roots, select(scale.product - scale.roots, scale.roots, is_pair));
}

// x² − 2·mean·x + product.
struct CubicQuotient {
    mean: f32,
    product: f32,
    is_stable: bool,
}

// Divides a real root out from the leading end, which is stable if the other two are larger.
fn cubic_divide_from_top(b: f32, c: f32, x: f32) -> CubicQuotient {
    let product = (x + b) * x + c;
    return CubicQuotient((x + b) * -0.5, product, 3.0 * x * x < abs(product));
}
