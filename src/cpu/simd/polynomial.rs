//! The first and last steps for every polynomial: its degree, its scale, and the order of its roots.

use num_complex::Complex64;

use super::math::{exponent_field, normalizer, pow2, power_of_field};
use super::scalar::Scalar;
use super::workspace::{Columns, Scratch, bits_where, finish, step, update};
use crate::Status;
use crate::repr::{
    MISSING, Precision, Roots, Verdict, each, max, min, select, struct_of_arrays, unroll,
};

/// If no ratio of coefficients exceeds this, the twelfth power of a root fits an `f64` without
/// scaling.
const UNSCALED_RANGE: f64 = pow2(58);

struct_of_arrays! {
    /// How a polynomial was prepared for the formula, and its status so far.
    pub struct Scaling {
        /// The roots are found in this unit, a power of two.
        unit: f64,
        /// The number of leading zeros. Each became an extra root at 0, which is removed at the
        /// end.
        leading_zeros: f64,
        verdict: Verdict,
    }
}

impl Scaling {
    pub const NONE: Self =
        Self { unit: 1.0, leading_zeros: 0.0, verdict: Verdict::of(Status::Solved) };
}

/// Multiplies a polynomial of lower degree by a power of x, so that every input takes the same
/// steps. A constant or invalid polynomial is replaced by that power alone.
#[cfg_attr(optimized, inline(always))]
pub fn raised<T: Scalar, const TERMS: usize>(row: [T; TERMS]) -> ([T; TERMS], Scaling) {
    let (zero, degree, mut zero_or_nan) = (T::from(0.0), (TERMS - 1) as f64, 0.0);
    unroll!(k in 0..TERMS, zero_or_nan += row[k].nan_unless_finite());
    let (mut terms, mut leading_zeros) = (row, 0.0);
    unroll!(turn in 0..2, {
        let by = 2 - turn;
        let is_lower = terms[0].is_zero() & terms[by - 1].is_zero();
        terms = each!(|k| select(is_lower, if k + by < TERMS { terms[k + by] } else { zero }, terms[k]));
        leading_zeros += select(is_lower, by as f64, 0.0);
    });
    let is_constant = (leading_zeros == degree) | terms[0].is_zero();
    let constant = select(
        row[TERMS - 1].is_zero(),
        Verdict::of(Status::AllZero),
        Verdict::of(Status::NoRoots),
    );
    let finite = select(is_constant, constant, Verdict::of(Status::Solved));
    let is_empty = is_constant | zero_or_nan.is_nan();
    (
        each!(|k| select(is_empty, T::from(f64::from(k == 0)), terms[k])),
        Scaling {
            unit: 1.0,
            leading_zeros: select(is_empty, degree, leading_zeros),
            verdict: select(zero_or_nan.is_nan(), Verdict::of(Status::Invalid), finite),
        },
    )
}

/// Returns the same polynomial in x/unit, and the unit, which is a power of two near the largest
/// root. If a term that is not zero falls below `floor`, the leading term becomes NaN.
#[cfg_attr(optimized, inline(always))]
pub fn balanced<T: Scalar, const TERMS: usize>(row: [T; TERMS], floor: f64) -> ([T; TERMS], f64) {
    let scale = normalizer(row[0].magnitude());
    let mut terms: [T; TERMS] = each!(|k| row[k] * scale);
    let mut field = 0.0;
    unroll!(k in 1..TERMS, {
        let (own, share) = (exponent_field(terms[k].magnitude()), 1.0 / k as f64);
        field = max(field, select(row[k].is_zero(), 0.0, own * share + (1023.0 - 1024.0 * share)));
    });
    let unit = power_of_field(select(field == 0.0, 1023.0, field));
    let (inverse, mut power, mut is_fine) = (normalizer(unit) * 0.5, 1.0, unit > pow2(-200));
    unroll!(k in 1..TERMS, {
        power *= inverse;
        let is_normal = terms[k].magnitude() > pow2(-1000);
        terms[k] = terms[k] * power;
        is_fine &= row[k].is_zero() | (is_normal & (terms[k].magnitude() > floor));
    });
    terms[0] = terms[0] * select(is_fine & (unit < pow2(200)), 1.0, f64::NAN);
    (terms, unit)
}

