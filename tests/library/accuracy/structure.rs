//! What LAPACK keeps exactly, and the rule for signs and phases.

use num_complex::{Complex32, Complex64};
use wgpu_cubic::{ComplexMatrix, RealMatrix};

use crate::support::backend::{Backend, backends};
use crate::support::matrices::*;
use crate::support::measure::{real_count, values};
use crate::support::random::{Field, Random};

/// Matrices with these zeros, and their transposes, under every renaming of the axes. Each comes with
/// its diagonal in the first order.
fn with_zeros(kind: Kind, zeros: &[(usize, usize)]) -> (Vec<ComplexMatrix>, Vec<[Complex32; 3]>) {
    let mut random = Random::new(kind.field);
    let cases = (0..600).map(|n| {
        let reach = [0.1, 4.0, 34.0][n % 3];
        let mut m = Matrix::from_fn(|_, _| {
            if random.chance(0.1) { Complex64::ZERO } else { random.scaled(-reach, reach) }
        });
        m = if kind.hermitian { m.hermitian_part() } else { m };
        for &(i, j) in zeros {
            m[(i, j)] = Complex64::ZERO;
            m[(j, i)] *= f64::from(!kind.hermitian);
        }
        let (order, turned) = (random.pick(&PERMUTATIONS), random.pick(&[m, m.transpose()]));
        let flush = |x: f32| if x.is_subnormal() { 0.0 } else { x };
        let diagonal = [0, 1, 2]
            .map(|k| rounded(&m).rows()[k][k])
            .map(|z| Complex32::new(flush(z.re), flush(z.im)));
        (rounded(&Matrix::from_fn(|i, j| turned[(order[i], order[j])])), diagonal)
    });
    cases.unzip()
}

#[test]
fn a_decoupled_diagonal_entry_is_an_exact_eigenvalue() {
    for (kind, backend) in
        KINDS.into_iter().flat_map(|kind| backends().map(move |backend| (kind, backend)))
    {
        let (rows, diagonals) = with_zeros(kind, &[(1, 0), (2, 0)]);
        for ((m, diagonal), found) in
            rows.iter().zip(diagonals).zip(eigenvalues(kind, &rows, backend))
        {
            assert!(
                found.roots().contains(&diagonal[0]),
                "{backend:?} {kind:?}: {found:?} for {m:?}"
            );
            assert!(
                backward(m, &values(&found)) <= 32.0,
                "{backend:?} {kind:?}: {found:?} for {m:?}"
            );
        }
        if kind.hermitian {
            for (m, eigen) in rows.iter().zip(eigenvectors(kind, &rows, backend)) {
                assert!(
                    vector_errors(m, &eigen).iter().all(|&error| error <= 32.0),
                    "{backend:?}: {eigen:?} for {m:?}"
                );
            }
        }
    }
}

#[test]
fn a_permuted_triangle_gives_exactly_its_diagonal() {
    for (kind, backend) in
        KINDS.into_iter().flat_map(|kind| backends().map(move |backend| (kind, backend)))
    {
        let (rows, diagonals) = with_zeros(kind, &[(1, 0), (2, 0), (2, 1)]);
        for ((m, mut diagonal), found) in
            rows.iter().zip(diagonals).zip(eigenvalues(kind, &rows, backend))
        {
            diagonal.sort_by(|x, y| (x.re, x.im).partial_cmp(&(y.re, y.im)).unwrap());
            assert_eq!(found.roots(), diagonal, "{backend:?} {kind:?}: {m:?}");
        }
    }
}

#[test]
fn the_reported_matrices() {
    let solve =
        |kind, rows, backend| eigenvalues(kind, &[RealMatrix::from_rows(rows).into()], backend)[0];
    for backend in backends() {
        let stable =
            solve(REAL, [[-10.0, 0.0, 0.0], [10.0, -1e4, 0.0], [0.0, 1e4, -1e-4]], backend);
        assert_eq!(stable.roots(), [-1e4, -10.0, -1e-4].map(Complex32::from));
        let flat = solve(SYMMETRIC, [[1.0, 1.0, 0.0], [1.0, 4.0, 0.0], [0.0; 3]], backend);
        assert_eq!(flat.roots()[0], Complex32::ZERO);
        let outer =
            solve(REAL, [[0.01, 0.05, 0.06], [0.05, 0.25, 0.3], [0.06, 0.3, 0.36]], backend);
        assert_eq!(real_count(&outer), 3);
    }
}

#[test]
fn the_general_methods_keep_hermitian_eigenvalues_real() {
    for (given, method) in [(SYMMETRIC, REAL), (SYMMETRIC, COMPLEX), (HERMITIAN, COMPLEX)] {
        let rows: Vec<ComplexMatrix> = families(given, 300).flat_map(|family| family.1).collect();
        for backend in backends() {
            for (m, found) in rows.iter().zip(eigenvalues(method, &rows, backend)) {
                assert!(
                    real_count(&found) == 3 && backward(m, &values(&found)) <= 32.0,
                    "{backend:?}: {found:?} for {m:?}"
                );
            }
        }
    }
}

#[test]
fn every_frame_has_determinant_one_and_follows_the_rule() {
    let mut shuffled = [[0.0; 3]; 3];
    (shuffled[0][0], shuffled[1][1], shuffled[2][2]) = (2.0, 1.0, 3.0);
    for (given, method) in [(SYMMETRIC, SYMMETRIC), (SYMMETRIC, HERMITIAN), (HERMITIAN, HERMITIAN)]
    {
        let mut rows: Vec<ComplexMatrix> =
            families(given, 200).flat_map(|family| family.1).collect();
        rows.push(RealMatrix::from_rows(shuffled).into());
        for backend in backends() {
            for (m, eigen) in rows.iter().zip(eigenvectors(method, &rows, backend)) {
                let v = in_f64(&eigen.vectors);
                assert!((v.determinant() - 1.0).norm() < 1e-5, "{backend:?}: {eigen:?} for {m:?}");
                assert!(
                    given.field == Field::Complex || v.iter().all(|z| z.im == 0.0),
                    "{backend:?}: {eigen:?}"
                );
                for column in v.column_iter().take(2) {
                    let leads = |z: &Complex64| {
                        z.im == 0.0 && column.iter().all(|other| other.norm() < z.re + 1e-5)
                    };
                    assert!(column.iter().any(leads), "{backend:?}: {eigen:?} for {m:?}");
                }
            }
        }
    }
}

#[test]
fn the_gpu_and_the_cpu_agree_away_from_ties() {
    for kind in [SYMMETRIC, HERMITIAN] {
        let rows = gaussian_family(kind, 1000);
        let exact = eigenvectors(kind, &rows, Backend::Oracle);
        let has_no_tie = |v: &Matrix| {
            v.column_iter().all(|x| {
                x.iter().filter(|z| x.iter().all(|w| w.norm() < z.norm() + 1e-3)).count() == 1
            })
        };
        for backend in backends() {
            let pairs = eigenvectors(kind, &rows, backend)
                .into_iter()
                .zip(&exact)
                .map(|(found, exact)| (in_f64(&found.vectors), in_f64(&exact.vectors)));
            let misses: Vec<f64> = pairs
                .filter(|pair| has_no_tie(&pair.1))
                .map(|(found, exact)| (found - exact).norm())
                .collect();
            assert!(misses.len() > 950 && misses.iter().all(|&miss| miss < 1e-3), "{backend:?}");
        }
    }
}
