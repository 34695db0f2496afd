//! Each method's twin: its passes in lanes, and then the oracle.

use super::lanes::{
    Room, clusters, complex, first_zero, general, hermitian, quartic, real, svd, symmetric, vectors,
};
use super::oracle::rounded::{self, complex_roots, real_roots};
use super::oracle::{subdivision, theorem};
use super::twin::{Pass, Twin};
use crate::plain::{Hermitian, Matrix, Record, Split, Symmetric};

/// Each line has a name, the type of a row, any twin for real rows, the passes in lanes, and the oracle.
macro_rules! twins {
    ($($name:ident: $row:ty $(, or $real:ident)? => [$($pass:expr),*], $oracle:expr;)*) => {$(
        pub static $name: Twin = Twin {
            width: <$row>::WIDTH,
            real: twins!(@real $($real)?),
            passes: &[$($pass,)* |room| room.one_by_one::<$row, _>($oracle)],
            in_lanes: <[&str]>::len(&[$(stringify!($pass)),*]),
        };
    )*};
    (@real) => { None };
    (@real $real:ident) => { Some(&$real) };
}

twins! {
    REAL_CUBIC: [f64; 4] => [real::cubic, clusters::real::<4, 3>], real_roots::<4, 3>;
    REAL_CUBIC_HIGH: [f64; 4] => [clusters::real::<4, 3>], real_roots::<4, 3>;
    COMPLEX_CUBIC: Split<[f64; 4]>, or REAL_CUBIC =>
        [complex::cubic, clusters::complex::<4, 3>], complex_roots::<4, 3>;
    COMPLEX_CUBIC_HIGH: Split<[f64; 4]>, or REAL_CUBIC_HIGH => [clusters::complex::<4, 3>], complex_roots::<4, 3>;
    PAPER: Split<[f64; 4]> => [], theorem::solve;
    FIRST_ZERO: [f64; 4] => [first_zero::first_zero], subdivision::first_zero;

    REAL_QUARTIC: [f64; 5] => [quartic::real, clusters::real::<5, 4>], real_roots::<5, 4>;
    REAL_QUARTIC_HIGH: [f64; 5] => [clusters::real::<5, 4>], real_roots::<5, 4>;
    COMPLEX_QUARTIC: Split<[f64; 5]>, or REAL_QUARTIC =>
        [quartic::complex, clusters::complex::<5, 4>], complex_roots::<5, 4>;
    COMPLEX_QUARTIC_HIGH: Split<[f64; 5]>, or REAL_QUARTIC_HIGH => [clusters::complex::<5, 4>], complex_roots::<5, 4>;

    REAL_MATRIX: Matrix => [general::real], rounded::real_eigenvalues;
    COMPLEX_MATRIX: Split<Matrix>, or REAL_MATRIX => [general::complex], rounded::complex_eigenvalues;

    SYMMETRIC: Symmetric => [symmetric::values], rounded::symmetric;
    SYMMETRIC_VECTORS: Symmetric => [symmetric::vectors], rounded::symmetric;
    HERMITIAN: Hermitian, or SYMMETRIC => [hermitian::values], rounded::hermitian;
    HERMITIAN_VECTORS: Hermitian, or SYMMETRIC_VECTORS => [hermitian::vectors], rounded::hermitian;

    SINGULAR_VALUES: Matrix => [svd::values], rounded::svd;
    SVD: Matrix => [svd::vectors], rounded::svd;
    POLAR: Matrix => [svd::polar], |m, precision| rounded::svd(m, precision).polar();
}

/// General eigenvectors come from the eigenvalues, whichever pass has found those. A Hermitian matrix has a
/// solver of its own.
macro_rules! with_vectors {
    ($values:ident, $real:expr, $widen:expr) => {{
        const fn pass<const K: usize>() -> Pass {
            |room| {
                $values.passes[K](room);
                ($widen as Pass)(room);
                vectors::general(room);
            }
        }
        const fn orthonormal<const K: usize>() -> Pass {
            |room| {
                ($widen as Pass)(room);
                vectors::orthonormal(room, HERMITIAN_VECTORS.passes[K]);
            }
        }
        let passes = const { &[pass::<0>(), orthonormal::<0>(), pass::<1>(), orthonormal::<1>()] };
        Twin { width: $values.width, real: $real, passes, in_lanes: 2 }
    }};
}

pub static REAL_MATRIX_VECTORS: Twin = with_vectors!(REAL_MATRIX, None, vectors::widen);
pub static COMPLEX_MATRIX_VECTORS: Twin =
    with_vectors!(COMPLEX_MATRIX, Some(&REAL_MATRIX_VECTORS), |_: &mut Room| ());

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;
    use std::sync::atomic::Ordering::Relaxed;

    use super::*;
    use crate::cpu::lanes::Stream;
    use crate::cpu::places::{Places, Table};
    use crate::cpu::twin::Way;
    use crate::plain::Precision;

    /// Every row whose numbers are among the choices.
    struct Sweep<'a>(&'a [f64], Precision);

    impl Table for Sweep<'_> {
        fn precision(&self) -> Precision {
            self.1
        }

        fn streams(&self) -> Vec<Stream> {
            Vec::new()
        }

        fn load(&mut self, block: Places<'_>, width: usize, room: &mut Room) {
            for (i, k) in (0..block.count()).flat_map(|i| (0..width).map(move |k| (i, k))) {
                room.given[k][i] = self.0[block.at(i) / self.0.len().pow(k as u32) % self.0.len()];
            }
        }

        fn store(&mut self, _: Places<'_>, _: &mut Room) {}
    }

    /// These have lower degrees, zero and multiple roots, wide ranges, masks, flat and defective matrices.
    #[test]
    fn the_rows_that_people_have_stay_in_the_lanes() {
        static ORACLE_ROWS: AtomicUsize = AtomicUsize::new(0);
        let whole: Vec<f64> = (-6..=6).map(f64::from).collect();
        let wide = [0.0, f64::NAN, 1.0, -3.0, 7e-10, -11e9];
        let sweeps: [(&Twin, &[f64]); 13] = [
            (&REAL_CUBIC, &whole),
            (&REAL_CUBIC_HIGH, &whole),
            (&REAL_CUBIC, &wide),
            (&REAL_QUARTIC, &whole[2..11]),
            (&REAL_QUARTIC, &wide),
            (&COMPLEX_CUBIC, &whole[5..9]),
            (&COMPLEX_QUARTIC, &whole[5..8]),
            (&REAL_MATRIX, &whole[5..8]),
            (&REAL_MATRIX, &wide[..3]),
            (&SYMMETRIC, &whole[4..9]),
            (&SYMMETRIC_VECTORS, &wide),
            (&HERMITIAN_VECTORS, &wide[..3]),
            (&SVD, &wide[..3]),
        ];
        for (n, (twin, choices)) in sweeps.into_iter().enumerate() {
            let mut passes = twin.passes.to_vec();
            *passes.last_mut().unwrap() = |room| {
                ORACLE_ROWS.fetch_add(room.count, Relaxed);
                room.found[0].fill(1.0);
            };
            let in_lanes = Twin { passes: passes.leak(), real: None, ..*twin };
            for precision in [Precision::Single, Precision::Double] {
                let all = Places::all(choices.len().pow(twin.width as u32));
                in_lanes.solve(Way::Lanes(Default::default()), &mut Sweep(choices, precision), all);
                let left = ORACLE_ROWS.swap(0, Relaxed);
                println!("sweep {n}: {left} of {}", all.count());
                assert!(left * 1000 < all.count(), "sweep {n}");
            }
        }
    }
}
