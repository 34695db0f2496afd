//! The second pass for polynomials. It resolves close and multiple roots, and gets every bit of the
//! others. It must match `shaders/cubic/high.wgsl`.
//!
//! Measured from their own centre, close roots are small and well separated. So the polynomial is
//! shifted to that centre in double-double arithmetic, and the formula solves each cluster again,
//! from the widest to the narrowest.

use num_complex::Complex64;

use super::instructions::vectorized;
use super::math::{normalizer, pow2, unit};
use super::polynomial::{Checked, Quadratic, Scaling, balanced, raised, write_roots};
use super::scalar::{DoubleDouble, Scalar};
use super::workspace::{Columns, ColumnsMut, Scratch, Workspace, bits_where, step, update};
use super::{complex, quartic, tangency};
use crate::repr::{SplitComplex, each, max, min, select, struct_of_arrays, unroll};

/// The most that a double-double evaluation can lose, relative to the sum of its terms' moduli.
const NOISE: f64 = pow2(-103);
/// What such an evaluation usually loses at a multiple root. A value below this counts as zero, and
/// one between this and `NOISE` is left to the oracle.
const USUAL_NOISE: f64 = pow2(-108);
/// A real or imaginary part this far below the other is only a remnant of the starting point. The
/// oracle uses the same threshold.
const RESIDUE: f64 = pow2(-56);
/// Roots form a cluster if their distance from their centre is below this fraction of it.
const CLOSE: f64 = pow2(-6);
/// A multiple root is taken as such only if the other roots are this fraction of it away. Nearer ones
/// are too rough to be divided out, and the oracle solves that quartic.
const CLEAR: f64 = pow2(-12);
/// The most Weierstrass sweeps to try. The first is nearly always enough.
const SWEEPS: usize = 3;

struct_of_arrays! {
    struct Root {
        x: Complex64,
        /// Whether it needs no more correction, because it is exactly 0 or part of a multiple root.
        is_final: bool,
    }
}

/// Solves real polynomials as complex ones whose imaginary parts are zero.
pub fn real<const TERMS: usize, const N: usize>(workspace: &mut Workspace) {
    workspace.input[TERMS..2 * TERMS].fill([0.0; _]);
    complex::<TERMS, N>(workspace);
}

#[inline(never)]
pub fn complex<const TERMS: usize, const N: usize>(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<SplitComplex<[f64; TERMS]>>();
        let (raised, scaling) = step!(scratch, |i| raised(rows.at(i).joined())).unzip();
        let (terms, unit) = step!(scratch, |i| balanced(raised.at(i), pow2(-700))).unzip();

        let roots = &mut scratch.columns_mut::<[Root; N]>();
        {
            let scratch = &mut scratch.nested();
            let rough = formula::<TERMS, N>(scratch, terms);
            update!(roots, |i, _| each!(|k| Root {
                x: rough.at(i)[k],
                is_final: rough.at(i)[k].is_zero()
            }));
        }
        if bits_where!(|i| closest_first(roots.at(i)).1) != 0 {
            if N == 4 {
                resolve::<TERMS, N, 5, 4>(&mut scratch.nested(), terms, roots);
            }
            update!(roots, |_, roots| closest_first(roots).0);
            resolve::<TERMS, N, 4, 3>(&mut scratch.nested(), terms, roots);
            update!(roots, |_, roots| closest_first(roots).0);
            for _ in 0..N / 2 {
                resolve::<TERMS, N, 3, 2>(&mut scratch.nested(), terms, roots);
                update!(roots, |_, roots| each!(|k| roots[if N == 4 { k ^ 2 } else { k }]));
            }
        }

        let has_converged = &mut scratch.columns_mut::<bool>();
        update!(has_converged, |_, _| false);
        for _ in 0..SWEEPS {
            let scratch = &mut scratch.nested();
            let steps = step!(scratch, |i| corrections(terms.at(i), roots.at(i)));
            update!(roots, |i, roots| each!(|k| {
                let Root { x, is_final } = roots[k];
                Root {
                    x: select(has_converged.at(i) | is_final, x, x - steps.at(i).value[k]),
                    is_final,
                }
            }));
            update!(has_converged, |i, was| was | steps.at(i).is_good);
            if bits_where!(|i| !has_converged.at(i)) == 0 {
                break;
            }
        }

        let output = step!(scratch, |i| tidy(terms.at(i), roots.at(i)));
        write_roots!(scratch, precision, |i| {
            let roots =
                Checked { is_good: output.at(i).is_good & has_converged.at(i), ..output.at(i) };
            (roots, Scaling { unit: unit.at(i), ..scaling.at(i) })
        });
    })
}

