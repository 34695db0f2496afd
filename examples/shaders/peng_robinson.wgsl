// Carbon dioxide under the Peng–Robinson equation of state, on a grid of 128³ voxels.

const SIDE: u32 = 128u;
const CRITICAL_TEMPERATURE: f32 = 304.13;
const CRITICAL_PRESSURE: f32 = 7.377e6;
const ACENTRIC_FACTOR: f32 = 0.224;
const SPECIFIC_GAS_CONSTANT: f32 = 188.92;

// Must match `State` in peng_robinson.rs.
struct State {
    attraction: f32,
    covolume: f32,
    ideal_density: f32,
}

@group(0) @binding(0) var<storage, read_write> states: array<State>;
@group(0) @binding(1) var<storage, read_write> cubics: array<CubicReal>;
@group(0) @binding(2) var<storage, read> roots: array<CubicRealRoots>;
@group(0) @binding(3) var<storage, read_write> densities: array<f32>;

fn index(voxel: vec3<u32>) -> u32 {
    return (voxel.z * SIDE + voxel.y) * SIDE + voxel.x;
}

// Temperature rises along x, with a hot spot in the liquid, and pressure rises along y.
@compute @workgroup_size(8, 8, 1)
fn make_cubics(@builtin(global_invocation_id) voxel: vec3<u32>) {
    let place = (vec3<f32>(voxel) + 0.5) / f32(SIDE);
    let from_spot = place - vec3(0.22, 0.55, 0.5);
    let temperature = 235.0 + 105.0 * place.x + 55.0 * exp(-70.0 * dot(from_spot, from_spot));
    let pressure = 0.3e6 + 10.0e6 * place.y;

    let t = temperature / CRITICAL_TEMPERATURE;
    let p = pressure / CRITICAL_PRESSURE;
    let kappa = 0.37464 + ACENTRIC_FACTOR * (1.54226 - 0.26992 * ACENTRIC_FACTOR);
    let root_alpha = 1.0 + kappa * (1.0 - sqrt(t));
    let a = 0.45724 * root_alpha * root_alpha * p / (t * t);
    let b = 0.07780 * p / t;

    // The roots are the compressibility factors Z.
    states[index(voxel)] = State(a, b, pressure / (SPECIFIC_GAS_CONSTANT * temperature));
    cubics[index(voxel)] = CubicReal(1.0, b - 1.0, a - b * (2.0 + 3.0 * b), b * (b * (b + 1.0) - a));
}

fn log_fugacity(state: State, z: f32) -> f32 {
    let b = state.covolume;
    let ratio = (z + (1.0 + sqrt(2.0)) * b) / (z + (1.0 - sqrt(2.0)) * b);
    return z - 1.0 - log(z - b) - state.attraction / (sqrt(8.0) * b) * log(ratio);
}

// Of the liquid and the vapour, the phase of lower fugacity is stable.
@compute @workgroup_size(8, 8, 1)
fn pick_phase(@builtin(global_invocation_id) voxel: vec3<u32>) {
    let state = states[index(voxel)];
    let physical = cubic_real_in(roots[index(voxel)], state.covolume, 10.0);
    let liquid = cubic_smallest(physical, 1.0);
    let vapour = cubic_largest(physical, 1.0);
    let z = select(vapour, liquid, log_fugacity(state, liquid) < log_fugacity(state, vapour));
    densities[index(voxel)] = state.ideal_density / z;
}
