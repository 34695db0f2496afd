// The complex cubic by Cardano's formula, as a careful person would write it from a textbook.
fn usual_complex(cubic: CubicComplex) -> CubicComplexRoots {
    let inverse = cubic_conj(cubic.a) / cubic_norm(cubic.a);
    let b = cubic_mul(cubic.b, inverse);
    let c = cubic_mul(cubic.c, inverse);
    let d = cubic_mul(cubic.d, inverse);

    let mean = b * (-1.0 / 3.0);
    let square = cubic_mul(mean, mean);
    let p = square - c * (1.0 / 3.0);
    let q = cubic_mul(mean, square - c * 0.5) - d * 0.5;
    let radicand = q + cubic_sqrt_along(q, cubic_mul(q, q) - cubic_mul(p, cubic_mul(p, p)));

    let angle = atan2(radicand.y, radicand.x) * (1.0 / 3.0);
    let u = pow(cubic_norm(radicand), 1.0 / 6.0) * vec2(cos(angle), sin(angle));
    let v = cubic_div(p, u);
    let middle = mean - (u + v) * 0.5;
    let side = cubic_times_i(u - v) * CUBIC_HALF_SQRT3;
    return CubicComplexRoots(array(mean + u + v, middle + side, middle - side), 3u, CUBIC_SOLVED);
}
