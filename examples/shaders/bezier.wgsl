// Filled and stroked outlines of cubic Bézier curves, drawn from each pixel's distance and winding number.

// Must match `Curve` in bezier.rs.
struct Curve {
    points: array<vec2<f32>, 4>,
    // This is 1 for a part of a filled outline, and 0 for a stroke.
    is_filled: f32,
    half_width: f32,
}

@group(0) @binding(0) var<storage, read> curves: array<Curve>;

// The distance to the nearest ink, which is negative inside it.
fn signed_distance(pixel: vec2<f32>) -> f32 {
    var to_outline = 1e9;
    var to_stroke = 1e9;
    var winding = 0;
    for (var i = 0u; i < arrayLength(&curves); i++) {
        let p = curves[i].points;
        let to_curve = cubic_curve_nearest(p[0], p[1], p[2], p[3], pixel).distance;
        if curves[i].is_filled == 1.0 {
            to_outline = min(to_outline, to_curve);
            winding += cubic_curve_winding(p[0], p[1], p[2], p[3], pixel);
        } else {
            to_stroke = min(to_stroke, to_curve - curves[i].half_width);
        }
    }
    return min(select(to_outline, -to_outline, winding != 0), to_stroke);
}

// The last channel holds the distance itself, so that bezier.rs can check it.
@fragment
fn outlines(@builtin(position) pixel: vec4<f32>) -> @location(0) vec4<u32> {
    let to_ink = signed_distance(pixel.xy);
    // Contour lines show any flaw in the distance, also far from an edge.
    let contour = 1.0 - saturate(abs(fract(to_ink / 10.0) - 0.5) * 10.0);
    let paper = mix(vec3(0.99, 0.98, 0.95), vec3(0.62, 0.76, 0.86), contour);
    let ink = mix(vec3(0.08, 0.1, 0.3), vec3(0.2, 0.3, 0.55), contour);
    let colour = mix(ink, paper, saturate(to_ink + 0.5));
    return vec4(vec3<u32>(colour * 255.0 + 0.5), bitcast<u32>(to_ink));
}
