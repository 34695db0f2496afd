//! The second pass, for close and multiple roots and for every last bit. Twin: `shaders/cubic/high.wgsl`.
//!
//! Seen from their own centre, close roots are small and well apart. So the polynomial is moved there in
//! twofold precision, and the formula solves each cluster again, from the widest to the narrowest.

use num_complex::Complex64;

use super::block::{Cells, Columns, Room, Scratch, bits_where, step, update};
use super::instructions::vectorized;
use super::math::{normalizer, pow2, unit};
use super::number::{Number, Twofold};
use super::polynomial::{Checked, Extent, Quadratic, balanced, deliver_roots, raised};
use super::{complex, quartic, tangency};
use crate::plain::{Split, each, max, min, pick, record, repeat};

/// What twofold evaluation may lose, relative to the sum of its terms' moduli.
const NOISE: f64 = pow2(-103);
/// What it usually loses at a multiple root. Between the two, the oracle decides.
const NOTHING: f64 = pow2(-108);
/// A part this far below the other is what is left of the starting point, as in the oracle.
const RESIDUE: f64 = pow2(-56);
/// Roots within this share of their centre are a cluster.
const CLOSE: f64 = pow2(-6);
/// The first sweep nearly always settles a row.
const SWEEPS: usize = 3;

record! {
    struct Root {
        x: Complex64,
        /// An exact 0, or one of a multiple root.
        is_final: bool,
    }
}

/// A pass for real rows: it gives them imaginary parts, and takes the same steps.
pub fn real<const TERMS: usize, const N: usize>(room: &mut Room) {
    room.given[TERMS..2 * TERMS].fill([0.0; _]);
    complex::<TERMS, N>(room);
}

#[inline(never)]
pub fn complex<const TERMS: usize, const N: usize>(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Split<[f64; TERMS]>>();
        let (raised, extent) = step!(scratch, |i| raised(rows.at(i).joined())).unzip();
        let (terms, unit) = step!(scratch, |i| balanced(raised.at(i), pow2(-700))).unzip();

        let roots = &mut scratch.cells::<[Root; N]>();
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

        let is_settled = &mut scratch.cells::<bool>();
        update!(is_settled, |_, _| false);
        for _ in 0..SWEEPS {
            let scratch = &mut scratch.nested();
            let steps = step!(scratch, |i| corrections(terms.at(i), roots.at(i)));
            update!(roots, |i, roots| each!(|k| {
                let Root { x, is_final } = roots[k];
                Root { x: pick(is_settled.at(i) | is_final, x, x - steps.at(i).value[k]), is_final }
            }));
            update!(is_settled, |i, was| was | steps.at(i).is_good);
            if bits_where!(|i| !is_settled.at(i)) == 0 {
                break;
            }
        }

        let found = step!(scratch, |i| tidy(terms.at(i), roots.at(i)));
        deliver_roots!(scratch, precision, |i| {
            let roots = Checked { is_good: found.at(i).is_good & is_settled.at(i), ..found.at(i) };
            (roots, Extent { unit: unit.at(i), ..extent.at(i) })
        });
    })
}

