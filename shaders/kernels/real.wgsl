// Rows of `CubicReal`.

@group(0) @binding(0) var<storage, read> rows: array<vec4<u32>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<vec4<u32>>;
@group(0) @binding(1) var<storage, read_write> results_with_radii: array<CubicRealRadii>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_real_roots_of(rows[i]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = real_words(cubic_real_roots_high(rows[i]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let bits = rows[i];
        results_with_radii[i] = cubic_with_real_radii(cubic_split_real(bits), cubic_real_roots_of(bits));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let bits = rows[i];
        results_with_radii[i] = cubic_with_real_radii(cubic_split_real(bits), cubic_real_roots_high(bits));
    }
}
