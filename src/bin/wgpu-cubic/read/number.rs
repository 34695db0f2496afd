//! Numbers as files hold them.

use std::ops::Neg;

use num_complex::Complex;

/// `value`·2^`exponent`. Text and long doubles can pass even `f64`'s range.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Number {
    pub value: f64,
    pub exponent: i64,
}

pub type Cell = Complex<Number>;

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self { value, exponent: 0 }
    }
}

impl Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl Number {
    /// This number times 2^`shift`.
    pub fn shifted(self, shift: i64) -> f64 {
        match (self.exponent + shift).clamp(-3000, 3000) as i32 {
            0 => self.value,
            n => self.value * 2f64.powi(n / 3) * 2f64.powi(n / 3) * 2f64.powi(n - n / 3 * 2),
        }
    }

    pub fn binade(self) -> i64 {
        let (_, exponent, _) = num_traits::Float::integer_decode(self.value);
        let subnormal = if self.value.is_subnormal() {
            i64::from(self.value.abs().to_bits().ilog2()) - 51
        } else {
            0
        };
        i64::from(exponent) + 52 + subnormal + self.exponent
    }
}

/// How far x is from the nearest number with an `f32`'s 24 bits, at any exponent.
pub fn beyond_f32(x: f64) -> f64 {
    const DROPPED: u64 = (1 << 29) - 1;
    (f64::from_bits(x.to_bits().wrapping_add(DROPPED / 2) & !DROPPED) - x).abs()
}

/// The parts of whole rows, in the narrowest type that holds them.
pub enum Parts {
    Single(Vec<f32>),
    Double(Vec<f64>),
    Wide(Vec<Number>),
}

pub struct Block {
    pub parts: Parts,
    /// Whether each entry has two parts.
    pub is_complex: bool,
}

impl Block {
    pub fn new() -> Self {
        Self { parts: Parts::Double(Vec::new()), is_complex: false }
    }

    /// Widens the block when it meets its first complex entry, or one beyond `f64`.
    pub fn push(&mut self, cell: Cell) {
        fn with_zeros<T: Copy + Default>(parts: &mut Vec<T>) {
            *parts = parts.iter().flat_map(|&x| [x, T::default()]).collect();
        }
        if cell.im.value != 0.0 && !std::mem::replace(&mut self.is_complex, true) {
            match &mut self.parts {
                Parts::Single(parts) => with_zeros(parts),
                Parts::Double(parts) => with_zeros(parts),
                Parts::Wide(parts) => with_zeros(parts),
            }
        }
        self.push_part(cell.re);
        if self.is_complex {
            self.push_part(cell.im);
        }
    }

    fn push_part(&mut self, part: Number) {
        match &mut self.parts {
            Parts::Double(parts) if part.exponent == 0 => parts.push(part.value),
            Parts::Wide(parts) => parts.push(part),
            narrow => {
                *narrow =
                    Parts::Wide((0..narrow.len()).map(|i| narrow.get(i)).chain([part]).collect())
            }
        }
    }
}

impl Parts {
    pub fn len(&self) -> usize {
        match self {
            Self::Single(parts) => parts.len(),
            Self::Double(parts) => parts.len(),
            Self::Wide(parts) => parts.len(),
        }
    }

    pub fn get(&self, i: usize) -> Number {
        match self {
            Self::Single(parts) => f64::from(parts[i]).into(),
            Self::Double(parts) => parts[i].into(),
            Self::Wide(parts) => parts[i],
        }
    }
}
