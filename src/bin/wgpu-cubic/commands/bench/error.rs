//! How far a benchmark's results are from the oracle's, so that a fast but wrong shader shows.

use bytemuck::{Pod, cast_slice, cast_slice_mut, pod_read_unaligned};
use num_complex::{Complex32, Complex64};
use wgpu_cubic::check::measure::{in_u, worst};
use wgpu_cubic::check::random::widen;
use wgpu_cubic::methods::{Entry, Family, OutputShape, Precision};
use wgpu_cubic::{
    ComplexQuarticRoots, ComplexRoots, RealMatrix, RealQuarticRoots, RealRoots, SingularValues,
    check, cpu,
};

/// The oracle is far slower than the kernels, so it checks this many rows, spread over the batch.
const CHECKED_ROWS: usize = 1 << 16;

/// The promises of a function that exists only in WGSL are slower still to test.
const JUDGED_ROWS: usize = 1 << 10;
/// From this error on, a result is off by half of its size.
const WRONG: f64 = (1 << 23) as f64;

pub fn is_wrong(error: f64) -> bool {
    error >= WRONG
}

/// Which error [`worst_error`] measures. The oracle has no method for a function that exists only in WGSL.
pub fn kind(method: &Entry) -> &'static str {
    if method.kernel.is_some() { "forward" } else { "promised" }
}

/// Returns the worst error in u. A missing value or a NaN counts as `f32::MAX`.
///
/// With `only_real`, complex roots are ignored, because the usual snippet does not compute them.
pub fn worst_error(method: &Entry, inputs: &[f32], results: &[u32], only_real: bool) -> f64 {
    let input_words = method.input.bytes(Precision::Single) / size_of::<f32>();
    let output_words = method.output.bytes(Precision::Single) / size_of::<u32>();
    if method.kernel.is_none() {
        let pairs = inputs.chunks(input_words).zip(results.chunks(output_words));
        let sample = pairs.step_by((inputs.len() / input_words / JUDGED_ROWS) | 1);
        return worst(sample.map(|(input, result)| check::error_of(method, input, result)))
            .min(f32::MAX.into());
    }
    // An odd step visits every lane of a workgroup.
    let step = (inputs.len() / input_words / CHECKED_ROWS) | 1;
    let sample: Vec<f32> = inputs.chunks(input_words).step_by(step).flatten().copied().collect();
    let mut expected = vec![0u32; sample.len() / input_words * output_words];
    cpu::oracle::solve_bytes(
        method,
        Precision::Single,
        cast_slice(&sample),
        cast_slice_mut(&mut expected),
    );

    let is_matrix =
        matches!(method.family, Family::HermitianEigen | Family::GeneralEigen | Family::Svd);
    let values = |words: &[u32]| -> Vec<Complex64> {
        let all = values(method.output, words).into_iter().map(widen);
        all.filter(|z| !only_real || z.im == 0.0).collect()
    };
    let pairs = results.chunks(output_words).step_by(step).zip(expected.chunks(output_words));
    let errors =
        pairs.map(|(result, expected)| distance(&values(result), &values(expected), is_matrix));
    worst(errors).min(f32::MAX.into())
}

/// Reads the start of a result. One with vectors or radii starts with its values.
fn read<T: Pod>(words: &[u32]) -> T {
    pod_read_unaligned(&cast_slice(words)[..size_of::<T>()])
}

/// Returns the numbers of a result that are compared.
fn values(shape: OutputShape, words: &[u32]) -> Vec<Complex32> {
    use OutputShape as Shape;
    match shape {
        Shape::RealRoots
        | Shape::RealRadii
        | Shape::RealEigenvalues
        | Shape::SymmetricEigen
        | Shape::HermitianEigen => ComplexRoots::from(read::<RealRoots>(words)).roots().to_vec(),
        Shape::ComplexRoots | Shape::ComplexRadii | Shape::GeneralEigen => {
            read::<ComplexRoots>(words).roots().to_vec()
        }
        Shape::RealQuarticRoots => {
            ComplexQuarticRoots::from(read::<RealQuarticRoots>(words)).roots().to_vec()
        }
        Shape::ComplexQuarticRoots => read::<ComplexQuarticRoots>(words).roots().to_vec(),
        Shape::SingularValues | Shape::Svd | Shape::Polar => {
            read::<SingularValues>(words).sigma().map(Complex32::from).to_vec()
        }
        Shape::Rotation => {
            read::<RealMatrix>(words).columns().as_flattened().iter().map(Into::into).collect()
        }
        Shape::Copy(_) | Shape::Wgsl(_) => {
            words.iter().map(|&word| f32::from_bits(word).into()).collect()
        }
    }
}

/// The farthest that a value of either list is from the other list. It is relative to each value,
/// or for a matrix to the largest.
fn distance(found: &[Complex64], exact: &[Complex64], is_matrix: bool) -> f64 {
    if found.len() != exact.len() {
        return f64::INFINITY;
    }
    let largest = worst(exact.iter().map(|z| z.norm()));
    let error = |z: Complex64, x: Complex64| {
        in_u((z - x).norm(), if is_matrix { largest } else { x.norm() })
    };
    let to_exact =
        |&z: &Complex64| exact.iter().map(|&x| error(z, x)).fold(f64::INFINITY, f64::min);
    let to_found =
        |&x: &Complex64| found.iter().map(|&z| error(z, x)).fold(f64::INFINITY, f64::min);
    worst(found.iter().map(to_exact).chain(exact.iter().map(to_found)))
}
