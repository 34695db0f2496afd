//! How far a kernel's results are from the oracle's, so that a fast wrong kernel shows.

use bytemuck::Pod;
use num_complex::Complex32;
use wgpu_cubic::*;

/// The oracle is far slower than the kernels, so it checks rows spread evenly over the batch.
const CHECKED_ROWS: usize = 1 << 16;
const U: f32 = f32::EPSILON / 2.0;

/// What an error is relative to.
#[derive(Clone, Copy)]
pub enum Scale {
    EachRoot,
    LargestRoot,
}

/// A result as the numbers to compare.
pub trait Values: Pod + Send {
    fn values(self) -> Vec<Complex32>;
}

macro_rules! values {
    ($($kind:ty: |$result:ident| $values:expr;)*) => {$(
        impl Values for $kind {
            fn values(self) -> Vec<Complex32> {
                let $result = self;
                $values
            }
        }
    )*};
}

values! {
    ComplexRoots: |roots| roots.roots().to_vec();
    RealRoots: |roots| ComplexRoots::from(roots).values();
    ComplexRadii: |result| result.roots.values();
    RealRadii: |result| result.roots.values();
    SymmetricEigen: |eigen| eigen.values.values();
    GeneralEigen: |eigen| eigen.values.values();
    HermitianEigen: |eigen| eigen.values.values();
    ComplexQuarticRoots: |roots| roots.roots().to_vec();
    RealQuarticRoots: |roots| ComplexQuarticRoots::from(roots).values();
    SingularValues: |values| values.sigma().map(Complex32::from).to_vec();
    Svd: |svd| svd.values.values();
    Polar: |polar| polar.values.values();
    ComplexCubic: |copy| vec![copy.a, copy.b, copy.c, copy.d];
    RealCubic: |copy| ComplexCubic::from(copy).values();
}

/// The worst forward error in u. A missing root or a NaN counts as `f32::MAX`.
pub fn worst_error<I: Pod + Sync, O: Values>(
    method: Method<I, O>,
    rows: &[I],
    results: &[O],
    scale: Scale,
) -> f32 {
    // An odd step visits every lane of a workgroup.
    let step = (rows.len() / CHECKED_ROWS) | 1;
    let sample: Vec<I> = rows.iter().step_by(step).copied().collect();
    let pairs = results.iter().step_by(step).zip(cpu::oracle::solve(method, &sample));
    let errors = pairs.map(|(found, exact)| distance(&found.values(), &exact.values(), scale));
    errors.fold(0.0, f32::max)
}

/// The farthest that a value of either set is from the other set.
fn distance(found: &[Complex32], exact: &[Complex32], scale: Scale) -> f32 {
    if found.len() != exact.len() || !found.iter().all(|z| z.is_finite()) {
        return f32::MAX;
    }
    let largest = exact.iter().map(|z| z.norm()).fold(0.0, f32::max);
    let error = |z: Complex32, exact: Complex32| match scale {
        _ if z == exact => 0.0,
        Scale::EachRoot => (z - exact).norm() / exact.norm() / U,
        Scale::LargestRoot => (z - exact).norm() / largest / U,
    };
    let to_exact = |&z: &_| exact.iter().map(|&x| error(z, x)).fold(f32::MAX, f32::min);
    let to_found = |&x: &_| found.iter().map(|&z| error(z, x)).fold(f32::MAX, f32::min);
    found.iter().map(to_exact).chain(exact.iter().map(to_found)).fold(0.0, f32::max)
}
