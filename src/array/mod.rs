//! Solving problems that are stored as arrays of floats, in any layout, on the CPU or a GPU.
//!
//! A [`Batch`] takes one `ndarray` view for each coefficient or matrix entry. So it reads an array
//! of structs, separate planes and broadcast scalars alike. It fills your views in NumPy's
//! conventions, with NaN for each value that is missing.
//!
//! ```
//! use wgpu_cubic::array::ndarray::{Array4, Axis};
//! use wgpu_cubic::array::{Answer, Batch, Device, Task};
//!
//! // xx, yy, zz, xy, xz, yz in each voxel.
//! let stress = Array4::from_shape_fn((16, 16, 16, 6), |(.., k)| [5.0, 1.0, 3.0, 0.0, 0.0, 0.0][k]);
//! let mut principal = Array4::<f32>::zeros((16, 16, 16, 3));
//! Batch::new(Task::EigHermitian, stress.axis_iter(Axis(3)))
//!     .fill(Answer::Values, principal.view_mut())
//!     .solve(Device::default())?;
//! assert_eq!(principal[[4, 8, 2, 2]], 5.0);
//! # Ok::<(), wgpu_cubic::Error>(())
//! ```

mod answers;
#[doc(hidden)]
pub mod components;
#[cfg(feature = "gpu")]
mod gpu;
mod lines;
mod order;
#[cfg(feature = "gpu")]
mod pack;
mod plan;
mod scatter;
mod task;
mod validate;
mod views;
mod volume;

use std::num::NonZero;

pub use ndarray;
use ndarray::{ArrayViewMut, Dimension};
pub use task::{Answer, Order, Task};
pub use views::{Float, Input, Number};

use crate::cpu::passes;
use crate::cpu::storage::RowStorage;
use crate::cpu::threads::run_in_parallel;
use crate::repr::Precision;
use crate::{Error, Status, cpu};
use plan::{Options, Plan};
use views::{Target, Targets};
use volume::Volume;

/// Where to solve. The default is the CPU, on every core.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Device<'a> {
    /// The CPU solves `f32` and `f64` arrays.
    Cpu(cpu::Solver),
    /// A GPU solves `f32` arrays. They are copied to it and back.
    #[cfg(feature = "gpu")]
    Gpu(&'a crate::gpu::Solver),
    #[cfg(not(feature = "gpu"))]
    #[doc(hidden)]
    None(&'a std::convert::Infallible),
}

impl Default for Device<'_> {
    fn default() -> Self {
        Self::Cpu(cpu::Solver::default())
    }
}

/// Problems of one kind, and the views that their answers go to.
///
/// ```
/// use wgpu_cubic::array::ndarray::{Array2, arr0, array};
/// use wgpu_cubic::array::{Answer, Batch, Device, Task};
///
/// // x³ + d for two values of d. The other coefficients are broadcast.
/// let (one, zero, d) = (arr0(1.0).into_dyn(), arr0(0.0).into_dyn(), array![-8.0, -27.0].into_dyn());
/// let mut roots = Array2::<f32>::zeros((2, 3));
/// Batch::new(Task::Roots, [one.view(), zero.view(), zero.view(), d.view()])
///     .fill(Answer::RealValues, roots.view_mut())
///     .solve(Device::default())?;
/// assert_eq!(roots.column(0), array![2.0, 3.0]);
/// # Ok::<(), wgpu_cubic::Error>(())
/// ```
#[must_use = "it does nothing until it is solved"]
pub struct Batch<'a, T> {
    task: Task,
    entries: Vec<Input<'a, T>>,
    ends: Option<[Input<'a, T>; 2]>,
    options: Options,
    #[cfg_attr(not(feature = "gpu"), expect(dead_code, reason = "only the GPU route reads it"))]
    host_threads: Option<NonZero<usize>>,
    targets: Targets<'a, T>,
}

impl<'a, T: Float> Batch<'a, T> {
    /// `entries` are in the order that `task` names. Each is broadcast to the leading axes of the outputs.
    pub fn new(task: Task, entries: impl IntoIterator<Item = impl Into<Input<'a, T>>>) -> Self {
        let entries = entries.into_iter().map(Into::into).collect();
        Self {
            task,
            entries,
            ends: None,
            options: Options::default(),
            host_threads: None,
            targets: Targets::none(),
        }
    }

