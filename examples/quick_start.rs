//! Solves two real cubics on the GPU.

use wgpu_cubic::{RealCubic, gpu::Solver, method};

fn main() -> Result<(), wgpu_cubic::Error> {
    let cubics = [
        RealCubic { a: 1.0, b: -6.0, c: 11.0, d: -6.0 },
        RealCubic { a: 1e-20, b: 1.0, c: 0.0, d: 4.0 },
    ];
    let solver = Solver::new_blocking()?;
    for roots in solver.solve_blocking(method::REAL, &cubics)? {
        println!("real roots {:?}, conjugate pair {:?}", roots.real(), roots.pair());
    }
    Ok(())
}
