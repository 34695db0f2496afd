//! The promises of the manual, as tests of one result.

mod eigen;
mod interval;
mod roots;
mod svd;

use bytemuck::Pod;

use super::cases::Case;
use crate::methods::{Entry, Family, OutputShape};
use crate::{ComplexRadii, ComplexRoots, RealQuarticRoots, RealRadii, RealRoots, Status};
use crate::{HermitianEigen, SymmetricEigen};

/// The error in u that the method's bound limits, or else another promise that was broken.
pub type Judgement = Result<f64, &'static str>;

fn require(holds: bool, otherwise: &'static str) -> Result<(), &'static str> {
    if holds { Ok(()) } else { Err(otherwise) }
}

/// Checks a status against the oracle's. `is_borderline` says that a value is so near the largest
/// float that rounding decides whether it overflows. Returns whether the values can be compared.
fn check_status(
    status: Status,
    expected: Status,
    is_borderline: bool,
) -> Result<bool, &'static str> {
    if status == expected {
        return Ok(status != Status::Invalid);
    }
    let differs_in_overflow =
        [status, expected].iter().all(|status| matches!(status, Status::Solved | Status::Overflow));
    require(is_borderline && differs_in_overflow, "the status is wrong")?;
    Ok(false)
}

fn is_near_overflow(x: f64) -> bool {
    (x.abs() / f64::from(f32::MAX) - 1.0).abs() < 1e-5
}

fn read<T: Pod>(words: &[u32]) -> T {
    bytemuck::pod_read_unaligned(bytemuck::cast_slice(words))
}

/// `expected` is the oracle's result.
pub fn judge(method: &Entry, case: &Case, result: &[u32], expected: &[u32]) -> Judgement {
    let real_roots = |words: &[u32]| ComplexRoots::from(read::<RealRoots>(words));
    let is_matrix = method.family == Family::GeneralEigen;
    match method.output {
        _ if method.family == Family::FirstZero => interval::first_zero(case, read(result)),
        _ if method.family == Family::Zeros => interval::zeros(case, read(result)),
        OutputShape::RealRoots if is_matrix => {
            eigen::general_values(case, real_roots(result), real_roots(expected))
        }
        OutputShape::ComplexRoots if is_matrix => {
            eigen::general_values(case, read(result), read(expected))
        }
        OutputShape::RealRoots => {
            require(read::<RealRoots>(result).real().is_sorted(), "the roots are not sorted")?;
            roots::cubic(method, case, real_roots(result), real_roots(expected))
        }
        OutputShape::ComplexRoots => roots::cubic(method, case, read(result), read(expected)),
        OutputShape::RealRadii => {
            let result: RealRadii = read(result);
            let pair = result.roots.pair().into_iter().flat_map(|z| [z, z.conj()]);
            let centres: Vec<_> = result.roots.real().iter().map(Into::into).chain(pair).collect();
            roots::radii(case, &centres, result.radii())?;
            roots::cubic(
                method,
                case,
                result.roots.into(),
                read::<RealRadii>(expected).roots.into(),
            )
        }
        OutputShape::ComplexRadii => {
            let result: ComplexRadii = read(result);
            roots::radii(case, result.roots.roots(), result.radii())?;
            roots::cubic(method, case, result.roots, read::<ComplexRadii>(expected).roots)
        }
        OutputShape::RealQuarticRoots => {
            let [result, expected] = [result, expected].map(read::<RealQuarticRoots>);
            require(result.real().is_sorted(), "the roots are not sorted")?;
            roots::quartic(method, case, result.into(), expected.into())
        }
        OutputShape::ComplexQuarticRoots => {
            roots::quartic(method, case, read(result), read(expected))
        }
        OutputShape::RealEigenvalues => eigen::hermitian_values(case, read(result), read(expected)),
        OutputShape::SymmetricEigen => {
            let SymmetricEigen { values, vectors } = read(result);
            let eigen = HermitianEigen { values, vectors: vectors.into() };
            eigen::hermitian_vectors(case, eigen, read::<SymmetricEigen>(expected).values)
        }
        OutputShape::HermitianEigen => {
            eigen::hermitian_vectors(case, read(result), read::<HermitianEigen>(expected).values)
        }
        OutputShape::GeneralEigen => eigen::general_vectors(case, read(result), read(expected)),
        OutputShape::SingularValues => svd::values(case, read(result), read(expected)),
        OutputShape::Svd => svd::vectors(case, read(result), read(expected)),
        OutputShape::Polar => svd::polar(case, read(result), read(expected)),
        OutputShape::Rotation => svd::rotation(case, read(result), read(expected)),
        OutputShape::Copy(_) | OutputShape::Wgsl(_) => {
            require(result == expected, "the copy differs").map(|()| 0.0)
        }
    }
}
