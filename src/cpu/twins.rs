//! Each method's twin: its passes in lanes, and then the oracle.

use super::lanes::{complex, hermitian, quartic, real, svd, symmetric};
use super::oracle::{rounded, theorem};
use super::twin::Twin;
use crate::plain::{Hermitian, Matrix, Record, Split, Symmetric};

/// Each line has a name, the type of a row, any twin for real rows, the passes in lanes, and the oracle.
macro_rules! twins {
    ($($name:ident: $row:ty $(, or $real:ident)? => [$($pass:expr),*], $oracle:expr;)*) => {$(
        pub static $name: Twin = Twin {
            width: <$row>::WIDTH,
            real: twins!(@real $($real)?),
            passes: &[$($pass,)* |room| room.one_by_one::<$row, _>($oracle)],
        };
    )*};
    (@real) => { None };
    (@real $real:ident) => { Some(&$real) };
}

twins! {
    REAL_CUBIC: [f64; 4] => [real::cubic], rounded::real_roots::<4, 3>;
    COMPLEX_CUBIC: Split<[f64; 4]>, or REAL_CUBIC => [complex::cubic], rounded::complex_roots::<4, 3>;
    PAPER: Split<[f64; 4]> => [], theorem::solve;

    REAL_QUARTIC: [f64; 5] => [quartic::real], rounded::real_roots::<5, 4>;
    COMPLEX_QUARTIC: Split<[f64; 5]>, or REAL_QUARTIC => [quartic::complex], rounded::complex_roots::<5, 4>;

    REAL_MATRIX: Matrix => [], rounded::real_eigenvalues;
    COMPLEX_MATRIX: Split<Matrix>, or REAL_MATRIX => [], rounded::complex_eigenvalues;

    SYMMETRIC: Symmetric => [symmetric::values], rounded::symmetric;
    SYMMETRIC_VECTORS: Symmetric => [symmetric::vectors], rounded::symmetric;
    HERMITIAN: Hermitian, or SYMMETRIC => [hermitian::values], rounded::hermitian;
    HERMITIAN_VECTORS: Hermitian, or SYMMETRIC_VECTORS => [hermitian::vectors], rounded::hermitian;

    SINGULAR_VALUES: Matrix => [svd::values], rounded::svd;
    SVD: Matrix => [svd::vectors], rounded::svd;
    POLAR: Matrix => [svd::polar], |m, precision| rounded::svd(m, precision).polar();
}
