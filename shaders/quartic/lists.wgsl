// Lists of four complex roots: sorting, searching, and converting to and from a real quartic's layout.
// A mat2x4 holds the real parts and then the imaginary parts, and a vec4<bool> marks some of the four.

fn cubic_quartic_parts(roots: CubicQuarticComplexRoots) -> mat2x4<f32> {
    return transpose(mat4x2(roots.x[0], roots.x[1], roots.x[2], roots.x[3]));
}

fn cubic_first_marked(is_marked: vec4<bool>) -> vec4<bool> {
    return is_marked & !vec4(false, is_marked.x, any(is_marked.xy), any(is_marked.xyz));
}

// Marks the first of the nearest candidates, or nothing if there is no candidate.
fn cubic_nearest(distances: vec4<f32>, is_candidate: vec4<bool>) -> vec4<bool> {
    let d = select(vec4(1e9), distances, is_candidate);
    return cubic_first_marked(is_candidate & (d == vec4(min(min(d.x, d.y), min(d.z, d.w)))));
}

fn cubic_sum_of_marked(points: mat2x4<f32>, is_marked: vec4<bool>) -> vec2<f32> {
    return vec4(1.0) * mat2x4(select(vec4(0.0), points[0], is_marked), select(vec4(0.0), points[1], is_marked));
}

fn cubic_squared_distances(points: mat2x4<f32>, z: vec2<f32>) -> vec4<f32> {
    let re = points[0] - z.x;
    let im = points[1] - z.y;
    return re * re + im * im;
}

fn cubic_sort_four(a: vec2<f32>, b: vec2<f32>, c: vec2<f32>, d: vec2<f32>) -> array<vec2<f32>, 4> {
    var x1 = a;
    var x2 = b;
    var x3 = c;
    var x4 = d;
    cubic_order(&x1, &x2);
    cubic_order(&x3, &x4);
    cubic_order(&x1, &x3);
    cubic_order(&x2, &x4);
    cubic_order(&x2, &x3);
    return array(x1, x2, x3, x4);
}

// Lists the roots of a real quartic, with each pair as two roots.
fn cubic_list_quartic_roots(roots: CubicQuarticRealRoots) -> CubicQuarticComplexRoots {
    let x = cubic_quartic_slots(roots);
    let slot = vec4(0u, 1u, 2u, 3u);
    let real_count = vec4(cubic_quartic_real_count(roots));
    let is_second = ((slot - real_count) & vec4(1u)) == vec4(1u);
    let is_root = slot < vec4(cubic_quartic_count(roots));
    let vacant = vec4(cubic_f32_max());
    let re = select(vacant, select(select(x, x.xxyz, is_second), x, slot < real_count), is_root);
    let im = select(vacant, select(select(-x.yzww, x, is_second), vec4(0.0), slot < real_count), is_root);
    let z = transpose(mat2x4(re, im));
    return CubicQuarticComplexRoots(cubic_sort_four(z[0], z[1], z[2], z[3]), cubic_quartic_count(roots), cubic_quartic_status(roots));
}

// The reverse of that, for roots that are exactly real or conjugate.
fn cubic_pack_quartic_roots(roots: CubicQuarticComplexRoots) -> CubicQuarticRealRoots {
    let parts = cubic_quartic_parts(roots);
    let is_real = parts[1] == vec4(0.0);
    let reals = cubic_sorted_marked(parts, is_real);
    let uppers = cubic_sorted_marked(parts, parts[1] > vec4(0.0));
    let real_count = dot(vec4<u32>(is_real), vec4(1u));
    let all_real = vec4(reals[0].x, reals[1].x, reals[2].x, reals[3].x);
    let x = select(cubic_reals_then_pairs(all_real, uppers[0], uppers[1], real_count), all_real, real_count > 2u);
    return CubicQuarticRealRoots(array(x.x, x.y, x.z, x.w), cubic_tag(roots.status, roots.count, real_count));
}

// The marked points in order, followed by vacant slots.
fn cubic_sorted_marked(points: mat2x4<f32>, is_marked: vec4<bool>) -> array<vec2<f32>, 4> {
    let vacant = vec4(cubic_f32_max());
    let z = transpose(mat2x4(select(vacant, points[0], is_marked), select(vacant, points[1], is_marked)));
    return cubic_sort_four(z[0], z[1], z[2], z[3]);
}
