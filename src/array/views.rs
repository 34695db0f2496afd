//! Views of real or complex numbers.

use ndarray::{ArrayView, ArrayViewD, ArrayViewMut, ArrayViewMutD, Dimension, IxDyn};
use num_complex::Complex;

use super::task::Answer;
use crate::Status;

/// `f32` or `f64`.
pub trait Float: Copy + Send + Sync + Into<f64> + sealed::Sealed + 'static {}

impl Float for f32 {}
impl Float for f64 {}

mod sealed {
    use crate::Error;
    use crate::array::{Batch, Device};

    pub trait Sealed: Sized {
        fn nearest_to(x: f64) -> Self;

        /// This is not generic, so the SIMD code is compiled in this crate and with its settings.
        fn solve(batch: Batch<'_, Self>, device: Device<'_>) -> Result<(), Error>;
    }

    impl Sealed for f32 {
        #[cfg_attr(optimized, inline(always))]
        fn nearest_to(x: f64) -> Self {
            x as Self
        }

        fn solve(batch: Batch<'_, Self>, device: Device<'_>) -> Result<(), Error> {
            batch.solve_single(device)
        }
    }

    impl Sealed for f64 {
        #[cfg_attr(optimized, inline(always))]
        fn nearest_to(x: f64) -> Self {
            x
        }

        fn solve(batch: Batch<'_, Self>, device: Device<'_>) -> Result<(), Error> {
            batch.solve_double(device)
        }
    }
}

/// One coefficient or matrix entry of every problem, from a view of real or complex numbers.
#[derive(Clone)]
pub struct Input<'a, T> {
    pub(super) re: ArrayViewD<'a, T>,
    pub(super) im: Option<ArrayViewD<'a, T>>,
    pub(super) is_conjugate: bool,
    pub(super) factor: f64,
}

impl<'a, T> Input<'a, T> {
    /// Takes complex numbers whose real and imaginary parts are in separate views.
    pub fn from_parts(
        re: ArrayView<'a, T, impl Dimension>,
        im: ArrayView<'a, T, impl Dimension>,
    ) -> Self {
        Self { re: re.into_dyn(), im: Some(im.into_dyn()), is_conjugate: false, factor: 1.0 }
    }

    /// Conjugates the numbers, for an entry of a Hermitian matrix that is given by its mirror image.
    pub fn conjugate(self) -> Self {
        Self { is_conjugate: !self.is_conjugate, ..self }
    }

    /// Multiplies the numbers by a factor other than zero, such as ½ for an engineering shear strain.
    pub fn scaled(self, factor: f64) -> Self {
        Self { factor: self.factor * factor, ..self }
    }
}

impl<'a, T: Float, D: Dimension> From<ArrayView<'a, T, D>> for Input<'a, T> {
    fn from(view: ArrayView<'a, T, D>) -> Self {
        Self { re: view.into_dyn(), im: None, is_conjugate: false, factor: 1.0 }
    }
}

impl<'a, T: Float, D: Dimension> From<ArrayView<'a, Complex<T>, D>> for Input<'a, T> {
    fn from(view: ArrayView<'a, Complex<T>, D>) -> Self {
        let Complex { re, im } = view.split_complex();
        Self::from_parts(re, im)
    }
}

/// A view, and the answer that it is to be filled with.
pub struct Target<View> {
    pub answer: Answer,
    pub view: View,
}

/// All the views that a batch fills. `D` is their dimension.
pub struct Targets<'a, T, D = IxDyn> {
    pub real: Vec<Target<ArrayViewMut<'a, T, D>>>,
    pub complex: Vec<Target<ArrayViewMut<'a, Complex<T>, D>>>,
    pub statuses: Vec<ArrayViewMut<'a, Status, D>>,
}

impl<T, D> Targets<'_, T, D> {
    pub fn none() -> Self {
        Self { real: Vec::new(), complex: Vec::new(), statuses: Vec::new() }
    }

    pub fn answers(&self) -> impl Iterator<Item = Answer> {
        let real = self.real.iter().map(|target| target.answer);
        real.chain(self.complex.iter().map(|target| target.answer))
    }
}

/// What an answer is made of: `T` or `Complex<T>`.
pub trait Number<T>: Sized {
    #[doc(hidden)]
    fn add_to<'a>(targets: &mut Targets<'a, T>, target: Target<ArrayViewMutD<'a, Self>>);
}

impl<T: Float> Number<T> for T {
    fn add_to<'a>(targets: &mut Targets<'a, T>, target: Target<ArrayViewMutD<'a, Self>>) {
        targets.real.push(target);
    }
}

impl<T: Float> Number<T> for Complex<T> {
    fn add_to<'a>(targets: &mut Targets<'a, T>, target: Target<ArrayViewMutD<'a, Self>>) {
        targets.complex.push(target);
    }
}
