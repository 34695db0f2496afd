// Rows of four control values. A result is a `CubicRealRoots` with the zeros in [0, 1].

@group(0) @binding(0) var<storage, read> rows: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_zeros_of(rows[i]));
    }
}
