// The characteristic polynomial of a general matrix depends on only eight numbers. No change of units alters
// them, so a method that uses nothing else needs no balancing.

// The entries as complex vectors. `above` holds yz, zx and xy, which each lie opposite one axis, and `below`
// their mirror images.
struct CubicEntries {
    diagonal: mat2x3<f32>,
    above: mat2x3<f32>,
    below: mat2x3<f32>,
}

struct CubicInvariants {
    diagonal: mat2x3<f32>,
    // Each entry times its mirror image.
    products: mat2x3<f32>,
    // The product of the three entries above, and that of those below.
    cycles: vec4<f32>,
}

fn cubic_invariants(m: CubicEntries) -> CubicInvariants {
    let above = transpose(m.above);
    let below = transpose(m.below);
    let cycles = vec4(cubic_mul(cubic_mul(above[1], above[2]), above[0]), cubic_mul(cubic_mul(below[1], below[2]), below[0]));
    return CubicInvariants(m.diagonal, cubic_vector_mul(m.above, m.below), cycles);
}

fn cubic_has_hermitian_entries(m: CubicEntries) -> bool {
    return all((m.above[0] == m.below[0]) & (m.above[1] == -m.below[1]) & (m.diagonal[1] == vec3(0.0)));
}

// The matrix is unit·entries, if it is ordinary. `largest` is the largest part of those entries.
struct CubicMatrixChoice {
    is_ordinary: bool,
    unit: f32,
    largest: f32,
    entries: CubicEntries,
}

// The short paths scale the largest entry to 2^26. They take a matrix if that makes no other one vanish, and if it
// is not nearly triangular. The eigenvalues then cannot be so close that the cube of their spread underflows.
fn cubic_choose_matrix(m: CubicComplexBits) -> CubicMatrixChoice {
    let size = cubic_largest_part_size(m);
    let smallest = min(cubic_least_modulus(m.re), cubic_least_modulus(m.im));
    let is_in_range = cubic_is_ordinary_size(size) & (smallest > (bitcast<u32>(size) << 1u) - (80u << 24u));
    let unit = bitcast<f32>((size & CUBIC_EXPONENT_MASK) - 0x0d000000);
    let scale = bitcast<f32>(0x7f000000u - bitcast<u32>(unit));
    let entries = CubicEntries(
        cubic_scaled_parts(cubic_diagonal_bits(m.re), cubic_diagonal_bits(m.im), scale),
        cubic_vector_next(cubic_scaled_parts(cubic_bits_above(m.re), cubic_bits_above(m.im), scale)),
        cubic_vector_next(cubic_scaled_parts(cubic_bits_below(m.re), cubic_bits_below(m.im), scale)),
    );
    let products = cubic_vector_mul(entries.above, entries.below);
    let is_ordinary = is_in_range & (cubic_max3(abs(products[0]) + abs(products[1])) > cubic_pow2(-24));
    return CubicMatrixChoice(is_ordinary, unit, bitcast<f32>(size) * scale, entries);
}

// Just below the modulus of the smallest entry that is not zero. Zero wraps around to the top.
fn cubic_least_modulus(m: CubicMatrixBits) -> u32 {
    let least = min(min(cubic_moduli(m.x) - 1u, cubic_moduli(m.y) - 1u), cubic_moduli(m.z) - 1u);
    return min(min(least.x, least.y), least.z);
}

// The bound is never reached, as in `cubic_scaled`.
fn cubic_scaled_parts(re: vec4<u32>, im: vec4<u32>, scale: f32) -> mat2x3<f32> {
    return mat2x3(min(cubic_floats(re) * scale, vec3(1e9)), min(cubic_floats(im) * scale, vec3(1e9)));
}

// The exponent field of about the largest distance between two eigenvalues. It takes those of the diagonal's
// gaps and of the other entries.
fn cubic_spread(gaps: vec3<i32>, above: vec3<i32>, below: vec3<i32>) -> i32 {
    let longer_cycle = max(above.x + above.y + above.z, below.x + below.y + below.z);
    return cubic_max4(vec4(max(gaps, (above + below) >> vec3(1u)), cubic_third(longer_cycle)));
}

// Invariants in the unit 2^(field − bias).
struct CubicScaledInvariants {
    field: i32,
    invariants: CubicInvariants,
}

// Takes any finite matrix, with its centred diagonal. It multiplies mantissas and adds exponents, and then
// scales the spread of the eigenvalues to about 2^24.
fn cubic_any_invariants(m: CubicComplexBits, d: CubicCentredDiagonal) -> CubicScaledInvariants {
    let above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im));
    let below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im));
    let field = cubic_spread(cubic_gap_sizes(d), above.xyz, below.xyz) - 24;
    let shift = vec4(d.field - field);
    let mantissas = cubic_invariants(CubicEntries(
        mat2x3(cubic_shift(bitcast<vec4<u32>>(d.re.xyzz), shift).xyz, cubic_shift(bitcast<vec4<u32>>(d.im.xyzz), shift).xyz),
        cubic_mantissas(cubic_bits_above(m.re), cubic_bits_above(m.im), above.xyz),
        cubic_mantissas(cubic_bits_below(m.re), cubic_bits_below(m.im), below.xyz),
    ));

    // A product that is not zero stays so, because the solvers find a decoupled axis by its zeros.
    let weights = cubic_powers_of_two(max(above.yzx + below.yzx - 2 * (field + 1), vec3(-120)));
    let products = mat2x3(mantissas.products[0] * weights, mantissas.products[1] * weights);
    let cycles = vec4(
        mantissas.cycles.xy * cubic_pow2(above.x + above.y + above.z - 3 * (field + 1)),
        mantissas.cycles.zw * cubic_pow2(below.x + below.y + below.z - 3 * (field + 1)),
    );
    return CubicScaledInvariants(field, CubicInvariants(mantissas.diagonal, products, cycles));
}

// Brings the larger part of each number to [2, 4), given their exponent fields.
fn cubic_mantissas(re: vec4<u32>, im: vec4<u32>, sizes: vec3<i32>) -> mat2x3<f32> {
    let scale = select(vec3(0.0), cubic_powers_of_two(CUBIC_BIAS + 1 - max(sizes, vec3(1))), sizes > vec3(0));
    return cubic_vector_next(mat2x3(min(cubic_floats(re) * scale, vec3(4.0)), min(cubic_floats(im) * scale, vec3(4.0))));
}

fn cubic_powers_of_two(n: vec3<i32>) -> vec3<f32> {
    return vec3(cubic_pow2(n.x), cubic_pow2(n.y), cubic_pow2(n.z));
}
