//! Exact facts about Bézier curves, in `f64` and by methods that share nothing with the shaders.

use std::f64::consts::TAU;

use nalgebra::Vector3;

pub type Point = Vector3<f64>;

/// The control points of a cubic curve. A plane one has z = 0.
#[derive(Clone, Copy)]
pub struct Curve(pub [Point; 4]);

impl Curve {
    pub fn at(self, t: f64) -> Point {
        self.split(t)[1].0[0]
    }

    /// The distance from the origin to the farthest control point.
    pub fn reach(self) -> f64 {
        self.0.iter().map(Point::norm).fold(0.0, f64::max)
    }

    /// De Casteljau's algorithm.
    pub fn split(self, t: f64) -> [Self; 2] {
        let [p0, p1, p2, p3] = self.0;
        let [q0, q1, q2] = [p0.lerp(&p1, t), p1.lerp(&p2, t), p2.lerp(&p3, t)];
        let [r0, r1] = [q0.lerp(&q1, t), q1.lerp(&q2, t)];
        let middle = r0.lerp(&r1, t);
        [Self([p0, q0, r0, middle]), Self([middle, r1, q2, p3])]
    }

    /// The distance from the origin, within 1e-9 of the reach.
    pub fn distance(self) -> f64 {
        let mut best = self.0[0].norm().min(self.0[3].norm());
        self.lower_distance(&mut best, 1e-9 * self.reach());
        best
    }

    /// Halves the curve until each part is proved to come no nearer than `best`.
    fn lower_distance(self, best: &mut f64, tolerance: f64) {
        let [first, second] = self.split(0.5);
        let middle = second.0[0];
        *best = best.min(middle.norm());
        // The curve lies behind any plane that its control points lie behind.
        let least = self.0.iter().map(|p| p.dot(&middle) / middle.norm()).fold(f64::MAX, f64::min);
        if *best > tolerance && least < *best - tolerance {
            let is_first_nearer = self.0[0].norm() < self.0[3].norm();
            for half in if is_first_nearer { [first, second] } else { [second, first] } {
                half.lower_distance(best, tolerance);
            }
        }
    }

    /// How often a plane curve goes round the origin, which must not lie on it.
    pub fn turns(self) -> f64 {
        let [start, .., end] = self.0;
        if self.0.iter().all(|p| p.dot(&start) > 0.0) {
            return start.cross(&end).z.atan2(start.dot(&end)) / TAU;
        }
        self.split(0.5).map(Self::turns).iter().sum()
    }
}
