// Rows of xx, yy, zz and the complex xy, xz, yz. Must match `HermitianMatrix` in src/rows/matrix.rs.

@group(0) @binding(0) var<storage, read> rows: array<array<u32, 9>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results_with_vectors: array<CubicHermitianEigen>;

const SIGN_BIT = vec3(0x80000000u);

fn solve(row: array<u32, 9>) -> CubicHermitianEigen {
    let re = vec3(row[3], row[5], row[7]);
    let im = vec3(row[4], row[6], row[8]);
    let columns = matrix_words(vec3(row[0], row[1], row[2]), re, re);
    return cubic_hermitian_eigen_of(cubic_split_matrix(
        cubic_without_negligible(columns, columns),
        cubic_without_negligible(matrix_words(vec3(0u), im, im ^ SIGN_BIT), columns),
    ));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(solve(rows[i]).values);
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn vectors(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results_with_vectors[i] = solve(rows[i]);
    }
}
