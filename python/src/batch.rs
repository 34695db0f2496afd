//! Solving NumPy arrays with the library's array layer.

use num_complex::Complex;
use numpy::ndarray::{ArrayViewD, Axis};
use numpy::{Element, PyArrayDyn, PyReadonlyArrayDyn, PyReadwriteArrayDyn};
use pyo3::prelude::*;
use wgpu_cubic::array::{self, Batch, Float, Input};

use crate::device;

/// Declares the library's enum of this name to Python.
macro_rules! python_enum {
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

python_enum!(Task: Roots RootsHigh RootsPaper Eig EigHermitian WithEigenvalues Svd SvdSigned);
python_enum!(Answer: Values RealValues Vectors Tensor U V Orthogonal Stretch LeftStretch);
python_enum!(Order: Ascending Descending Magnitude);

#[derive(FromPyObject)]
pub struct Options {
    #[pyo3(item(0))]
    order: Order,
    /// The factor for the three components off the diagonal.
    #[pyo3(item(1))]
    shear: f64,
    /// Whether the last two entries are the ends of an interval.
    #[pyo3(item(2))]
    has_interval: bool,
}

/// An array's real parts, and its imaginary parts if it has any.
#[derive(FromPyObject)]
pub struct Parts<'py>(Bound<'py, PyAny>, Option<Bound<'py, PyAny>>);

/// One entry of the task, as an index among the inputs' entries.
#[derive(FromPyObject)]
pub struct Pick {
    #[pyo3(item(0))]
    index: usize,
    /// Whether the input holds the entry's mirror image, which is then conjugated.
    #[pyo3(item(1))]
    is_mirrored: bool,
}

struct Call<'py> {
    task: Task,
    leading_axes: usize,
    inputs: Vec<Parts<'py>>,
    picks: Option<Vec<Pick>>,
    outputs: Vec<(Answer, Bound<'py, PyAny>)>,
    options: Options,
    is_on_gpu: bool,
}

struct BorrowedInput<'py, T: Element> {
    re: PyReadonlyArrayDyn<'py, T>,
    im: Option<PyReadonlyArrayDyn<'py, T>>,
}

enum BorrowedOutput<'py, T: Element>
where
    Complex<T>: Element,
{
    Real(PyReadwriteArrayDyn<'py, T>),
    Complex(PyReadwriteArrayDyn<'py, Complex<T>>),
}

/// Fills each array of `outputs` with its answer, without the GIL. The axes of `inputs` after the
/// leading ones hold the entries. Without `picks`, the task takes them all in order.
#[pyfunction]
pub fn solve<'py>(
    task: Task,
    leading_axes: usize,
    inputs: Vec<Parts<'py>>,
    picks: Option<Vec<Pick>>,
    outputs: (Vec<Answer>, Vec<Bound<'py, PyAny>>),
    options: Options,
    is_on_gpu: bool,
) -> PyResult<()> {
    let py = inputs[0].0.py();
    let is_single = inputs.iter().all(|Parts(re, _)| re.is_instance_of::<PyArrayDyn<f32>>());
    let (answers, arrays) = outputs;
    let outputs = answers.into_iter().zip(arrays).collect();
    let call = Call { task, leading_axes, inputs, picks, outputs, options, is_on_gpu };
    if is_single { call.run::<f32>(py) } else { call.run::<f64>(py) }
}

impl Call<'_> {
    fn run<T: Float + Element>(self, py: Python<'_>) -> PyResult<()>
    where
        Complex<T>: Element,
    {
        let mut inputs = Vec::new();
        for Parts(re, im) in &self.inputs {
            let im = im.as_ref().map(|im| im.extract()).transpose()?;
            inputs.push(BorrowedInput::<T> { re: re.extract()?, im });
        }
        let mut outputs = Vec::new();
        for (answer, array) in &self.outputs {
            let borrowed = if array.is_instance_of::<PyArrayDyn<T>>() {
                BorrowedOutput::Real(array.extract()?)
            } else {
                BorrowedOutput::Complex(array.extract()?)
            };
            outputs.push((array::Answer::from(*answer), borrowed));
        }

        let mut entries = self.entries(&inputs);
        let ends =
            if self.options.has_interval { entries.split_off(entries.len() - 2) } else { vec![] };
        let mut batch = Batch::new(self.task.into(), entries)
            .in_order(self.options.order.into())
            .with_infinities();
        if let Ok([low, high]) = <[_; 2]>::try_from(ends) {
            batch = batch.between(low, high);
        }
        for (answer, output) in &mut outputs {
            batch = match output {
                BorrowedOutput::Real(array) => batch.fill(*answer, array.as_array_mut()),
                BorrowedOutput::Complex(array) => batch.fill(*answer, array.as_array_mut()),
            };
        }
        let is_on_gpu = self.is_on_gpu;
        py.detach(|| device::solve(batch, is_on_gpu))
    }

    /// Makes a view of each entry that the task takes.
    fn entries<'a, T: Float + Element>(
        &self,
        inputs: &'a [BorrowedInput<'_, T>],
    ) -> Vec<Input<'a, T>> {
        let mut all = Vec::new();
        for BorrowedInput { re, im } in inputs {
            let (re, im) = (re.as_array(), im.as_ref().map(|im| im.as_array()));
            for k in 0..re.shape()[self.leading_axes..].iter().product() {
                let part = |whole| entry(whole, self.leading_axes, k);
                all.push(match &im {
                    Some(im) => Input::from_parts(part(&re), part(im)),
                    None => part(&re).into(),
                });
            }
        }
        let Some(picks) = &self.picks else { return all };
        let pick = |(k, pick): (usize, &Pick)| {
            let entry = all[pick.index].clone();
            let entry = if pick.is_mirrored { entry.conjugate() } else { entry };
            let is_shear = (3..6).contains(&k);
            if is_shear { entry.scaled(self.options.shear) } else { entry }
        };
        picks.iter().enumerate().map(pick).collect()
    }
}

/// Returns entry `k`, counted in C order over the axes after the leading ones.
fn entry<'a, T>(whole: &ArrayViewD<'a, T>, axes: usize, mut k: usize) -> ArrayViewD<'a, T> {
    let mut view = whole.clone();
    for (axis, length) in whole.shape().iter().enumerate().skip(axes).rev() {
        view.index_axis_inplace(Axis(axis), k % length);
        k /= length;
    }
    view
}
