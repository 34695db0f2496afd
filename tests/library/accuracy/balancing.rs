//! General matrices in mixed units, and near a multiple of the identity. A residual cannot judge
//! their eigenvectors, so these tests use angles to planted ones, and the condition of V.

use nalgebra::Vector3;
use num_complex::Complex64;
use wgpu_cubic::methods::Precision;
use wgpu_cubic::{cpu, double, method};

use crate::support::backend::{Backend, backends};
use crate::support::matrices::*;
use crate::support::measure::{U, forward, values};
use crate::support::platform::tests_cpu;
use crate::support::random::{Field, Random, rows_per_family};

#[derive(Clone, Copy, Debug)]
struct Solver(Backend, Precision);

struct Solution {
    values: Vec<Complex64>,
    values_alone: Vec<Complex64>,
    vectors: Matrix,
}

fn solvers() -> impl Iterator<Item = Solver> {
    let in_double = [Backend::Cpu, Backend::Oracle].into_iter().filter(|_| tests_cpu());
    let in_single = backends().map(|backend| Solver(backend, Precision::Single));
    in_single.chain(in_double.map(|backend| Solver(backend, Precision::Double)))
}

impl Solver {
    fn roundoff(self) -> f64 {
        if self.1 == Precision::Single { U } else { f64::EPSILON / 2.0 }
    }

    fn round(self, m: &Matrix) -> Matrix {
        if self.1 == Precision::Single { in_f64(&rounded(m)) } else { *m }
    }

    fn solve(self, field: Field, matrices: &[Matrix]) -> Vec<Solution> {
        if self.1 == Precision::Double {
            let rows: Vec<_> =
                matrices.iter().map(|&m| double::ComplexMatrix::from_columns(m.into())).collect();
            let alone = self.0.solve(double::method::EIG_COMPLEX, &rows);
            let all =
                self.0.solve(double::method::EIG_COMPLEX_VECTORS, &rows).into_iter().zip(alone);
            return all
                .map(|(eigen, alone)| Solution {
                    values: eigen.values.roots().to_vec(),
                    values_alone: alone.roots().to_vec(),
                    vectors: eigen.vectors.columns().into(),
                })
                .collect();
        }
        let rows: Vec<_> = matrices.iter().map(rounded).collect();
        let real_parts: Vec<_> = rows.iter().map(|m| m.re).collect();
        let all = match field {
            Field::Real => self.0.solve(method::EIG_REAL_VECTORS, &real_parts),
            Field::Complex => self.0.solve(method::EIG_COMPLEX_VECTORS, &rows),
        };
        let alone = eigenvalues(Kind { field, hermitian: false }, &rows, self.0);
        let solutions = all.into_iter().zip(alone).map(|(eigen, alone)| Solution {
            values: values(&eigen.values),
            values_alone: values(&alone),
            vectors: in_f64(&eigen.vectors),
        });
        solutions.collect()
    }
}

fn cases() -> impl Iterator<Item = (Field, Solver)> {
    [Field::Real, Field::Complex].into_iter().flat_map(|field| solvers().map(move |s| (field, s)))
}

/// The sine of the largest angle between a planted vector and the nearest computed one.
fn worst_angle(planted: &Matrix, computed: &Matrix) -> f64 {
    let sine = |v: Vector3<Complex64>, w: Vector3<Complex64>| (w - v * v.dotc(&w)).norm();
    let nearest = |v: Vector3<Complex64>| {
        computed.column_iter().map(|w| sine(v, w.normalize())).fold(f64::INFINITY, f64::min)
    };
    planted.column_iter().map(|v| nearest(v.normalize())).fold(0.0, f64::max)
}

fn condition(vectors: &Matrix) -> f64 {
    let sigma = singular_values(Matrix::from_fn(|i, j| vectors[(i, j)] / vectors.column(j).norm()));
    sigma.max() / sigma.min()
}

fn without_units(vectors: &Matrix, units: [f64; 3]) -> Matrix {
    let v = Matrix::from_fn(|i, j| vectors[(i, j)] / units[i]);
    Matrix::from_fn(|i, j| v[(i, j)] / v.column(j).camax())
}

#[test]
fn vectors_mapped_back_are_those_of_the_matrix_in_natural_units() {
    for (field, solver) in cases() {
        let mut random = Random::new(field);
        let (natural, units): (Vec<Matrix>, Vec<[f64; 3]>) = (0..rows_per_family())
            .map(|_| {
                let g = solver.round(&Matrix::from_fn(|_, _| random.gaussian()));
                (g, [(); 3].map(|()| random.power_of_two(20)))
            })
            .unzip();
        let given: Vec<Matrix> = natural.iter().zip(&units).map(|(g, &d)| in_units(g, d)).collect();
        let mut errors = Vec::new();
        for (k, solution) in solver.solve(field, &given).into_iter().enumerate() {
            let (g, v) = (natural[k], without_units(&solution.vectors, units[k]));
            let residuals = (0..3).map(|j| {
                (g * v.column(j) - v.column(j) * solution.values[j]).norm() / v.column(j).norm()
            });
            errors
                .push(residuals.fold(0.0, f64::max) / singular_values(g).max() / solver.roundoff());
            let as_given = eigenvector_error(&given[k], &solution.values, &solution.vectors);
            assert!(as_given <= 64.0 * solver.roundoff(), "{solver:?}: {}", given[k]);
        }
        errors.sort_by(f64::total_cmp);
        let (most, all) = (errors[errors.len() * 99 / 100], errors[errors.len() - 1]);
        println!(
            "in natural units, {field:?} on {solver:?}: {most:.1}u for 99%, {all:.1}u for all"
        );
        assert!(most <= 64.0 && all <= 4096.0, "{field:?} on {solver:?}");
    }
}

