//! The first and last steps for every polynomial: its degree, its scale, and the order of its roots.

use num_complex::Complex64;

use super::block::{Columns, Scratch, bits_where, finish, step, update};
use super::math::{exponent_field, normalizer, pow2, power_of_field};
use super::number::Number;
use crate::Status;
use crate::plain::{MISSING, Precision, Roots, Verdict, each, max, min, pick, record, repeat};

/// With no ratio of coefficients beyond this, a root's twelfth power fits an `f64` as it is.
const REACH: f64 = pow2(58);

record! {
    /// What the coefficients say before any arithmetic.
    pub struct Extent {
        /// The roots are found in this unit, a power of two.
        unit: f64,
        /// How many leading zeros there were. Each became a root at 0, to be taken away again.
        lacking: f64,
        verdict: Verdict,
    }
}

impl Extent {
    pub const PLAIN: Self = Self { unit: 1.0, lacking: 0.0, verdict: Verdict::of(Status::Solved) };
}

/// A polynomial of a lower degree times a power of x, so that every row takes the same steps. One with no
/// roots to find becomes that power alone.
#[cfg_attr(optimized, inline(always))]
pub fn raised<T: Number, const TERMS: usize>(row: [T; TERMS]) -> ([T; TERMS], Extent) {
    let (zero, degree, mut taint) = (T::from(0.0), (TERMS - 1) as f64, 0.0);
    repeat!(k in 0..TERMS, taint += row[k].taint());
    let (mut terms, mut lacking) = (row, 0.0);
    repeat!(turn in 0..2, {
        let by = 2 - turn;
        let is_lower = terms[0].is_zero() & terms[by - 1].is_zero();
        terms = each!(|k| pick(is_lower, if k + by < TERMS { terms[k + by] } else { zero }, terms[k]));
        lacking += pick(is_lower, by as f64, 0.0);
    });
    let is_constant = (lacking == degree) | terms[0].is_zero();
    let constant =
        pick(row[TERMS - 1].is_zero(), Verdict::of(Status::AllZero), Verdict::of(Status::NoRoots));
    let finite = pick(is_constant, constant, Verdict::of(Status::Solved));
    let is_empty = is_constant | taint.is_nan();
    (
        each!(|k| pick(is_empty, T::from(f64::from(k == 0)), terms[k])),
        Extent {
            unit: 1.0,
            lacking: pick(is_empty, degree, lacking),
            verdict: pick(taint.is_nan(), Verdict::of(Status::Invalid), finite),
        },
    )
}

/// The same polynomial in x/unit, and the unit: a power of two near the largest root. Unless each term is
/// then 0 or above `floor`, the first is NaN.
#[cfg_attr(optimized, inline(always))]
pub fn balanced<T: Number, const TERMS: usize>(row: [T; TERMS], floor: f64) -> ([T; TERMS], f64) {
    let scale = normalizer(row[0].size());
    let mut terms: [T; TERMS] = each!(|k| row[k] * scale);
    let mut field = 0.0;
    repeat!(k in 1..TERMS, {
        let (own, share) = (exponent_field(terms[k].size()), 1.0 / k as f64);
        field = max(field, pick(row[k].is_zero(), 0.0, own * share + (1023.0 - 1024.0 * share)));
    });
    let unit = power_of_field(pick(field == 0.0, 1023.0, field));
    let (inverse, mut power, mut is_fine) = (normalizer(unit) * 0.5, 1.0, unit > pow2(-200));
    repeat!(k in 1..TERMS, {
        power *= inverse;
        let is_normal = terms[k].size() > pow2(-1000);
        terms[k] = terms[k] * power;
        is_fine &= row[k].is_zero() | (is_normal & (terms[k].size() > floor));
    });
    terms[0] = terms[0] * pick(is_fine & (unit < pow2(200)), 1.0, f64::NAN);
    (terms, unit)
}

