//! Running shaders on this machine's adapter. `tests/portability/` has its own twin of this file.

use bytemuck::Pod;
use wgpu_cubic::Method;

use super::device::{Host, solver};
use super::shaders::{Call, Job};

/// Whether tests of every back end include the CPU solver and its oracle.
pub const WITH_CPU: bool = true;

pub fn run_kernel<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    solver().solve_blocking(method, rows).unwrap()
}

pub fn run_call<I: Pod, O: Pod>(call: &Call, rows: &[I]) -> Vec<O> {
    Job::over(rows, |job| Host::shared().run(&call.shader(), job))
}
