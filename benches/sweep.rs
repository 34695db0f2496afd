//! Time per row from 1 to 2^24 rows, to show where the GPU overtakes the CPU solver.

mod common;

use common::support::cubics::family;
use common::support::device::solver;
use common::support::random::Field;
use common::{Run, by_wall_clock, race};
use plotters::chart::SeriesLabelPosition;
use wgpu_cubic::gpu::{Clock, Timer};
use wgpu_cubic::{ComplexRoots, cpu, method};

const LARGEST_POWER: u32 = 24;

fn main() {
    common::print_adapter();
    println!("nanoseconds per complex Gaussian row, median by wall clock");
    let all_rows = family(Field::Complex, "gaussian", 1 << LARGEST_POWER);
    let mut series = ["cpu", "round trip", "kernel"].map(|name| (name, Vec::new()));
    println!("{:>6}{:>12}{:>12}{:>12}", "rows", series[0].0, series[1].0, series[2].0);

    for power in 0..=LARGEST_POWER {
        let rows = &all_rows[..1 << power];
        let [mut from_cpu, mut from_gpu] =
            [(); 2].map(|()| vec![ComplexRoots::default(); rows.len()]);
        let kernel = Timer::new(solver(), method::COMPLEX, rows, Clock::Wall).unwrap();
        let mut runs: [Run<'_>; 3] = [
            by_wall_clock(|| cpu::solve_into(method::COMPLEX, rows, &mut from_cpu).unwrap()),
            by_wall_clock(|| {
                solver().solve_into_blocking(method::COMPLEX, rows, &mut from_gpu).unwrap()
            }),
            Box::new(|| kernel.run().unwrap()),
        ];
        print!("{:>6}", format!("2^{power}"));
        for ((_, points), seconds) in
            series.iter_mut().zip(race(&mut runs, if power < 16 { 51 } else { 5 }))
        {
            let nanoseconds = seconds * 1e9 / rows.len() as f64;
            print!("{nanoseconds:12.1}");
            points.push((rows.len() as f64, nanoseconds));
        }
        println!();
    }
    common::plot(
        "sweep.svg",
        ["rows", "nanoseconds per row"],
        SeriesLabelPosition::UpperRight,
        &series,
    );
}