/// The ratios to the leading coefficient, the unit of x that they are for, and the degree. Most blocks need
/// neither `raised` nor `balanced`.
#[cfg_attr(optimized, inline(always))]
pub fn monic<'a, T: Number, const TERMS: usize, const N: usize>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, [T; TERMS]>,
    floor: f64,
) -> (Columns<'a, [T; N]>, Columns<'a, Extent>) {
    let mut monic = scratch.cells::<(Checked<[T; N]>, Extent)>();
    update!(monic, |i, _| {
        let (row, scale) = (rows.at(i), normalizer(rows.at(i)[0].size()));
        let (value, mut is_good): ([T; N], _) =
            (ratios::<T, TERMS, N>(each!(|k| row[k] * scale)), !row[0].is_zero());
        repeat!(k in 0..N, {
            is_good &= (row[k + 1].is_zero() | (value[k].size() > 1.0 / REACH)) & (value[k].size() < REACH);
        });
        (Checked { value, is_good }, Extent::PLAIN)
    });
    if bits_where!(|i| !monic.at(i).0.is_good) != 0 {
        let scratch = &mut scratch.nested();
        let (terms, extent) = step!(scratch, |i| raised(rows.at(i))).unzip();
        update!(monic, |i, plain| {
            let (terms, unit) = balanced(terms.at(i), floor);
            let general = Checked { value: ratios(terms), is_good: true };
            pick(plain.0.is_good, plain, (general, Extent { unit, ..extent.at(i) }))
        });
    }
    let (ratios, extent) = monic.done().unzip();
    (ratios.start(), extent)
}

#[cfg_attr(optimized, inline(always))]
fn ratios<T: Number, const TERMS: usize, const N: usize>(terms: [T; TERMS]) -> [T; N] {
    let inverse = terms[0].inverse();
    each!(|k| terms[k + 1] * inverse)
}

record! {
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
pub fn depress<T: Number>([b, c, d]: [T; 3]) -> Depressed<T> {
    let mean = b * (-1.0 / 3.0);
    let p = mean * mean - c * (1.0 / 3.0);
    let q = mean * (mean * mean - c * 0.5) - d * 0.5;
    Depressed { mean, p, q, discriminant: q * q - p * p * p }
}

record! {
    /// x² − 2·mean·x + product.
    pub struct Quadratic<T> {
        mean: T,
        product: T,
    }
}

record! {
    /// With whether the checks so far vouch for it.
    pub struct Checked<T> {
        value: T,
        is_good: bool,
    }
}

/// The last steps, from roots in the extent's unit. Rounding comes first, as it may make two real parts equal.
#[cfg_attr(optimized, inline(always))]
pub fn deliver<const N: usize>(
    scratch: &mut Scratch<'_>,
    precision: Precision,
    found: impl Fn(usize) -> (Checked<[Complex64; N]>, Extent),
) {
    let mut roots = scratch.cells::<Roots<N>>();
    update!(roots, |i, _| {
        let (Checked { value: mut x, mut is_good }, Extent { unit, mut lacking, verdict }) =
            found(i);
        repeat!(k in 0..N, {
            let (z, is_extra) = (x[k] * unit, x[k].is_zero() & (lacking > 0.0));
            // The oracle leaves out what is too large, and keeps the thinnest pair a pair.
            is_good &= (z.size() <= precision.huge()) & ((x[k].im == 0.0) | (z.im.abs() >= precision.tiny()));
            lacking -= pick(is_extra, 1.0, 0.0);
            x[k] = Complex64::new(pick(is_extra, f64::INFINITY, precision.flush(z.re)), z.im + 0.0);
        });
        Roots { verdict: pick(is_good, verdict, Verdict::of(Status::Unsolved)), x }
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
        repeat!(turn in 0..pairs.len(), {
            let (z, w) = (x[pairs[turn].0], x[pairs[turn].1]);
            let swap = (w.re < z.re) | ((w.re == z.re) & (w.im < z.im));
            x[pairs[turn].0] = Complex64::new(min(w.re, z.re), pick(swap, w.im, z.im));
            x[pairs[turn].1] = Complex64::new(max(w.re, z.re), pick(swap, z.im, w.im));
        });
        Roots::<N> { verdict, x: each!(|k| pick(x[k].re == f64::INFINITY, MISSING, x[k])) }
    });
}

/// Marks the closure to be inlined, as `step!` does.
macro_rules! deliver_roots {
    ($scratch:ident, $precision:ident, |$i:ident| $found:expr) => {
        $crate::cpu::lanes::polynomial::deliver(
            $scratch,
            $precision,
            #[cfg_attr(optimized, inline(always))]
            |$i| $found,
        )
    };
}

pub(super) use deliver_roots;