/// Divides by the leading coefficient. Most blocks need neither `raised` nor `balanced`, and skip
/// both.
#[cfg_attr(optimized, inline(always))]
pub fn monic<'a, T: Scalar, const TERMS: usize, const N: usize>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, [T; TERMS]>,
    floor: f64,
) -> (Columns<'a, [T; N]>, Columns<'a, Scaling>) {
    let mut monic = scratch.columns_mut::<(Checked<[T; N]>, Scaling)>();
    update!(monic, |i, _| {
        let (row, scale) = (rows.at(i), normalizer(rows.at(i)[0].magnitude()));
        let (value, mut is_good): ([T; N], _) =
            (ratios::<T, TERMS, N>(each!(|k| row[k] * scale)), !row[0].is_zero());
        unroll!(k in 0..N, {
            let ratio = value[k].magnitude();
            is_good &= (row[k + 1].is_zero() | (ratio > 1.0 / UNSCALED_RANGE)) & (ratio < UNSCALED_RANGE);
        });
        (Checked { value, is_good }, Scaling::NONE)
    });
    if bits_where!(|i| !monic.at(i).0.is_good) != 0 {
        let scratch = &mut scratch.nested();
        let (terms, scaling) = step!(scratch, |i| raised(rows.at(i))).unzip();
        update!(monic, |i, unscaled| {
            let (terms, unit) = balanced(terms.at(i), floor);
            let general = Checked { value: ratios(terms), is_good: true };
            select(unscaled.0.is_good, unscaled, (general, Scaling { unit, ..scaling.at(i) }))
        });
    }
    let (ratios, scaling) = monic.done().unzip();
    (ratios.start(), scaling)
}

#[cfg_attr(optimized, inline(always))]
fn ratios<T: Scalar, const TERMS: usize, const N: usize>(terms: [T; TERMS]) -> [T; N] {
    let inverse = terms[0].inverse();
    each!(|k| terms[k + 1] * inverse)
}

struct_of_arrays! {
    /// Around its roots' mean a cubic is w³ − 3pw − 2q.
    pub struct Depressed<T> {
        mean: T,
        p: T,
        q: T,
        /// q² − p³.
        discriminant: T,
    }
}

#[cfg_attr(optimized, inline(always))]
pub fn depress<T: Scalar>([b, c, d]: [T; 3]) -> Depressed<T> {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    Depressed { mean, p, q, discriminant: q * q - p * p * p }
}

struct_of_arrays! {
    /// x² − 2·mean·x + product.
    pub struct Quadratic<T> {
        mean: T,
        product: T,
    }
}

struct_of_arrays! {
    /// A value, and whether it has passed every check so far.
    pub struct Checked<T> {
        value: T,
        is_good: bool,
    }
}

/// Unscales, rounds and sorts the roots, and writes them to the output. Rounding comes before
/// sorting, because it may make two real parts equal.
#[cfg_attr(optimized, inline(always))]
pub fn finish_roots<const N: usize>(
    scratch: &mut Scratch<'_>,
    precision: Precision,
    output: impl Fn(usize) -> (Checked<[Complex64; N]>, Scaling),
) {
    let mut roots = scratch.columns_mut::<Roots<N>>();
    update!(roots, |i, _| {
        let (Checked { value: mut x, mut is_good }, Scaling { unit, mut leading_zeros, verdict }) =
            output(i);
        unroll!(k in 0..N, {
            let (z, is_extra) = (x[k] * unit, x[k].is_zero() & (leading_zeros > 0.0));
            // Overflow, and a pair whose imaginary part underflows, are left to the oracle.
            is_good &= z.magnitude() <= precision.huge();
            is_good &= (x[k].im == 0.0) | (z.im.abs() >= precision.tiny());
            leading_zeros -= select(is_extra, 1.0, 0.0);
            x[k] = Complex64::new(select(is_extra, f64::INFINITY, precision.flush(z.re)), z.im + 0.0);
        });
        Roots { verdict: select(is_good, verdict, Verdict::of(Status::Unsolved)), x }
    });
    if precision == Precision::Single {
        let nearest = |x: f64| f64::from(x as f32);
        update!(roots, |_, old| Roots {
            x: each!(|k| Complex64::new(nearest(old.x[k].re), nearest(old.x[k].im))),
            ..old
        });
    }
    finish!(scratch, |i| {
        let Roots { verdict, mut x } = roots.at(i);
        let pairs: &[_] = if N == 3 {
            &[(1, 2), (0, 1), (1, 2)]
        } else {
            &[(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)]
        };
        unroll!(turn in 0..pairs.len(), {
            let (z, w) = (x[pairs[turn].0], x[pairs[turn].1]);
            let swap = (w.re < z.re) | ((w.re == z.re) & (w.im < z.im));
            x[pairs[turn].0] = Complex64::new(min(w.re, z.re), select(swap, w.im, z.im));
            x[pairs[turn].1] = Complex64::new(max(w.re, z.re), select(swap, z.im, w.im));
        });
        Roots::<N> { verdict, x: each!(|k| select(x[k].re == f64::INFINITY, MISSING, x[k])) }
    });
}

/// Marks the closure to be inlined, as `step!` does.
macro_rules! write_roots {
    ($scratch:ident, $precision:ident, |$i:ident| $output:expr) => {
        $crate::cpu::simd::polynomial::finish_roots(
            $scratch,
            $precision,
            #[cfg_attr(optimized, inline(always))]
            |$i| $output,
        )
    };
}

pub(super) use write_roots;
