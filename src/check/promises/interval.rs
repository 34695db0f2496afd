//! What the methods for zeros in [0, 1] promise. Their errors are relative to the largest control
//! value.

use super::results::Values;
use super::{Promise, Verdict};
use crate::Status;
use crate::check::case::Case;
use crate::check::intervals::{extremes, turning_points, value};
use crate::check::measure::{in_u, worst};
use crate::methods::Entry;

fn control_values(case: &Case) -> [f64; 4] {
    let numbers = case.numbers();
    std::array::from_fn(|k| numbers[k].re)
}

fn in_u_of(c: [f64; 4], error: f64) -> f64 {
    in_u(error.max(0.0), worst(c.map(f64::abs)))
}

/// Tests what both methods promise of the zeros that they report. Returns them, if the status is
/// `Solved`.
fn reported_zeros(
    method: &Entry,
    c: [f64; 4],
    status: Status,
    words: &[u32],
    verdict: &mut Verdict,
) -> Option<Vec<f64>> {
    let zeros = Values::read(method.output, true, words, verdict)?;
    verdict.insist(Promise::Status, zeros.status == status)?;
    if status != Status::Solved {
        verdict.require(Promise::Count, zeros.list.is_empty());
        return None;
    }
    let are_inside = zeros.list.iter().all(|t| t.im == 0.0 && (0.0..=1.0).contains(&t.re));
    verdict.insist(Promise::WithinInterval, are_inside)?;
    let zeros: Vec<f64> = zeros.list.iter().map(|t| t.re).collect();
    verdict.require(Promise::ZerosAtEnds, c[0] != 0.0 || zeros.first() == Some(&0.0));
    let largest_value = worst(zeros.iter().map(|&t| value(c, t).abs()));
    verdict.measure(Promise::ValueAtZero, in_u_of(c, largest_value), method.bound);
    Some(zeros)
}

pub fn first_zero(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let c = control_values(case);
    let status = if case.is_finite() { Status::Solved } else { Status::Invalid };
    let hits = reported_zeros(method, c, status, words, verdict)?;
    verdict.require(Promise::Count, hits.len() <= 1);
    verdict.require(Promise::NoLeak, !hits.is_empty() || c[0] * c[3] > 0.0);

    let end = hits.first().copied().unwrap_or(1.0);
    let (lowest, highest) = extremes(c, &turning_points(c), 0.0, end);
    let depth = if c[0] > 0.0 { -lowest } else { highest };
    verdict.measure(Promise::MissedCrossing, in_u_of(c, depth), method.bound);
    Some(())
}

pub fn zeros(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let c = control_values(case);
    let status = match c {
        _ if !case.is_finite() => Status::Invalid,
        [0.0, 0.0, 0.0, 0.0] => Status::AllZero,
        _ => Status::Solved,
    };
    let zeros = reported_zeros(method, c, status, words, verdict)?;
    verdict.require(Promise::ZerosAtEnds, c[3] != 0.0 || zeros.last() == Some(&1.0));
    let has_right_parity = (zeros.len() % 2 == 1) == (c[0] * c[3] < 0.0);
    verdict.require(Promise::Parity, c[0] * c[3] == 0.0 || has_right_parity);

    let (points, turns) = ([&[0.0], &zeros[..], &[1.0]].concat(), turning_points(c));
    let depths = points.windows(2).map(|ends| {
        let (lowest, highest) = extremes(c, &turns, ends[0], ends[1]);
        highest.min(-lowest)
    });
    verdict.measure(Promise::MissedCrossing, in_u_of(c, worst(depths)), method.bound);
    Some(())
}
