// Rows of `CubicReal`.

@group(0) @binding(0) var<storage, read> rows: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_real_roots(cubic_split_real(rows[i])));
    }
}
