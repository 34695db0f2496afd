// Complex 3-vectors, as a column of real parts and a column of imaginary parts.
// `axis * v` picks one component as a vec2.

fn cubic_vector_times(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * z.x - v[1] * z.y, v[0] * z.y + v[1] * z.x);
}

// The products of the components.
fn cubic_vector_mul(v: mat2x3<f32>, w: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * w[0] - v[1] * w[1], v[0] * w[1] + v[1] * w[0]);
}

// Moves each component one place forward, as `.yzx` does.
fn cubic_vector_next(v: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0].yzx, v[1].yzx);
}

// For each component, the product of the other two.
fn cubic_vector_others(v: mat2x3<f32>) -> mat2x3<f32> {
    return cubic_vector_mul(cubic_vector_next(v), mat2x3(v[0].zxy, v[1].zxy));
}

// Subtracts z from each component.
fn cubic_vector_less(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] - z.x, v[1] - z.y);
}

fn cubic_vector_scale(v: mat2x3<f32>, factor: f32) -> mat2x3<f32> {
    return mat2x3(v[0] * factor, v[1] * factor);
}

// Σ v·w, with no conjugate.
fn cubic_vector_dot(v: mat2x3<f32>, w: mat2x3<f32>) -> vec2<f32> {
    return vec2(dot(v[0], w[0]) - dot(v[1], w[1]), dot(v[0], w[1]) + dot(v[1], w[0]));
}

fn cubic_vector_cross(v: mat2x3<f32>, w: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(cross(v[0], w[0]) - cross(v[1], w[1]), cross(v[0], w[1]) + cross(v[1], w[0]));
}

// The squared modulus of each component.
fn cubic_vector_norms(v: mat2x3<f32>) -> vec3<f32> {
    return v[0] * v[0] + v[1] * v[1];
}

fn cubic_vector_norm(v: mat2x3<f32>) -> f32 {
    return dot(v[0], v[0]) + dot(v[1], v[1]);
}

// v with a zero on that axis.
fn cubic_vector_without(v: mat2x3<f32>, axis: vec3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * (1.0 - axis), v[1] * (1.0 - axis));
}

fn cubic_vector_conj(v: mat2x3<f32>) -> mat2x3<f32> {
    return mat2x3(v[0], -v[1]);
}

// The built-in `select` takes no matrices.
fn cubic_vector_select(no: mat2x3<f32>, yes: mat2x3<f32>, is: bool) -> mat2x3<f32> {
    return mat2x3(select(no[0], yes[0], is), select(no[1], yes[1], is));
}

// Scales a vector to length 1, with its largest component real and positive. It must be 0, or
// longer than 1e-18.
fn cubic_unit_vector(v: mat2x3<f32>) -> mat2x3<f32> {
    let norms = cubic_vector_norms(v);
    let largest = max(norms.x, max(norms.y, norms.z));
    let is_largest = vec3(norms.x == largest, norms.y == largest && norms.x != largest, max(norms.x, norms.y) != largest);
    let parts = transpose(v);
    let lead = select(select(parts[2], parts[1], is_largest.y), parts[0], is_largest.x);
    let turned = cubic_vector_times(v, cubic_conj(lead) * inverseSqrt(max(largest, 1e-37)));
    let unit = cubic_vector_scale(turned, inverseSqrt(max(cubic_vector_norm(turned), 1e-37)));
    // An axis stays exact, which `inverseSqrt` does not promise.
    let is_axis = norms.x + norms.y + norms.z == largest && largest > 0.0;
    let re = select(unit[0], select(unit[0], vec3(1.0), is_largest), is_axis);
    return mat2x3(re, select(unit[1], vec3(0.0), is_largest));
}
