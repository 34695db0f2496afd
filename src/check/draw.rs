//! Drawing the inputs that a method is checked on.

use num_complex::{Complex32, Complex64};

use super::case::Case;
use super::matrices::{self, Kind, Matrix};
use super::random::{Field, Random};
use super::{cubics, curves, intervals, quartics};
use crate::methods::{Entry, Family};

type Generator = Box<dyn Fn(&mut Random) -> Case>;

/// Draws `count` cases of each family. A complex method also gets real inputs, and a method for
/// general matrices also gets Hermitian ones, but fewer of them.
pub fn cases(method: &Entry, seed: u64, count: usize) -> Vec<Case> {
    let own = own_kind(method);
    let mut shares = vec![(own, count)];
    if own.field == Field::Complex {
        shares.push((Kind { field: Field::Real, ..own }, count.div_ceil(2)));
    }
    if method.family == Family::GeneralEigen {
        for (kind, count) in shares.clone() {
            shares.push((Kind { hermitian: true, ..kind }, count.div_ceil(4)));
        }
    }

    let mut cases = Vec::new();
    for (kind, count) in shares {
        let mut random = Random::seeded(kind.field, seed);
        let generators = generators(method, kind);
        for generate in &generators {
            cases.extend((0..count).map(|_| generate(&mut random)));
        }
        if has_statuses(method) {
            for _ in 0..count {
                let case = generators[random.pick_index(generators.len())](&mut random);
                cases.push(with_any_bits(case.given.len(), kind, &mut random));
                cases.push(with_special_values(case, kind, &mut random));
            }
        }
    }
    cases
}

/// Draws only cases whose numbers are arbitrary bit patterns.
pub fn any_bits(method: &Entry, seed: u64, count: usize) -> Vec<Case> {
    let kind = own_kind(method);
    let mut random = Random::seeded(kind.field, seed);
    let length = generators(method, kind)[0](&mut random).given.len();
    (0..count).map(|_| with_any_bits(length, kind, &mut random)).collect()
}

/// A function without a status promises nothing for extreme or invalid input.
fn has_statuses(method: &Entry) -> bool {
    !matches!(
        method.family,
        Family::ControlValues
            | Family::ValueAt
            | Family::Quaternion
            | Family::WithEigenvalues
            | Family::WithSingularValues
    )
}

fn own_kind(method: &Entry) -> Kind {
    let field = if method.input.is_complex() { Field::Complex } else { Field::Real };
    let hermitian =
        matches!(method.family, Family::HermitianEigen | Family::MinorAxis | Family::MajorAxis);
    Kind { field, hermitian }
}

/// Makes a case all zeros, or gives it a NaN or an infinity.
fn with_special_values(case: Case, kind: Kind, random: &mut Random) -> Case {
    let mut numbers = case.numbers();
    let k = random.pick_index(numbers.len());
    let special = random.pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY]);
    if random.chance(0.1) {
        numbers.fill(Complex64::ZERO);
    } else if kind.field == Field::Complex && random.chance(0.5) {
        numbers[k].im = special;
    } else {
        numbers[k].re = special;
    }
    if kind.hermitian {
        matrices::mirror_upper_triangle(&mut numbers);
    }
    Case::new("special-values", numbers)
}

fn with_any_bits(length: usize, kind: Kind, random: &mut Random) -> Case {
    // Long inputs would nearly all be invalid, so half of them are kept finite.
    let is_kept_finite = random.chance(0.5);
    let mut part = |is_used: bool| {
        let x = random.bits();
        if is_used && (x.is_finite() || !is_kept_finite) { x } else { 0.0 }
    };
    let number = |_| Complex32::new(part(true), part(kind.field == Field::Complex));
    let mut numbers: Vec<Complex64> = (0..length).map(number).map(super::random::widen).collect();
    if kind.hermitian {
        matrices::mirror_upper_triangle(&mut numbers);
    }
    let mut case = Case::new("any-bits", numbers);
    case.padding = random.bits();
    case
}

