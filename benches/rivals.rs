//! Our solvers against the crates a Rust user would pick instead, all on every core.
//!
//! Our solver chooses its instruction set at run time, and the rivals do not. So the race runs a
//! second time, with everything built for this processor.

mod common;

use std::hint::black_box;
use std::path::Path;
use std::process::Command;

use bytemuck::Pod;
use common::support::cubics::{family, real_parts};
use common::support::device::solver;
use common::support::matrices::{self, REAL, SYMMETRIC, as_symmetric, gaussian_family};
use common::support::measure::{U, backward_of};
use common::support::quartics;
use common::support::random::Field;
use common::{Run, by_wall_clock, race};
use num_complex::Complex64;
use rayon::prelude::*;
use wgpu_cubic::gpu::{Clock, Timer};
use wgpu_cubic::{ComplexQuarticRoots, Method, RealMatrix, RealQuartic, cpu, method};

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

fn compare<I: Pod + Sync, O: Pod + Send>(
    method: Method<I, O>,
    rows: &[I],
    rivals: Vec<(&str, Run<'_>)>,
) {
    let kernel = Timer::new(solver(), method, rows, Clock::Wall).unwrap();
    let [mut from_cpu, mut from_gpu] = [(); 2].map(|()| vec![O::zeroed(); rows.len()]);
    let (names, mut runs): (Vec<&str>, Vec<Run<'_>>) =
        rivals.into_iter().map(|(name, run)| (name, run as Run<'_>)).unzip();
    runs.push(by_wall_clock(|| cpu::solve_into(method, rows, &mut from_cpu).unwrap()));
    runs.push(Box::new(|| kernel.run().unwrap()));
    runs.push(by_wall_clock(|| solver().solve_into_blocking(method, rows, &mut from_gpu).unwrap()));

    let speeds: Vec<f64> =
        race(&mut runs, REPEATS).iter().map(|seconds| rows.len() as f64 / seconds / 1e6).collect();
    let &[cpu, kernel, round_trip] = speeds.last_chunk().unwrap();
    println!(
        "{}: cpu {cpu:.1} M/s, kernel {kernel:.1} M/s, round trip {round_trip:.1} M/s",
        method.name()
    );
    for (name, rival) in names.iter().zip(speeds) {
        println!(
            "  {name:14}{rival:7.2} M/s; cpu {:.2}×, kernel {:.2}×, round trip {:.2}×",
            cpu / rival,
            kernel / rival,
            round_trip / rival
        );
    }
}

fn cubics() {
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
}

fn quartics() {
    let (_, given) = quartics::families(Field::Real, ROWS).next().unwrap();
    let rows: Vec<RealQuartic> =
        given.iter().map(|row| bytemuck::cast(row.map(|z| z.re as f32))).collect();
    let rival = |p: &RealQuartic| roots::find_roots_quartic(p.a, p.b, p.c, p.d, p.e);
    compare(method::QUARTIC_REAL, &rows, vec![("roots", on_all_cores(&rows, rival))]);

    // `roots` gives only the real roots, so those are compared.
    let exact = cpu::oracle::solve(method::QUARTIC_REAL, &rows);
    let judge = |name: &str, found: Vec<Vec<f32>>| {
        let (right, wrong): (Vec<_>, Vec<_>) =
            found.iter().zip(&exact).partition(|(found, exact)| found.len() == exact.real().len());
        let pairs = right.iter().flat_map(|(found, exact)| found.iter().zip(exact.real()));
        let worst =
            pairs.map(|(x, exact)| f64::from((x - exact) / exact).abs() / U).fold(0.0, f64::max);
        println!(
            "  {name}: {} rows with a wrong count of real roots, else at worst {worst:.1e}u forward",
            wrong.len()
        );
    };
    let ours = cpu::solve(method::QUARTIC_REAL, &rows);
    judge("cpu", ours.iter().map(|roots| roots.real().to_vec()).collect());
    judge("roots", rows.iter().map(|row| rival(row).as_ref().to_vec()).collect());
    let errors = given
        .iter()
        .zip(ours)
        .map(|(row, roots)| backward_of(row, &quartics::values(&ComplexQuarticRoots::from(roots))));
    println!("  cpu: at worst {:.1}u backward", errors.fold(0.0, f64::max));
}

fn eigenvalues() {
    let matrices = gaussian_family(SYMMETRIC, ROWS);
    let dense: Vec<nalgebra::Matrix3<f32>> =
        matrices.iter().map(|m| m.re.columns().into()).collect();
    let nalgebra = on_all_cores(&dense, nalgebra::Matrix3::symmetric_eigenvalues);
    compare(method::EIG_SYMMETRIC, &as_symmetric(&matrices), vec![("nalgebra", nalgebra)]);
}

/// The columns of U, σ, and the columns of V.
type Factors = ([[f32; 3]; 3], [f32; 3], [[f32; 3]; 3]);

fn by_nalgebra(m: &RealMatrix) -> Factors {
    let svd = nalgebra::Matrix3::from(m.columns()).svd(true, true);
    (svd.u.unwrap().into(), svd.singular_values.into(), svd.v_t.unwrap().transpose().into())
}

/// On one matrix, or on eight in the crate's own vector type. Entries go row by row.
fn fast_svd<T: fast_svd_3x3::traits::SVDCompatible + Copy>(mut a: [T; 9]) -> [[T; 9]; 3] {
    let [mut u, mut v] = [[T::default(); 9]; 2];
    let (
        [a1, a2, a3, a4, a5, a6, a7, a8, a9],
        [u1, u2, u3, u4, u5, u6, u7, u8, u9],
        [v1, v2, v3, v4, v5, v6, v7, v8, v9],
    ) = (&mut a, &mut u, &mut v);
    fast_svd_3x3::svd_mat(
        a1, a2, a3, a4, a5, a6, a7, a8, a9, u1, u2, u3, u4, u5, u6, u7, u8, u9, v1, v2, v3, v4, v5,
        v6, v7, v8, v9,
    );
    [u, a, v]
}

fn by_fast_svd(m: &RealMatrix) -> Factors {
    let [u, s, v] = fast_svd::<f32>(bytemuck::cast(m.rows()));
    let columns = |rows: [f32; 9]| RealMatrix::from_rows(bytemuck::cast(rows)).columns();
    (columns(u), [s[0], s[4], s[8]], columns(v))
}

fn by_fast_svd_in_eights(eight: &[RealMatrix; 8]) -> [[wide::f32x8; 9]; 3] {
    fast_svd(std::array::from_fn(|k| eight.map(|m| m.rows()[k / 3][k % 3]).into()))
}

fn singular_values() {
    let rows: Vec<RealMatrix> = gaussian_family(REAL, ROWS).iter().map(|m| m.re).collect();
    let rivals = vec![
        ("nalgebra", on_all_cores(&rows, by_nalgebra)),
        ("fast-svd-3x3", on_all_cores(&rows, by_fast_svd)),
        ("… in f32x8", on_all_cores(rows.as_chunks().0, by_fast_svd_in_eights)),
    ];
    compare(method::SVD, &rows, rivals);

    let ours = |m: &RealMatrix| {
        cpu::solve(method::SVD, &[*m])
            .into_iter()
            .map(|svd| (svd.u.columns(), svd.values.sigma(), svd.v.columns()))
            .next()
            .unwrap()
    };
    let solvers = [
        ("cpu", ours as fn(&RealMatrix) -> Factors),
        ("nalgebra", by_nalgebra),
        ("fast-svd-3x3", by_fast_svd),
    ];
    for (name, solve) in solvers {
        let error = |m: &RealMatrix| {
            let widen = |columns| matrices::in_f64(&RealMatrix::from_columns(columns).into());
            let (u, sigma, v) = solve(m);
            let sigma = sigma.map(|x| Complex64::from(f64::from(x)));
            let rebuilt =
                widen(u) * matrices::Matrix::from_diagonal(&sigma.into()) * widen(v).transpose();
            (rebuilt - widen(m.columns())).norm() / widen(m.columns()).norm() / U
        };
        println!(
            "  {name}: ‖UΣVᵀ − A‖ ÷ ‖A‖ at worst {:.1}u",
            rows.par_iter().map(error).reduce(|| 0.0, f64::max)
        );
    }
}

/// Builds and runs this benchmark with `target-cpu=native`, in a folder of its own.
fn race_again_for_this_processor() {
    let flags = std::env::var("RUSTFLAGS").unwrap_or_default();
    if flags.contains("target-cpu=") {
        return;
    }
    println!("\nagain with -C target-cpu=native:");
    let status = Command::new(env!("CARGO"))
        .args(["bench", "--quiet", "--bench", "rivals", "--no-default-features"])
        .args(["--features", "check,gpu", "--target-dir"])
        .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).join("native"))
        .env("RUSTFLAGS", flags + " -C target-cpu=native")
        .status();
    assert!(status.unwrap().success());
}

fn main() {
    common::print_adapter();
    println!(
        "{ROWS} Gaussian rows, median of {REPEATS} interleaved runs by wall clock, {} cores, {:?} lanes",
        rayon::current_num_threads(),
        cpu::Lanes::default()
    );
    cubics();
    quartics();
    eigenvalues();
    singular_values();
    race_again_for_this_processor();
}
