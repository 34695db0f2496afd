//! The worst errors per family on the current adapter, and error against root separation.

mod common;

use std::collections::BTreeMap;

use bytemuck::Pod;
use common::support::backend::{Backend, solve};
use common::support::cubics::{self, coefficients, cubic, from_roots};
use common::support::matrices::{self, KINDS, Matrix, eigenvalues, eigenvectors};
use common::support::measure::{
    U, backward, backward_of, forward, in_u, is_representable, values, worst,
};
use common::support::platform::run_call;
use common::support::quartics;
use common::support::random::{Field, test_random};
use common::support::shaders::snippet_call;
use num_complex::Complex64;
use plotters::chart::SeriesLabelPosition;
use rayon::prelude::*;
use wgpu_cubic::methods::SNIPPETS;
use wgpu_cubic::{ComplexCubic, ComplexRoots, Method, RealCubic, RealMatrix, Status, cpu, method};

const ROWS: usize = 100_000;

fn worst_row(rows: usize, error: impl Fn(usize) -> f64 + Sync + Send) -> f64 {
    (0..rows).into_par_iter().map(error).reduce(|| 0.0, f64::max)
}

fn worst_forward(found: &[ComplexRoots], exact: &[ComplexRoots]) -> f64 {
    worst_row(found.len(), |i| forward(&values(&found[i]), &values(&exact[i]), Complex64::norm))
}

fn cubic_table() {
    let mut table: BTreeMap<&str, [Option<f64>; 4]> = BTreeMap::new();
    for (column, field) in [Field::Complex, Field::Real].into_iter().enumerate() {
        for (family, rows) in cubics::families(field, ROWS) {
            let exact = cpu::oracle::solve(method::COMPLEX, &rows);
            let [standard, high] = match field {
                Field::Complex => {
                    [method::COMPLEX, method::COMPLEX_HIGH].map(|method| solve(method, &rows))
                }
                Field::Real => [method::REAL, method::REAL_HIGH]
                    .map(|method| Backend::Gpu.solve_real(method, &rows)),
            };
            let vieta = |i: usize| {
                if exact[i].status() == Status::Solved
                    && is_representable(&coefficients(&rows[i]), &values(&exact[i]))
                {
                    backward(&rows[i], &values(&standard[i]))
                } else {
                    0.0
                }
            };
            let cells = table.entry(family).or_default();
            (cells[column], cells[column + 2]) =
                (Some(worst_row(ROWS, vieta)), Some(worst_forward(&high, &exact)));
        }
    }
    println!(
        "| family | complex, backward | real, backward | complex-high, forward | real-high, forward |"
    );
    for (family, cells) in table {
        println!(
            "| {family} | {} |",
            cells.map(|cell| cell.map_or(String::new(), |error| format!("{error:.1}"))).join(" | ")
        );
    }
}

fn quartic_line(field: Field) {
    let rows: Vec<_> = quartics::families(field, ROWS).flat_map(|family| family.1).collect();
    let [found, exact] =
        [Backend::Gpu, Backend::Oracle].map(|backend| quartics::solve(backend, field, &rows));
    let vieta = |i: usize| {
        if exact[i].status() == Status::Solved
            && is_representable(&rows[i], &quartics::values(&exact[i]))
        {
            backward_of(&rows[i], &quartics::values(&found[i]))
        } else {
            0.0
        }
    };
    println!("{field:?} quartics, backward: {:.1}", worst_row(rows.len(), vieta));
}

fn svd_line() {
    let given = matrices::deformations(ROWS).flat_map(|family| family.1);
    let rows: Vec<RealMatrix> = given.map(|m| matrices::rounded(&m).re).collect();
    let found = solve(method::SVD, &rows);
    let error = |i: usize| {
        let [a, u, v] = [rows[i], found[i].u, found[i].v].map(|m| matrices::in_f64(&m.into()));
        matrices::svd_error(&a, found[i].values.sigma().map(f64::from), &u, &v) / U
    };
    println!("SVD, residual and orthogonality: {:.1}", worst_row(rows.len(), error));
}

