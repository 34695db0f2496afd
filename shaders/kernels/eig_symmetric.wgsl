// Rows of xx, yy, zz, xy, xz, yz. Must match `SymmetricMatrix` in src/rows/matrix.rs.

@group(0) @binding(0) var<storage, read> rows: array<array<vec2<u32>, 3>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results_with_vectors: array<CubicSymmetricEigen>;

fn tensor(row: array<vec2<u32>, 3>) -> CubicTensor {
    let upper = vec3(row[1].y, row[2]);
    return cubic_real_tensor(matrix_words(vec3(row[0], row[1].x), upper, upper));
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
        results_with_vectors[i] = cubic_symmetric_eigen_of(tensor(rows[i]));
    }
}
