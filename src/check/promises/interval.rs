//! What the methods for zeros in [0, 1] promise.

use super::{Judgement, require};
use crate::check::cases::Case;
use crate::check::intervals::{extremes, value};
use crate::check::measure::{in_u, worst};
use crate::{RealRoots, Status};

fn control_values(case: &Case) -> [f64; 4] {
    let numbers = case.numbers();
    std::array::from_fn(|k| numbers[k].re)
}

fn largest(c: [f64; 4]) -> f64 {
    c.iter().fold(0.0, |largest, c| c.abs().max(largest))
}

/// The error is the cubic's value at the hit, or how far it passes zero before the hit.
pub fn first_zero(case: &Case, result: RealRoots) -> Judgement {
    if !case.is_finite() {
        require(result.status() == Status::Invalid && result.count() == 0, "the status is wrong")?;
        return Ok(0.0);
    }
    require(result.status() == Status::Solved, "the status is wrong")?;
    let (c, hit) = (control_values(case), result.smallest().map(f64::from));
    require(
        hit.is_some() || c[0] * c[3] > 0.0,
        "it leaks: the ends differ in sign, and there is no hit",
    )?;
    require(hit.is_none_or(|t| (0.0..=1.0).contains(&t)), "the hit is outside [0, 1]")?;
    require(c[0] != 0.0 || hit == Some(0.0), "a zero at the start was missed")?;

    let (lowest, highest) = extremes(c, 0.0, hit.unwrap_or(1.0));
    let overshoot = if c[0] > 0.0 { -lowest } else { highest };
    Ok(in_u(overshoot.max(hit.map_or(0.0, |t| value(c, t).abs())), largest(c)))
}

/// The error is the cubic's value at a zero, or how far it passes zero in both directions between
/// two of them.
pub fn zeros(case: &Case, result: RealRoots) -> Judgement {
    let c = control_values(case);
    let status = match c {
        _ if !case.is_finite() => Status::Invalid,
        [0.0, 0.0, 0.0, 0.0] => Status::AllZero,
        _ => Status::Solved,
    };
    require(result.status() == status, "the status is wrong")?;
    if status != Status::Solved {
        return require(result.count() == 0, "there are zeros without a cubic").map(|()| 0.0);
    }
    let zeros: Vec<f64> = result.real().iter().copied().map(f64::from).collect();
    require(zeros.len() == result.count(), "a zero is not real")?;
    let points = [&[0.0], &zeros[..], &[1.0]].concat();
    require(points.is_sorted(), "the zeros are not ascending in [0, 1]")?;
    require(c[0] != 0.0 || zeros.first() == Some(&0.0), "a zero at the start was missed")?;
    require(c[3] != 0.0 || zeros.last() == Some(&1.0), "a zero at the end was missed")?;
    let has_right_parity = (zeros.len() % 2 == 1) == (c[0] * c[3] < 0.0);
    require(c[0] * c[3] == 0.0 || has_right_parity, "the count disagrees with the ends' signs")?;

    let overshoots = points.windows(2).map(|ends| {
        let (lowest, highest) = extremes(c, ends[0], ends[1]);
        highest.min(-lowest)
    });
    Ok(in_u(worst(overshoots.chain(zeros.iter().map(|&t| value(c, t).abs()))), largest(c)))
}
