//! The worst errors per family on the current adapter, and error against root separation.

mod common;

use std::collections::BTreeMap;

use common::support::backend::{Backend, solve};
use common::support::cubics::{self, coefficients, cubic, from_roots};
use common::support::matrices::{self, KINDS, eigenvalues, eigenvectors};
use common::support::measure::{
    U, backward, backward_of, forward, is_representable, values, worst,
};
use common::support::quartics;
use common::support::random::{Field, Random};
use num_complex::Complex64;
use plotters::chart::SeriesLabelPosition;
use rayon::prelude::*;
use wgpu_cubic::{ComplexCubic, ComplexRoots, RealMatrix, cpu, method};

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
                if is_representable(&coefficients(&rows[i]), exact[i].status(), &values(&exact[i]))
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
        if is_representable(&rows[i], exact[i].status(), &quartics::values(&exact[i])) {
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

/// Two roots a given distance apart near the unit circle, and a third across from them.
fn separation_plot() {
    let mut random = Random::new(Field::Complex);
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
    println!("worst errors in u, over {ROWS} rows per family");
    cubic_table();
    quartic_line(Field::Real);
    quartic_line(Field::Complex);
    matrix_table();
    svd_line();
    separation_plot();
}
