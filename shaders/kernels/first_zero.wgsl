// Rows of four control values. A result is a `CubicRealRoots` with one root or none.

@group(0) @binding(0) var<storage, read> rows: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let t = cubic_first_zero_of(rows[i]);
        let is_finite = cubic_max4(cubic_exponent_fields(rows[i])) != CUBIC_NOT_FINITE;
        let count = u32(t >= 0.0);
        let x = vec3(select(cubic_f32_max(), t, t >= 0.0), vec2(cubic_f32_max()));
        results[i] = real_words(CubicRealRoots(x, cubic_tag(select(CUBIC_INVALID, CUBIC_SOLVED, is_finite), count, count)));
    }
}
