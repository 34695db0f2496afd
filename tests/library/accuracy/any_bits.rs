//! Arbitrary bit patterns through every kernel.

use bytemuck::Pod;
use wgpu_cubic::{
    Complex32, ComplexQuarticRoots, ComplexRoots, GeneralEigen, Method, SingularValues, Status,
    method,
};

use crate::support::backend::backends;
use crate::support::random::{Field, Random, rows_per_family};

/// The values that are there, and how many there can be.
#[derive(Clone, Debug, PartialEq)]
struct Values(Status, Vec<Complex32>, usize);

impl From<ComplexRoots> for Values {
    fn from(roots: ComplexRoots) -> Self {
        Self(roots.status(), roots.roots().to_vec(), 3)
    }
}

impl From<ComplexQuarticRoots> for Values {
    fn from(roots: ComplexQuarticRoots) -> Self {
        Self(roots.status(), roots.roots().to_vec(), 4)
    }
}

impl From<SingularValues> for Values {
    fn from(values: SingularValues) -> Self {
        let there = values
            .sigma()
            .into_iter()
            .filter(|&x| x != f32::MAX || values.status() == Status::Solved);
        Self(values.status(), there.map(Complex32::from).collect(), 3)
    }
}

/// `unpack` gives a result's roots, and any other numbers in it.
fn check<I: Pod + Sync, O: Pod + Send, V: Into<Values>>(
    method: Method<I, O>,
    is_padding: fn(usize) -> bool,
    unpack: fn(O) -> (V, Vec<f32>),
) {
    let unpack = |result| {
        let (values, extras) = unpack(result);
        (values.into(), extras)
    };
    let mut random = Random::new(Field::Real);
    let width = size_of::<I>() / 4;
    let mut floats = Vec::new();
    for _ in 0..rows_per_family() {
        // Wide rows would nearly all be invalid, so half of the rows are kept finite.
        let keep_finite = random.chance(0.5);
        floats.extend(
            (0..width)
                .map(|_| random.bits())
                .map(|x| if keep_finite && !x.is_finite() { 0.0 } else { x }),
        );
    }
    let rows: &[I] = bytemuck::cast_slice(&floats);
    let reversed: Vec<I> = rows.iter().rev().copied().collect();
    for backend in backends() {
        let with_other_neighbours = backend.solve(method, &reversed).into_iter().rev();
        for ((row, result), again) in
            floats.chunks(width).zip(backend.solve(method, rows)).zip(with_other_neighbours)
        {
            let (roots, extras) = unpack(result);
            let context =
                || format!("{method:?} on {backend:?}: {row:?} gave {roots:?} {extras:?}");
            let is_finite = row.iter().enumerate().all(|(i, x)| x.is_finite() || is_padding(i));
            let counts = match roots.0 {
                Status::Solved => 1..=roots.2,
                Status::Overflow => 0..=roots.2 - 1,
                Status::Unsolved => panic!("{}", context()),
                _ => 0..=0,
            };
            assert!(counts.contains(&roots.1.len()), "{}", context());
            assert_eq!(roots.0 != Status::Invalid, is_finite, "{}", context());
            assert!(roots.1.iter().all(|z| z.is_finite()), "{}", context());
            assert!(extras.iter().all(|x| x.is_finite()), "{}", context());
            assert!(unpack(again) == (roots.clone(), extras.clone()), "{}", context());
        }
    }
}

fn plain(roots: impl Into<ComplexRoots>) -> (ComplexRoots, Vec<f32>) {
    (roots.into(), Vec::new())
}

#[test]
fn cubic_kernels() {
    for method in [method::COMPLEX, method::COMPLEX_HIGH, method::PAPER] {
        check(method, |_| false, plain);
    }
    for method in [method::REAL, method::REAL_HIGH] {
        check(method, |_| false, plain);
    }
    for method in [method::COMPLEX_RADII, method::COMPLEX_HIGH_RADII] {
        check(method, |_| false, |result| (result.roots, result.radii().to_vec()));
    }
    for method in [method::REAL_RADII, method::REAL_HIGH_RADII] {
        check(
            method,
            |_| false,
            |result| (ComplexRoots::from(result.roots), result.radii().to_vec()),
        );
    }
}

#[test]
fn eigen_kernels() {
    check(method::EIG_REAL, |i| i % 4 == 3, plain);
    check(method::EIG_COMPLEX, |i| i % 4 == 3, plain);
    let with_vectors = |eigen: GeneralEigen| {
        (eigen.values, [eigen.vectors.re.rows(), eigen.vectors.im.rows()].concat().concat())
    };
    check(method::EIG_REAL_VECTORS, |i| i % 4 == 3, with_vectors);
    check(method::EIG_COMPLEX_VECTORS, |i| i % 4 == 3, with_vectors);
    check(method::EIG_SYMMETRIC, |_| false, plain);
    check(method::EIG_HERMITIAN, |_| false, plain);
    check(
        method::EIG_SYMMETRIC_VECTORS,
        |_| false,
        |eigen| (ComplexRoots::from(eigen.values), eigen.vectors.rows().concat()),
    );
    check(
        method::EIG_HERMITIAN_VECTORS,
        |_| false,
        |eigen| {
            (
                ComplexRoots::from(eigen.values),
                [eigen.vectors.re.rows(), eigen.vectors.im.rows()].concat().concat(),
            )
        },
    );
}

#[test]
fn quartic_kernels() {
    check(method::QUARTIC_COMPLEX, |_| false, |roots| (roots, Vec::new()));
    check(method::QUARTIC_REAL, |_| false, |roots| (ComplexQuarticRoots::from(roots), Vec::new()));
}

#[test]
fn svd_kernels() {
    check(method::SINGULAR_VALUES, |i| i % 4 == 3, |values| (values, Vec::new()));
    check(
        method::SVD,
        |i| i % 4 == 3,
        |svd| (svd.values, [svd.u.rows(), svd.v.rows()].concat().concat()),
    );
    check(
        method::POLAR,
        |i| i % 4 == 3,
        |polar| (polar.values, [polar.rotation.rows(), polar.stretch.rows()].concat().concat()),
    );
}
