// A yardstick: the routine of baselines/complex.wgsl as a kernel.

@group(0) @binding(0) var<storage, read> rows: array<array<vec4<f32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        let row = rows[i];
        results[i] = complex_words(usual_complex(CubicComplex(row[0].xy, row[0].zw, row[1].xy, row[1].zw)));
    }
}
