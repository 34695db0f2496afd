// Quadratic Bézier strokes, drawn by the exact distance from each pixel.

// Must match `Curve` in bezier.rs.
struct Curve {
    start: vec2<f32>,
    control: vec2<f32>,
    end: vec2<f32>,
}

@group(0) @binding(0) var<storage, read> curves: array<Curve>;

// Must match `HALF_WIDTH` in bezier.rs.
const HALF_WIDTH: f32 = 5.0;

// The curve is offset + 2t·speed + t²·bend as seen from the pixel, and the nearest point is an end
// or a zero of the distance's derivative. A straight curve has a = b = 0, and needs no special case.
fn distance_to(curve: Curve, pixel: vec2<f32>) -> f32 {
    let offset = curve.start - pixel;
    let speed = curve.control - curve.start;
    let bend = curve.end - curve.control - speed;
    let derivative = CubicReal(
        dot(bend, bend),
        3.0 * dot(speed, bend),
        2.0 * dot(speed, speed) + dot(offset, bend),
        dot(offset, speed),
    );
    let roots = cubic_zeros(cubic_control_values(derivative, 0.0, 1.0));

    var nearest = min(length(offset), distance(curve.end, pixel));
    for (var i = 0u; i < cubic_real_count(roots); i++) {
        let t = roots.x[i];
        nearest = min(nearest, length(offset + t * (2.0 * speed + t * bend)));
    }
    return nearest;
}

@fragment
fn strokes(@builtin(position) pixel: vec4<f32>) -> @location(0) vec4<f32> {
    var nearest = 1e9;
    for (var i = 0u; i < arrayLength(&curves); i++) {
        nearest = min(nearest, distance_to(curves[i], pixel.xy));
    }
    // Contour lines show any flaw in the distance, also far from a stroke.
    let contour = 1.0 - saturate(abs(fract(nearest / 10.0) - 0.5) * 10.0);
    let paper = mix(vec3(0.99, 0.98, 0.95), vec3(0.62, 0.76, 0.86), contour);
    return vec4(mix(vec3(0.08, 0.1, 0.3), paper, saturate(nearest - HALF_WIDTH + 0.5)), 1.0);
}
