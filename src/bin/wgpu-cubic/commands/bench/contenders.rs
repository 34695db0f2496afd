//! The rows of the benchmark.

use std::time::{Duration, Instant};

use anyhow::Result;
use bytemuck::Pod;
use wgpu_cubic::gpu::{Clock, Solver, Timer};
use wgpu_cubic::method::{self, baseline};
use wgpu_cubic::{Error, Method, cpu};

use super::check::{Scale, Values, worst_error};
use super::inputs::{complex_clustered, gaussian, real_clustered};

pub struct Contender<'a> {
    pub name: String,
    pub rows: usize,
    /// Read and written, per row.
    pub bytes: usize,
    pub clock: Clock,
    pub worst_error: f32,
    pub run: Box<dyn FnMut() -> Result<Duration, Error> + 'a>,
    pub seconds: Vec<f64>,
}

struct Track<'a> {
    solver: &'a Solver,
    clock: Clock,
    scale: Scale,
}

pub fn all(solver: &Solver, clock: Clock, count: usize) -> Result<Vec<Contender<'_>>> {
    let roots = Track { solver, clock, scale: Scale::EachRoot };
    let matrices = Track { scale: Scale::LargestRoot, ..roots };
    // Fewer rows for the slower ones keep a run short and its buffers small.
    let (some, few) = (count.div_ceil(4), count.div_ceil(16));
    let (complex, real) = (gaussian(count), gaussian(count));
    let (close, close_real) = (complex_clustered(few), real_clustered(few));
    let via_gpu = |method, rows: &_, into: &mut _| solver.solve_into_blocking(method, rows, into);
    Ok(vec![
        roots.kernel(baseline::COPY_COMPLEX, &complex)?,
        roots.kernel(baseline::CARDANO, &complex)?,
        roots.kernel(method::COMPLEX, &complex)?,
        roots.host(method::COMPLEX, complex.clone(), via_gpu)?.named("round-trip"),
        roots.kernel(baseline::COPY_REAL, &real)?,
        roots.kernel(method::REAL, &real)?,
        roots.kernel(method::PAPER, &complex[..some])?,
        roots.cpu(method::COMPLEX, complex.clone())?.named("cpu"),
        roots.cpu(method::REAL, real.clone())?,
        roots.cpu(method::COMPLEX, close.clone())?.named("cpu-clustered"),
        roots.cpu(method::REAL, close_real.clone())?.named("cpu-real-clustered"),
        roots.kernel(method::COMPLEX_HIGH, &complex[..some])?,
        roots.kernel(method::REAL_HIGH, &real[..some])?,
        roots.kernel(method::COMPLEX_HIGH, &close)?.named("complex-high-clustered"),
        roots.kernel(method::REAL_HIGH, &close_real)?.named("real-high-clustered"),
        roots.kernel(method::COMPLEX_RADII, &complex[..few])?,
        roots.kernel(method::REAL_RADII, &real[..few])?,
        roots.kernel(method::COMPLEX_HIGH_RADII, &complex[..few])?,
        roots.kernel(method::REAL_HIGH_RADII, &real[..few])?,
        matrices.kernel(method::EIG_SYMMETRIC, &gaussian(some))?,
        matrices.kernel(method::EIG_SYMMETRIC_VECTORS, &gaussian(some))?,
        matrices.kernel(method::EIG_HERMITIAN, &gaussian(some))?,
        matrices.kernel(method::EIG_HERMITIAN_VECTORS, &gaussian(some))?,
        matrices.kernel(method::EIG_REAL, &gaussian(some))?,
        matrices.kernel(method::EIG_COMPLEX, &gaussian(some))?,
        matrices.kernel(method::EIG_REAL_VECTORS, &gaussian(few))?,
        matrices.kernel(method::EIG_COMPLEX_VECTORS, &gaussian(few))?,
        matrices.kernel(method::SINGULAR_VALUES, &gaussian(some))?,
        matrices.kernel(method::SVD, &gaussian(some))?,
        matrices.kernel(method::POLAR, &gaussian(some))?,
        roots.kernel(method::QUARTIC_REAL, &gaussian(some))?,
        roots.kernel(method::QUARTIC_COMPLEX, &gaussian(some))?,
        roots.kernel(method::FIRST_ZERO, &gaussian(some))?,
        roots.cpu(method::FIRST_ZERO, gaussian(some))?,
        matrices.cpu(method::EIG_REAL, gaussian(some))?,
        matrices.cpu(method::EIG_COMPLEX, gaussian(some))?,
        matrices.cpu(method::EIG_REAL_VECTORS, gaussian(few))?,
        matrices.cpu(method::SVD, gaussian(some))?,
        matrices.cpu(method::POLAR, gaussian(some))?,
        roots.cpu(method::QUARTIC_REAL, gaussian(some))?,
        roots.cpu(method::QUARTIC_COMPLEX, gaussian(some))?,
        matrices.cpu(method::EIG_SYMMETRIC, gaussian(some))?,
        matrices.cpu(method::EIG_SYMMETRIC_VECTORS, gaussian(some))?,
        matrices.cpu(method::EIG_HERMITIAN, gaussian(some))?,
        matrices.cpu(method::EIG_HERMITIAN_VECTORS, gaussian(some))?,
    ])
}

impl Contender<'_> {
    fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }
}

type Entered<'a> = Result<Contender<'a>>;

impl<'a> Track<'a> {
    /// A kernel alone, on rows that stay on the GPU.
    fn kernel<I: Pod + Sync, O: Values>(&self, method: Method<I, O>, rows: &[I]) -> Entered<'a> {
        let timer = Timer::new(self.solver, method, rows, self.clock)?;
        timer.run()?;
        Ok(Contender {
            name: method.name().to_owned(),
            rows: rows.len(),
            bytes: size_of::<I>() + size_of::<O>(),
            clock: self.clock,
            worst_error: worst_error(method, rows, &timer.results()?, self.scale),
            run: Box::new(move || timer.run()),
            seconds: Vec::new(),
        })
    }

    fn cpu<I: Pod + Sync, O: Values>(&self, method: Method<I, O>, rows: Vec<I>) -> Entered<'a> {
        self.host(method, rows, cpu::solve_into)
    }

    /// From slice to slice.
    fn host<I: Pod + Sync, O: Values>(
        &self,
        method: Method<I, O>,
        rows: Vec<I>,
        solve: impl Fn(Method<I, O>, &[I], &mut [O]) -> Result<(), Error> + 'a,
    ) -> Entered<'a> {
        let mut results = vec![O::zeroed(); rows.len()];
        solve(method, &rows, &mut results)?;
        Ok(Contender {
            name: format!("cpu-{}", method.name()),
            rows: rows.len(),
            bytes: size_of::<I>() + size_of::<O>(),
            clock: Clock::Wall,
            worst_error: worst_error(method, &rows, &results, self.scale),
            run: Box::new(move || {
                let start = Instant::now();
                solve(method, &rows, &mut results).map(|()| start.elapsed())
            }),
            seconds: Vec::new(),
        })
    }
}
