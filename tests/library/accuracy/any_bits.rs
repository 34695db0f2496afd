//! Arbitrary bit patterns through every kernel.

use bytemuck::Pod;
use wgpu_cubic::{ComplexRoots, Method, Status, method};

use crate::support::backend::BACKENDS;
use crate::support::random::{Field, Random, rows_per_family};

/// `unpack` gives a result's roots, and any other numbers in it.
fn check<I: Pod + Sync, O: Pod + Send>(
    method: Method<I, O>,
    is_padding: fn(usize) -> bool,
    unpack: fn(O) -> (ComplexRoots, Vec<f32>),
) {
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
    for backend in BACKENDS {
        let with_other_neighbours = backend.solve(method, &reversed).into_iter().rev();
        for ((row, result), again) in
            floats.chunks(width).zip(backend.solve(method, rows)).zip(with_other_neighbours)
        {
            let (roots, extras) = unpack(result);
            let context =
                || format!("{method:?} on {backend:?}: {row:?} gave {roots:?} {extras:?}");
            let is_finite = row.iter().enumerate().all(|(i, x)| x.is_finite() || is_padding(i));
            let counts = match roots.status() {
                Status::Solved => 1..=3,
                Status::Overflow => 0..=2,
                Status::Unsolved => panic!("{}", context()),
                _ => 0..=0,
            };
            assert!(counts.contains(&roots.count()), "{}", context());
            assert_eq!(roots.status() != Status::Invalid, is_finite, "{}", context());
            assert!(roots.roots().iter().all(|z| z.is_finite()), "{}", context());
            assert!(extras.iter().all(|x| x.is_finite()), "{}", context());
            assert!(unpack(again) == (roots, extras.clone()), "{}", context());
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
        check(method, |_| false, |result| (result.roots.into(), result.radii().to_vec()));
    }
}

#[test]
fn eigen_kernels() {
    check(method::EIG_REAL, |i| i % 4 == 3, plain);
    check(method::EIG_COMPLEX, |i| i % 4 == 3, plain);
    check(method::EIG_SYMMETRIC, |_| false, plain);
    check(method::EIG_HERMITIAN, |_| false, plain);
    check(
        method::EIG_SYMMETRIC_VECTORS,
        |_| false,
        |eigen| (eigen.values.into(), eigen.vectors.rows().concat()),
    );
    check(
        method::EIG_HERMITIAN_VECTORS,
        |_| false,
        |eigen| {
            (
                eigen.values.into(),
                [eigen.vectors.re.rows(), eigen.vectors.im.rows()].concat().concat(),
            )
        },
    );
}