/// Finds rough roots by the steps of the first pass, and ignores that pass's checks.
#[cfg_attr(optimized, inline(always))]
fn formula<'a, const TERMS: usize, const N: usize>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [Complex64; TERMS]>,
) -> Columns<'a, [Complex64; N]> {
    let (roots, scaling): (Columns<'_, [Complex64; N]>, _) = match N {
        4 => {
            let (roots, scaling) = quartic::complex_roots(scratch, terms.start());
            (roots.start(), scaling)
        }
        3 => {
            let (roots, scaling) = complex::cubic_roots(scratch, terms.start());
            (roots.start(), scaling)
        }
        _ => {
            return step!(scratch, |i| {
                let [a, b, c] = terms.start::<[Complex64; 3]>().at(i);
                let quadratic =
                    Quadratic { mean: b * a.inverse() * -0.5, product: c * a.inverse() };
                each!(|k| complex::two_roots(quadratic, quadratic.gap()).value[k.min(1)])
            });
        }
    };
    // The first pass treats a polynomial that is out of range as invalid and puts its roots at 0.
    // NaN keeps those roots from being accepted here.
    step!(scratch, |i| each!(|k| roots.at(i)[k]
        * select(scaling.at(i).leading_zeros > 0.0, f64::NAN, scaling.at(i).unit)))
}

/// Moves the two closest roots to the front, followed by the one nearest to them. It also returns
/// whether those two may be a cluster. If they cannot, the order is unchanged.
#[cfg_attr(optimized, inline(always))]
fn closest_first<const N: usize>(roots: [Root; N]) -> ([Root; N], bool) {
    let (mut best, mut least) = (roots, 16.0 * CLOSE);
    unroll!(j in 1..N, unroll!(i in 0..j, {
        let (z, w) = (roots[i], roots[j]);
        let distance = (z.x - w.x).magnitude() * normalizer(z.x.magnitude());
        let is_closer = (distance < least) & !z.is_final & !w.is_final;
        let mut order = roots;
        order.swap(0, i);
        order.swap(1, j);
        (best, least) = select(is_closer, (order, distance), (best, least));
    }));
    let is_close = least < 16.0 * CLOSE;
    if N == 4 {
        let (z, w) = (best[2], best[N - 1]);
        let swap = is_close & ((w.x - best[0].x).magnitude() < (z.x - best[0].x).magnitude());
        (best[2], best[N - 1]) = select(swap, (w, z), (z, w));
    }
    (best, is_close)
}

