// Rows of `mat3x3<f32>`.

@group(0) @binding(0) var<storage, read> rows: array<CubicMatrixBits>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_real_eigenvalues_of(cubic_split_real_matrix(rows[i])));
    }
}
