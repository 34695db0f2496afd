// The short path for real cubics at high precision. It corrects the standard factors once, with heads and tails.

// After the correction the backward error is about 2^-32. So the two closer roots must be about 2^-8 of
// their size apart. This is judged before the correction, which near a triple root can jump far away.
fn cubic_are_apart(factors: CubicRealFactors) -> bool {
    let distance = factors.root - factors.mean;
    let square = factors.mean * factors.mean;
    let spread = abs(square - factors.product);
    return spread * (distance * distance + spread) > 4e-6 * square * (factors.root * factors.root + square);
}

fn cubic_ordinary_real_roots_high(p: vec4<f32>, factors: CubicRealFactors) -> CubicRealRoots {
    // Expand the cubic around the head of the isolated root, and take a Newton step on its tail.
    let a = cubic_head_and_tail(p.x);
    let x = cubic_head_and_tail(factors.root);
    let linear = cubic_split_mul_add(a, x.x, p.y);
    let quadratic = cubic_split_mul_add(linear, x.x, p.z);
    let inner = p.x * x.x + (linear.x + linear.y);
    let bend = p.x * factors.root + inner;
    let secant = bend * x.y + (inner * x.x + (quadratic.x + quadratic.y));
    let value = secant * x.y + cubic_residual(quadratic, x.x, p.w);
    let tail = cubic_fence(x.y - value / (bend * x.y + secant));

    // The other two have the product −d / (a·root).
    let lead = cubic_head_and_tail(a.x * x.x) + vec2(0.0, a.y * x.x + p.x * tail);
    let inverse = 1.0 / (lead.x + lead.y);
    let product_head = cubic_head(factors.product);
    let product = vec2(product_head, -cubic_residual(lead, product_head, p.w) * inverse);

    // The tail of their sum comes from the end that is stable.
    let mean_head = cubic_head(factors.mean);
    let from_top = (cubic_residual(a, 2.0 * mean_head, linear.x) + linear.y + p.x * tail) / -p.x;
    let middle = cubic_split_mul_add(a, -product.x, p.z);
    let from_bottom = (cubic_residual(lead, -2.0 * mean_head, middle.x) + middle.y - p.x * product.y) * inverse;
    let mean = vec2(mean_head, cubic_fence(select(from_bottom, from_top, factors.is_root_small) * 0.5));
    return cubic_pack_factors(x.x + tail, cubic_solve_quadratic_high(mean, product));
}

// Solves x² − 2·mean·x + product, which are given as heads and tails.
fn cubic_solve_quadratic_high(mean: vec2<f32>, product: vec2<f32>) -> CubicQuadratic {
    let whole_mean = mean.x + mean.y;
    let of_heads = cubic_fence(mean.x * mean.x - product.x);
    let of_tails = mean.y * (whole_mean + mean.x) - product.y;
    let discriminant = of_heads + of_tails;

    // The square root's head leaves a residual, which gives its tail.
    let rough = cubic_with_sign(sqrt(abs(discriminant) + 1e-37), whole_mean);
    let head = cubic_head(rough);
    let side = cubic_with_sign(1.0, discriminant);
    let tail = (cubic_fence(of_heads - side * head * head) + of_tails) * side / (head + rough);
    let larger = cubic_fence(mean.x + head) + cubic_fence(mean.y + tail);

    let smaller = cubic_head(product.x / larger);
    let residual = cubic_residual(cubic_head_and_tail(larger), -smaller, product.x) + product.y;
    return CubicQuadratic(discriminant, larger, smaller + cubic_fence(residual / larger), whole_mean, abs(head + tail));
}
