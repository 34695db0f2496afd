// A yardstick: the traffic of the complex kernel, with no arithmetic.

@group(0) @binding(0) var<storage, read> rows: array<array<vec4<u32>, 2>>;
@group(0) @binding(1) var<storage, read_write> results: array<array<vec4<u32>, 2>>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(invocation: Invocation) {
    let i = row_of(invocation);
    if is_wanted(i, arrayLength(&rows)) {
        results[i] = rows[i];
    }
}
