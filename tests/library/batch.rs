//! The batch solver: any length, any limits, blocking or not.

use wgpu_cubic::{Error, RealRoots, method};

use crate::support::backend::solve;
use crate::support::device::{Host, solver};
use crate::support::numbered::{assert_solved, rows};

#[test]
fn lengths_around_workgroups_and_chunks() {
    for length in [1, 255, 256, 257, (1 << 18) - 1, 1 << 18, (1 << 18) + 1, 1_100_000, 3] {
        assert_solved(&solve(method::REAL, &rows(length..2 * length)), length..2 * length);
    }
}

#[test]
fn a_device_with_small_limits_splits_the_work() {
    // The binding size decides in the first, the grid in the second, the buffer size in the third.
    for (binding, groups, buffer) in [(20_004, 3, 1 << 20), (1 << 20, 2, 1 << 20), (1000, 9, 1000)]
    {
        let host = Host::with_limits(|limits| {
            limits.max_storage_buffer_binding_size = binding;
            limits.max_compute_workgroups_per_dimension = groups;
            limits.max_buffer_size = buffer;
        });
        assert_solved(
            &host.solver().solve_blocking(method::REAL, &rows(0..9001)).unwrap(),
            0..9001,
        );
    }
}

#[test]
fn past_65535_workgroups_and_the_binding_size_at_real_size() {
    let length = 65_535 * 256 + 1000;
    assert_solved(
        &Host::new().solver().solve_blocking(method::REAL, &rows(0..length)).unwrap(),
        0..length,
    );
}

#[test]
fn the_future_can_move_to_another_thread() {
    let input = rows(0..900_000);
    let future = solver().solve(method::REAL, &input);
    let results =
        std::thread::scope(|scope| scope.spawn(|| pollster::block_on(future)).join().unwrap());
    assert_solved(&results.unwrap(), 0..900_000);
}

#[test]
fn a_result_slice_of_the_wrong_length_is_an_error() {
    let outcome =
        solver().solve_into_blocking(method::REAL, &rows(0..2), &mut [RealRoots::default()]);
    assert_eq!(outcome, Err(Error::LengthMismatch { input: 2, output: 1 }));
}
