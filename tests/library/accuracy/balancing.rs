//! General matrices in mixed units, and near a multiple of the identity. A residual cannot judge
//! their eigenvectors, so these tests use angles to planted ones, and the condition of V.

use nalgebra::Vector3;
use num_complex::Complex64;
use wgpu_cubic::methods::Precision;
use wgpu_cubic::{double, method};

use crate::support::backend::{Backend, backends};
use crate::support::matrices::*;
use crate::support::measure::{U, forward, values};
use crate::support::platform::tests_cpu;
use crate::support::random::{Field, narrow, rows_per_family, test_random, widen};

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

#[test]
fn planted_vectors_survive_any_units_and_any_exact_shift() {
    for (field, solver) in cases() {
        let (most_bits, widest) = if solver.1 == Precision::Single { (12, 30) } else { (41, 240) };
        let mut random = test_random(field);
        let problems: Vec<_> = (0..300)
            .map(|k| {
                let shift = if k % 2 == 0 { 0.0 } else { 2f64.powi(k % most_bits + 1) };
                let units =
                    [(); 3].map(|()| random.power_of_two(if k % 3 == 0 { 0 } else { widest }));
                (planted(&mut random), Disguise { units, shift })
            })
            .collect();
        let given: Vec<Matrix> =
            problems.iter().map(|(planted, disguise)| disguise.put_on(&planted.m)).collect();
        for ((planted, disguise), solution) in problems.iter().zip(solver.solve(field, &given)) {
            let (Planted { m, vectors: s, values: lambda }, Disguise { units, shift }) =
                (planted, disguise);
            let v = disguise.natural_vectors(&solution.vectors);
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

        let v =
            Disguise { units: [1.0, 1e3, 1e6], shift: 0.0 }.natural_vectors(&solutions[0].vectors);
        assert!(worst_angle(&vandermonde, &v) <= 1024.0 * solver.roundoff(), "{solver:?}: {v}");
        let Solution { values, vectors, .. } = &solutions[1];
        assert_eq!(values[1], Complex64::ONE, "{solver:?}");
        assert_eq!(vectors.column(1), Vector3::z().map(|x: f64| x.into()), "{solver:?}");
        assert!(condition(vectors) < 1.001, "{solver:?}: {vectors}");
    }
}

#[test]
fn balancing_does_not_give_a_repeated_eigenvalue_the_same_vector_twice() {
    for (field, solver) in cases() {
        let e = if solver.1 == Precision::Single { 1e-9 } else { 1e-17 };
        let m =
            nalgebra::Matrix3::new(1.0, e, 0.0, e, 1.0, 0.0, 0.0, 1.0, 0.0).map(Complex64::from);
        let phase = if field == Field::Real { Complex64::ONE } else { Complex64::I };
        let vectors = solver.solve(field, &[m * phase])[0].vectors;
        assert!(condition(&vectors) < 3.0, "{field:?} on {solver:?}: {vectors}");
    }
}

#[test]
fn rounding_noise_leaves_a_repeated_eigenvalue_its_independent_vectors() {
    for (field, solver) in cases() {
        let round: fn(Complex64) -> Complex64 =
            if solver.1 == Precision::Single { |z| widen(narrow(z)) } else { |z| z };
        let mut random = test_random(field);
        let draw = |_| noisy_semisimple(&mut random, round, solver.roundoff()).map(round);
        let given: Vec<Matrix> = (0..rows_per_family()).map(draw).collect();
        let mut conditions = Vec::new();
        for (m, Solution { values, vectors, .. }) in given.iter().zip(solver.solve(field, &given)) {
            let residual = worst_residual(m, &values, &vectors) / spectral_norm(*m);
            assert!(residual <= 64.0 * solver.roundoff(), "{solver:?}: {m}");
            conditions.push(condition(&vectors));
        }
        conditions.sort_by(|x, y| y.total_cmp(x));
        let (worst, nearly_all) = (conditions[0], conditions[given.len() / 1000]);
        println!(
            "condition of V, {field:?} on {solver:?}: {nearly_all:.0} for 99.9%, {worst:.0} for all"
        );
        assert!(nearly_all <= 1000.0, "{field:?} on {solver:?}: {nearly_all}");
    }
}
