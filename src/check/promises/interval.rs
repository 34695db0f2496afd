//! What the methods for zeros in [0, 1] promise.

use super::{Judgement, require};
use crate::check::cases::Case;
use crate::check::intervals::{extremes, value};
use crate::check::measure::in_u;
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
