// Rows of `CubicQuarticReal`.

@group(0) @binding(0) var<storage, read> rows: array<array<u32, 5>>;
@group(0) @binding(1) var<storage, read_write> results: array<CubicQuarticRealRoots>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let row = rows[i];
        results[i] = cubic_real_quartic_roots(row[0], vec4(row[1], row[2], row[3], row[4]));
    }
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn high(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let row = rows[i];
        results[i] = cubic_real_quartic_roots_high(row[0], vec4(row[1], row[2], row[3], row[4]));
    }
}
