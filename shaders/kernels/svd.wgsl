// Rows of `mat3x3<f32>`.

@group(0) @binding(0) var<storage, read> rows: array<CubicMatrixBits>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> decompositions: array<CubicSvd>;
@group(0) @binding(1) var<storage, read_write> polar_decompositions: array<CubicPolar>;
@group(0) @binding(1) var<storage, read_write> rotations: array<mat3x3<f32>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn values(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let values = cubic_svd_of(rows[i]).values;
        results[i] = vec4(bitcast<vec3<u32>>(values.sigma.xyz), values.status);
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn vectors(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        decompositions[i] = cubic_svd_of(rows[i]);
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn polar(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        polar_decompositions[i] = cubic_polar_of(cubic_svd_of(rows[i]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn rotation(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        rotations[i] = cubic_polar_rotation_of(rows[i]);
    }
}
