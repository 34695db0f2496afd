//! The rows of the benchmark.

use std::time::{Duration, Instant};

use anyhow::Result;
use bytemuck::Pod;
use wgpu_cubic::gpu::{Clock, Solver, Timer};
use wgpu_cubic::method::{self, baseline};
use wgpu_cubic::{Error, Method, cpu};

use super::check::Scale::{self, EachRoot, LargestRoot};
use super::check::{Values, worst_error};
use super::inputs::{complex_clustered, gaussian, real_clustered};

pub struct Contender<'a> {
    pub name: String,
    pub rows: usize,
    /// Read and written, per row.
    pub bytes: usize,
    pub clock: Clock,
    pub worst_error: f32,
    pub run: Box<dyn FnMut() -> Result<Duration, Error> + 'a>,
}

#[derive(Clone, Copy)]
struct Track<'a> {
    solver: &'a Solver,
    clock: Clock,
}

pub fn all(solver: &Solver, clock: Clock, count: usize) -> Result<Vec<Contender<'_>>> {
    let track = Track { solver, clock };
    // Fewer rows for the slower ones keep a run short and its buffers small.
    let (some, few) = (count.div_ceil(4), count.div_ceil(16));
    let (complex, real) = (gaussian(count), gaussian(count));
    Ok(vec![
        track.kernel(baseline::COPY_COMPLEX, &complex, EachRoot)?,
        track.kernel(baseline::CARDANO, &complex, EachRoot)?,
        track.kernel(method::COMPLEX, &complex, EachRoot)?,
        on_host(
            "round-trip",
            method::COMPLEX,
            complex.clone(),
            EachRoot,
            |method, rows, results| solver.solve_into_blocking(method, rows, results),
        )?,
        track.kernel(baseline::COPY_REAL, &real, EachRoot)?,
        track.kernel(method::REAL, &real, EachRoot)?,
        track.kernel(method::PAPER, &complex[..some], EachRoot)?,
        on_host("cpu", method::COMPLEX, complex.clone(), EachRoot, cpu::solve_into)?,
        on_cpu(method::REAL, real.clone(), EachRoot)?,
        on_host(
            "cpu-clustered",
            method::COMPLEX,
            complex_clustered(few),
            EachRoot,
            cpu::solve_into,
        )?,
        on_cpu(method::REAL, real_clustered(few), EachRoot)?.suffixed("-clustered"),
        track.kernel(method::COMPLEX_HIGH, &complex[..some], EachRoot)?,
        track.kernel(method::REAL_HIGH, &real[..some], EachRoot)?,
        track
            .kernel(method::COMPLEX_HIGH, &complex_clustered(few), EachRoot)?
            .suffixed("-clustered"),
        track.kernel(method::REAL_HIGH, &real_clustered(few), EachRoot)?.suffixed("-clustered"),
        track.kernel(method::COMPLEX_RADII, &complex[..few], EachRoot)?,
        track.kernel(method::REAL_RADII, &real[..few], EachRoot)?,
        track.kernel(method::COMPLEX_HIGH_RADII, &complex[..few], EachRoot)?,
        track.kernel(method::REAL_HIGH_RADII, &real[..few], EachRoot)?,
        track.kernel(method::EIG_SYMMETRIC, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_SYMMETRIC_VECTORS, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_HERMITIAN, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_HERMITIAN_VECTORS, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_REAL, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_COMPLEX, &gaussian(some), LargestRoot)?,
        track.kernel(method::EIG_REAL_VECTORS, &gaussian(few), LargestRoot)?,
        track.kernel(method::EIG_COMPLEX_VECTORS, &gaussian(few), LargestRoot)?,
        track.kernel(method::SINGULAR_VALUES, &gaussian(some), LargestRoot)?,
        track.kernel(method::SVD, &gaussian(some), LargestRoot)?,
        track.kernel(method::POLAR, &gaussian(some), LargestRoot)?,
        track.kernel(method::QUARTIC_REAL, &gaussian(some), EachRoot)?,
        track.kernel(method::QUARTIC_COMPLEX, &gaussian(some), EachRoot)?,
        track.kernel(method::FIRST_ZERO, &gaussian(some), EachRoot)?,
        on_cpu(method::FIRST_ZERO, gaussian(some), EachRoot)?,
        on_cpu(method::EIG_REAL, gaussian(some), LargestRoot)?,
        on_cpu(method::EIG_COMPLEX, gaussian(some), LargestRoot)?,
        on_cpu(method::EIG_REAL_VECTORS, gaussian(few), LargestRoot)?,
        on_cpu(method::SVD, gaussian(some), LargestRoot)?,
        on_cpu(method::POLAR, gaussian(some), LargestRoot)?,
        on_cpu(method::QUARTIC_REAL, gaussian(some), EachRoot)?,
        on_cpu(method::QUARTIC_COMPLEX, gaussian(some), EachRoot)?,
        on_cpu(method::EIG_SYMMETRIC, gaussian(some), LargestRoot)?,
        on_cpu(method::EIG_SYMMETRIC_VECTORS, gaussian(some), LargestRoot)?,
        on_cpu(method::EIG_HERMITIAN, gaussian(some), LargestRoot)?,
        on_cpu(method::EIG_HERMITIAN_VECTORS, gaussian(some), LargestRoot)?,
    ])
}

impl Contender<'_> {
    fn suffixed(mut self, suffix: &str) -> Self {
        self.name.push_str(suffix);
        self
    }
}

impl<'a> Track<'a> {
    /// A kernel alone, on rows that stay on the GPU.
    fn kernel<I: Pod + Sync, O: Values>(
        self,
        method: Method<I, O>,
        rows: &[I],
        scale: Scale,
    ) -> Result<Contender<'a>> {
        let timer = Timer::new(self.solver, method, rows, self.clock)?;
        timer.run()?;
        Ok(Contender {
            name: method.name().to_owned(),
            rows: rows.len(),
            bytes: size_of::<I>() + size_of::<O>(),
            clock: self.clock,
            worst_error: worst_error(method, rows, &timer.results()?, scale),
            run: Box::new(move || timer.run()),
        })
    }
}

fn on_cpu<'a, I: Pod + Sync, O: Values>(
    method: Method<I, O>,
    rows: Vec<I>,
    scale: Scale,
) -> Result<Contender<'a>> {
    on_host(&format!("cpu-{}", method.name()), method, rows, scale, cpu::solve_into)
}

/// From slice to slice.
fn on_host<'a, I: Pod + Sync, O: Values>(
    name: &str,
    method: Method<I, O>,
    rows: Vec<I>,
    scale: Scale,
    solve: impl Fn(Method<I, O>, &[I], &mut [O]) -> Result<(), Error> + 'a,
) -> Result<Contender<'a>> {
    let mut results = vec![O::zeroed(); rows.len()];
    solve(method, &rows, &mut results)?;
    Ok(Contender {
        name: name.to_owned(),
        rows: rows.len(),
        bytes: size_of::<I>() + size_of::<O>(),
        clock: Clock::Wall,
        worst_error: worst_error(method, &rows, &results, scale),
        run: Box::new(move || {
            let start = Instant::now();
            solve(method, &rows, &mut results).map(|()| start.elapsed())
        }),
    })
}
