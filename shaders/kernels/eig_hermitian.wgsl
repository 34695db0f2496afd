// Rows of xx, yy, zz and the complex xy, xz, yz. Must match `HermitianMatrix` in src/rows/matrix.rs.

@group(0) @binding(0) var<storage, read> rows: array<array<u32, 9>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results_with_vectors: array<CubicHermitianEigen>;

fn tensor(row: array<u32, 9>) -> CubicTensor {
    let re = vec3(row[3], row[5], row[7]);
    let im = vec3(row[4], row[6], row[8]);
    return cubic_complex_tensor(CubicComplexBits(
        matrix_words(vec3(row[0], row[1], row[2]), re, re),
        matrix_words(vec3(0u), im, im ^ vec3(CUBIC_SIGN_BIT)),
    ));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_tensor_eigenvalues(tensor(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn vectors(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results_with_vectors[i] = cubic_hermitian_eigen_of(tensor(rows[i]));
    }
}