/// Solves for the first M roots again, if they form a cluster that is well apart from the others.
#[cfg_attr(optimized, inline(always))]
fn resolve<const TERMS: usize, const N: usize, const LOCAL_TERMS: usize, const M: usize>(
    scratch: &mut Scratch<'_>,
    terms: Columns<'_, [Complex64; TERMS]>,
    roots: &mut ColumnsMut<'_, [Root; N]>,
) {
    let centre = step!(scratch, |i| centre::<N, M>(roots.at(i)));
    if bits_where!(|i| centre.at(i).is_good) == 0 {
        return;
    }
    let moved = step!(scratch, |i| taylor::<TERMS, M>(terms.at(i), centre.at(i).value));
    let (local, noise) = step!(scratch, |i| {
        let (centre, roots, lead) = (centre.at(i).value, roots.at(i), terms.at(i)[0]);
        let (mut t, mut noise) = (moved.at(i), USUAL_NOISE * lead.magnitude());
        // Seen from the centre the other roots are larger, so deflation from the constant term is
        // stable.
        unroll!(j in M..N, {
            let inverse = divide(Complex64::ONE, centre - roots[j].x);
            unroll!(k in 0..M, t[k] = (t[k] - if k > 0 { t[k - 1] } else { Complex64::ZERO }) * inverse);
            noise *= (centre.magnitude() + roots[j].x.magnitude()) * inverse.magnitude();
            let is_clear = (N < 4) | (CLEAR * centre.magnitude() * inverse.magnitude() < 1.0);
            noise = select(is_clear, noise, f64::NAN);
        });
        // The local polynomial is measured in units of the centre, so that nothing underflows.
        let (scale, mut power) = (normalizer(centre.magnitude()) * 0.25, 1.0);
        let mut local = [lead; LOCAL_TERMS];
        unroll!(k in 1..LOCAL_TERMS, {
            power *= scale;
            local[k] = t[M - k] * power;
            noise *= 2.0 * centre.magnitude() * scale;
        });
        (local, noise)
    })
    .unzip();
    let multiple = step!(scratch, |i| multiple_root::<LOCAL_TERMS>(local.at(i), noise.at(i)));
    let offsets = formula::<LOCAL_TERMS, M>(scratch, local);
    update!(roots, |i, roots| each!(|k| {
        let (Checked { value: centre, is_good: is_cluster }, multiple) =
            (centre.at(i), multiple.at(i));
        let offset = select(multiple.is_good, multiple.value, offsets.at(i)[k.min(M - 1)]);
        let x = centre + offset * (4.0 * unit(centre.magnitude()));
        select(is_cluster & (k < M), Root { x, is_final: multiple.is_good }, roots[k])
    }));
}

#[cfg_attr(optimized, inline(always))]
fn centre<const N: usize, const M: usize>(roots: [Root; N]) -> Checked<Complex64> {
    let (mut sum, mut radius, mut is_good) = (Complex64::ZERO, 0.0, true);
    unroll!(k in 0..M.min(N), sum += roots[k].x);
    let centre = sum * (1.0 / M as f64);
    unroll!(k in 0..M.min(N), {
        radius = max(radius, (roots[k].x - centre).magnitude());
        is_good &= !roots[k].is_final;
    });
    unroll!(j in M..N, is_good &= (roots[j].x - centre).magnitude() > 2.0 * radius);
    Checked { value: centre, is_good: is_good & (radius < CLOSE * centre.magnitude()) }
}

/// Returns the Taylor coefficients p(x), p′(x), p″(x)/2 and so on. Each is accurate to its own last
/// bits, unless it cancels down to `NOISE`.
#[cfg_attr(optimized, inline(always))]
fn taylor<const TERMS: usize, const M: usize>(
    terms: [Complex64; TERMS],
    x: Complex64,
) -> [Complex64; M] {
    let mut sums = [DoubleDouble { high: terms[0], low: Complex64::ZERO }; M];
    unroll!(k in 1..TERMS, {
        let before = sums;
        sums[0] = before[0].times(x).plus(terms[k]);
        unroll!(order in 1..M.min(k), sums[order] = before[order].times(x) + before[order - 1]);
    });
    each!(|order| sums[order].rounded())
}

/// Returns the mean of the roots. It is good if the polynomial equals a power of (x − mean) to
/// within the noise.
#[cfg_attr(optimized, inline(always))]
fn multiple_root<const TERMS: usize>(
    mut terms: [Complex64; TERMS],
    noise: f64,
) -> Checked<Complex64> {
    let mean = terms[1] * terms[0].inverse() * (-1.0 / (TERMS - 1) as f64);
    let mut is_good = mean.magnitude() < pow2(-28);
    unroll!(order in 0..TERMS - 2, {
        unroll!(k in 1..TERMS - order, terms[k] += terms[k - 1] * mean);
        is_good &= terms[TERMS - 1 - order].magnitude() <= noise * (1 << order) as f64;
    });
    Checked { value: mean, is_good }
}

