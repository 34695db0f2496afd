//! Running shaders on this machine's adapter. `tests/portability/` has its own version of this file.

use bytemuck::Pod;
use wgpu_cubic::{Method, methods};

use super::device::{Host, solver};
use super::shaders::{Call, Job};

/// The CPU solvers do not depend on the driver, nor the shaders on how Rust is compiled. So
/// `CUBIC_TEST_ONLY` can leave out either, in the tests that cover both.
fn is_tested(part: &str) -> bool {
    let Ok(only) = std::env::var("CUBIC_TEST_ONLY") else { return true };
    assert!(["cpu", "shaders"].contains(&&*only), "CUBIC_TEST_ONLY must be cpu or shaders");
    only == part
}

pub fn tests_cpu() -> bool {
    is_tested("cpu")
}

pub fn tests_shaders() -> bool {
    is_tested("shaders")
}

pub fn has_kernels() -> bool {
    true
}

pub fn run_kernel<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    solver().solve_blocking(method, rows).unwrap()
}

pub fn run_call<I: Pod, O: Pod>(call: &Call, rows: &[I]) -> Vec<O> {
    Job::over(rows, |job| run_call_job(call, job))
}

pub fn run_call_job(call: &Call, job: &Job<'_>) -> Vec<u8> {
    Host::shared().run(&call.shader(), job)
}

pub fn run_kernel_job(method: &str, job: &Job<'_>) -> Vec<u8> {
    let mut results = vec![0u32; job.output_bytes / 4];
    let (entry, bytes) = (methods::named(method).unwrap(), bytemuck::cast_slice_mut(&mut results));
    solver().solve_bytes(entry, job.input, bytes).unwrap();
    bytes.to_vec()
}
