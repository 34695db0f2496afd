//! The first zero of a Bézier cubic, by halving it until its control values have one sign.

use crate::repr::{Precision, Roots};

pub fn first_zero(control: [f64; 4], precision: Precision) -> Roots<3> {
    let is_finite = control.iter().all(|c| c.is_finite());
    let t = is_finite.then(|| search(control.map(|c| c * 1f64.copysign(control[0])), 0.0, 1.0));
    Roots::of_first_zero(control, precision.round(t.flatten().unwrap_or(f64::NAN)), true)
}

fn search(c: [f64; 4], start: f64, width: f64) -> Option<f64> {
    if c.iter().all(|&c| c > 0.0) {
        return None;
    }
    if c[0] <= 0.0 || width < f64::EPSILON * start || width < f64::from(f32::MIN_POSITIVE) {
        return Some(start);
    }
    let [x, y, z] = [0, 1, 2].map(|k| (c[k] + c[k + 1]) / 2.0);
    let (left, right) = ((x + y) / 2.0, (y + z) / 2.0);
    let (middle, width) = ((left + right) / 2.0, width / 2.0);
    search([c[0], x, left, middle], start, width)
        .or_else(|| search([middle, right, z, c[3]], start + width, width))
}
