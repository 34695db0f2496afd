// The exported text goes here.

@group(0) @binding(0) var<storage> rows: array<vec4<f32>>;
@group(0) @binding(1) var<storage, read_write> results: array<vec4<f32>>;

@compute @workgroup_size(256)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let p = rows[id.x];
    let roots = cubic_solve_real(CubicReal(p.x, p.y, p.z, p.w));
    let quartic = cubic_solve_quartic_real(CubicQuarticReal(1.0, p.x, p.y, p.z, p.w));
    let svd = cubic_svd(mat3x3(p.x, 0.0, 0.0, 0.0, p.y, 0.0, 0.0, 0.0, p.z));
    let is_solved = f32(cubic_status(roots) == CUBIC_SOLVED);
    results[id.x] = vec4(cubic_largest(roots, 0.0), cubic_quartic_largest(quartic, 99.0), svd.values.sigma.x, is_solved);
}
