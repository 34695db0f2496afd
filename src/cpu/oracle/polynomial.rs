//! The roots of a polynomial up to degree 4, over all of `f64`'s range and with every edge case.

use num_complex::Complex64;

use super::aberth::are_close;
use super::clusters::find_roots;
use super::compensated::Compensated;
use super::discriminant::has_conjugate_pair;
use super::range::{exponent, largest_part, scale};
use crate::Status;

/// Roots this many binades apart do not move each other.
const APART: f64 = 140.0;
/// A real or imaginary part this far below the root's modulus is only a trace of the starting
/// point.
const RESIDUE: f64 = 1.0 / (1u64 << 56) as f64;

/// Roots or eigenvalues in no order. One that is too large for `f64` is infinite.
pub struct Solution {
    values: [Complex64; 4],
    count: usize,
    pub status: Status,
}

impl Solution {
    pub fn empty(status: Status) -> Self {
        Self { values: [Complex64::ZERO; 4], count: 0, status }
    }

    pub fn push(&mut self, value: Complex64) {
        self.values[self.count] = value;
        self.count += 1;
    }

    pub fn values(&self) -> &[Complex64] {
        &self.values[..self.count]
    }
}

/// The root value·2^exponent. Roots of about the same size share their exponent.
#[derive(Clone, Copy, Default)]
pub struct Root {
    pub value: Complex64,
    pub exponent: i32,
}

impl Root {
    /// Undoes the scaling. In a real problem, a conjugate pair keeps an imaginary part of at least
    /// `tiny`, so that it stays a pair.
    pub fn unscaled(self, is_real: bool, tiny: f64) -> Complex64 {
        let mut z = scale(self.value, self.exponent);
        if is_real && self.value.im != 0.0 {
            z.im = z.im.abs().max(tiny).copysign(self.value.im);
        }
        z
    }
}

/// Coefficients come highest power first. `tiny` is the result type's smallest normal number.
pub fn solve<const N: usize>(coefficients: [Complex64; N], tiny: f64) -> Solution {
    if !coefficients.iter().all(|c| c.is_finite()) {
        return Solution::empty(Status::Invalid);
    }
    let leading = match coefficients.iter().position(|&c| c != Complex64::ZERO) {
        None => return Solution::empty(Status::AllZero),
        Some(leading) if leading == N - 1 => return Solution::empty(Status::NoRoots),
        Some(leading) => leading,
    };
    let roots = &mut [Root::default(); N][leading + 1..];
    find_scaled_roots(&coefficients.map(Compensated::from)[leading..], roots);
    let is_real = coefficients.iter().all(|c| c.im == 0.0);
    if is_real {
        symmetrize(roots);
        if let Some(cubic) = coefficients.last_chunk::<4>().filter(|_| roots.len() <= 3) {
            settle_close_pair(roots, cubic.map(|c| c.re));
        }
    }
    let mut solution = Solution::empty(Status::Solved);
    roots.iter().for_each(|root| solution.push(root.unscaled(is_real, tiny)));
    solution
}

/// Cuts the polynomial where its Newton polygon bends sharply, and solves each piece at its own scale.
pub fn find_scaled_roots(coefficients: &[Compensated], roots: &mut [Root]) {
    let height = |i: usize| exponent(coefficients[i].rounded());
    let input =
        || (0..coefficients.len()).filter(|&i| coefficients[i].rounded() != Complex64::ZERO);
    let slope = |from: usize, to: usize| f64::from(height(to) - height(from)) / (to - from) as f64;
    let is_corner = |at: usize| {
        let before = input().filter(|&i| i < at).map(|i| slope(i, at)).fold(f64::MAX, f64::min);
        input().filter(|&i| i > at).all(|i| slope(at, i) < before - APART)
    };
    roots.fill(Root::default());
    let mut from = 0;
    for to in input().skip(1).filter(|&at| is_corner(at)) {
        let (exponent, degree) = (slope(from, to) as i32, to - from);
        let mut piece = [Compensated::default(); 5];
        for (k, c) in piece[..=degree].iter_mut().enumerate() {
            *c = coefficients[from + k].scaled(-height(from) - exponent * k as i32);
        }
        let mut values = [Complex64::ZERO; 4];
        find_roots(&piece[..=degree], &mut values[..degree]);
        for (root, z) in roots[from..to].iter_mut().zip(values) {
            let clean =
                |part: f64| if part.abs() <= RESIDUE * largest_part(z) { 0.0 } else { part };
            *root = Root { value: Complex64::new(clean(z.re), clean(z.im)), exponent };
        }
        from = to;
    }
}

/// Makes the roots of a real polynomial exactly real or conjugate.
pub fn symmetrize(mut roots: &mut [Root]) {
    let slant = |root: &Root| root.value.im.abs() / largest_part(root.value).max(f64::MIN_POSITIVE);
    roots.sort_by(|x, y| slant(y).total_cmp(&slant(x)));
    while let Some((first, rest)) = roots.split_first_mut() {
        let (mirror, exponent) = (first.value.conj(), first.exponent);
        let miss = |root: &Root| {
            if root.exponent == exponent { largest_part(root.value - mirror) } else { f64::MAX }
        };
        let nearest = (0..rest.len()).min_by(|&i, &j| miss(&rest[i]).total_cmp(&miss(&rest[j])));
        // A root that is nearer to its own mirror image than any other is real.
        roots = if let Some(partner) = nearest.filter(|&i| miss(&rest[i]) < miss(first)) {
            rest[..=partner].rotate_right(1);
            rest[0].value = (rest[0].value + mirror) / 2.0;
            first.value = rest[0].value.conj();
            &mut rest[1..]
        } else {
            first.value.im = 0.0;
            rest
        };
    }
}

/// Decides by the exact discriminant whether the closest two roots are real, which rounded
/// arithmetic may be unable to tell.
fn settle_close_pair(roots: &mut [Root], cubic: [f64; 4]) {
    let gap = |&(i, j): &(usize, usize)| largest_part(roots[i].value - roots[j].value);
    let closest = [(0, 1), (0, 2), (1, 2)]
        .into_iter()
        .filter(|&(i, j)| j < roots.len() && roots[i].exponent == roots[j].exponent)
        .filter(|&(i, j)| {
            roots[i].value != Complex64::ZERO && are_close(roots[i].value, roots[j].value)
        })
        .min_by(|p, q| gap(p).total_cmp(&gap(q)));
    let Some((i, j)) = closest else { return };
    if !has_conjugate_pair(cubic) {
        roots.iter_mut().for_each(|root| root.value.im = 0.0);
    } else if roots.iter().all(|root| root.value.im == 0.0) {
        let mean = (roots[i].value.re + roots[j].value.re) / 2.0;
        roots[i].value = Complex64::new(mean, mean * f64::EPSILON / 2.0);
        roots[j].value = roots[i].value.conj();
    }
}
