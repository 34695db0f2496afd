//! Numbers as files hold them, and how a row of them fits into `f32`.

use num_complex::{Complex, Complex32};

/// `value`·2^`exponent`. Text and long doubles can pass even `f64`'s range.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Number {
    pub value: f64,
    pub exponent: i64,
}

pub type Cell = Complex<Number>;

pub const ONE: Cell =
    Cell::new(Number { value: 1.0, exponent: 0 }, Number { value: 0.0, exponent: 0 });

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self { value, exponent: 0 }
    }
}

impl Number {
    /// This number times 2^`shift`, rounded.
    pub fn to_f32(self, shift: i64) -> f32 {
        match (self.exponent + shift).clamp(-2000, 2000) as i32 {
            0 => self.value as f32,
            n => (self.value * 2f64.powi(n / 2) * 2f64.powi(n - n / 2)) as f32,
        }
    }

    fn binade(self) -> i64 {
        self.value.abs().log2().floor() as i64 + self.exponent
    }
}

/// A row in `f32`: the given one times 2^`shift`.
pub struct Fitted<const N: usize> {
    pub entries: [Complex32; N],
    pub shift: i64,
}

/// `None` if no power of two makes every non-zero part a normal `f32`.
pub fn fit<const N: usize>(row: &[Cell; N]) -> Option<Fitted<N>> {
    let parts = || row.iter().flat_map(|z| [z.re, z.im]).filter(|x| x.value != 0.0);
    let fits = |shift: i64| parts().all(|x| x.to_f32(shift).is_normal());
    let shifted = |shift: i64| Fitted {
        entries: row.map(|z| Complex32::new(z.re.to_f32(shift), z.im.to_f32(shift))),
        shift,
    };
    // A row with NaN or infinity goes on as it is, for the solver to flag.
    if fits(0) || parts().any(|x| !x.value.is_finite()) {
        return Some(shifted(0));
    }
    // The largest part goes as near to 1 as the smallest allows.
    let (lowest, highest) =
        (parts().map(Number::binade).min()?, parts().map(Number::binade).max()?);
    let shift = (-highest).max(i64::from(f32::MIN_EXP) - 1 - lowest);
    fits(shift).then(|| shifted(shift))
}
