//! The zeros of a Bézier cubic, by halving it until its control values have one sign.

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
    if c[0] <= 0.0 || is_too_narrow(start, width) {
        return Some(start);
    }
    let ([left, right], width) = (halves(c), width / 2.0);
    search(left, start, width).or_else(|| search(right, start + width, width))
}

pub fn zeros(control: [f64; 4], precision: Precision) -> Roots<3> {
    let mut walk = Walk::default();
    if control.iter().all(|c| c.is_finite()) {
        walk.visit(control, 0.0, 1.0);
    }
    // A zero at the start needs the first place.
    let mut crossings = [f64::NAN; 3];
    for (slot, &t) in crossings[usize::from(control[0] == 0.0)..].iter_mut().zip(&walk.crossings) {
        *slot = precision.round(t);
    }
    Roots::of_zeros(control, crossings, true)
}

/// Follows the cubic's sign from left to right. Halving never adds a change of sign to the control
/// values, so it finds no more crossings than they have.
#[derive(Default)]
struct Walk {
    sign: Option<f64>,
    crossings: Vec<f64>,
}

impl Walk {
    fn visit(&mut self, c: [f64; 4], start: f64, width: f64) {
        let has_both_signs = c.iter().any(|&c| c > 0.0) && c.iter().any(|&c| c < 0.0);
        if has_both_signs && !is_too_narrow(start, width) {
            let ([left, right], width) = (halves(c), width / 2.0);
            self.visit(left, start, width);
            self.visit(right, start + width, width);
            return;
        }
        for sign in c.into_iter().filter(|&c| c != 0.0).map(f64::signum) {
            if self.sign.replace(sign) == Some(-sign) {
                self.crossings.push(start);
            }
        }
    }
}

fn is_too_narrow(start: f64, width: f64) -> bool {
    width < f64::EPSILON * start || width < f64::from(f32::MIN_POSITIVE)
}

/// De Casteljau's algorithm.
fn halves(c: [f64; 4]) -> [[f64; 4]; 2] {
    let [x, y, z] = [0, 1, 2].map(|k| (c[k] + c[k + 1]) / 2.0);
    let (left, right) = ((x + y) / 2.0, (y + z) / 2.0);
    let middle = (left + right) / 2.0;
    [[c[0], x, left, middle], [middle, right, z, c[3]]]
}