/// The first pass's steps, unchecked.
#[cfg_attr(optimized, inline(always))]
fn formula<'a, const TERMS: usize, const N: usize>(
    scratch: &mut Scratch<'a>,
    terms: Columns<'_, [Complex64; TERMS]>,
) -> Columns<'a, [Complex64; N]> {
    let (roots, extent): (Columns<'_, [Complex64; N]>, _) = match N {
        4 => {
            let (roots, extent) = quartic::complex_roots(scratch, terms.start());
            (roots.start(), extent)
        }
        3 => {
            let (roots, extent) = complex::cubic_roots(scratch, terms.start());
            (roots.start(), extent)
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
    // One that is out of range reads as invalid there, with roots at 0.
    step!(scratch, |i| each!(
        |k| roots.at(i)[k] * pick(extent.at(i).lacking > 0.0, f64::NAN, extent.at(i).unit)
    ))
}

/// The closest two, and then the one nearest to them; and whether those two may be a cluster. If not,
/// the order stays.
#[cfg_attr(optimized, inline(always))]
fn closest_first<const N: usize>(roots: [Root; N]) -> ([Root; N], bool) {
    let (mut best, mut least) = (roots, 16.0 * CLOSE);
    repeat!(j in 1..N, repeat!(i in 0..j, {
        let (z, w) = (roots[i], roots[j]);
        let distance = (z.x - w.x).size() * normalizer(z.x.size());
        let is_closer = (distance < least) & !z.is_final & !w.is_final;
        let mut order = roots;
        order.swap(0, i);
        order.swap(1, j);
        (best, least) = pick(is_closer, (order, distance), (best, least));
    }));
    let is_close = least < 16.0 * CLOSE;
    if N == 4 {
        let (z, w) = (best[2], best[N - 1]);
        let swap = is_close & ((w.x - best[0].x).size() < (z.x - best[0].x).size());
        (best[2], best[N - 1]) = pick(swap, (w, z), (z, w));
    }
    (best, is_close)
}

/// Solves the first M roots again where they are a cluster, clear of the others.
#[cfg_attr(optimized, inline(always))]
fn resolve<const TERMS: usize, const N: usize, const LOCAL_TERMS: usize, const M: usize>(
    scratch: &mut Scratch<'_>,
    terms: Columns<'_, [Complex64; TERMS]>,
    roots: &mut Cells<'_, [Root; N]>,
) {
    let centre = step!(scratch, |i| centre::<N, M>(roots.at(i)));
    if bits_where!(|i| centre.at(i).is_good) == 0 {
        return;
    }
    let moved = step!(scratch, |i| taylor::<TERMS, M>(terms.at(i), centre.at(i).value));
    let (local, noise) = step!(scratch, |i| {
        let (centre, roots, lead) = (centre.at(i).value, roots.at(i), terms.at(i)[0]);
        let (mut t, mut noise) = (moved.at(i), NOTHING * lead.size());
        // The other roots are larger from here, so they divide out from the constant end.
        repeat!(j in M..N, {
            let inverse = divide(Complex64::ONE, centre - roots[j].x);
            repeat!(k in 0..M, t[k] = (t[k] - if k > 0 { t[k - 1] } else { Complex64::ZERO }) * inverse);
            noise *= (centre.size() + roots[j].x.size()) * inverse.size();
        });
        // In units of the centre, so that nothing underflows.
        let (scale, mut power) = (normalizer(centre.size()) * 0.25, 1.0);
        let mut local = [lead; LOCAL_TERMS];
        repeat!(k in 1..LOCAL_TERMS, {
            power *= scale;
            local[k] = t[M - k] * power;
            noise *= 2.0 * centre.size() * scale;
        });
        (local, noise)
    })
    .unzip();
    let multiple = step!(scratch, |i| multiple_root::<LOCAL_TERMS>(local.at(i), noise.at(i)));
    let offsets = formula::<LOCAL_TERMS, M>(scratch, local);
    update!(roots, |i, roots| each!(|k| {
        let (Checked { value: centre, is_good: is_cluster }, multiple) =
            (centre.at(i), multiple.at(i));
        let offset = pick(multiple.is_good, multiple.value, offsets.at(i)[k.min(M - 1)]);
        let x = centre + offset * (4.0 * unit(centre.size()));
        pick(is_cluster & (k < M), Root { x, is_final: multiple.is_good }, roots[k])
    }));
}

#[cfg_attr(optimized, inline(always))]
fn centre<const N: usize, const M: usize>(roots: [Root; N]) -> Checked<Complex64> {
    let (mut sum, mut radius, mut is_good) = (Complex64::ZERO, 0.0, true);
    repeat!(k in 0..M.min(N), sum += roots[k].x);
    let centre = sum * (1.0 / M as f64);
    repeat!(k in 0..M.min(N), {
        radius = max(radius, (roots[k].x - centre).size());
        is_good &= !roots[k].is_final;
    });
    repeat!(j in M..N, is_good &= (roots[j].x - centre).size() > 2.0 * radius);
    Checked { value: centre, is_good: is_good & (radius < CLOSE * centre.size()) }
}

/// p(x), p′(x), p″(x)/2 and so on, each right to its own last bits unless it cancels to the noise.
#[cfg_attr(optimized, inline(always))]
fn taylor<const TERMS: usize, const M: usize>(
    terms: [Complex64; TERMS],
    x: Complex64,
) -> [Complex64; M] {
    let mut sums = [Twofold { high: terms[0], low: Complex64::ZERO }; M];
    repeat!(k in 1..TERMS, {
        let before = sums;
        sums[0] = before[0].times(x).plus(terms[k]);
        repeat!(order in 1..M.min(k), sums[order] = before[order].times(x) + before[order - 1]);
    });
    each!(|order| sums[order].rounded())
}

/// The roots' mean, and whether only noise tells the polynomial from a power around it.
#[cfg_attr(optimized, inline(always))]
fn multiple_root<const TERMS: usize>(
    mut terms: [Complex64; TERMS],
    noise: f64,
) -> Checked<Complex64> {
    let mean = terms[1] * terms[0].inverse() * (-1.0 / (TERMS - 1) as f64);
    let mut is_good = mean.size() < pow2(-28);
    repeat!(order in 0..TERMS - 2, {
        repeat!(k in 1..TERMS - order, terms[k] += terms[k - 1] * mean);
        is_good &= terms[TERMS - 1 - order].size() <= noise * (1 << order) as f64;
    });
    Checked { value: mean, is_good }
}

/// Over the whole range.
#[cfg_attr(optimized, inline(always))]
fn divide(z: Complex64, w: Complex64) -> Complex64 {
    let scale = normalizer(w.size());
    z * scale * (w * scale).inverse()
}

/// Weierstrass' step for each root. Where each is far less than the way to the next root, the discs that they
/// span hold one exact root each, and the step leaves only rounding.
#[cfg_attr(optimized, inline(always))]
fn corrections<const TERMS: usize, const N: usize>(
    terms: [Complex64; TERMS],
    roots: [Root; N],
) -> Checked<[Complex64; N]> {
    let (mut steps, mut crowding, mut is_good) = ([Complex64::ZERO; N], 0.0, true);
    repeat!(k in 0..N, {
        let Root { x, is_final } = roots[k];
        let (mut slope, mut noise, mut room) = (terms[0], NOISE * terms[0].size() * 2.0 * x.size(), f64::MAX);
        repeat!(j in 0..N, if j != k {
            slope *= x - roots[j].x;
            noise *= x.size() + roots[j].x.size();
            room = min(room, (x - roots[j].x).size());
        });
        steps[k] = pick(is_final, Complex64::ZERO, divide(taylor::<TERMS, 1>(terms, x)[0], slope));
        crowding = max(crowding, pick(is_final, 0.0, steps[k].size() * normalizer(room)));
        is_good &= is_final | ((noise < pow2(-53) * x.size() * slope.size()) & (noise > pow2(-1000)));
    });
    repeat!(k in 0..N, is_good &= steps[k].size() * crowding <= pow2(-58) * roots[k].x.size());
    Checked { value: steps, is_good: is_good & (crowding < pow2(-4)) }
}

/// Clears what is left of the starting points, and makes a real polynomial's roots real or conjugate.
#[cfg_attr(optimized, inline(always))]
fn tidy<const TERMS: usize, const N: usize>(
    terms: [Complex64; TERMS],
    roots: [Root; N],
) -> Checked<[Complex64; N]> {
    let mut is_real = true;
    repeat!(k in 0..TERMS, is_real &= terms[k].im == 0.0);
    // No pair as thin as this stands clear of the noise.
    let thinnest = pick(is_real, pow2(-50), RESIDUE);
    let clean: [Complex64; N] = each!(|k| {
        let Complex64 { re, im } = roots[k].x;
        Complex64::new(
            pick(re.abs() <= RESIDUE * im.abs(), 0.0, re),
            pick(im.abs() <= thinnest * re.abs(), 0.0, im),
        )
    });
    let value = each!(|k| {
        let (mut root, mut least) = (clean[k], f64::MAX);
        repeat!(j in 0..N, if j != k {
            let miss = (clean[j].conj() - clean[k]).size();
            let is_mirror = is_real & (clean[k].im < 0.0) & (clean[j].im > 0.0) & (miss < least);
            (root, least) = (pick(is_mirror, clean[j].conj(), root), pick(is_mirror, miss, least));
        });
        root
    });

    // A cubic's real roots are counted exactly, so there a multiple one needs more than a small error.
    let mut multiple = 0.0;
    repeat!(k in 0..N, multiple = pick(roots[k].is_final & !clean[k].is_zero(), clean[k].re, multiple));
    let is_cubic = (N == 3) | terms[TERMS - 1].is_zero();
    let is_proved = !is_real
        | !is_cubic
        | (multiple == 0.0)
        | tangency::is_exact(each!(|k| terms[k].re), multiple);
    Checked { value, is_good: is_proved }
}