fn matrix_table() {
    println!("| kind | backward | forward | residual | orthogonality |");
    for (kind, name) in KINDS.into_iter().zip(["symmetric", "Hermitian", "real", "complex"]) {
        let rows: Vec<_> = matrices::families(kind, ROWS).flat_map(|family| family.1).collect();
        let found = eigenvalues(kind, &rows, Backend::Gpu);
        print!(
            "| {name} | {:.1} |",
            worst_row(rows.len(), |i| matrices::backward(&rows[i], &values(&found[i])))
        );
        if kind.hermitian {
            let (exact, eigen) = (
                eigenvalues(kind, &rows, Backend::Oracle),
                eigenvectors(kind, &rows, Backend::Gpu),
            );
            let normwise = |i: usize| {
                let norm = matrices::norm(&rows[i]);
                forward(&values(&found[i]), &values(&exact[i]), |_| norm)
            };
            let errors: Vec<[f64; 2]> = rows
                .par_iter()
                .zip(&eigen)
                .map(|(m, eigen)| matrices::vector_errors(m, eigen))
                .collect();
            let [residual, skew] = [0, 1].map(|k| worst(errors.iter().map(|error| error[k])));
            print!(" {:.1} | {residual:.1} | {skew:.1} |", worst_row(rows.len(), normwise));
        }
        println!();
    }
}

/// Runs a routine that people paste, and then the method that does the same job.
fn pasted_and_ours<I: Pod, O: Pod>(name: &str, method: Method<I, O>, rows: &[I]) -> [Vec<O>; 2] {
    let snippet = SNIPPETS.iter().find(|snippet| snippet.name == name).unwrap();
    [run_call(&snippet_call(snippet), rows), solve(method, rows)]
}

fn print_errors<O: Sync>(job: &str, results: [Vec<O>; 2], error: impl Fn(usize, &O) -> f64 + Sync) {
    let [pasted, ours] = results.map(|found| worst_row(found.len(), |i| error(i, &found[i])));
    println!("| {job} | {pasted:.3e} | {ours:.1} |");
}

/// The polynomial's value at each root, beside the sum of its terms' moduli. A NaN is not counted.
fn worst_residual(coefficients: &[f32], roots: &[f32]) -> f64 {
    let horner = |x: f64, part: fn(f64) -> f64| {
        coefficients.iter().fold(0.0, |sum, &c| sum * part(x) + part(c.into()))
    };
    let error = |x: f64| in_u(horner(x, |c| c).abs(), horner(x, f64::abs));
    worst(roots.iter().filter(|x| x.is_finite()).map(|&x| error(x.into())))
}

