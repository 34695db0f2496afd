// Rows of `mat3x3<f32>`.

@group(0) @binding(0) var<storage, read> rows: array<CubicMatrixBits>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results_with_vectors: array<CubicGeneralEigen>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_real_eigenvalues_of(rows[i]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn vectors(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results_with_vectors[i] = cubic_real_eigen_of(rows[i]);
    }
}
