// Rows of `CubicComplexMatrix`.

@group(0) @binding(0) var<storage, read> rows: array<CubicComplexBits>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results_with_vectors: array<CubicGeneralEigen>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_complex_eigenvalues_of(rows[i]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn vectors(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results_with_vectors[i] = cubic_complex_eigen_of(rows[i]);
    }
}
