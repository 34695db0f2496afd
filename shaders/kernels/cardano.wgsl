// A yardstick: Cardano's formula as a careful person would write it from a textbook.

fn cardano(row: array<vec4<f32>, 2>) -> CubicComplexRoots {
    let inverse = cubic_conj(row[0].xy) / cubic_norm(row[0].xy);
    let b = cubic_mul(row[0].zw, inverse);
    let c = cubic_mul(row[1].xy, inverse);
    let d = cubic_mul(row[1].zw, inverse);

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

@group(0) @binding(0) var<storage, read> rows: array<array<vec4<f32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cardano(rows[i]));
    }
}
