//! Rows that each have their own known answer, so that a misplaced or stale one shows.

use wgpu_cubic::{RealCubic, RealRoots, Status};

/// The root of row i, distinct from that of any row within a million places.
fn root(i: usize) -> f32 {
    (i % 1_000_003 + 1) as f32
}

pub fn rows(range: std::ops::Range<usize>) -> Vec<RealCubic> {
    range.map(|i| RealCubic { a: 0.0, b: 0.0, c: 1.0, d: -root(i) }).collect()
}

#[track_caller]
pub fn assert_solved(results: &[RealRoots], range: std::ops::Range<usize>) {
    assert_eq!(results.len(), range.len());
    for (result, i) in results.iter().zip(range) {
        assert!(matches!(result.real(), [x] if (x - root(i)).abs() < 0.5), "row {i}: {result:?}");
    }
}

#[track_caller]
pub fn assert_unsolved(results: &[RealRoots]) {
    assert!(results.iter().all(|result| result.status() == Status::Unsolved));
}
