// Turns a row count on the GPU into the workgroup grid of an indirect dispatch.

// It starts like `Grid` in dispatch.wgsl. Must match `PLAN_WORDS` in src/gpu/indirect.rs.
struct Plan {
    rows: u32,
    groups: array<u32, 3>,
    capacity: u32,
    workgroup_size: u32,
    max_groups: u32,
}

// A binding must start at an aligned offset, so the count is its last word.
@group(0) @binding(0) var<storage, read> words: array<u32>;
@group(0) @binding(1) var<storage, read_write> plan: Plan;

fn divide_up(n: u32, divisor: u32) -> u32 {
    return n / divisor + u32(n % divisor != 0u);
}

// Must match `Grid::for_rows` in src/gpu/grid.rs.
@compute @workgroup_size(1)
fn main() {
    plan.rows = min(words[arrayLength(&words) - 1u], plan.capacity);
    let groups = divide_up(plan.rows, plan.workgroup_size);
    let height = max(divide_up(groups, plan.max_groups), 1u);
    plan.groups = array(divide_up(groups, height), height, 1u);
}
