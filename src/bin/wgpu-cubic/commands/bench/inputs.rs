//! The benchmarks' seeded inputs.

use num_complex::Complex64;
use wgpu_cubic::check::matrices;
use wgpu_cubic::check::random::{Field, Random};
use wgpu_cubic::methods::{Entry, Family, Precision};

#[derive(Clone, Copy, PartialEq)]
pub enum Inputs {
    /// Every number is drawn from the standard normal distribution.
    Gaussian,
    /// One cubic in ten has a tiny leading coefficient, and takes the long path. So nearly every
    /// wave runs both paths, as it does in a real volume.
    Mixed,
    /// Cubics have exact triple roots, mostly between two floats. High precision takes all its
    /// passes on these.
    Clustered,
    /// Real matrices are the identity plus a strain of about 10%, as in an elastic body.
    Strained,
    /// Matrices are rotations.
    Rotations,
    /// The last number is a t in [0, 1].
    WithT,
}

impl Inputs {
    /// The inputs of a function that exists only in WGSL. A few mere sums of products have no benchmark.
    pub fn of_function(family: Family) -> Option<Self> {
        match family {
            Family::ControlValues | Family::WithEigenvalues | Family::WithSingularValues => None,
            Family::Quaternion => Some(Self::Rotations),
            Family::ValueAt => Some(Self::WithT),
            _ => Some(Self::Gaussian),
        }
    }

    /// Draws `rows` inputs in the layout of the method's kernel.
    pub fn draw(self, method: &Entry, rows: usize) -> Vec<f32> {
        let shape = method.input;
        let field = if shape.is_complex() { Field::Complex } else { Field::Real };
        let mut random = Random::seeded(field, 1);
        let width = shape.bytes(Precision::Single) / size_of::<f32>();
        let mut floats: Vec<f32> = (0..rows * width).map(|_| random.real() as f32).collect();
        for row in floats.chunks_mut(width) {
            match self {
                Self::Mixed if random.chance(0.1) => {
                    row[..width / 4].iter_mut().for_each(|part| *part *= 1e-12);
                }
                Self::Clustered => {
                    let coefficients = with_triple_root(random.gaussian());
                    let parts =
                        coefficients.map(|c| c.re).into_iter().chain(coefficients.map(|c| c.im));
                    for (column, part) in parts.take(shape.columns()).enumerate() {
                        row[shape.float_index(column)] = part as f32;
                    }
                }
                Self::Strained => {
                    row.iter_mut().for_each(|entry| *entry *= 0.1);
                    for column in [0, 4, 8] {
                        row[shape.float_index(column)] += 1.0;
                    }
                }
                Self::Rotations => {
                    row.iter_mut()
                        .zip(&matrices::rotation(&mut random))
                        .for_each(|(entry, z)| *entry = z.re as f32);
                }
                Self::WithT => row[width - 1] = row[width - 1].fract().abs(),
                _ => {}
            }
        }
        floats
    }
}

/// Returns (3x − k)³ for a small k near 16 times `centre`.
fn with_triple_root(centre: Complex64) -> [Complex64; 4] {
    let k = Complex64::new((centre.re * 16.0).round() + 0.5, (centre.im * 16.0).round());
    [27.0.into(), -27.0 * k, 9.0 * k * k, -k * k * k]
}
