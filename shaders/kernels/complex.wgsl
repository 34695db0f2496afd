// Rows of `CubicComplex`.

@group(0) @binding(0) var<storage, read> rows: array<array<vec4<u32>, 2>>;
// Each entry point uses one of these.
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results_with_radii: array<CubicComplexRadii>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_complex_roots(cubic_split_complex(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_complex_roots_high(cubic_split_complex(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn paper(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = complex_words(cubic_paper_roots(cubic_split_complex(rows[i])));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let terms = cubic_split_complex(rows[i]);
        results_with_radii[i] = cubic_with_complex_radii(terms, cubic_complex_roots(terms));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high_radii(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let terms = cubic_split_complex(rows[i]);
        results_with_radii[i] = cubic_with_complex_radii(terms, cubic_complex_roots_high(terms));
    }
}
