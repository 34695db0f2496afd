//! Drawing the inputs that a method is checked on.

use num_complex::{Complex32, Complex64};

use super::matrices::{self, Matrix};
use super::random::{Field, Random, narrow, widen};
use super::{cubics, intervals, quartics};
use crate::methods::{Entry, Family, InputShape, Precision};

/// One input.
pub struct Case {
    pub family: &'static str,
    /// The coefficients, the control values, or all nine entries of a matrix column by column.
    numbers: Vec<Complex32>,
}

impl Case {
    fn new(family: &'static str, numbers: &[Complex64]) -> Self {
        Self { family, numbers: numbers.iter().copied().map(narrow).collect() }
    }

    /// The numbers as the solvers see them, with subnormals as zero.
    pub fn numbers(&self) -> Vec<Complex64> {
        let flush = |x: f32| if x.is_subnormal() { 0.0 } else { x };
        self.numbers.iter().map(|z| widen(Complex32::new(flush(z.re), flush(z.im)))).collect()
    }

    pub fn matrix(&self) -> Matrix {
        Matrix::from_column_slice(&self.numbers())
    }

    pub fn is_finite(&self) -> bool {
        self.numbers.iter().all(|z| z.is_finite())
    }

    /// The floats of the public type.
    pub fn packed(&self, shape: InputShape) -> Vec<f32> {
        // xx, yy, zz, xy, xz and yz.
        const TRIANGLE: [usize; 6] = [0, 4, 8, 3, 6, 7];
        let (real_parts, imaginary_parts) = match shape {
            InputShape::SymmetricMatrix | InputShape::HermitianMatrix => {
                let triangle = TRIANGLE.map(|k| self.numbers[k]);
                (triangle.to_vec(), triangle[3..].to_vec())
            }
            _ => (self.numbers.clone(), self.numbers.clone()),
        };
        let columns = real_parts.iter().map(|z| z.re).chain(imaginary_parts.iter().map(|z| z.im));
        let mut floats = vec![0.0; shape.bytes(Precision::Single) / 4];
        for (column, x) in columns.take(shape.columns()).enumerate() {
            floats[shape.float_index(column)] = x;
        }
        floats
    }
}

type Generator = Box<dyn Fn(&mut Random) -> Case>;

/// Draws `count` cases of each family. A complex method also gets real inputs, half as many.
pub fn draw(method: &Entry, seed: u64, count: usize) -> Vec<Case> {
    let shares: &[(Field, usize)] = if method.input.is_complex() {
        &[(Field::Complex, count), (Field::Real, count.div_ceil(2))]
    } else {
        &[(Field::Real, count)]
    };
    let mut cases = Vec::new();
    for &(field, count) in shares {
        let mut random = Random::seeded(field, seed);
        let generators = generators(method, field);
        for generate in &generators {
            cases.extend((0..count).map(|_| generate(&mut random)));
        }
        for _ in 0..count {
            let case = generators[random.pick_index(generators.len())](&mut random);
            cases.push(with_special_values(case, method.family, &mut random));
        }
    }
    cases
}

/// Makes a case all zeros, or gives it a NaN or an infinity.
fn with_special_values(mut case: Case, problem: Family, random: &mut Random) -> Case {
    let k = random.pick_index(case.numbers.len());
    if random.chance(0.1) {
        case.numbers.fill(Complex32::ZERO);
    } else {
        case.numbers[k].re = random.pick(&[f32::NAN, f32::INFINITY, f32::NEG_INFINITY]);
        if problem == Family::HermitianEigen {
            case.numbers[k % 3 * 3 + k / 3].re = case.numbers[k].re;
        }
    }
    Case { family: "special-values", numbers: case.numbers }
}

fn generators(method: &Entry, field: Field) -> Vec<Generator> {
    let in_field = move |z: Complex64| if field == Field::Real { z.re.into() } else { z };
    let mut all: Vec<Generator> = Vec::new();
    match method.family {
        Family::Cubic => {
            for (name, generate) in cubics::generators(field) {
                all.push(Box::new(move |r| Case::new(name, &generate(r).map(in_field))));
            }
        }
        Family::Quartic => {
            for (name, generate) in quartics::FAMILIES {
                all.push(Box::new(move |r| Case::new(name, &generate(r).map(in_field))));
            }
        }
        Family::FirstZero | Family::Zeros => {
            for (name, generate) in intervals::FAMILIES {
                all.push(Box::new(move |r| {
                    let far = if name == "any-bits" { 1.0 } else { r.power_of_two(126) };
                    let scale = r.pick(&[1.0, -1.0, far]);
                    Case::new(name, &generate(r).map(|c| (c * scale).into()))
                }));
            }
        }
        problem => {
            let is_hermitian = problem == Family::HermitianEigen;
            for (name, generate) in matrix_families(method) {
                all.push(Box::new(move |r| {
                    let m = generate(r, is_hermitian);
                    Case::new(name, if is_hermitian { m.hermitian_part() } else { m }.as_slice())
                }));
            }
        }
    }
    all
}

fn matrix_families(method: &Entry) -> Vec<(&'static str, matrices::Generator)> {
    let is_svd = method.family == Family::Svd;
    let own = if is_svd { matrices::DEFORMATIONS } else { matrices::DEGENERATE };
    let mut families = [&matrices::FAMILIES[..], &matrices::STRUCTURED, &own].concat();
    if !is_svd && method.family == Family::GeneralEigen {
        families.push(("hermitian", |r, _| matrices::FAMILIES[1].1(r, true).hermitian_part()));
        families.extend(matrices::BADLY_SCALED);
    }
    families
}
