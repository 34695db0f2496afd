// The polar rotation as material point demos usually find it: four times, average the matrix with
// its inverse transpose. The steps are written out, so that an instruction count includes them all.
fn usual_rotation(f: mat3x3<f32>) -> mat3x3<f32> {
    return usual_rotation_step(usual_rotation_step(usual_rotation_step(usual_rotation_step(f))));
}

fn usual_rotation_step(m: mat3x3<f32>) -> mat3x3<f32> {
    let cofactors = mat3x3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    let det = dot(m[0], cofactors[0]);
    return mat3x3((m[0] + cofactors[0] / det) * 0.5, (m[1] + cofactors[1] / det) * 0.5, (m[2] + cofactors[2] / det) * 0.5);
}
