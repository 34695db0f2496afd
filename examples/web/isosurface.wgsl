// Inside a cell the field is trilinear, so along a ray it is a cubic, whose first zero is the exact hit.

// Must match `SIDE` in scene.js. The grid's centre is at the origin, and a cell is one unit wide.
const SIDE: i32 = 24;
const HALF: f32 = f32(SIDE - 1) / 2.0;

// The four voxels of a cell's lower or upper face.
fn face(grid: texture_3d<f32>, corner: vec3<i32>) -> vec4<f32> {
    return vec4(
        textureLoad(grid, corner, 0).x,
        textureLoad(grid, corner + vec3(1, 0, 0), 0).x,
        textureLoad(grid, corner + vec3(0, 1, 0), 0).x,
        textureLoad(grid, corner + vec3(1, 1, 0), 0).x,
    );
}

fn field(low: vec4<f32>, high: vec4<f32>, p: vec3<f32>) -> f32 {
    let level = mix(low, high, p.z);
    let line = mix(level.xy, level.zw, p.y);
    return mix(line.x, line.y, p.x);
}

// How the field changes as p moves to q along each axis alone.
fn changes(low: vec4<f32>, high: vec4<f32>, p: vec3<f32>, q: vec3<f32>) -> vec3<f32> {
    let moved = vec3(field(low, high, vec3(q.x, p.yz)), field(low, high, vec3(p.x, q.y, p.z)), field(low, high, vec3(p.xy, q.z)));
    return moved - field(low, high, p);
}

// The normal at the first hit and the distance to it, or zeros.
fn trace(grid: texture_3d<f32>, eye: vec3<f32>, direction: vec3<f32>) -> vec4<f32> {
    let way = select(direction, vec3(1e-9), abs(direction) < vec3(1e-9));
    let start = eye + HALF;
    let entries = (select(vec3(2.0 * HALF), vec3(0.0), way > vec3(0.0)) - start) / way;
    let ends = entries + 2.0 * HALF / abs(way);
    var near = max(0.0, max(entries.x, max(entries.y, entries.z)));
    if near >= min(ends.x, min(ends.y, ends.z)) {
        return vec4(0.0);
    }
    var cell = clamp(vec3<i32>(floor(start + near * way)), vec3(0), vec3(SIDE - 2));
    var entering = field(face(grid, cell), face(grid, cell + vec3(0, 0, 1)), start + near * way - vec3<f32>(cell));

    while all(cell >= vec3(0)) && all(cell < vec3(SIDE - 1)) {
        let exits = (vec3<f32>(cell) + step(vec3(0.0), way) - start) / way;
        let far = min(exits.x, min(exits.y, exits.z));
        let low = face(grid, cell);
        let high = face(grid, cell + vec3(0, 0, 1));
        let p = start + near * way - vec3<f32>(cell);
        let q = start + far * way - vec3<f32>(cell);

        // Each cell starts with the value that the last one ended with, so no ray slips between them.
        let leaving = field(low, high, q);
        let inner = vec2(dot(changes(low, high, p, q), vec3(1.0)), dot(changes(low, high, q, p), vec3(1.0))) / 3.0;
        let t = cubic_first_zero(vec4(entering, entering + inner.x, leaving + inner.y, leaving), -1.0);
        if t >= 0.0 {
            let hit = mix(p, q, t);
            return vec4(normalize(changes(low, high, hit, hit + 1.0) - way * 1e-12), mix(near, far, t));
        }
        cell += select(vec3(0), vec3<i32>(sign(way)), exits == vec3(far));
        near = far;
        entering = leaving;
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
