//! Between `f32` and `f64`, under the same rules as the shaders.

use num_complex::{Complex32, Complex64};

use super::aberth::size;
use crate::{ComplexMatrix, ComplexRoots, Status};

/// Subnormals count as zero, as they must on a GPU.
pub fn flush(x: f32) -> f32 {
    if x.abs() < f32::MIN_POSITIVE { 0.0 } else { x }
}

/// `None` if any part is NaN or infinite.
pub fn widen<const N: usize>(values: [Complex32; N]) -> Option<[Complex64; N]> {
    let widened = values.map(|z| Complex64::new(flush(z.re).into(), flush(z.im).into()));
    values.iter().all(|z| z.is_finite()).then_some(widened)
}

/// The rows, or `None` if any part is NaN or infinite.
pub fn widen_matrix(matrix: &ComplexMatrix) -> Option<[[Complex64; 3]; 3]> {
    let [x, y, z] = matrix.rows().map(widen);
    Some([x?, y?, z?])
}

/// Rounds to `f32` in the given order, leaving out what is too large.
pub fn narrow(roots: &[Complex64]) -> ComplexRoots {
    let mut kept = [Complex32::ZERO; 3];
    let mut count = 0;
    for root in roots {
        let rounded = Complex32::new(flush(root.re as f32), flush(root.im as f32));
        if rounded.is_finite() {
            kept[count] = rounded;
            count += 1;
        }
    }
    let status = if count < roots.len() { Status::Overflow } else { Status::Solved };
    ComplexRoots::new(&kept[..count], status)
}

/// Makes the approximate roots of a real polynomial exactly real, or real and conjugate.
pub fn symmetrize(roots: &mut [Complex64], has_pair: bool) {
    let mismatch = |z: Complex64, w: Complex64| size(z - w.conj()) / size(z).max(f64::MIN_POSITIVE);
    let count = roots.len();
    let cost = |&(i, j): &(usize, usize)| {
        let others = (0..count).filter(|&k| k != i && k != j);
        let on_axis = if roots[i].im == 0.0 { f64::EPSILON } else { 0.0 };
        let apart = mismatch(roots[i], roots[j]) + on_axis;
        apart + others.map(|k| mismatch(roots[k], roots[k])).sum::<f64>()
    };
    let pair = [(0, 1), (0, 2), (1, 2)]
        .into_iter()
        .filter(|&(_, j)| has_pair && j < count && size(roots[j]) > 0.0)
        .min_by(|x, y| cost(x).total_cmp(&cost(y)))
        .map(|(i, j)| (i, j, (roots[i] + roots[j].conj()) / 2.0));

    roots.iter_mut().for_each(|root| root.im = 0.0);
    if let Some((i, j, mean)) = pair {
        // A pair too thin to resolve, or to hold in an `f32`, must still be a pair.
        let thinnest = (size(mean) * f64::EPSILON).max(f32::MIN_POSITIVE.into());
        roots[i] = Complex64::new(mean.re, mean.im.abs().max(thinnest));
        roots[j] = roots[i].conj();
    }
}
