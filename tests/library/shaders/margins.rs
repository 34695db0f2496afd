//! Cubics that would come near their bound, but for one step of the solver.

use wgpu_cubic::method;

use crate::support::backend::shader_backends;
use crate::support::cubics::real_cubic;
use crate::support::measure::{backward, values};

/// The square root's error counts twice in this pair's product.
#[test]
fn a_small_pair_keeps_its_margin_under_fast_math() {
    let row = real_cubic([0.999928, -0.998052, -4.183299e-6, -2.5242095e-10]).into();
    for backend in shader_backends() {
        let found = backend.solve_real(method::REAL, &[row])[0];
        assert!(backward(&row, &values(&found)) <= 4.0, "{found:?}");
    }
}

/// Rows on which a square root by estimate does its worst.
#[test]
fn large_pairs_keep_their_margin_under_fast_math() {
    let rows = [
        [-0.5598849, 0.40952653, -0.44513944, 0.48046035],
        [1.6561561e-6, -2.5587087e-4, 14.123357, 3.13986],
    ];
    let rows = rows.map(|row| real_cubic(row).into());
    for backend in shader_backends() {
        for results in
            [backend.solve_real(method::REAL, &rows), backend.solve(method::COMPLEX, &rows)]
        {
            assert!(
                rows.iter().zip(&results).all(|(row, found)| backward(row, &values(found)) <= 6.0),
                "{results:?}"
            );
        }
    }
}
