// Rotations as quaternions.

/// The unit quaternion (x, y, z, w) of a rotation, with w ≥ 0.
fn cubic_quaternion(rotation: mat3x3<f32>) -> vec4<f32> {
    // These are the entries of 4·q·qᵀ. Each of its columns is a multiple of q.
    let d = cubic_diagonal(rotation);
    let trace = d.x + d.y + d.z;
    let squares = vec4(2.0 * d + (1.0 - trace), 1.0 + trace);
    let above = vec3(rotation[2].y, rotation[0].z, rotation[1].x);
    let below = vec3(rotation[1].z, rotation[2].x, rotation[0].y);
    let sums = below + above;
    let differences = below - above;

    // Shepperd's choice is the column with the largest diagonal entry. That is at least 1, even at a half turn.
    let of_xy = select(vec4(squares.x, sums.zy, differences.x), vec4(sums.z, squares.y, sums.x, differences.y), squares.y > squares.x);
    let of_zw = select(vec4(sums.yx, squares.z, differences.z), vec4(differences, squares.w), squares.w > squares.z);
    let q = select(of_xy, of_zw, max(squares.z, squares.w) > max(squares.x, squares.y));
    return q * cubic_with_sign(cubic_inverse_sqrt(dot(q, q)), q.w);
}
