//! One input of a method.

use std::sync::OnceLock;

use num_complex::{Complex32, Complex64};

use super::matrices::{Disguise, Matrix};
use super::matrix_errors::spectral_norm;
use super::random::{narrow, widen};
use super::reference::Reference;
use crate::methods::{Family, InputShape, Precision};

pub struct Case {
    /// The name of the family of inputs that it was drawn from.
    pub family: &'static str,
    /// The coefficients, the control values, or all nine entries of a matrix column by column.
    pub given: Vec<Complex32>,
    /// How a matrix was made from a well-behaved one, if it was.
    pub disguise: Option<Disguise>,
    /// What fills the padding in a buffer.
    pub padding: f32,
    // Several results are judged against these, and each takes far longer than solving.
    reference: OnceLock<Reference>,
    norm: OnceLock<f64>,
}

impl Case {
    pub fn new(family: &'static str, numbers: impl IntoIterator<Item = Complex64>) -> Self {
        Self {
            family,
            given: numbers.into_iter().map(narrow).collect(),
            disguise: None,
            padding: 0.0,
            reference: OnceLock::new(),
            norm: OnceLock::new(),
        }
    }

    /// The numbers as the solvers see them, with subnormals as zero.
    pub fn numbers(&self) -> Vec<Complex64> {
        let flush = |x: f32| if x.is_subnormal() { 0.0 } else { x };
        self.given.iter().map(|z| widen(Complex32::new(flush(z.re), flush(z.im)))).collect()
    }

    pub fn matrix(&self) -> Matrix {
        Matrix::from_column_slice(&self.numbers())
    }

    /// The norm of a finite matrix.
    pub fn norm(&self) -> f64 {
        *self.norm.get_or_init(|| spectral_norm(self.matrix()))
    }

    pub fn reference(&self, family: Family) -> &Reference {
        self.reference.get_or_init(|| Reference::of(family, &self.numbers()))
    }

    pub fn is_finite(&self) -> bool {
        self.given.iter().all(|z| z.is_finite())
    }

    pub fn is_real(&self) -> bool {
        self.numbers().iter().all(|z| z.im == 0.0)
    }

    /// The floats of the public type.
    pub fn packed(&self, shape: InputShape) -> Vec<f32> {
        // xx, yy, zz, xy, xz and yz.
        const TRIANGLE: [usize; 6] = [0, 4, 8, 3, 6, 7];
        let triangle;
        let (real_parts, imaginary_parts) = match shape {
            InputShape::SymmetricMatrix | InputShape::HermitianMatrix => {
                triangle = TRIANGLE.map(|k| self.given[k]);
                (&triangle[..], &triangle[3..])
            }
            _ => (&self.given[..], &self.given[..]),
        };
        let columns = real_parts.iter().map(|z| z.re).chain(imaginary_parts.iter().map(|z| z.im));
        let mut floats = vec![self.padding; shape.bytes(Precision::Single) / size_of::<f32>()];
        for (column, x) in columns.take(shape.columns()).enumerate() {
            floats[shape.float_index(column)] = x;
        }
        floats
    }

    /// The numbers times a power of two, as near to 2^`wanted` as leaves them all normal.
    pub fn rescaled(&self, wanted: i32) -> Self {
        let numbers = self.numbers();
        let parts = numbers.iter().flat_map(|z| [z.re, z.im]).filter(|&x| x != 0.0);
        let exponents = parts.map(|x| x.abs().log2().floor() as i32);
        let (lowest, highest) = (exponents.clone().min(), exponents.max());
        let power = wanted.clamp(-126 - lowest.unwrap_or(0), 127 - highest.unwrap_or(0));
        Self::new(self.family, numbers.iter().map(|z| z * 2f64.powi(power)))
    }
}
