// Rows of `CubicQuarticComplex`.

@group(0) @binding(0) var<storage, read> rows: array<array<vec2<u32>, 5>>;
@group(0) @binding(1) var<storage, read_write> results: array<CubicQuarticComplexRoots>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn stable(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let row = rows[i];
        let re = vec4(row[1].x, row[2].x, row[3].x, row[4].x);
        let im = vec4(row[1].y, row[2].y, row[3].y, row[4].y);
        results[i] = cubic_complex_quartic_roots(row[0], re, im);
    }
}
