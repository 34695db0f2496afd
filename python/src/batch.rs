//! One call of the library's arrays.

use num_complex::Complex;
use numpy::ndarray::{ArrayViewD, Axis};
use numpy::{Element, PyArrayDyn, PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use pyo3::prelude::*;
use wgpu_cubic::array::{self, Batch, Float, Input};

use crate::device;

/// Declares the library's enum of this name to Python.
macro_rules! mirror {
    ($name:ident: $($variant:ident)*) => {
        #[pyclass(eq, frozen, from_py_object)]
        #[derive(Clone, Copy, PartialEq)]
        pub enum $name { $($variant,)* }

        impl From<$name> for array::$name {
            fn from(value: $name) -> Self {
                match value { $($name::$variant => Self::$variant,)* }
            }
        }
    };
}

mirror!(Task: Roots RootsHigh RootsPaper Eig EigHermitian WithEigenvalues Svd SvdSigned);
mirror!(Answer: Values RealValues Vectors Tensor U V Orthogonal Stretch LeftStretch);
mirror!(Order: Ascending Descending Magnitude);

#[derive(FromPyObject)]
pub struct Options {
    #[pyo3(item(0))]
    order: Order,
    /// The factor of the three components off the diagonal.
    #[pyo3(item(1))]
    shear: f64,
    /// The last two entries are then the ends of an interval.
    #[pyo3(item(2))]
    is_bounded: bool,
}

struct Call<'py> {
    task: Task,
    axes: usize,
    given: Vec<(Bound<'py, PyAny>, Option<Bound<'py, PyAny>>)>,
    picks: Option<Vec<(usize, bool)>>,
    results: Vec<(Answer, Bound<'py, PyAny>)>,
    options: Options,
    is_on_gpu: bool,
}

enum Numbers<'py, T: Element>
where
    Complex<T>: Element,
{
    Real(PyReadwriteArrayDyn<'py, T>),
    Complex(PyReadwriteArrayDyn<'py, Complex<T>>),
}

/// Fills each array of `wanted` with its answer, without the GIL. Each of `given` is real and any
/// imaginary parts, with `axes` leading axes. The others run through entries, of which `picks` takes
/// some, perhaps as conjugates.
#[pyfunction]
pub fn solve<'py>(
    task: Task,
    axes: usize,
    given: Vec<(Bound<'py, PyAny>, Option<Bound<'py, PyAny>>)>,
    picks: Option<Vec<(usize, bool)>>,
    wanted: (Vec<Answer>, Vec<Bound<'py, PyAny>>),
    options: Options,
    is_on_gpu: bool,
) -> PyResult<()> {
    let is_single = given.iter().all(|(re, _)| re.is_instance_of::<PyArrayDyn<f32>>());
    let (py, results) = (given[0].0.py(), wanted.0.into_iter().zip(wanted.1).collect());
    let call = Call { task, axes, given, picks, results, options, is_on_gpu };
    if is_single { call.run::<f32>(py) } else { call.run::<f64>(py) }
}

impl Call<'_> {
    fn run<T: Float + Element>(self, py: Python<'_>) -> PyResult<()>
    where
        Complex<T>: Element,
    {
        let mut given: Vec<(PyReadonlyArrayDyn<'_, T>, Option<PyReadonlyArrayDyn<'_, T>>)> =
            Vec::new();
        for (re, im) in &self.given {
            given.push((re.extract()?, im.as_ref().map(|im| im.extract()).transpose()?));
        }
        let views =
            given.iter().map(|(re, im)| (re.as_array(), im.as_ref().map(|im| im.as_array())));
        let views: Vec<_> = views.collect();
        let counts = views.iter().map(|(re, _)| re.shape()[self.axes..].iter().product());
        let places: Vec<_> = views
            .iter()
            .zip(counts)
            .flat_map(|(view, count)| (0..count).map(move |k| (view, k)))
            .collect();
        let picks = self.picks.unwrap_or_else(|| (0..places.len()).map(|k| (k, false)).collect());
        let entries = picks.into_iter().map(|(k, is_mirrored)| {
            let (((re, im), k), axes) = (places[k], self.axes);
            let part = |view| entry(view, axes, k);
            match im {
                None => part(re).into(),
                Some(im) if is_mirrored => Input::from_parts(part(re), part(im)).conjugate(),
                Some(im) => Input::from_parts(part(re), part(im)),
            }
        });

        let Options { order, shear, is_bounded } = self.options;
        let scale = |(k, x): (usize, _)| Input::scaled(x, if k / 3 == 1 { shear } else { 1.0 });
        let mut entries: Vec<Input<'_, T>> = entries.enumerate().map(scale).collect();
        let ends = entries.split_off(entries.len() - if is_bounded { 2 } else { 0 });

        let mut results = Vec::new();
        for (answer, array) in &self.results {
            let is_real = array.is_instance_of::<PyArrayDyn<T>>();
            let numbers = if is_real {
                Numbers::Real(array.extract()?)
            } else {
                Numbers::Complex(array.extract()?)
            };
            results.push((array::Answer::from(*answer), numbers));
        }
        let mut batch =
            Batch::new(self.task.into(), entries).in_order(order.into()).with_infinities();
        if let Ok([low, high]) = <[_; 2]>::try_from(ends) {
            batch = batch.between(low, high);
        }
        for (answer, numbers) in &mut results {
            batch = match numbers {
                Numbers::Real(array) => batch.fill(*answer, array.as_array_mut()),
                Numbers::Complex(array) => batch.fill(*answer, array.as_array_mut()),
            };
        }
        let is_on_gpu = self.is_on_gpu;
        py.detach(|| device::solve(batch, is_on_gpu))
    }
}

/// The `k`th in C order, over the axes after the leading ones.
fn entry<'a, T>(whole: &ArrayViewD<'a, T>, axes: usize, mut k: usize) -> ArrayViewD<'a, T> {
    let mut view = whole.clone();
    for (axis, length) in whole.shape().iter().enumerate().skip(axes).rev() {
        view.index_axis_inplace(Axis(axis), k % length);
        k /= length;
    }
    view
}