/// S·diag(λ)·S⁻¹ in small whole numbers, where S is well conditioned and the λ are distinct.
fn planted(random: &mut Random) -> (Matrix, Matrix, Vec<Complex64>) {
    loop {
        let s = Matrix::from_fn(|_, _| random.integer(1));
        let values = Vector3::from_fn(|_, _| random.integer(3));
        let are_distinct = (0..3).all(|k| values[k] != values[(k + 1) % 3]);
        if s.determinant().norm_sqr() == 1.0 && are_distinct && condition(&s) < 8.0 {
            let m = s * Matrix::from_diagonal(&values) * s.try_inverse().unwrap();
            if m.iter().all(|&z| z != Complex64::ZERO) {
                return (m, s, values.iter().copied().collect());
            }
        }
    }
}

#[test]
fn planted_vectors_survive_any_units_and_any_exact_shift() {
    for (field, solver) in cases() {
        let (most_bits, widest) = if solver.1 == Precision::Single { (12, 30) } else { (41, 240) };
        let mut random = Random::new(field);
        let problems: Vec<_> = (0..300)
            .map(|k| {
                let shift = if k % 2 == 0 { 0.0 } else { 2f64.powi(k % most_bits + 1) };
                let units =
                    [(); 3].map(|()| random.power_of_two(if k % 3 == 0 { 0 } else { widest }));
                (planted(&mut random), shift, units)
            })
            .collect();
        let given: Vec<Matrix> = problems
            .iter()
            .map(|((m, ..), shift, units)| in_units(m, *units) + Matrix::identity().scale(*shift))
            .collect();
        for (((m, s, lambda), shift, units), solution) in
            problems.iter().zip(solver.solve(field, &given))
        {
            let v = without_units(&solution.vectors, *units);
            let context = format!("{solver:?}, shifted by {shift} in the units {units:?}: {m}");
            assert!(worst_angle(s, &v) <= 4096.0 * solver.roundoff(), "{context}");
            assert!(condition(&v) <= 1.01 * condition(s), "{context}");
            let exact: Vec<Complex64> = lambda.iter().map(|x| x + shift).collect();
            for found in [solution.values, solution.values_alone] {
                let error = forward(&found, &exact, |_| shift + 256.0) * U;
                assert!(error <= 4.0 * solver.roundoff(), "{context}");
            }
        }
    }
}

#[test]
fn the_reported_companion_matrix_and_tiny_rotation() {
    for solver in solvers() {
        let lambda = [-1000.0, -2000.0, -3000.0].map(Complex64::from);
        let vandermonde = Matrix::from_fn(|i, j| (lambda[j] / 1000.0).powi(i as i32));
        let angle = if solver.1 == Precision::Single { 3e-7 } else { 3e-15 };
        let rotation = nalgebra::Matrix3::new(1.0, -angle, 0.0, angle, 1.0, 0.0, 0.0, 0.0, 1.0);
        let given = [companion(lambda), rotation.map(Complex64::from)];
        let solutions = solver.solve(Field::Real, &given);

        let v = without_units(&solutions[0].vectors, [1.0, 1e3, 1e6]);
        assert!(worst_angle(&vandermonde, &v) <= 1024.0 * solver.roundoff(), "{solver:?}: {v}");
        let Solution { values, vectors, .. } = &solutions[1];
        assert_eq!(values[1], Complex64::ONE, "{solver:?}");
        assert_eq!(vectors.column(1), Vector3::z().map(|x: f64| x.into()), "{solver:?}");
        assert!(condition(vectors) < 1.001, "{solver:?}: {vectors}");
    }
}

#[test]
fn the_cpu_agrees_with_the_oracles_own_vectors() {
    let mut random = Random::new(Field::Complex);
    let given: Vec<_> = (0..500)
        .map(|_| {
            double::ComplexMatrix::from_columns(
                [(); 3].map(|()| [(); 3].map(|()| random.gaussian())),
            )
        })
        .collect();
    let method = double::method::EIG_COMPLEX_VECTORS;
    for (found, exact) in cpu::solve(method, &given).iter().zip(cpu::oracle::solve(method, &given))
    {
        let [found, exact] = [found.vectors, exact.vectors].map(|v| Matrix::from(v.columns()));
        assert!((found - exact).norm() < 1e-12, "{found} and {exact}");
    }
}

#[test]
fn values_and_vectors_keep_the_published_promises() {
    for method in ["eig-real", "eig-real-vectors", "eig-complex", "eig-complex-vectors"] {
        super::promises::assert_promises(method, rows_per_family() / 16);
    }
}
