//! Converting a block to the precision that it is solved in, rescaling rows that do not fit.

use bytemuck::try_cast_vec;

use crate::read::block::Floats;
use crate::read::number::ExtendedFloat;
use crate::table::Float;

pub struct Fitted<T> {
    pub floats: Vec<T>,
    pub rescaled: Vec<RescaledRow>,
    /// How many subnormals of this very type there were. They count as zero, as in the library.
    pub flushed: usize,
}

/// A row that did not fit as it was.
pub struct RescaledRow {
    pub row: usize,
    pub rescaling: Rescaling,
}

#[derive(Clone, Copy)]
pub enum Rescaling {
    /// The row was multiplied by 2 to this power.
    By(i64),
    /// No power of two makes all its non-zero values normal numbers, so it was zeroed.
    Impossible,
}

/// Each row has `width` floats.
pub fn fit<T: Float>(input: Floats, width: usize) -> Fitted<T> {
    // The cast succeeds only if the floats have the type T already.
    let cast = match input {
        Floats::Single(floats) => try_cast_vec(floats).map_err(|(_, same)| Floats::Single(same)),
        Floats::Double(floats) => try_cast_vec(floats).map_err(|(_, same)| Floats::Double(same)),
        extended => Err(extended),
    };
    match cast {
        Ok(floats) => flush_subnormals(floats),
        Err(other) => convert(&other, width),
    }
}

fn flush_subnormals<T: Float>(mut floats: Vec<T>) -> Fitted<T> {
    let is_subnormal = |x: &T| (x.abs() < T::min_positive_value()) & !x.is_zero();
    let mut flushed = 0;
    // Most blocks have none. Unlike `any`, this search vectorizes.
    if floats.iter().fold(false, |has_any, x| has_any | is_subnormal(x)) {
        for x in floats.iter_mut().filter(|x| is_subnormal(x)) {
            *x = T::zero();
            flushed += 1;
        }
    }
    Fitted { floats, rescaled: Vec::new(), flushed }
}

fn convert<T: Float>(input: &Floats, width: usize) -> Fitted<T> {
    let mut floats = vec![T::zero(); input.len()];
    let mut rescaled = Vec::new();
    for (row, converted) in floats.chunks_mut(width).enumerate() {
        let values = (0..width).map(|k| input.get(row * width + k));
        // A row with NaN or infinity goes on as it is, for the solver to flag.
        if convert_row(values.clone(), 0, converted) || values.clone().any(|x| !x.value.is_finite())
        {
            continue;
        }
        let shift = best_shift::<T>(values.clone());
        let rescaling = if convert_row(values, shift, converted) {
            Rescaling::By(shift)
        } else {
            converted.fill(T::zero());
            Rescaling::Impossible
        };
        rescaled.push(RescaledRow { row, rescaling });
    }
    Fitted { floats, rescaled, flushed: 0 }
}

/// Converts the values times 2^`shift`. Returns whether all that are not zero became normal numbers.
fn convert_row<T: Float>(
    values: impl Iterator<Item = ExtendedFloat>,
    shift: i64,
    converted: &mut [T],
) -> bool {
    let mut fits = true;
    for (x, exact) in converted.iter_mut().zip(values) {
        *x = T::nearest_to(exact.shifted(shift));
        fits &= x.is_normal() || exact.value == 0.0;
    }
    fits
}

/// Brings the largest value as near to 1 as it can without making the smallest subnormal.
fn best_shift<T: Float>(values: impl Iterator<Item = ExtendedFloat> + Clone) -> i64 {
    let binades = values.filter(|x| x.value != 0.0).map(ExtendedFloat::binade);
    let (lowest, highest) = (binades.clone().min().unwrap_or(0), binades.max().unwrap_or(0));
    let lowest_normal = ExtendedFloat::from(T::min_positive_value().into()).binade();
    (-highest).max(lowest_normal - lowest)
}
