// Inside a cell the field is trilinear, so along a ray it is a cubic, whose first root is the exact hit.

// Twin: `SIDE` in scene.js. The grid's centre is at the origin, and a cell is one unit wide.
const SIDE: i32 = 24;
const HALF: f32 = f32(SIDE - 1) / 2.0;

// The field in a cell is dot(low + z·rise, (1, x, y, xy)).
fn face(grid: texture_3d<f32>, corner: vec3<i32>) -> vec4<f32> {
    let origin = textureLoad(grid, corner, 0).x;
    let x = textureLoad(grid, corner + vec3(1, 0, 0), 0).x - origin;
    let y = textureLoad(grid, corner + vec3(0, 1, 0), 0).x - origin;
    return vec4(origin, x, y, textureLoad(grid, corner + vec3(1, 1, 0), 0).x - origin - x - y);
}

// The normal at the first hit and the distance to it, or zeros.
fn trace(grid: texture_3d<f32>, eye: vec3<f32>, direction: vec3<f32>) -> vec4<f32> {
    let way = select(direction, vec3(1e-9), abs(direction) < vec3(1e-9));
    let start = eye + HALF;
    let entries = (select(vec3(2.0 * HALF), vec3(0.0), way > vec3(0.0)) - start) / way;
    var near = max(0.0, max(entries.x, max(entries.y, entries.z)));
    var cell = vec3<i32>(floor(start + (near + 1e-4) * way));

    while all(cell >= vec3(0)) && all(cell < vec3(SIDE - 1)) {
        let exits = (vec3<f32>(cell) + step(vec3(0.0), way) - start) / way;
        let far = min(exits.x, min(exits.y, exits.z));
        let low = face(grid, cell);
        let rise = face(grid, cell + vec3(0, 0, 1)) - low;

        // (1, x, y, xy) is fixed + t·linear + t²·square, from where the ray enters the cell.
        let p = start + near * way - vec3<f32>(cell);
        let fixed = vec4(1.0, p.xy, p.x * p.y);
        let linear = vec4(0.0, way.xy, p.x * way.y + p.y * way.x);
        let square = way.x * way.y;
        let here = low + p.z * rise;
        let climb = way.z * rise;
        let field = CubicReal(
            climb.w * square,
            here.w * square + dot(climb, linear),
            dot(here, linear) + dot(climb, fixed),
            dot(here, fixed),
        );
        // The margin closes the seams between cells.
        let hits = cubic_real_in(cubic_solve_real(field), -1e-4, far - near + 1e-4);
        if cubic_real_count(hits) > 0u {
            let t = cubic_smallest(hits, 0.0);
            let q = p + t * way;
            let level = low + q.z * rise;
            return vec4(normalize(vec3(level.yz + level.w * q.yx, dot(rise, vec4(1.0, q.xy, q.x * q.y)))), near + t);
        }
        cell += select(vec3(0), vec3<i32>(sign(way)), exits == vec3(far));
        near = far;
    }
    return vec4(0.0);
}

fn shade(grid: texture_3d<f32>, eye: vec3<f32>, way: vec3<f32>) -> vec4<f32> {
    let hit = trace(grid, eye, way);
    if hit.w == 0.0 {
        return vec4(0.005, 0.007, 0.014, 1.0);
    }
    let place = eye + hit.w * way;
    let sun = normalize(vec3(0.3, 0.9, 0.0) - way);
    let is_lit = trace(grid, place + 0.02 * hit.xyz, sun).w == 0.0;
    let depth = smoothstep(4.0, 11.0, length(place));
    let paint = mix(vec3(0.02, 0.16, 0.45), vec3(0.95, 0.5, 0.14), depth * depth * depth);
    let light = max(dot(hit.xyz, sun), 0.0) * f32(is_lit);
    let gloss = pow(max(dot(hit.xyz, normalize(sun - way)), 0.0), 60.0) * f32(is_lit);
    return vec4(paint * (0.85 * light + depth * (0.16 + 0.1 * hit.y)) + 0.35 * gloss, 1.0);
}
