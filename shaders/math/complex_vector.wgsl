// Complex 3-vectors, as a column of real parts and a column of imaginary parts.
// `axis * v` picks one component as a vec2.

fn cubic_vector_times(v: mat2x3<f32>, z: vec2<f32>) -> mat2x3<f32> {
    return mat2x3(v[0] * z.x - v[1] * z.y, v[0] * z.y + v[1] * z.x);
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
