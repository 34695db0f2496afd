//! Close and multiple roots. Relative to a point among them, they are small and well separated.
//! They come out as the roots of one nearby polynomial, which keeps their sum and products right.

use num_complex::Complex64;

use super::aberth::{approximate, are_close};
use super::compensated::{Compensated, expand, taylor};
use super::range::{divide, largest_part};

/// What compensated evaluation may lose, relative to the sum of its terms' moduli.
const NOISE: f64 = 1.0 / (1u128 << 104) as f64;
/// Each level looks 2^14 times closer, and after this many only noise is left.
const LEVELS: usize = 4;

/// A polynomial with the sizes of its rounding errors. Both lists start at the highest power.
#[derive(Clone, Copy)]
struct Polynomial<'a> {
    coefficients: &'a [Compensated],
    /// For each coefficient, this is the sum of the moduli of the terms that it was computed from.
    term_sizes: &'a [f64],
}

/// Fills `roots`, one per degree, with multiple roots as equal values.
pub fn find_roots(coefficients: &[Compensated], roots: &mut [Complex64]) {
    approximate(coefficients, roots);
    let mut term_sizes = [0.0; 5];
    term_sizes
        .iter_mut()
        .zip(coefficients)
        .for_each(|(term_sizes, c)| *term_sizes = largest_part(c.rounded()));
    let polynomial = Polynomial { coefficients, term_sizes: &term_sizes[..coefficients.len()] };
    polynomial.resolve(roots, roots.len(), LEVELS);
}

impl Polynomial<'_> {
    /// Finishes every cluster among the first `wanted` of all the roots.
    fn resolve(self, roots: &mut [Complex64], wanted: usize, levels: usize) {
        let mut start = 0;
        while start < wanted && levels > 0 {
            let mut end = start + 1;
            while let Some(next) =
                (end..wanted).find(|&j| (start..end).any(|i| are_close(roots[i], roots[j])))
            {
                roots.swap(end, next);
                end += 1;
            }
            if end - start > 1 && roots[start] != Complex64::ZERO {
                roots.rotate_left(start);
                self.recentre(roots, end - start, levels);
                roots.rotate_right(start);
            }
            start = end;
        }
    }

    /// Finishes the cluster of the first `members` roots.
    fn recentre(self, roots: &mut [Complex64], members: usize, levels: usize) {
        let degree = roots.len();
        let (cluster, others) = roots.split_at_mut(members);
        // A root of multiplicity m is a simple root of the derivative of order m − 1.
        let mut centre = cluster.iter().sum::<Complex64>() / members as f64;
        for _ in 0..8 {
            let t: [Complex64; 5] = taylor(self.coefficients, centre);
            let step = divide(t[members - 1], t[members] * members as f64);
            centre -= step;
            if largest_part(step) <= f64::EPSILON * largest_part(centre) {
                break;
            }
        }

        // After cancellation most digits may lie in the error terms, where evaluation would round them.
        let mut coefficients =
            expand::<5>(self.coefficients, centre).map(Compensated::renormalized);
        let coefficients = &mut coefficients[..=degree];
        coefficients.reverse();
        let mut term_sizes = [0.0; 5];
        let term_sizes = &mut term_sizes[..=degree];
        term_sizes.copy_from_slice(self.term_sizes);
        for end in (1..=degree).rev() {
            (0..end).for_each(|i| term_sizes[i + 1] += term_sizes[i] * largest_part(centre));
        }
        let is_noise = |k: usize| {
            largest_part(coefficients[degree - k].rounded()) <= NOISE * term_sizes[degree - k]
        };
        let is_multiple = (0..members - 1).all(is_noise);

        let mut offsets = [Complex64::ZERO; 4];
        let offsets = &mut offsets[..degree];
        approximate(coefficients, offsets);
        // Each root outside the cluster claims the offset nearest to it.
        for (claimed, other) in others.iter().enumerate() {
            let miss = |i: &usize| largest_part(centre + offsets[*i] - other);
            let nearest = (0..degree - claimed).min_by(|i, j| miss(i).total_cmp(&miss(j)));
            offsets.swap(nearest.unwrap_or(0), degree - claimed - 1);
        }
        if is_multiple {
            // The noise has moved any root nearby too, and only this mean keeps their sum right.
            return cluster
                .fill(centre + offsets[..members].iter().sum::<Complex64>() / members as f64);
        }
        Polynomial { coefficients, term_sizes }.resolve(offsets, members, levels - 1);
        cluster.iter_mut().zip(offsets).for_each(|(root, offset)| *root = centre + *offset);
    }
}
