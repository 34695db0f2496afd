//! The tests of the adapter itself, apart from any method's promises.

use anyhow::{Result, bail};
use bytemuck::{Pod, cast_slice};
use wgpu_cubic::check::arithmetic::{self, Arithmetic};
use wgpu_cubic::gpu::{Clock, Kernel, Solver, Timer};
use wgpu_cubic::methods::{InputShape, OutputShape};
use wgpu_cubic::{RealCubic, method, subset};

use crate::commands::inline::Function;

/// A chunk has 2^18 real cubics at most, and three are in flight at a time. So some staging buffers
/// are used twice, and the last chunk is not full.
const BATCH_ROWS: usize = 5 * (1 << 18) + 1000;

/// Runs a kernel once, into a buffer that starts as zeros.
pub fn dispatch<I: Pod, O: Pod>(solver: &Solver, kernel: &Kernel, rows: &[I]) -> Result<Vec<O>> {
    let timer = Timer::of_kernel(solver, kernel, cast_slice(rows), Clock::Wall)?;
    timer.run()?;
    Ok(timer.results()?)
}

pub fn measure_arithmetic(solver: &Solver) -> Result<Arithmetic> {
    let probe = Function {
        name: "arithmetic",
        input: InputShape::Wgsl(arithmetic::ROW),
        output: OutputShape::Wgsl(arithmetic::ROW),
        body: arithmetic::PROBE.to_owned(),
        link: &subset::link,
    };
    let kernel = probe.once(solver)?;
    Arithmetic::measure(|rows| {
        let results: Vec<[f32; 8]> = dispatch(solver, &kernel, rows)?;
        if results.contains(&[0.0; 8]) {
            bail!("a result is blank, so the driver has lost work");
        }
        Ok(results)
    })
}

/// Takes several chunks through the batch solver, and returns how many rows that was. Each row has
/// its own root, so that a result in the wrong place shows.
pub fn solve_a_batch(solver: &Solver) -> Result<usize> {
    let root = |row: usize| (row + 1) as f32;
    let rows: Vec<RealCubic> =
        (0..BATCH_ROWS).map(|row| RealCubic { a: 0.0, b: 0.0, c: 1.0, d: -root(row) }).collect();
    for (row, result) in solver.solve_blocking(method::REAL, &rows)?.iter().enumerate() {
        if !matches!(result.real(), [x] if (x - root(row)).abs() < 1.0) {
            bail!("row {row} came back as {result:?}, and its root is {}", root(row));
        }
    }
    Ok(BATCH_ROWS)
}
