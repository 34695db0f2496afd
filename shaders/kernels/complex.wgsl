// Rows of `CubicComplex`.

@group(0) @binding(0) var<storage, read> rows: array<array<vec4<u32>, 2>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results_with_radii: array<CubicComplexRadii>;

// `row` holds (a, b) and then (c, d), each as real and imaginary part.
fn coefficients(row: array<vec4<u32>, 2>) -> CubicCoefficientBits {
    return CubicCoefficientBits(vec4(row[0].xz, row[1].xz), vec4(row[0].yw, row[1].yw));
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_complex_roots_of(coefficients(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_complex_roots_high(coefficients(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn paper(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_paper_roots(cubic_split_complex(coefficients(rows[i]))));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let bits = coefficients(rows[i]);
        results_with_radii[i] = cubic_with_complex_radii(cubic_split_complex(bits), cubic_complex_roots_of(bits));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let bits = coefficients(rows[i]);
        results_with_radii[i] = cubic_with_complex_radii(cubic_split_complex(bits), cubic_complex_roots_high(bits));
    }
}
