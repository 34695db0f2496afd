// Symmetric and Hermitian matrices on their way into a solver and back: scaling, exact structure and statuses.
// Ordinary and other matrices share the solver, so that a wave with both does not pay twice.

// The Hermitian matrix m/scale.
struct CubicTensor {
    // An ordinary tensor has a moderate size, and no entry that could be negligible.
    is_ordinary: bool,
    is_finite: bool,
    scale: f32,
    diagonal: vec3<f32>,
    // The entries yz, zx and xy, so that each lies opposite one axis.
    entries: mat2x3<f32>,
    // The diagonal as it was given. The entry of a decoupled axis is an exact eigenvalue.
    exact: vec3<f32>,
}

fn cubic_real_tensor(m: CubicMatrixBits) -> CubicTensor {
    return cubic_complex_tensor(CubicComplexBits(m, CubicMatrixBits()));
}

// Takes m as (m + mᴴ)/2.
fn cubic_complex_tensor(m: CubicComplexBits) -> CubicTensor {
    var t = cubic_scaled_tensor(m);
    if !t.is_ordinary {
        t.entries = cubic_clear_any_negligible(m, t);
    }
    return t;
}

// An entry that is not negligible keeps the eigenvalues' spread above 2^-23, so one scaling is enough.
fn cubic_scaled_tensor(m: CubicComplexBits) -> CubicTensor {
    let size = cubic_largest_part_size(m);
    let scale = cubic_scale_for(size);
    let exact = cubic_floats(cubic_diagonal_bits(m.re));
    let re = cubic_scaled(cubic_floats(cubic_bits_above(m.re)), scale * 0.5) + cubic_floats(cubic_bits_below(m.re)) * (scale * 0.5);
    let im = cubic_scaled(cubic_floats(cubic_bits_above(m.im)), scale * 0.5) - cubic_floats(cubic_bits_below(m.im)) * (scale * 0.5);
    let is_ordinary = cubic_is_ordinary_size(size) & (cubic_min3(abs(re) + abs(im)) > cubic_pow2(-20));
    let is_finite = size < CUBIC_EXPONENT_MASK;
    return CubicTensor(is_ordinary, is_finite, scale, cubic_scaled(exact, scale), mat2x3(re.yzx, im.yzx), exact);
}

// Clears the negligible entries. An entry is negligible only if its mirror image is too.
fn cubic_clear_any_negligible(m: CubicComplexBits, t: CubicTensor) -> mat2x3<f32> {
    let least = cubic_least_entries(t.exact);
    let re = max(abs(cubic_floats(cubic_bits_above(m.re))), abs(cubic_floats(cubic_bits_below(m.re))));
    let im = max(abs(cubic_floats(cubic_bits_above(m.im))), abs(cubic_floats(cubic_bits_below(m.im))));
    return mat2x3(select(t.entries[0], vec3(0.0), re.yzx < least.yzx), select(t.entries[1], vec3(0.0), im.yzx < least.yzx));
}

fn cubic_decoupled_axes(t: CubicTensor) -> vec3<bool> {
    let is_zero = abs(t.entries[0]) + abs(t.entries[1]) == vec3(0.0);
    return is_zero.yzx & is_zero.zxy;
}

// Eigenvalues at the input's scale, in the order in which they were computed.
struct CubicRestored {
    tag: u32,
    x: vec3<f32>,
    // These sort like x, but put the largest f32 before a value that does not fit.
    keys: vec3<f32>,
}

// Undoes the scaling, and puts in the exact eigenvalues. The last value is the isolated or decoupled one. An
// invalid matrix loses all its values here.
fn cubic_restore_any_values(t: CubicTensor, scaled: vec3<f32>) -> CubicRestored {
    let is_decoupled = cubic_decoupled_axes(t);
    let is_diagonal = is_decoupled.x & is_decoupled.y;
    let is_exact = vec3(is_diagonal, is_diagonal, any(is_decoupled));
    let exact = vec3(t.exact.xy, select(select(t.exact.x, t.exact.y, is_decoupled.y), t.exact.z, is_decoupled.z));

    let fits = ((abs(scaled) < vec3(cubic_overflow_limit(t.scale))) | is_exact) & vec3(t.is_finite);
    let values = cubic_flush(select(cubic_unscaled(scaled, t.scale), exact, is_exact));
    let count = u32(fits.x) + u32(fits.y) + u32(fits.z);
    let status = select(select(CUBIC_INVALID, CUBIC_OVERFLOW, t.is_finite), CUBIC_SOLVED, count == 3u);
    return CubicRestored(
        status + count * cubic_tag(0u, 1u, 1u),
        select(vec3(cubic_f32_max()), values, fits),
        select(vec3(cubic_f32_max()), min(values, vec3(bitcast<f32>(0x7f7ffffeu))), fits),
    );
}
