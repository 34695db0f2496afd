//! Reading results from their words. The public types would hide a wrong count or a stray number.

use num_complex::Complex64;

use super::{Promise, Verdict};
use crate::Status;
use crate::check::matrices::Matrix;
use crate::check::measure::largest_part;
use crate::check::reference::Reference;
use crate::methods::OutputShape;

/// What a slot without a value holds.
pub const VACANT: f64 = f32::MAX as f64;
/// A real matrix is three columns, each padded to four words.
pub const MATRIX_WORDS: usize = 12;

/// The roots, eigenvalues or singular values at the start of a result.
pub struct Values<'a> {
    pub status: Status,
    /// In the order of their slots. A pair is its upper and then its lower value.
    pub list: Vec<Complex64>,
    /// The words after them.
    pub rest: &'a [u32],
}

pub fn floats(words: &[u32], verdict: &mut Verdict) -> Option<Vec<f64>> {
    let floats: Vec<f64> = words.iter().map(|&word| f32::from_bits(word).into()).collect();
    verdict.insist(Promise::Finite, floats.iter().all(|x| x.is_finite()))?;
    Some(floats)
}

/// Reads a real matrix, or a complex one if there are the words for it.
pub fn matrix(words: &[u32], verdict: &mut Verdict) -> Option<Matrix> {
    let entries: Vec<u32> = words.chunks(4).flat_map(|column| &column[..3]).copied().collect();
    let parts = floats(&entries, verdict)?;
    let entry = |k: usize| Complex64::new(parts[k], parts.get(9 + k).copied().unwrap_or(0.0));
    Some(Matrix::from_iterator((0..9).map(entry)))
}

/// Whether this word of a result is padding, which may hold anything.
pub fn is_padding(shape: OutputShape, word: usize) -> bool {
    use OutputShape as Shape;
    let first_matrix = match shape {
        Shape::SymmetricEigen | Shape::HermitianEigen | Shape::Svd | Shape::Polar => 4,
        Shape::GeneralEigen => 8,
        Shape::Rotation => 0,
        Shape::Wgsl(wgsl) if ["mat3x3<f32>", "CubicComplexMatrix"].contains(&wgsl.name) => 0,
        Shape::Wgsl(wgsl) if wgsl.name == "vec3<f32>" => 0,
        _ => return false,
    };
    word >= first_matrix && word % 4 == 3
}

impl<'a> Values<'a> {
    /// Reads roots or eigenvalues, and tests their packing. It tests their order too, if they have one.
    pub fn read(
        shape: OutputShape,
        is_sorted: bool,
        words: &'a [u32],
        verdict: &mut Verdict,
    ) -> Option<Self> {
        use OutputShape as Shape;
        let values = match shape {
            Shape::RealRoots
            | Shape::RealRadii
            | Shape::RealEigenvalues
            | Shape::SymmetricEigen
            | Shape::HermitianEigen => return Self::real(3, words, verdict),
            Shape::RealQuarticRoots => return Self::real(4, words, verdict),
            Shape::ComplexRoots | Shape::ComplexRadii | Shape::GeneralEigen => {
                Self::complex(3, words, verdict)?
            }
            Shape::ComplexQuarticRoots => Self::complex(4, words, verdict)?,
            _ => unreachable!("{shape:?} holds no roots"),
        };
        verdict.require(Promise::Order, !is_sorted || is_ascending(&values.list));
        Some(values)
    }

    fn real(slots: usize, words: &'a [u32], verdict: &mut Verdict) -> Option<Self> {
        let mut x = floats(&words[..slots], verdict)?;
        let [status, count, real_count, reserved] = words[slots].to_le_bytes().map(usize::from);
        let is_possible = real_count <= count && count <= slots && (count - real_count) % 2 == 0;
        verdict.insist(Promise::Packing, is_possible && reserved == 0)?;
        // A cubic's pair has the last two slots, even if there is no real root.
        if (slots, count, real_count) == (3, 2, 0) {
            x.rotate_left(1);
        }
        let mut list: Vec<Complex64> = x[..real_count].iter().map(Into::into).collect();
        let pairs = as_complex(&x[real_count..count]);
        let is_packed = pairs.iter().all(|z| z.im > 0.0) && x[count..].iter().all(|&x| x == VACANT);
        verdict.require(Promise::Packing, is_packed);
        verdict.require(Promise::Order, is_ascending(&list) && is_ascending(&pairs));
        list.extend(pairs.iter().flat_map(|&z| [z, z.conj()]));
        Some(Self { status: Status::from_code(status as u32), list, rest: &words[slots + 1..] })
    }

    fn complex(slots: usize, words: &'a [u32], verdict: &mut Verdict) -> Option<Self> {
        let x = floats(&words[..2 * slots], verdict)?;
        let (count, status) = (words[2 * slots] as usize, Status::from_code(words[2 * slots + 1]));
        verdict.insist(Promise::Packing, count <= slots)?;
        verdict.require(Promise::Packing, x[2 * count..].iter().all(|&x| x == VACANT));
        Some(Self { status, list: as_complex(&x[..2 * count]), rest: &words[2 * slots + 2..] })
    }

    /// Tests the count and the status. A value within `margin` of the largest `f32` may be there or not.
    pub fn check_count(&self, exact: &Reference, margin: f64, verdict: &mut Verdict) -> Option<()> {
        let up_to = |limit: f64| exact.values.iter().filter(|&&z| largest_part(z) <= limit).count();
        let possible = up_to(VACANT - margin)..=up_to(VACANT + margin);
        verdict.insist(Promise::Count, possible.contains(&self.list.len()))?;
        let is_whole = self.list.len() == exact.values.len();
        let status = if is_whole { exact.status } else { Status::Overflow };
        verdict.insist(Promise::Status, self.status == status)
    }

    /// Whether each value that is not real has a conjugate of its own.
    pub fn are_conjugate(&self) -> bool {
        let times = |z: Complex64| self.list.iter().filter(|&&w| w == z).count();
        self.list.iter().all(|&z| times(z) == times(z.conj()))
    }
}

fn as_complex(parts: &[f64]) -> Vec<Complex64> {
    parts.chunks(2).map(|z| Complex64::new(z[0], z[1])).collect()
}

fn is_ascending(values: &[Complex64]) -> bool {
    values.is_sorted_by_key(|z| (z.re, z.im))
}
