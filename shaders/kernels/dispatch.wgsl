// Shared by every kernel: binding 0 holds the input rows and binding 1 the output rows.

// The host lowers this to the device's limit. Must match `WIDEST_WORKGROUP` in src/gpu/grid.rs.
override WORKGROUP_SIZE: u32 = 256u;

// The grid has two dimensions, because one ends at 65,535 workgroups. Its width comes from here,
// because Direct3D does not always know the built-in one.
struct Grid {
    // An indirect dispatch stops here. For a direct one it is the largest u32.
    row_limit: u32,
    width: u32,
}

@group(0) @binding(2) var<uniform> grid: Grid;

struct Invocation {
    @builtin(global_invocation_id) id: vec3<u32>,
}

fn row_of(invocation: Invocation) -> u32 {
    return invocation.id.y * grid.width * WORKGROUP_SIZE + invocation.id.x;
}

fn is_wanted(row: u32, bound_rows: u32) -> bool {
    return row < min(grid.row_limit, bound_rows);
}

// The bytes of a result as whole vectors: member by member, it would take a store for each.
fn complex_words(roots: CubicComplexRoots) -> array<vec4<u32>, 2> {
    let first = bitcast<vec4<u32>>(vec4(roots.x[0], roots.x[1]));
    return array(first, vec4(bitcast<vec2<u32>>(roots.x[2]), roots.count, roots.status));
}

fn real_words(roots: CubicRealRoots) -> vec4<u32> {
    return vec4(bitcast<vec3<u32>>(roots.x.xyz), roots.tag);
}

// The columns of a matrix, from its diagonal, its entries xy, xz, yz and their mirror images.
fn matrix_words(diagonal: vec3<u32>, upper: vec3<u32>, lower: vec3<u32>) -> CubicMatrixBits {
    return CubicMatrixBits(
        vec4(diagonal.x, lower.x, lower.y, 0u),
        vec4(upper.x, diagonal.y, lower.z, 0u),
        vec4(upper.y, upper.z, diagonal.z, 0u),
    );
}