/// Returns z / w, without the overflow of a squared modulus.
#[cfg_attr(optimized, inline(always))]
fn divide(z: Complex64, w: Complex64) -> Complex64 {
    let scale = normalizer(w.magnitude());
    z * scale * (w * scale).inverse()
}

/// Returns the Weierstrass correction of each root. If each is far smaller than the distance to the
/// next root, then each root has one exact root near it, and only rounding error is left after the
/// correction.
#[cfg_attr(optimized, inline(always))]
fn corrections<const TERMS: usize, const N: usize>(
    terms: [Complex64; TERMS],
    roots: [Root; N],
) -> Checked<[Complex64; N]> {
    let (mut steps, mut crowding, mut is_good) = ([Complex64::ZERO; N], 0.0, true);
    unroll!(k in 0..N, {
        let Root { x, is_final } = roots[k];
        let mut slope = terms[0];
        let mut noise = NOISE * terms[0].magnitude() * 2.0 * x.magnitude();
        let mut separation = f64::MAX;
        unroll!(j in 0..N, if j != k {
            slope *= x - roots[j].x;
            noise *= x.magnitude() + roots[j].x.magnitude();
            separation = min(separation, (x - roots[j].x).magnitude());
        });
        let value = taylor::<TERMS, 1>(terms, x)[0];
        steps[k] = select(is_final, Complex64::ZERO, divide(value, slope));
        let relative_step = steps[k].magnitude() * normalizer(separation);
        crowding = max(crowding, select(is_final, 0.0, relative_step));
        let is_above_noise = noise < pow2(-53) * x.magnitude() * slope.magnitude();
        is_good &= is_final | (is_above_noise & (noise > pow2(-1000)));
    });
    unroll!(k in 0..N, is_good &= steps[k].magnitude() * crowding <= pow2(-58) * roots[k].x.magnitude());
    Checked { value: steps, is_good: is_good & (crowding < pow2(-4)) }
}

/// Clears the remnants of the starting points, and makes the roots of a real polynomial exactly
/// real or exactly conjugate.
#[cfg_attr(optimized, inline(always))]
fn tidy<const TERMS: usize, const N: usize>(
    terms: [Complex64; TERMS],
    roots: [Root; N],
) -> Checked<[Complex64; N]> {
    let mut is_real = true;
    unroll!(k in 0..TERMS, is_real &= terms[k].im == 0.0);
    // A conjugate pair that is this close to the real axis cannot be told from noise.
    let thinnest = select(is_real, pow2(-50), RESIDUE);
    let clean: [Complex64; N] = each!(|k| {
        let Complex64 { re, im } = roots[k].x;
        Complex64::new(
            select(re.abs() <= RESIDUE * im.abs(), 0.0, re),
            select(im.abs() <= thinnest * re.abs(), 0.0, im),
        )
    });
    let value = each!(|k| {
        let (mut root, mut least) = (clean[k], f64::MAX);
        unroll!(j in 0..N, if j != k {
            let miss = (clean[j].conj() - clean[k]).magnitude();
            let is_mirror = is_real & (clean[k].im < 0.0) & (clean[j].im > 0.0) & (miss < least);
            (root, least) = (select(is_mirror, clean[j].conj(), root), select(is_mirror, miss, least));
        });
        root
    });

    // The count of a cubic's real roots is promised to be exact, so a multiple root needs a proof.
    let mut multiple = 0.0;
    unroll!(k in 0..N, multiple = select(roots[k].is_final & !clean[k].is_zero(), clean[k].re, multiple));
    let is_cubic = (N == 3) | terms[TERMS - 1].is_zero();
    let is_proved = !is_real
        | !is_cubic
        | (multiple == 0.0)
        | tangency::is_exact(each!(|k| terms[k].re), multiple);
    Checked { value, is_good: is_proved }
}
