//! What can go wrong with a whole call. Trouble with one input is a `Status` instead.

/// Why a whole call failed. Trouble with a single input is a [`Status`](crate::Status) instead.
///
/// ```
/// use wgpu_cubic::{Error, RealCubic, cpu, method};
///
/// let outcome = cpu::solve_into(method::REAL, &[RealCubic::default()], &mut []);
/// assert!(matches!(outcome, Err(Error::LengthMismatch { .. })));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No adapter runs compute shaders, or the one that was asked for is missing.
    #[error(
        "no GPU adapter: {0}. Install a GPU driver, or a software one \
         (Debian: mesa-vulkan-drivers and libvulkan1)"
    )]
    NoAdapter(String),

    /// The slice for the results does not have one element for each input.
    #[error("the output has {output} rows but the input has {input}")]
    LengthMismatch {
        /// Rows of input.
        input: usize,
        /// Rows of output.
        output: usize,
    },

    /// The arrays do not fit the task, or each other.
    #[error("{0}")]
    BadArray(String),

    /// A buffer for a kernel has the wrong size, usage or alignment.
    #[error("the {role} buffer {problem}")]
    #[non_exhaustive]
    BadBuffer {
        /// `"input"`, `"output"` or `"count"`.
        role: &'static str,
        /// What is wrong with it.
        problem: String,
    },

    /// The device was destroyed or lost, or a buffer could not be mapped.
    #[error("the GPU device is lost or destroyed: {0}")]
    DeviceLost(String),

    /// The driver reported work as complete that it had not run. The call can be tried again.
    #[error("the GPU did not run all the work that it accepted; try again, or use the CPU")]
    WorkLost,

    /// The device could not allocate memory.
    #[error("the GPU is out of memory")]
    OutOfMemory,

    /// The device refused the request, for example because of its limits.
    #[error("the GPU device refused: {0}")]
    Refused(String),

    /// A [double-precision](crate::double) method was given to a GPU.
    #[error("the method {0} runs only on the CPU: use `cpu::solve`")]
    NeedsCpu(&'static str),

    /// A blocking call or a timer, on wasm.
    #[error("wasm cannot block: await `Solver::new` and `Solver::solve` instead")]
    CannotBlock,

    /// A matrix is not symmetric or Hermitian: an entry is not the conjugate of its mirror image.
    #[error("the matrix is not Hermitian at row {row}, column {column}, counted from 0")]
    NotHermitian {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        column: usize,
    },
}

pub(crate) fn check_lengths(input: usize, output: usize) -> Result<(), Error> {
    if input == output { Ok(()) } else { Err(Error::LengthMismatch { input, output }) }
}
