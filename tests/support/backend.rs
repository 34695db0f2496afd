//! The ways to compute a method.

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use wgpu_cubic::methods::{Entry, Precision};
use wgpu_cubic::{ComplexCubic, ComplexRoots, Method, RealCubic, RealRoots, cpu};

use super::cubics::real_parts;
use super::inline;
pub use super::platform::run_kernel as solve;
use super::platform::{
    has_kernels, run_call, run_call_job, run_kernel_job, tests_cpu, tests_shaders,
};
use super::shaders::{Call, Job};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Backend {
    /// The kernel.
    Gpu,
    /// The public WGSL function, in a user's shader.
    Inline,
    Cpu,
    Oracle,
}

/// The ways to run a shader. Where there are no kernels, both would be the same call.
pub fn shader_backends() -> impl Iterator<Item = Backend> + Clone {
    has_kernels().then_some(Backend::Gpu).into_iter().chain([Backend::Inline])
}

/// Those and the two CPU solvers, as far as this run is about them.
pub fn backends() -> impl Iterator<Item = Backend> + Clone {
    let on_cpu = [Backend::Cpu, Backend::Oracle].into_iter().filter(|_| tests_cpu());
    shader_backends().filter(|_| tests_shaders()).chain(on_cpu)
}

/// Those that have this method.
pub fn backends_of(method: &Entry) -> impl Iterator<Item = Backend> {
    backends().filter(|&backend| backend == Backend::Inline || method.kernel.is_some())
}

impl Backend {
    pub fn solve<I: Pod + Sync, O: Pod + Send>(self, method: Method<I, O>, rows: &[I]) -> Vec<O> {
        match self {
            Self::Gpu => solve(method, rows),
            Self::Inline => run_call(&inline::call(method.name()), rows),
            Self::Cpu => cpu::solve(method, rows),
            Self::Oracle => cpu::oracle::solve(method, rows),
        }
    }

    /// Solves packed inputs of any method in the table.
    pub fn solve_floats(self, method: &Entry, inputs: &[f32]) -> Vec<u32> {
        let (input, precision) = (cast_slice(inputs), Precision::Single);
        let rows = input.len() / method.input.bytes(precision);
        let output_bytes = rows * method.output.bytes(precision);
        let mut results = vec![0; output_bytes / 4];
        let output = cast_slice_mut(&mut results);
        let job = Job { input, rows, output_bytes };
        match self {
            Self::Gpu => output.copy_from_slice(&run_kernel_job(method.name, &job)),
            Self::Inline => output.copy_from_slice(&run_call_job(&inline::call(method.name), &job)),
            Self::Cpu => cpu::Solver::default().solve_bytes(method, precision, input, output),
            Self::Oracle => cpu::oracle::solve_bytes(method, precision, input, output),
        }
        results
    }

    /// Solves the real parts of `rows`.
    pub fn solve_real(
        self,
        method: Method<RealCubic, RealRoots>,
        rows: &[ComplexCubic],
    ) -> Vec<ComplexRoots> {
        self.solve(method, &real_parts(rows)).into_iter().map(Into::into).collect()
    }
}

/// Evaluates the function body `body` on each `row`, with the library appended.
pub fn run_wgsl<I: Pod, O: Pod>(input: &str, output: &str, body: &str, rows: &[I]) -> Vec<O> {
    run_call(&Call::new(input, output, body), rows)
}
