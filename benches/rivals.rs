//! Our kernels against the crates a Rust user would pick instead, those on all cores.

mod common;

use std::hint::black_box;

use bytemuck::Pod;
use common::support::cubics::{family, real_parts};
use common::support::device::solver;
use common::support::matrices::{SYMMETRIC, as_symmetric, gaussian_family};
use common::support::random::Field;
use common::{Run, by_wall_clock, race};
use rayon::prelude::*;
use wgpu_cubic::gpu::{Clock, Timer};
use wgpu_cubic::{Method, method};

const ROWS: usize = 1 << 20;
const REPEATS: usize = 11;

/// Solves every row into a slice that it keeps, as our solvers do.
fn on_all_cores<'a, I: Sync, O: Send + 'a>(
    rows: &'a [I],
    solve: impl Fn(&I) -> O + Sync + 'a,
) -> Run<'a> {
    let mut results: Vec<O> = Vec::new();
    by_wall_clock(move || {
        rows.par_iter().map(&solve).collect_into_vec(&mut results);
        black_box(&results);
    })
}

fn compare<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I], rivals: Vec<(&str, Run<'_>)>) {
    let kernel = Timer::new(solver(), method, rows, Clock::Wall).unwrap();
    let mut results = vec![O::zeroed(); rows.len()];
    let (names, mut runs): (Vec<&str>, Vec<Run<'_>>) =
        rivals.into_iter().map(|(name, run)| (name, run as Run<'_>)).unzip();
    runs.push(Box::new(|| kernel.run().unwrap()));
    runs.push(by_wall_clock(|| solver().solve_into_blocking(method, rows, &mut results).unwrap()));

    let seconds = race(&mut runs, REPEATS);
    let (kernel, round_trip) = (seconds[names.len()], seconds[names.len() + 1]);
    let millions = |seconds: f64| rows.len() as f64 / seconds / 1e6;
    println!(
        "{}: kernel {:.1} M/s, round trip {:.1} M/s",
        method.name(),
        millions(kernel),
        millions(round_trip)
    );
    for (name, &rival) in names.iter().zip(&seconds) {
        println!(
            "  {name:10}{:7.2} M/s; kernel {:.2}×, round trip {:.2}×",
            millions(rival),
            rival / kernel,
            rival / round_trip
        );
    }
}

fn main() {
    common::print_adapter();
    println!(
        "{ROWS} Gaussian rows, median of {REPEATS} interleaved runs by wall clock, {} cores",
        rayon::current_num_threads()
    );

    let real = real_parts(&family(Field::Real, "gaussian", ROWS));
    let roots = on_all_cores(&real, |p| roots::find_roots_cubic(p.a, p.b, p.c, p.d));
    let kurbo = on_all_cores(&real, |p| {
        kurbo::common::solve_cubic(p.d.into(), p.c.into(), p.b.into(), p.a.into())
    });
    compare(method::REAL, &real, vec![("roots", roots), ("kurbo", kurbo)]);

    // Gaussian input only: aberth 0.4.1 does not return on widely scaled coefficients.
    let complex = family(Field::Complex, "gaussian", ROWS);
    let aberth = on_all_cores(&complex, |p| aberth::aberth(&[p.d, p.c, p.b, p.a], 50, 1e-5f32));
    compare(method::COMPLEX, &complex, vec![("aberth", aberth)]);

    let matrices = gaussian_family(SYMMETRIC, ROWS);
    let dense: Vec<nalgebra::Matrix3<f32>> =
        matrices.iter().map(|m| m.re.columns().into()).collect();
    let nalgebra = on_all_cores(&dense, nalgebra::Matrix3::symmetric_eigenvalues);
    compare(method::EIG_SYMMETRIC, &as_symmetric(&matrices), vec![("nalgebra", nalgebra)]);
}
