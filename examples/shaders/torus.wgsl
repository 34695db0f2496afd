// Tori by their exact quartic: on the left by this library, on the right by Ferrari's method as
// textbooks give it. Both get the same coefficients.

// Must match `Torus` in torus.rs. Its ring has radius 1 before `size`, and the eye is at the origin.
struct Torus {
    centre: vec3<f32>,
    size: f32,
    axis: vec3<f32>,
    tube: f32,
}

@group(0) @binding(0) var<storage, read> tori: array<Torus>;

// Must match `SIDE` and `FOCAL_LENGTH` in torus.rs.
const SIDE: f32 = 384.0;
const FOCAL_LENGTH: f32 = 600.0;
const MISS: f32 = 1e9;

// (|p|² + 1 − tube²)² = 4·(|p|² − (p·axis)²) along p = start + t·way.
fn along_ray(torus: Torus, start: vec3<f32>, way: vec3<f32>) -> CubicQuarticReal {
    let m = dot(start, way);
    let k = dot(start, start) + 1.0 - torus.tube * torus.tube;
    let height = vec2(dot(start, torus.axis.xyz), dot(way, torus.axis.xyz));
    return CubicQuarticReal(
        1.0,
        4.0 * m,
        4.0 * m * m + 2.0 * k - 4.0 * (1.0 - height.y * height.y),
        4.0 * m * k - 8.0 * (m - height.x * height.y),
        k * k - 4.0 * (dot(start, start) - height.x * height.x),
    );
}

fn cube_root(x: f32) -> f32 {
    return sign(x) * pow(abs(x), 1.0 / 3.0);
}

// The smallest real root.
fn ferrari(f: CubicQuarticReal) -> f32 {
    let p = f.c - 0.375 * f.b * f.b;
    let q = f.d + f.b * (0.125 * f.b * f.b - 0.5 * f.c);
    let r = f.e + f.b * (f.b * (0.0625 * f.c - 0.01171875 * f.b * f.b) - 0.25 * f.d);

    // The largest root m of m³ + pm² + (p²/4 − r)m − q²/8, by Cardano.
    let third = -p * p / 36.0 - r / 3.0;
    let half = p * p * p / 216.0 - p * r / 6.0 + q * q / 16.0;
    let discriminant = half * half + third * third * third;
    var m = -p / 3.0;
    if discriminant >= 0.0 {
        m += cube_root(half + sqrt(discriminant)) + cube_root(half - sqrt(discriminant));
    } else {
        m += 2.0 * sqrt(-third) * cos(atan2(sqrt(-discriminant), half) / 3.0);
    }
    if m <= 0.0 {
        return MISS;
    }
    let s = vec2(1.0, -1.0) * sqrt(2.0 * m);
    let squares = -2.0 * (p + m + q / s);
    let roots = select(vec2(MISS), (s - sqrt(abs(squares))) * 0.5 - 0.25 * f.b, squares >= vec2(0.0));
    return min(roots.x, roots.y);
}

// The distance to the first hit, and the brightness there.
@fragment
fn trace(@builtin(position) pixel: vec4<f32>) -> @location(0) vec2<u32> {
    let is_ours = pixel.x < SIDE;
    let way = normalize(vec3(pixel.x - select(1.5, 0.5, is_ours) * SIDE, 0.5 * SIDE - pixel.y, FOCAL_LENGTH));
    var nearest = vec2(MISS, 0.0);
    for (var i = 0u; i < arrayLength(&tori); i++) {
        let torus = tori[i];
        // From afar the coefficients lose the torus to rounding, so the ray starts where it passes nearest.
        let advance = dot(torus.centre.xyz, way);
        let start = (way * advance - torus.centre.xyz) / torus.size;
        if length(start) > 1.0 + torus.tube {
            continue;
        }
        let quartic = along_ray(torus, start, way);
        var t = ferrari(quartic);
        if is_ours {
            t = cubic_quartic_smallest(cubic_solve_quartic_real(quartic), MISS);
        }
        if t < MISS && advance + t * torus.size < nearest.x {
            let p = start + t * way;
            let normal = normalize(p - normalize(p - torus.axis.xyz * dot(p, torus.axis.xyz)));
            nearest = vec2(advance + t * torus.size, 0.5 + 0.5 * dot(normal, vec3(-0.48, 0.64, -0.6)));
        }
    }
    return bitcast<vec2<u32>>(nearest);
}