fn generators(method: &Entry, kind: Kind) -> Vec<Generator> {
    let in_field = move |z: Complex64| if kind.field == Field::Real { z.re.into() } else { z };
    let mut all: Vec<Generator> = Vec::new();
    match method.family {
        Family::Cubic => {
            for (name, generate) in cubics::generators(kind.field) {
                all.push(Box::new(move |r| Case::new(name, generate(r).map(in_field))));
            }
        }
        Family::Quartic => {
            for (name, generate) in quartics::FAMILIES {
                all.push(Box::new(move |r| Case::new(name, generate(r).map(in_field))));
            }
        }
        Family::FirstZero | Family::Zeros | Family::TurningPoints => {
            for (name, generate) in intervals::FAMILIES {
                all.push(Box::new(move |r| {
                    let far = r.power_of_two(126);
                    let scale = r.pick(&[1.0, -1.0, far]);
                    Case::new(name, generate(r).map(|c| (c * scale).into()))
                }));
            }
        }
        Family::ControlValues => {
            all.push(Box::new(|r| Case::new("rays", intervals::cubic_on_ray(r).map(Into::into))));
        }
        Family::ValueAt => {
            for (name, generate) in intervals::FAMILIES {
                all.push(Box::new(move |r| {
                    let numbers = generate(r).into_iter().chain([intervals::inside(r)]);
                    Case::new(name, numbers.map(Into::into))
                }));
            }
        }
        Family::Nearest | Family::Winding => {
            let (family, dimensions) = (method.family, method.input.columns() / 5);
            for (name, generate) in curves::FAMILIES {
                all.push(Box::new(move |r| {
                    let numbers = match family {
                        Family::Nearest => curves::curve_and_point(r, dimensions, generate),
                        _ => curves::outline_and_point(r, generate),
                    };
                    Case::new(name, numbers.into_iter().map(Into::into))
                }));
            }
        }
        Family::Quaternion => {
            all.push(Box::new(|r| Case::new("rotations", matrices::rotation(r).iter().copied())));
        }
        Family::HermitianEigen | Family::MinorAxis | Family::MajorAxis => {
            all.extend(of_matrices(&matrices::DEGENERATE, kind));
        }
        Family::GeneralEigen if kind.hermitian => {
            all.extend(of_matrices(&matrices::DEGENERATE, kind));
        }
        Family::GeneralEigen => {
            let own = [&matrices::DEGENERATE[..], &matrices::BADLY_SCALED].concat();
            all.extend(of_matrices(&own, kind));
            for (name, generate) in matrices::DISGUISED {
                all.push(Box::new(move |r| {
                    let (natural, disguise) = generate(r);
                    let mut case = Case::new(name, disguise.put_on(&natural).iter().copied());
                    case.disguise = Some(disguise);
                    case
                }));
            }
        }
        Family::Svd => all.extend(of_matrices(&matrices::DEFORMATIONS, kind)),
        Family::WithEigenvalues | Family::WithSingularValues => {
            let (family, matrices) = (method.family, (method.input.columns() - 3) / 9);
            all.push(Box::new(move |r| frames_and_values(family, matrices, r)));
        }
    }
    all
}

/// The families of every matrix method, and these.
fn of_matrices(own: &[(&'static str, matrices::Generator)], kind: Kind) -> Vec<Generator> {
    let families = [&matrices::FAMILIES[..], &matrices::STRUCTURED, own].concat();
    let generator = |(name, generate)| -> Generator {
        Box::new(move |r| Case::new(name, kind.draw(generate, r).iter().copied()))
    };
    families.into_iter().map(generator).collect()
}

/// Three values, and then one or two real matrices. Those are rotations, or the two parts of a
/// unitary matrix.
fn frames_and_values(family: Family, count: usize, r: &mut Random) -> Case {
    let is_complex = family == Family::WithEigenvalues && count == 2;
    r.field = if is_complex { Field::Complex } else { Field::Real };
    let first = matrices::unitary(r);
    let second: Matrix = if is_complex { first.map(|z| z.im.into()) } else { matrices::unitary(r) };
    let (size, common) = (r.decades(-20.0, 20.0), r.real());
    let values = [(); 3].map(|()| {
        let (near, far) = (r.real(), r.scaled(-9.0, 0.0).re);
        size * r.pick(&[common, common, common, near, far, 0.0])
    });
    let entries = first.iter().chain(&second).take(9 * count).map(|z| z.re);
    Case::new("frames", values.into_iter().chain(entries).map(Complex64::from))
}
