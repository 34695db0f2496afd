// The eigenvalues of a real matrix, from its invariants. The characteristic polynomial loses digits only where
// m − λ·I is nearly of rank one. That can happen in just one place, so the polynomial is expanded around it.
// There its constant term is a product of two minors, which is as accurate as they are.

// Three eigenvalues as complex vectors. The first lies apart from the others, or is decoupled. A real matrix's
// other two follow with the upper or larger one first.
struct CubicEigenvalues {
    values: mat2x3<f32>,
    // The same less `origin`, which is a diagonal entry. Near a multiple of I these have more digits.
    offsets: mat2x3<f32>,
    origin: vec2<f32>,
}

fn cubic_real_eigenvalues(invariants: CubicInvariants) -> CubicEigenvalues {
    // The largest product is the pivot, and its axis moves to the end. So does a decoupled axis.
    let by_size = cubic_with_pivot_last(invariants.diagonal[0], invariants.products[0]);
    let d = by_size[0];
    let products = by_size[1];
    let given = invariants.cycles.xz;
    let cycles = select(given, given.yx, abs(given.x) > abs(given.y));

    // The place of rank one is d.z − tau. With the smaller cycle, tau is at most the pivot's square root. The tiny
    // number is for a triangular matrix, where that cycle is 0 too.
    let tau = cycles.x / (products.z + 2e-38);

    // Around that place the diagonal is (e, tau), and the polynomial is y³ − trace·y² + c·y − det.
    let gaps = vec2(cubic_fence(d.x - d.z), cubic_fence(d.y - d.z));
    let e = gaps + tau;
    let minors = tau * e - products.yx;
    let det = select(cubic_fence(minors.x / tau) * minors.y, cycles.y - dot(products.xy, e), abs(tau) < 2e-16);
    let rest = minors.x + minors.y - products.z;
    let c = e.x * e.y + rest;
    let trace = e.x + e.y + tau;
    let root = cubic_isolated_eigenvalue(trace, c, det);

    // A small root is taken again from the product of the others. A decoupled axis has det = 0, and the root 0.
    let product = c - root * (trace - root);
    let is_singular = det == 0.0;
    let is_small = (root * root < 0.5 * abs(product)) | is_singular;
    let inverse = select(1.0 / select(root, product, is_small), 0.0, is_singular);
    let other = det * inverse;
    let single = select(root, other, is_small);

    // The other two are middle ± √discriminant. A large root is divided out from the constant term. Beside any
    // other, they come from the entries.
    let is_large = (root * root >= 4.0 * abs(product)) & !is_singular;
    let middle = select(trace - single, (c - other) * inverse, is_large) * 0.5;
    let half_gap = (d.x - d.y) * 0.5;
    let lift = (tau - single) * 0.5;
    let from_entries = half_gap * half_gap - rest + middle * (tau + single) - lift * lift;
    let discriminant = select(from_entries, middle * middle - other, is_large);

    // With no negative product and equal cycles, the matrix is symmetric in some units. A pair is then rounding error.
    let symmetry = min(cubic_min3(products), abs(given.x) * (8.0 * CUBIC_ROUNDOFF) - abs(given.x - given.y));
    let gap = sqrt(abs(discriminant));
    let im = select(0.0, gap, max(discriminant + 1e-28, symmetry) < 0.0);
    let apart = (gap - im) * vec2(1.0, -1.0);
    let offsets = mat2x3(vec3(single - tau, middle - tau + apart), vec3(0.0, im, -im));
    var re = vec3(d.z - tau + single, d.z - tau + middle + apart);
    let size = max(abs(d.z), gap);
    if cubic_min3(abs(re)) < size * CUBIC_CANCELLED {
        // Unlike the offsets, this mean does not feel a large d.z.
        let rough = vec3(re.x, select(d.y + half_gap + lift + apart, re.yz, is_large));
        re = cubic_polish_any_real_eigenvalues(by_size, cycles.x + cycles.y, mat2x3(rough, offsets[1]), size);
    }
    return CubicEigenvalues(mat2x3(re, offsets[1]), offsets, vec2(d.z, 0.0));
}

// Renames the axes, and returns the diagonal and the products.
fn cubic_with_pivot_last(diagonal: vec3<f32>, products: vec3<f32>) -> mat2x3<f32> {
    let is_x = abs(products.x) > abs(products.y);
    let d = select(diagonal, diagonal.yxz, is_x);
    let p = select(products, products.yxz, is_x);
    let is_y = abs(p.y) > abs(p.z);
    return mat2x3(select(d, d.xzy, is_y), select(p, p.xzy, is_y));
}

// A real root of y³ − trace·y² + c·y − det that lies far from the others. Unlike `cubic_isolated_root`, it forms
// nothing of a degree above 3, and so takes a range that is twice as wide.
fn cubic_isolated_eigenvalue(trace: f32, c: f32, det: f32) -> f32 {
    let mean = trace * (1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let signed_q = mean * (mean * mean - c * 0.5) + det * 0.5;

    // Around the mean it is w³ − 3pw − 2q. If both outer roots lie apart, the one nearer to 0 is the more accurate.
    let radius = sqrt(abs(p));
    let weight = 2.6 * p;
    let side = bitcast<u32>(signed_q - 0.15 * max(weight, 0.0) * clamp(mean, -radius, radius)) & CUBIC_SIGN_BIT;
    let q = bitcast<f32>(bitcast<u32>(signed_q) ^ side);

    // This guess is within about 10% for either sign of the discriminant. Three Newton steps follow.
    var w = exp2(log2(max(max(q + weight * radius, 0.25 * q), 1e-30)) * (1.0 / 3.0) + 0.375);
    w = (w + (p * w + q) / (w * w - p)) * (2.0 / 3.0);
    w = (w + (p * w + q) / (w * w - p)) * (2.0 / 3.0);
    return mean + bitcast<f32>(bitcast<u32>(cubic_newton_around_mean(w, p, q)) ^ side);
}

// An eigenvalue that is this much smaller than its terms has lost many digits.
const CUBIC_CANCELLED: f32 = 1.0 / 8192.0;

// Gives those digits back by a Newton step on det(m − λ·I). That is only noise if λ is ill conditioned. So the
// step must be no larger than the rounding error of terms of this size.
fn cubic_polish_any_real_eigenvalues(axes: mat2x3<f32>, cycles: f32, values: mat2x3<f32>, size: f32) -> vec3<f32> {
    let x = values[0];
    let limit = size * 8.0 * CUBIC_ROUNDOFF;
    let unless_pair = select(0.0, limit, values[1].y == 0.0);
    let first = cubic_polish_real_eigenvalue(axes, cycles, x.x, limit);
    let second = cubic_polish_real_eigenvalue(axes, cycles, x.y, unless_pair);
    let third = cubic_polish_real_eigenvalue(axes, cycles, x.z, unless_pair);
    return vec3(first, max(second, third), min(second, third));
}

fn cubic_polish_real_eigenvalue(axes: mat2x3<f32>, cycles: f32, value: f32, limit: f32) -> f32 {
    let e = axes[0] - value;
    let p = axes[1];
    let minor = e.y * e.z - p.x;
    let det = e.x * minor - p.y * e.y - p.z * e.z + cycles;
    let slope = minor + e.x * (e.y + e.z) - (p.y + p.z);
    return value + select(0.0, det / slope, abs(det) < abs(slope) * limit);
}
