//! The seeded source of every generated input.

use num_complex::{Complex32, Complex64};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Real,
    Complex,
}

pub fn narrow(z: Complex64) -> Complex32 {
    Complex32::new(z.re as f32, z.im as f32)
}

pub fn widen(z: Complex32) -> Complex64 {
    Complex64::new(z.re.into(), z.im.into())
}

pub struct Random {
    pub rng: StdRng,
    pub field: Field,
}

impl Random {
    pub fn seeded(field: Field, seed: u64) -> Self {
        Self { rng: StdRng::seed_from_u64(seed), field }
    }

    fn in_field(&mut self, mut part: impl FnMut(&mut Self) -> f64) -> Complex64 {
        Complex64::new(part(self), if self.field == Field::Real { 0.0 } else { part(self) })
    }

    pub fn real(&mut self) -> f64 {
        self.rng.sample(StandardNormal)
    }

    pub fn gaussian(&mut self) -> Complex64 {
        self.in_field(Self::real)
    }

    pub fn integer(&mut self, limit: i32) -> Complex64 {
        self.in_field(|random| random.rng.random_range(-limit..=limit).into())
    }

    pub fn decades(&mut self, low: f64, high: f64) -> f64 {
        10f64.powf(self.rng.random_range(low..high))
    }

    /// A Gaussian times a power of ten.
    pub fn scaled(&mut self, low: f64, high: f64) -> Complex64 {
        self.gaussian() * self.decades(low, high)
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.rng.random_bool(probability)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.pick_index(choices.len())]
    }

    pub fn pick_index(&mut self, count: usize) -> usize {
        self.rng.random_range(0..count)
    }

    pub fn power_of_two(&mut self, limit: i32) -> f64 {
        2f64.powi(self.rng.random_range(-limit..=limit))
    }

    /// Any bit pattern, with the special ones far more often than chance would give them.
    pub fn bits(&mut self) -> f32 {
        const SPECIAL: [f32; 8] =
            [0.0, 0.0, 1.0, 1e-45, f32::MIN_POSITIVE, f32::MAX, f32::INFINITY, f32::NAN];
        let sign = self.pick(&[0, 1 << 31]);
        let bits = if self.chance(0.2) { self.pick(&SPECIAL).to_bits() } else { self.rng.random() };
        f32::from_bits(bits ^ sign)
    }
}
