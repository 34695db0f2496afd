//! The Rust host in a browser. `tests/browser/host.test.js` calls these and judges what they return.
#![cfg(target_family = "wasm")]

use wasm_bindgen::prelude::*;
use wgpu_cubic::gpu::{Clock, Kernel, Solver, Timer, wgpu};
use wgpu_cubic::{Error, RealCubic, RealRoots, cpu, method};

/// Row i has the roots -1, 0 and i + 1.
fn numbered(count: usize) -> Vec<RealCubic> {
    (0..count).map(|i| RealCubic { a: 1.0, b: -(i as f32), c: -1.0 - i as f32, d: 0.0 }).collect()
}

fn largest(results: &[RealRoots]) -> Vec<f32> {
    results.iter().map(|roots| roots.largest().unwrap_or(f32::NAN)).collect()
}

fn verdict<T>(outcome: Result<T, Error>) -> String {
    outcome.map_or_else(|error| error.to_string(), |_| "no error".to_owned())
}

#[wasm_bindgen]
pub async fn solve_on_gpu(count: usize) -> Result<Vec<f32>, JsError> {
    Ok(largest(&Solver::new().await?.solve(method::REAL, &numbered(count)).await?))
}

#[wasm_bindgen]
pub fn solve_on_cpu(count: usize) -> Vec<f32> {
    largest(&cpu::solve(method::REAL, &numbered(count)))
}

#[wasm_bindgen]
pub async fn blocking_calls() -> Result<Vec<String>, JsError> {
    let (solver, rows) = (Solver::new().await?, numbered(1));
    Ok(vec![
        verdict(Solver::new_blocking()),
        verdict(solver.solve_blocking(method::REAL, &rows)),
        verdict(solver.solve_into_blocking(method::REAL, &rows, &mut [RealRoots::default()])),
        verdict(Clock::best(&solver)),
        verdict(Timer::new(&solver, method::REAL, &rows, Clock::Wall)),
    ])
}

#[wasm_bindgen]
pub async fn solve_on_a_destroyed_device() -> Result<String, JsError> {
    let solver = Solver::new().await?;
    solver.solve(method::REAL, &numbered(10)).await?;
    solver.device().destroy();
    Ok(verdict(solver.solve(method::REAL, &numbered(10)).await))
}

/// Whether the host's error scope hears of a binding that only the browser can refuse.
#[wasm_bindgen]
pub async fn a_refused_binding_is_reported() -> Result<bool, JsError> {
    let (solver, stranger) = (Solver::new().await?, Solver::new().await?);
    let usage = wgpu::BufferUsages::STORAGE;
    let descriptor =
        wgpu::BufferDescriptor { label: None, size: 64, usage, mapped_at_creation: false };
    let [input, output] =
        [&solver, &stranger].map(|owner| owner.device().create_buffer(&descriptor));
    let kernel = Kernel::new(solver.device(), method::REAL)?;
    let scope = solver.device().push_error_scope(wgpu::ErrorFilter::Validation);
    kernel.bind(&input, &output)?;
    Ok(scope.pop().await.is_some())
}
