// Shared by every kernel: binding 0 holds the input rows and binding 1 the output rows.

// Twin: `WORKGROUP_SIZE` in src/gpu/kernel.rs.
const WORKGROUP_SIZE: u32 = 256u;

// An indirect dispatch stops here. For a direct one it is the largest u32.
@group(0) @binding(2) var<uniform> row_limit: u32;

struct Invocation {
    @builtin(global_invocation_id) id: vec3<u32>,
    @builtin(num_workgroups) groups: vec3<u32>,
}

// The grid has two dimensions, because one ends at 65,535 workgroups.
fn row_of(invocation: Invocation) -> u32 {
    return invocation.id.y * invocation.groups.x * WORKGROUP_SIZE + invocation.id.x;
}

fn is_wanted(row: u32, bound_rows: u32) -> bool {
    return row < min(row_limit, bound_rows);
}

// The bytes of a result as whole vectors: member by member, it would take a store for each.
fn complex_words(roots: CubicComplexRoots) -> array<vec4<u32>, 2> {
    let first = bitcast<vec4<u32>>(vec4(roots.x[0], roots.x[1]));
    return array(first, vec4(bitcast<vec2<u32>>(roots.x[2]), roots.count, roots.status));
}

fn real_words(roots: CubicRealRoots) -> vec4<u32> {
    return vec4(bitcast<vec3<u32>>(roots.x), roots.tag);
}

// The columns of a matrix, from its diagonal, its entries xy, xz, yz and their mirror images.
fn matrix_words(diagonal: vec3<u32>, upper: vec3<u32>, lower: vec3<u32>) -> CubicMatrixBits {
    return array(
        vec4(diagonal.x, lower.x, lower.y, 0u),
        vec4(upper.x, diagonal.y, lower.z, 0u),
        vec4(upper.y, upper.z, diagonal.z, 0u),
    );
}
