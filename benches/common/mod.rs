//! Timing and plotting for the benchmarks.
#![allow(dead_code, reason = "each benchmark uses its own part")]

#[path = "../../tests/support/mod.rs"]
pub mod support;

use std::path::Path;
use std::time::{Duration, Instant};

use plotters::prelude::*;

/// One run of a contender, which says how long it took.
pub type Run<'a> = Box<dyn FnMut() -> Duration + 'a>;

pub fn by_wall_clock<'a>(mut work: impl FnMut() + 'a) -> Run<'a> {
    Box::new(move || {
        let start = Instant::now();
        work();
        start.elapsed()
    })
}

/// The median seconds of each contender, over interleaved repeats after a warm-up.
pub fn race(runs: &mut [Run<'_>], repeats: usize) -> Vec<f64> {
    let mut times: Vec<Vec<Duration>> = vec![Vec::new(); runs.len()];
    for _ in 0..=repeats {
        runs.iter_mut().zip(&mut times).for_each(|(run, times)| times.push(run()));
    }
    let median =
        |mut times: Vec<Duration>| times[1..].select_nth_unstable(repeats / 2).1.as_secs_f64();
    times.into_iter().map(median).collect()
}

pub fn print_adapter() {
    println!(
        "adapter: {}",
        wgpu_cubic::gpu::describe(&support::device::solver().device().adapter_info())
    );
}

/// Writes a log-log plot under `target/tmp`.
pub fn plot(
    file: &str,
    [x_title, y_title]: [&str; 2],
    legend: SeriesLabelPosition,
    series: &[(&str, Vec<(f64, f64)>)],
) {
    let span = |coordinate: fn(&(f64, f64)) -> f64| {
        let values = series.iter().flat_map(|line| &line.1).map(coordinate);
        (values.clone().fold(f64::MAX, f64::min) / 1.5..values.fold(0.0, f64::max) * 1.5)
            .log_scale()
    };
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(file);
    let area = SVGBackend::new(&path, (720, 400)).into_drawing_area();
    area.fill(&WHITE).unwrap();
    let mut builder = ChartBuilder::on(&area);
    builder.margin(16).x_label_area_size(48).y_label_area_size(64);
    let mut chart =
        builder.build_cartesian_2d(span(|point| point.0), span(|point| point.1)).unwrap();
    let (font, power) = (("sans-serif", 16), |x: &f64| format!("{x:.0e}"));
    let mut mesh = chart.configure_mesh();
    mesh.x_desc(x_title).y_desc(y_title).label_style(font).max_light_lines(0);
    mesh.x_label_formatter(&power).y_label_formatter(&power).draw().unwrap();

    let colours = [RGBColor(213, 94, 0), RGBColor(0, 114, 178), RGBColor(0, 158, 115)];
    for ((name, points), colour) in series.iter().zip(colours.map(|colour| colour.stroke_width(2)))
    {
        let line = chart.draw_series(LineSeries::new(points.iter().copied(), colour)).unwrap();
        line.label(*name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour));
    }
    chart
        .configure_series_labels()
        .position(legend)
        .label_font(font)
        .background_style(WHITE)
        .border_style(BLACK)
        .draw()
        .unwrap();
    area.present().unwrap();
    println!("wrote {}", path.display());
}
