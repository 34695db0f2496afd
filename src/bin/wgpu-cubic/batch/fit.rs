//! How rows fit into the precision that they are solved in.

use bytemuck::try_cast_vec;

use crate::read::{block::Parts, number::Number};
use crate::table::Float;

pub struct Fitted<T> {
    pub parts: Vec<T>,
    /// Each row that is the given one times 2^shift. With `None`, no power of two made its non-zero
    /// parts normal numbers, and it was zeroed.
    pub shifts: Vec<(usize, Option<i64>)>,
    /// Subnormals that were of this type already. They count as zero, as in the library.
    pub flushed: usize,
}

/// `width` is the number of parts in a row.
pub fn fit<T: Float>(given: Parts, width: usize) -> Fitted<T> {
    let own = match given {
        Parts::Single(parts) => try_cast_vec(parts).map_err(|(_, parts)| Parts::Single(parts)),
        Parts::Double(parts) => try_cast_vec(parts).map_err(|(_, parts)| Parts::Double(parts)),
        wide => Err(wide),
    };
    own.map_or_else(|given| convert(&given, width), flush)
}

fn flush<T: Float>(mut parts: Vec<T>) -> Fitted<T> {
    let is_subnormal = |x: &T| (x.abs() < T::min_positive_value()) & !x.is_zero();
    let has_any = parts.iter().fold(false, |found, x| found | is_subnormal(x));
    let subnormals = parts.iter_mut().filter(|x| is_subnormal(x));
    let flushed = if has_any { subnormals.map(|x| *x = T::zero()).count() } else { 0 };
    Fitted { parts, shifts: Vec::new(), flushed }
}

fn convert<T: Float>(given: &Parts, width: usize) -> Fitted<T> {
    let mut parts = vec![T::zero(); given.len()];
    let mut shifts = Vec::new();
    for (place, row) in parts.chunks_mut(width).enumerate() {
        let numbers = || (0..width).map(|k| given.get(place * width + k));
        let mut fits = |shift: i64| {
            row.iter_mut().zip(numbers()).fold(true, |fits, (x, number)| {
                *x = T::nearest_to(number.shifted(shift));
                fits && (x.is_normal() || number.value == 0.0)
            })
        };
        // A row with NaN or infinity goes on as it is, for the solver to flag.
        if fits(0) || numbers().any(|x| !x.value.is_finite()) {
            continue;
        }
        // The largest part goes as near to 1 as the smallest allows.
        let binades = || numbers().filter(|x| x.value != 0.0).map(Number::binade);
        let least = Number::from(T::min_positive_value().into()).binade();
        let range = binades().min().zip(binades().max());
        let shift = range.map(|(low, high)| (-high).max(least - low)).filter(|&shift| fits(shift));
        if shift.is_none() {
            row.fill(T::zero());
        }
        shifts.push((place, shift));
    }
    Fitted { parts, shifts, flushed: 0 }
}