    /// Sorts the eigenvalues of [`Task::EigHermitian`]. The matrix of eigenvectors keeps the
    /// determinant 1.
    pub fn in_order(self, order: Order) -> Self {
        Self { options: Options { order, ..self.options }, ..self }
    }

    /// Limits [`Answer::RealValues`] to the roots in a closed interval, whose ends are broadcast.
    pub fn between(self, low: impl Into<Input<'a, T>>, high: impl Into<Input<'a, T>>) -> Self {
        Self {
            ends: Some([low.into(), high.into()]),
            options: Options { has_interval: true, ..self.options },
            ..self
        }
    }

    /// Writes an eigenvalue or singular value that overflows as an infinity, instead of leaving it out.
    pub fn with_infinities(self) -> Self {
        Self { options: Options { keeps_infinities: true, ..self.options }, ..self }
    }

    /// Limits the CPU threads that copy to and from a GPU. For [`Device::Cpu`], use
    /// [`cpu::Solver::with_threads`].
    pub fn with_host_threads(self, threads: NonZero<usize>) -> Self {
        Self { host_threads: Some(threads), ..self }
    }

    /// Asks for an answer. The axes of one answer are the last axes of `output`.
    pub fn fill<X: Number<T>>(
        mut self,
        answer: Answer,
        output: ArrayViewMut<'a, X, impl Dimension>,
    ) -> Self {
        X::add_to(&mut self.targets, Target { answer, view: output.into_dyn() });
        self
    }

    /// Asks for the status of each problem.
    pub fn fill_statuses(mut self, statuses: ArrayViewMut<'a, Status, impl Dimension>) -> Self {
        self.targets.statuses.push(statuses.into_dyn());
        self
    }

    /// Solves every problem. A complex one whose imaginary parts are all zero is solved as a real one.
    ///
    /// # Errors
    /// [`Error::BadArray`] before anything is written, [`Error::NeedsCpu`], or a fault of the GPU.
    pub fn solve(self, device: Device<'_>) -> Result<(), Error> {
        T::solve(self, device)
    }

    /// Checks the request, and hands it to `solve`.
    fn with_volume(
        self,
        solve: impl FnOnce(Volume<'_, T>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Self { task, mut entries, ends, options, targets, .. } = self;
        let is_complex = |entry: &Input<'_, T>| entry.im.is_some();
        if task == Task::WithEigenvalues && entries.iter().skip(6).any(is_complex) {
            return Err(Error::BadArray("new eigenvalues must be real".to_owned()));
        }
        if ends.iter().flatten().any(is_complex) {
            return Err(Error::BadArray("the ends of an interval must be real".to_owned()));
        }
        let (precision, has_complex) = (Precision::of::<T>(), entries.iter().any(is_complex));
        let plan =
            Plan::new(task, precision, entries.len(), has_complex, options, targets.answers())?;
        entries.extend(ends.into_iter().flatten());
        solve(Volume::new(plan, &entries, targets)?)
    }
}

impl Batch<'_, f32> {
    fn solve_single(self, device: Device<'_>) -> Result<(), Error> {
        match device {
            Device::Cpu(solver) => self.with_volume(|volume| solve_on_cpu(solver, volume)),
            #[cfg(feature = "gpu")]
            Device::Gpu(solver) => {
                let threads = self.host_threads;
                self.with_volume(|volume| gpu::solve(solver, threads, volume))
            }
            #[cfg(not(feature = "gpu"))]
            Device::None(never) => match *never {},
        }
    }
}

impl Batch<'_, f64> {
    fn solve_double(self, device: Device<'_>) -> Result<(), Error> {
        self.with_volume(|volume| match device {
            Device::Cpu(solver) => solve_on_cpu(solver, volume),
            _ => Err(Error::NeedsCpu("of an f64 array")),
        })
    }
}

fn solve_on_cpu<T: Float>(solver: cpu::Solver, volume: Volume<'_, T>) -> Result<(), Error> {
    run_in_parallel(solver.threads, volume, |part| {
        part.by_lines(&mut |lines, rows| {
            let route = lines.plan.method.route(lines.precision());
            passes::solve(route, solver.lanes, lines, rows);
        });
    });
    Ok(())
}
