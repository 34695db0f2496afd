//! No fault may panic, hang, or pass off stale or zeroed rows as solved.

use std::pin::pin;
use std::sync::mpsc;
use std::task::{Context, Waker};
use std::thread;
use std::time::Duration;

use wgpu_cubic::gpu::{Kernel, Solver};
use wgpu_cubic::{Error, RealRoots, method};

use crate::support::device::{Host, solver};
use crate::support::numbered::{assert_solved, assert_unsolved, rows};

const MANY: usize = 3_000_000;

/// Results of other rows, which a failed call must not leave standing.
fn warm_up(solver: &Solver, length: usize) -> Vec<RealRoots> {
    solver.solve_blocking(method::REAL, &rows(5..5 + length)).unwrap()
}

#[test]
fn a_device_destroyed_before_a_batch() {
    let host = Host::new();
    let (sender, lost) = mpsc::channel();
    host.device.set_device_lost_callback(move |reason, _| sender.send(reason).unwrap());
    let (cold, warm) = (host.solver(), host.solver());
    let stale = warm_up(&warm, 1000);
    host.device.destroy();

    for solver in [&warm, &warm, &cold] {
        let mut results = stale.clone();
        let outcome = solver.solve_into_blocking(method::REAL, &rows(0..1000), &mut results);
        assert!(matches!(outcome, Err(Error::DeviceLost(_))), "{outcome:?}");
        assert_unsolved(&results);
    }
    assert!(matches!(Kernel::new(&host.device, method::REAL), Err(Error::DeviceLost(_))));
    host.device.poll(wgpu_cubic::gpu::wgpu::PollType::wait_indefinitely()).unwrap();
    assert!(lost.try_recv().is_ok(), "the host's callback was replaced");
}

#[test]
fn a_device_destroyed_while_chunks_are_in_flight() {
    let host = Host::new();
    let solver = host.solver();
    let (input, mut results) = (rows(0..MANY), warm_up(&solver, MANY));
    {
        let mut future = pin!(solver.solve_into(method::REAL, &input, &mut results));
        assert!(future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
        host.device.destroy();
        let outcome = pollster::block_on(future);
        assert!(matches!(outcome, Err(Error::DeviceLost(_))), "{outcome:?}");
    }
    assert_unsolved(&results);
}

#[test]
fn a_device_destroyed_under_several_threads() {
    for delay in [0, 3, 20, 70] {
        let host = Host::new();
        let solver = host.solver();
        let stale = warm_up(&solver, 600_000);
        let solve_until_lost = || {
            let (input, mut results) = (rows(0..600_000), stale.clone());
            while solver.solve_into_blocking(method::REAL, &input, &mut results).is_ok() {
                assert_solved(&results, 0..600_000);
                results.copy_from_slice(&stale);
            }
            assert_unsolved(&results);
        };
        thread::scope(|scope| {
            (0..3).for_each(|_| drop(scope.spawn(solve_until_lost)));
            thread::sleep(Duration::from_millis(delay));
            host.device.destroy();
        });
    }
}

#[test]
fn a_dropped_future_leaves_the_solver_usable() {
    let solver = Host::new().solver();
    let input = rows(9..9 + MANY);
    for polls in 1..6 {
        let mut future = Box::pin(solver.solve(method::REAL, &input));
        for _ in 0..polls {
            if future.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_ready() {
                break;
            }
            thread::sleep(Duration::from_millis(2));
        }
        drop(future);
        assert_solved(&solver.solve_blocking(method::REAL, &rows(0..700_000)).unwrap(), 0..700_000);
    }
}

#[test]
fn threads_share_one_solver() {
    let work = |thread: usize| {
        for round in 0..4 {
            let range = thread * 1000 + round..thread * 100_000 + 50_000;
            let input = rows(range.clone());
            let results = match thread % 2 {
                0 => solver().solve_blocking(method::REAL, &input),
                _ => pollster::block_on(solver().solve(method::REAL, &input)),
            };
            assert_solved(&results.unwrap(), range);
        }
    };
    thread::scope(|scope| (0..6).for_each(|thread| drop(scope.spawn(move || work(thread)))));
}

#[test]
fn limits_too_small_for_any_buffer() {
    let host = Host::with_limits(|limits| limits.max_storage_buffer_binding_size = 8);
    let outcome = host.solver().solve_blocking(method::REAL, &rows(0..10));
    assert!(matches!(outcome, Err(Error::Refused(_))), "{outcome:?}");
}
