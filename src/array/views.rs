//! Views of real or complex numbers.

use ndarray::{ArrayView, ArrayViewD, ArrayViewMutD, Dimension};
use num_complex::Complex;

use super::task::Answer;
use crate::Status;

/// `f32` or `f64`.
pub trait Float: Copy + Send + Sync + Into<f64> + sealed::Rounded + 'static {}

impl Float for f32 {}
impl Float for f64 {}

mod sealed {
    pub trait Rounded {
        fn nearest_to(x: f64) -> Self;
    }

    impl Rounded for f32 {
        #[cfg_attr(optimized, inline(always))]
        fn nearest_to(x: f64) -> Self {
            x as Self
        }
    }

    impl Rounded for f64 {
        #[cfg_attr(optimized, inline(always))]
        fn nearest_to(x: f64) -> Self {
            x
        }
    }
}

/// One coefficient or component of every row, from a view of real or complex numbers.
#[derive(Clone)]
pub struct Input<'a, T> {
    pub(super) re: ArrayViewD<'a, T>,
    pub(super) im: Option<ArrayViewD<'a, T>>,
    pub(super) is_conjugate: bool,
    pub(super) factor: f64,
}

impl<'a, T> Input<'a, T> {
    /// Complex numbers whose parts lie apart.
    pub fn from_parts(
        re: ArrayView<'a, T, impl Dimension>,
        im: ArrayView<'a, T, impl Dimension>,
    ) -> Self {
        Self { re: re.into_dyn(), im: Some(im.into_dyn()), is_conjugate: false, factor: 1.0 }
    }

    /// For an entry that is given by its mirror image.
    pub fn conjugate(self) -> Self {
        Self { is_conjugate: !self.is_conjugate, ..self }
    }

    /// Times a number that is not zero, such as ½ for an engineering shear.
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

pub type Views<'a, X> = Vec<(Answer, ArrayViewMutD<'a, X>)>;

/// The views to fill.
pub struct Targets<'a, T> {
    pub real: Views<'a, T>,
    pub complex: Views<'a, Complex<T>>,
    pub statuses: Views<'a, Status>,
}

/// What an answer is made of: `T` or `Complex<T>`.
pub trait Number<T>: Sized {
    #[doc(hidden)]
    fn among<'a, 'b>(targets: &'b mut Targets<'a, T>) -> &'b mut Views<'a, Self>;
}

impl<T: Float> Number<T> for T {
    fn among<'a, 'b>(targets: &'b mut Targets<'a, T>) -> &'b mut Views<'a, Self> {
        &mut targets.real
    }
}

impl<T: Float> Number<T> for Complex<T> {
    fn among<'a, 'b>(targets: &'b mut Targets<'a, T>) -> &'b mut Views<'a, Self> {
        &mut targets.complex
    }
}
