//! Numbers as files hold them.

use std::ops::Neg;

use num_complex::Complex;

/// The number `value`·2^`exponent`. Text and long doubles can exceed even the range of `f64`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ExtendedFloat {
    pub value: f64,
    pub exponent: i64,
}

pub type ComplexValue = Complex<ExtendedFloat>;

impl From<f64> for ExtendedFloat {
    fn from(value: f64) -> Self {
        Self { value, exponent: 0 }
    }
}

impl Neg for ExtendedFloat {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl ExtendedFloat {
    /// This number times 2^`shift`.
    pub fn shifted(self, shift: i64) -> f64 {
        match (self.exponent + shift).clamp(-3000, 3000) as i32 {
            0 => self.value,
            // Each of the three factors is within the range of `f64`.
            n => self.value * 2f64.powi(n / 3) * 2f64.powi(n / 3) * 2f64.powi(n - n / 3 * 2),
        }
    }

    /// Returns floor(log2 |x|).
    pub fn binade(self) -> i64 {
        let (mantissa, exponent, _) = num_traits::Float::integer_decode(self.value);
        i64::from(exponent) + i64::from(mantissa.max(1).ilog2()) + self.exponent
    }
}

/// How far x is from the nearest number with an `f32`'s 24 bits, at any exponent.
pub fn beyond_f32(x: f64) -> f64 {
    const DROPPED: u64 = (1 << 29) - 1;
    (f64::from_bits(x.to_bits().wrapping_add(DROPPED / 2) & !DROPPED) - x).abs()
}
