//! The search for large errors. Rounding errors add up only on rare inputs, which random draws miss.
//! Such inputs lie near others that are nearly as bad, so each round perturbs the worst so far.

use num_complex::Complex64;

use super::case::Case;
use super::matrices::{Matrix, mirror_upper_triangle};
use super::random::{Field, Random};
use crate::methods::Family;

pub const ROUNDS: usize = 8;
/// In a round, each of the worst inputs gets this many perturbed copies.
const COPIES: usize = 25;

pub struct Search {
    family: Family,
    random: Random,
    /// The numbers of the worst inputs, each with the share of its bound that it has used.
    worst: Vec<(f64, Vec<Complex64>)>,
    inputs_per_round: usize,
}

impl Search {
    pub fn new(family: Family, seed: u64, inputs_per_round: usize) -> Self {
        let random = Random::seeded(Field::Real, !seed);
        Self { family, random, worst: Vec::new(), inputs_per_round }
    }

    pub fn consider(&mut self, case: &Case, share_of_bound: f64) {
        let kept = self.inputs_per_round.div_ceil(COPIES);
        let place = self.worst.partition_point(|(share, _)| *share >= share_of_bound);
        if place < kept && case.is_finite() {
            self.worst.insert(place, (share_of_bound, case.numbers()));
            self.worst.truncate(kept);
        }
    }

    pub fn next_round(&mut self) -> Vec<Case> {
        let parents = self.worst.iter().cycle().take(self.inputs_per_round);
        parents.map(|(_, numbers)| perturbed(self.family, numbers, &mut self.random)).collect()
    }
}

/// Changes most numbers by one relative amount. Zeros stay, and a Hermitian matrix stays Hermitian.
fn perturbed(family: Family, numbers: &[Complex64], random: &mut Random) -> Case {
    let size = random.decades(-7.0, -1.0);
    let mut change = |x: f64| {
        let moved = x * (1.0 + size * random.real());
        if random.chance(0.6) && (moved as f32).is_finite() { moved } else { x }
    };
    let mut moved: Vec<_> =
        numbers.iter().map(|z| Complex64::new(change(z.re), change(z.im))).collect();
    if matches!(family, Family::HermitianEigen | Family::GeneralEigen) {
        let m = Matrix::from_column_slice(numbers);
        if m == m.adjoint() {
            mirror_upper_triangle(&mut moved);
        }
    }
    Case::new("search", moved)
}