/// The pasted routines do not scale, so these inputs are all of moderate size.
fn snippet_table() {
    println!("| job | pasted routine | ours |");
    let rows = cubics::family(Field::Complex, "gaussian", ROWS);
    let results = pasted_and_ours("complex-snippet", method::COMPLEX, &rows);
    print_errors("Gaussian complex cubics, backward", results, |i, roots| {
        backward(&rows[i], &values(roots))
    });

    let rows = cubics::real_parts(&cubics::family(Field::Real, "gaussian", ROWS));
    let results = pasted_and_ours("real-snippet", method::REAL, &rows);
    print_errors("real roots of Gaussian cubics, backward", results, |i, roots| {
        let RealCubic { a, b, c, d } = rows[i];
        worst_residual(&[a, b, c, d], roots.real())
    });

    let mut random = test_random(Field::Real);
    let mut gaussian = |_| [(); 5].map(|()| random.real() as f32);
    let rows: Vec<[f32; 5]> = (0..ROWS).map(&mut gaussian).collect();
    let results =
        pasted_and_ours("quartic-real-snippet", method::QUARTIC_REAL, bytemuck::cast_slice(&rows));
    print_errors("real roots of Gaussian quartics, backward", results, |i, roots| {
        worst_residual(&rows[i], roots.real())
    });

    let given: Vec<_> =
        matrices::families(matrices::REAL, ROWS).take(3).flat_map(|family| family.1).collect();
    let rows: Vec<RealMatrix> = given.iter().map(|m| m.re).collect();
    let results = pasted_and_ours("eig-real-snippet", method::EIG_REAL, &rows);
    print_errors("general eigenvalues, also close ones, backward", results, |i, &found| {
        let found = values(&found.into());
        if found.iter().all(|z| z.is_finite()) {
            matrices::backward(&given[i], &found)
        } else {
            0.0
        }
    });

    let families = matrices::families(matrices::SYMMETRIC, ROWS).take(3);
    let given: Vec<_> = families.flat_map(|family| family.1).collect();
    let rows = matrices::as_symmetric(&given);
    let exact = cpu::oracle::solve(method::EIG_SYMMETRIC, &rows);
    let results = pasted_and_ours("eig-symmetric-snippet", method::EIG_SYMMETRIC, &rows);
    print_errors("symmetric eigenvalues, also close ones, forward", results, |i, &found| {
        forward(&values(&found.into()), &values(&exact[i].into()), |_| matrices::norm(&given[i]))
    });

    for strain in [0.1, 0.3] {
        let mut random = test_random(Field::Real);
        let mut body = || Matrix::identity() + Matrix::from_fn(|_, _| random.gaussian() * strain);
        let rows: Vec<RealMatrix> = (0..ROWS).map(|_| matrices::rounded(&body()).re).collect();
        let results = pasted_and_ours("polar-rotation-snippet", method::POLAR_ROTATION, &rows);
        print_errors(
            &format!("rotation at a strain of {strain}, backward"),
            results,
            |i, &found| {
                let [a, rotation] = [rows[i], found].map(|m| matrices::in_f64(&m.into()));
                let skew = (rotation.transpose() * rotation - Matrix::identity()).camax();
                in_u(skew, 1.0).max(matrices::rotation_error(&a, &rotation))
            },
        );
    }
}

/// Two roots a given distance apart near the unit circle, and a third across from them.
fn separation_plot() {
    let mut random = test_random(Field::Complex);
    let mut series = ["paper", "standard", "high"].map(|name| (name, Vec::new()));
    for separation in
        (0..=28).map(|quarter_decades: i32| 10f64.powf(-0.25 * f64::from(quarter_decades)))
    {
        let mut turn = || Complex64::cis(random.gaussian().arg());
        let mut planted = || {
            let x = turn();
            cubic(from_roots([x, x * (1.0 + 0.5 * separation * turn()), x * (0.5 * turn() - 1.0)]))
        };
        let rows: Vec<ComplexCubic> = (0..2000).map(|_| planted()).collect();
        let exact: Vec<Vec<Complex64>> =
            rows.par_iter().map(common::support::exact::roots).collect();
        for ((_, points), method) in
            series.iter_mut().zip([method::PAPER, method::COMPLEX, method::COMPLEX_HIGH])
        {
            let found = solve(method, &rows);
            points.push((
                0.5 * separation,
                U * worst_row(rows.len(), |i| {
                    forward(&values(&found[i]), &exact[i], Complex64::norm)
                }),
            ));
        }
    }
    let titles = ["relative distance between two planted roots", "worst relative error"];
    common::plot("separation.svg", titles, SeriesLabelPosition::UpperRight, &series);
}

fn main() {
    common::print_adapter();
    if std::env::args().any(|argument| argument == "pasted") {
        return snippet_table();
    }
    println!("worst errors in u, over {ROWS} rows per family");
    cubic_table();
    quartic_line(Field::Real);
    quartic_line(Field::Complex);
    matrix_table();
    svd_line();
    snippet_table();
    separation_plot();
}
