//! What the methods for zeros in [0, 1] promise. Each error is measured twice: beside the largest
//! control value, and beside the cubic's terms at that point, which near 0 may be far smaller.

use super::results::{self, Values};
use super::{Promise, Verdict};
use crate::Status;
use crate::check::case::Case;
use crate::check::intervals::{
    EARLIEST, extremes, extremes_beside_terms, turning_points, value, value_beside_terms,
};
use crate::check::matrix_errors::without_underflow;
use crate::check::measure::{in_u, worst};
use crate::double::RealCubic;
use crate::methods::Entry;

/// Finds the lowest and the highest value between two points.
type Extremes = fn([f64; 4], &[f64], f64, f64) -> (f64, f64);

fn given_values(case: &Case) -> [f64; 4] {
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
    let late = zeros.iter().filter(|&&t| t > EARLIEST);
    let largest_share = worst(late.map(|&t| value_beside_terms(c, t).abs()));
    verdict.measure(Promise::ValueBesideTerms, in_u(largest_share, 1.0), method.bound);
    Some(zeros)
}

pub fn first_zero(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let c = given_values(case);
    let status = if case.is_finite() { Status::Solved } else { Status::Invalid };
    let hits = reported_zeros(method, c, status, words, verdict)?;
    verdict.require(Promise::Count, hits.len() <= 1);
    verdict.require(Promise::NoLeak, !hits.is_empty() || c[0] * c[3] > 0.0);

    let end = hits.first().copied().unwrap_or(1.0);
    let depth = |(lowest, highest): (f64, f64)| if c[0] > 0.0 { -lowest } else { highest };
    let turns = turning_points(c);
    let error = in_u_of(c, depth(extremes(c, &turns, 0.0, end)));
    verdict.measure(Promise::MissedCrossing, error, method.bound);
    let share = depth(extremes_beside_terms(c, &turns, 0.0, end)).max(0.0);
    verdict.measure(Promise::MissedCrossingBesideTerms, in_u(share, 1.0), method.bound);
    Some(())
}

pub fn zeros(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let c = given_values(case);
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
    let depth_by = |extremes: Extremes| {
        worst(points.windows(2).map(|ends| {
            let (lowest, highest) = extremes(c, &turns, ends[0], ends[1]);
            highest.min(-lowest).max(0.0)
        }))
    };
    verdict.measure(Promise::MissedCrossing, in_u_of(c, depth_by(extremes)), method.bound);
    let share = depth_by(extremes_beside_terms);
    verdict.measure(Promise::MissedCrossingBesideTerms, in_u(share, 1.0), method.bound);
    Some(())
}

/// Each value is measured beside its own terms. Only the last has a term in `high` cubed.
pub fn control_values(
    method: &Entry,
    case: &Case,
    words: &[u32],
    verdict: &mut Verdict,
) -> Option<()> {
    let found: &[f32] = bytemuck::cast_slice(words);
    verdict.insist(Promise::Finite, found.iter().all(|x| x.is_finite()))?;
    let numbers = case.numbers();
    let [a, b, c, d, low, high] = std::array::from_fn(|k| numbers[k].re);
    let exact = RealCubic { a, b, c, d }.control_values(low, high);
    let moduli = RealCubic { a: a.abs(), b: b.abs(), c: c.abs(), d: d.abs() };
    let mut terms = moduli.control_values(low.abs(), low.abs() + (high - low).abs());
    terms[3] = moduli.control_values(0.0, high.abs())[3];
    let errors = (0..4).map(|k| in_u((f64::from(found[k]) - exact[k]).abs(), terms[k]));
    verdict.measure(Promise::ControlValueError, worst(errors), method.bound);
    Some(())
}

pub fn value_at(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    let found = results::floats(words, verdict)?[0];
    let (c, t) = (given_values(case), case.numbers()[4].re);
    let is_exact = found == value(c, t) || (found as f32).is_subnormal() && value(c, t) == 0.0;
    verdict.require(Promise::EndsAreExact, (t != 0.0 && t != 1.0) || is_exact);
    let error = without_underflow(in_u_of(c, (found - value(c, t)).abs()), worst(c.map(f64::abs)));
    verdict.measure(Promise::ValueError, error, method.bound);
    Some(())
}

pub fn pieces(method: &Entry, case: &Case, words: &[u32], verdict: &mut Verdict) -> Option<()> {
    if !case.is_finite() {
        return Some(());
    }
    let cuts = [&[0.0], &results::floats(words, verdict)?[..], &[1.0]].concat();
    verdict.insist(Promise::Order, cuts.is_sorted())?;
    let c = given_values(case);
    let turns = turning_points(c);
    // On a monotone piece, the cubic stays between its values at the ends.
    let overshoot = worst(cuts.windows(2).map(|ends| {
        let (lowest, highest) = extremes(c, &turns, ends[0], ends[1]);
        let (start, end) = (value(c, ends[0]), value(c, ends[1]));
        (highest - start.max(end)).max(start.min(end) - lowest)
    }));
    let error = without_underflow(in_u_of(c, overshoot), worst(c.map(f64::abs)));
    verdict.measure(Promise::Overshoot, error, method.bound);
    Some(())
}
