// Balancing: a change of units, D⁻¹·m·D with a diagonal D, that makes each row about as large as its
// column. The long path for eigenvectors needs it, so that their errors do not depend on the units.
// This is Osborne's iteration in the maximum norm, on exponents alone.
// Must match src/cpu/simd/balance.rs.

// Four sweeps over the three axes.
const CUBIC_BALANCING_STEPS: i32 = 12;
// Units that differ by no more than this many binades are not worth changing.
const CUBIC_WELL_SCALED: i32 = 3;
// No row is made smaller than the eigenvalues' spread by more than this many binades.
const CUBIC_BALANCING_DEPTH: i32 = 12;

// Returns the exponents of D.
fn cubic_balance(m: CubicComplexBits) -> vec3<i32> {
    var above = cubic_sizes(cubic_bits_above(m.re), cubic_bits_above(m.im)).xyz;
    var below = cubic_sizes(cubic_bits_below(m.re), cubic_bits_below(m.im)).xyz;
    let gaps = cubic_gap_sizes(cubic_centred_diagonal(m));
    let spread = cubic_spread(gaps, above, below);

    // A row below its diagonal entry's distance from the others is harmless. Without such a floor, a
    // triangular matrix would be scaled for ever.
    let least = spread - CUBIC_BALANCING_DEPTH;
    var floors = max(min(gaps, gaps.zxy), vec3(least));
    var units = vec3(0);
    for (var turn = 0; turn < CUBIC_BALANCING_STEPS; turn++) {
        // Each turn balances the first axis, and then moves it to the end.
        let row = max(above.x, below.z);
        let column = max(below.x, above.z);
        let step = max(min((row - column) >> 1u, max(row - floors.x, 0)), min(floors.x - column, 0));
        above = vec3(above.y, above.z + step, above.x - step);
        below = vec3(below.y, below.z - step, below.x + step);
        units = vec3(units.yz, units.x + step);
        floors = floors.yzx;
    }

    // A multiple of I plus a nilpotent triangle has no natural units.
    let has_units = spread > CUBIC_FIELD_OF_ZERO / 8;
    let largest = cubic_max4(units.xyzz);
    let is_worthwhile = has_units && largest - min(min(units.x, units.y), units.z) > CUBIC_WELL_SCALED;
    return (units - largest) * i32(is_worthwhile);
}
