//! Refusing a run that cannot fit in memory, before it starts.

use anyhow::{Result, ensure};
use sysinfo::System;

use super::list::{Benchmark, Form};

/// All benchmarks keep their rows to the end. While one is prepared, its rows exist up to three times more.
/// A card with memory of its own holds the kernels' rows, and says by itself when it is full.
pub fn check(benchmarks: &[Benchmark], count: usize, has_own_memory: bool) -> Result<()> {
    let bytes = |benchmark: &Benchmark| benchmark.rows(count) as u64 * benchmark.row_bytes() as u64;
    let is_on_host = |benchmark: &&Benchmark| {
        !has_own_memory || matches!(benchmark.form, Form::Cpu | Form::RoundTrip)
    };
    let kept: u64 = benchmarks.iter().filter(is_on_host).map(bytes).sum();
    let needed = kept + 3 * benchmarks.iter().map(bytes).max().unwrap_or(0);
    ensure!(
        fits(needed),
        "--count {count} needs about {:.1} GB of memory, and there is less; lower it, or choose benchmarks with --only",
        needed as f64 / 1e9
    );
    Ok(())
}

fn fits(bytes: u64) -> bool {
    let mut system = System::new();
    system.refresh_memory();
    let of_container = system.cgroup_limits().map(|limits| limits.total_memory);
    // A system that does not know says 0.
    let limits = [Some(system.available_memory()), of_container].into_iter().flatten();
    // Only reserving the memory shows a limit on the address space.
    limits.filter(|&limit| limit > 0).all(|limit| bytes <= limit)
        && usize::try_from(bytes).is_ok_and(|bytes| {
            std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
        })
}
