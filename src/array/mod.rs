//! Plain numbers in any layout, in and out, on either device.
//!
//! A [`Batch`] takes one view for each coefficient or component, so rows, planes, triangles and broadcast
//! scalars are all the same to it. It fills views in NumPy's conventions, with NaN for what is missing.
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
#[cfg(feature = "gpu")]
mod kernels;
mod lines;
mod order;
mod task;
mod views;
mod volume;

pub use ndarray;
use ndarray::{ArrayViewMut, Dimension};
pub use task::{Answer, Order, Task};
pub use views::{Float, Input, Number};

use crate::cpu::threads::share_out;
use crate::cpu::twin::Way;
use crate::{Error, Status, cpu};
use task::{Plan, Wishes};
use views::Targets;
use volume::Volume;

/// Where to solve. The default is every core.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Device<'a> {
    /// In either precision.
    Cpu(cpu::Solver),
    /// In single precision.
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
#[must_use = "it does nothing until it is solved"]
pub struct Batch<'a, T> {
    task: Task,
    entries: Vec<Input<'a, T>>,
    ends: Option<[Input<'a, T>; 2]>,
    wishes: Wishes,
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
            wishes: Wishes::default(),
            targets: Targets { real: Vec::new(), complex: Vec::new(), statuses: Vec::new() },
        }
    }

    /// For [`Task::EigHermitian`]. The eigenvectors follow their values, and keep the determinant 1.
    pub fn in_order(self, order: Order) -> Self {
        Self { wishes: Wishes { order, ..self.wishes }, ..self }
    }

    /// Keeps, of [`Answer::RealValues`], only the roots in this closed interval. Its ends are broadcast.
    pub fn between(self, low: impl Into<Input<'a, T>>, high: impl Into<Input<'a, T>>) -> Self {
        Self {
            ends: Some([low.into(), high.into()]),
            wishes: Wishes { is_bounded: true, ..self.wishes },
            ..self
        }
    }

    /// An eigenvalue or singular value that is too large is then an infinity in its place, and not missing.
    pub fn with_infinities(self) -> Self {
        Self { wishes: Wishes { keeps_infinities: true, ..self.wishes }, ..self }
    }

    /// Asks for an answer, whose own axes come last in `output`.
    pub fn fill<X: Number<T>>(
        mut self,
        answer: Answer,
        output: ArrayViewMut<'a, X, impl Dimension>,
    ) -> Self {
        X::among(&mut self.targets).push((answer, output.into_dyn()));
        self
    }

    /// Asks how each row ended.
    pub fn fill_statuses(mut self, statuses: ArrayViewMut<'a, Status, impl Dimension>) -> Self {
        self.targets.statuses.push((Answer::Values, statuses.into_dyn()));
        self
    }

    /// Solves every row. A complex one without an imaginary part gets the answer of a real one.
    ///
    /// # Errors
    /// [`Error::BadArray`] before anything is written, [`Error::NeedsCpu`], or a fault of the GPU.
    pub fn solve(self, device: Device<'_>) -> Result<(), Error> {
        let Self { task, mut entries, ends, wishes, targets } = self;
        let answers =
            targets.real.iter().map(|view| view.0).chain(targets.complex.iter().map(|view| view.0));
        if task == Task::WithEigenvalues && entries.iter().skip(6).any(|entry| entry.im.is_some()) {
            return Err(Error::BadArray("new eigenvalues must be real".to_owned()));
        }
        if ends.iter().flatten().any(|end| end.im.is_some()) {
            return Err(Error::BadArray("the ends of an interval must be real".to_owned()));
        }
        let is_complex = entries.iter().any(|entry| entry.im.is_some());
        let plan = Plan::new::<T>(task, entries.len(), is_complex, wishes, answers)?;
        entries.extend(ends.into_iter().flatten());
        let volume = Volume::new(plan, &entries, targets)?;
        match device {
            Device::Cpu(cpu::Solver { lanes, threads }) => {
                share_out(threads, volume, |part| {
                    part.by_lines(&mut |table, places| {
                        plan.twin().solve(Way::Lanes(lanes), table, places)
                    });
                });
                Ok(())
            }
            #[cfg(feature = "gpu")]
            Device::Gpu(solver) => kernels::solve(solver, plan, volume),
            #[cfg(not(feature = "gpu"))]
            Device::None(never) => match *never {},
        }
    }
}
