//! A real failed allocation. It limits the whole process's memory, so it is a binary of its own.
#![cfg(target_os = "linux")]

#[path = "support/mod.rs"]
mod support;

use std::process::Command;

use support::device::adapter;
use support::numbered::{assert_solved, assert_unsolved, rows};
use wgpu_cubic::gpu::{Solver, wgpu};
use wgpu_cubic::{Error, RealRoots, method};

fn limit_address_space(bytes: &str) {
    let arguments = [format!("--pid={}", std::process::id()), format!("--as={bytes}:")];
    assert!(
        Command::new("prlimit")
            .args(arguments)
            .status()
            .expect("prlimit, from util-linux")
            .success()
    );
}

fn address_space() -> u64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmSize:")?.trim().strip_suffix(" kB"));
    kilobytes.unwrap().parse::<u64>().unwrap() * 1024
}

#[test]
fn a_failed_allocation_is_an_error() {
    // Blocks this large come straight from the system, where the limit bites.
    let memory_hints =
        wgpu::MemoryHints::Manual { suballocated_device_memory_block_size: 128 << 20..128 << 20 };
    let descriptor = wgpu::DeviceDescriptor { memory_hints, ..Default::default() };
    let (device, queue) = pollster::block_on(adapter().request_device(&descriptor)).unwrap();
    let input = rows(0..1_000_000);
    let mut results = vec![RealRoots::default(); input.len()];
    let solvers: Vec<Solver> = (0..16).map(|_| Solver::with_device(&device, &queue)).collect();
    solvers[0].solve_into_blocking(method::REAL, &input, &mut results).unwrap();

    // Each solver keeps staging buffers of its own, until there is no room for more.
    limit_address_space(&(address_space() + (100 << 20)).to_string());
    let failure = solvers.iter().find_map(|solver| {
        let outcome = solver.solve_into_blocking(method::REAL, &input, &mut results);
        outcome.map(|()| assert_solved(&results, 0..input.len())).err()
    });
    limit_address_space("unlimited");
    assert_eq!(failure, Some(Error::OutOfMemory));
    assert_unsolved(&results);

    solvers[15].solve_into_blocking(method::REAL, &input, &mut results).unwrap();
    assert_solved(&results, 0..input.len());
}
