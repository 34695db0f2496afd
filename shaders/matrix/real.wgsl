// General real matrices: the cubic formula gives the best separated real eigenvalue, and its left
// eigenvector deflates the matrix to 2×2. docs/eigenvalues.md says why each step is stable.

// The eigenvalues of a centred and scaled matrix, as a complex vector with the isolated one first.
fn cubic_real_spectrum(m: mat3x3<f32>, structure: CubicStructure) -> mat2x3<f32> {
    let deviator = cubic_less_identity(m, cubic_trace(m) / 3.0);
    let computed = cubic_left_null_vector(cubic_less_identity(deviator, cubic_isolated_eigenvalue(deviator)));
    // A decoupled axis is a left or a right eigenvector. In both cases, leaving it out deflates the
    // matrix.
    let normal = cubic_axis_or(structure, computed);

    // With the vector's largest component as 1, the elimination that it drives has no growth.
    let k = cubic_largest_axis(abs(normal));
    let left = normal / dot(normal, k);
    let i = k.zxy;
    let j = k.yzx;
    let first = m * i - (m * k) * dot(left, i);
    let second = m * j - (m * k) * dot(left, j);
    let isolated = dot(left, m * k);

    // The 2×2 block that remains.
    let diagonal = vec2(dot(first, i), dot(second, j));
    let coupling = dot(first, j) * dot(second, i);
    let half_gap = (diagonal.x - diagonal.y) * 0.5;
    let discriminant = half_gap * half_gap + coupling;
    let gap = sqrt(abs(discriminant));
    let reach = max(abs(half_gap) + gap, 1e-18);
    let push = select(coupling / select(reach, -reach, half_gap < 0.0), -half_gap, discriminant < 0.0);
    let re = vec3(isolated, diagonal.x + push, select(diagonal.y - push, diagonal.x + push, discriminant < 0.0));

    // For a symmetric matrix a pair is rounding error, and its real part is the better answer.
    let im = select(0.0, gap, discriminant < 0.0 && !cubic_is_symmetric(m));
    return mat2x3(re, vec3(0.0, im, -im));
}

// One step of Gaussian elimination on columns. Counted cyclically from `axis`, the columns of the
// input are pivot, multiples.x·pivot + second and multiples.y·pivot + third.
struct CubicElimination {
    axis: vec3<f32>,
    pivot_row: vec3<f32>,
    pivot: vec3<f32>,
    multiples: vec2<f32>,
    second: vec3<f32>,
    third: vec3<f32>,
}

fn cubic_eliminate(m: mat3x3<f32>) -> CubicElimination {
    var e: CubicElimination;
    e.axis = cubic_largest_axis(cubic_column_norms(m));
    e.pivot = m * e.axis;
    e.pivot_row = cubic_largest_axis(abs(e.pivot));
    let row = e.pivot_row * m;
    e.multiples = vec2(dot(row, e.axis.zxy), dot(row, e.axis.yzx)) / dot(row, e.axis);
    // With exact zeros in the pivot's row, a remainder is independent of the pivot even if it is
    // only rounding noise.
    e.second = (m * e.axis.zxy - e.pivot * e.multiples.x) * (1.0 - e.pivot_row);
    e.third = (m * e.axis.yzx - e.pivot * e.multiples.y) * (1.0 - e.pivot_row);
    return e;
}

// A trace-free matrix has the characteristic polynomial x³ + cx + d. Near rank one its minors
// cancel, unless they are taken after elimination.
fn cubic_isolated_eigenvalue(deviator: mat3x3<f32>) -> f32 {
    let e = cubic_eliminate(deviator);
    let remainder = cross(e.second, e.third);
    let minors2 = cross(e.third, e.pivot);
    let minors3 = cross(e.pivot, e.second);
    let minors1 = remainder - minors2 * e.multiples.x - minors3 * e.multiples.y;
    let c = dot(minors1, e.axis) + dot(minors2, e.axis.zxy) + dot(minors3, e.axis.yzx);
    let d = -dot(e.pivot, remainder);

    let scale = cubic_invariant_scale(c, d);
    if scale == 0.0 {
        return 0.0;
    }
    let scaled = vec2(c, d * scale) * (scale * scale);
    return cubic_isolated_root(vec3(0.0, scaled)) / scale;
}

// A vector normal to all columns of a singular matrix, even one of rank one.
fn cubic_left_null_vector(m: mat3x3<f32>) -> vec3<f32> {
    let e = cubic_eliminate(m);
    let other = select(e.second, e.third, dot(e.third, e.third) > dot(e.second, e.second));
    return cross(e.pivot, select(other, e.pivot_row.zxy, dot(other, other) < 1e-24));
}
