use wgpu_cubic::{RealMatrix, Status, method};

use crate::support::backend::backends;
use crate::support::matrices::{Matrix, real_in_f64, singular_values};
use crate::support::measure::U;

#[test]
fn edge_cases_have_the_eigenvalues_statuses() {
    let diagonal =
        |[x, y, z]: [f32; 3]| RealMatrix::from_rows([[x, 0.0, 0.0], [0.0, y, 0.0], [0.0, 0.0, z]]);
    let huge = RealMatrix::from_rows([[3e38, 3e38, 0.0], [3e38, 3e38, 0.0], [0.0, 0.0, 1e38]]);
    let rows = [
        diagonal([0.0; 3]),
        diagonal([1e-5, -1e-10, 1.0]),
        diagonal([1.0, f32::NAN, 1.0]),
        huge,
        diagonal([3e38; 3]),
    ];
    for backend in backends() {
        let [zero, inverted, invalid, overflow, largest] = backend.solve(method::POLAR, &rows)[..]
        else {
            panic!()
        };
        assert_eq!((zero.values.sigma(), zero.values.status()), ([0.0; 3], Status::Solved));
        assert!(singular_values(real_in_f64(zero.rotation) - Matrix::identity()).max() <= 32.0 * U);
        assert!(
            (inverted.values.sigma()[2] / -1e-10 - 1.0).abs() < 1e-5,
            "{backend:?}: {inverted:?}"
        );
        assert_eq!(
            (invalid.values.status(), invalid.rotation),
            (Status::Invalid, RealMatrix::default())
        );
        assert_eq!(
            (overflow.values.status(), overflow.values.sigma()[0]),
            (Status::Overflow, f32::MAX)
        );
        assert!(
            (overflow.values.sigma()[1] / 1e38 - 1.0).abs() < 1e-5
                && overflow.stretch == RealMatrix::default()
        );
        assert!(
            (0..3).all(|i| (largest.stretch.rows()[i][i] / 3e38 - 1.0).abs() < 1e-5),
            "{backend:?}: {largest:?}"
        );
    }
}
