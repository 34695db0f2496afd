//! What can go wrong with a whole call. Trouble with one row is a `Status` instead.

/// Why a call failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Creating a solver: no adapter runs compute shaders, or the one asked for is missing.
    #[error(
        "no GPU adapter: {0}. Install a GPU driver, or a software one \
         (Debian: mesa-vulkan-drivers and libvulkan1)"
    )]
    NoAdapter(String),

    /// Solving into a slice: it does not have one element per input row.
    #[error("the output has {output} rows but the input has {input}")]
    LengthMismatch {
        /// Rows of input.
        input: usize,
        /// Rows of output.
        output: usize,
    },

    /// Solving arrays: they do not fit the task or each other.
    #[error("{0}")]
    BadArray(String),

    /// Binding a kernel: a buffer has the wrong size, usage or alignment.
    #[error("the {role} buffer {problem}")]
    #[non_exhaustive]
    BadBuffer {
        /// `"input"`, `"output"` or `"count"`.
        role: &'static str,
        /// What is wrong with it.
        problem: String,
    },

    /// Any use of a device: it was destroyed or lost, or a buffer could not be mapped.
    #[error("the GPU device is lost or destroyed: {0}")]
    DeviceLost(String),

    /// Solving a batch: the driver reported work as complete that it had not run.
    #[error("the GPU did not run all the work that it accepted; try again, or use the CPU")]
    WorkLost,

    /// Any use of a device: an allocation failed.
    #[error("the GPU is out of memory")]
    OutOfMemory,

    /// Any use of a device: it refused the request, for example for its limits.
    #[error("the GPU device refused: {0}")]
    Refused(String),

    /// Handing a [double-precision](crate::double) method to a GPU.
    #[error("the method {0} runs only on the CPU: use `cpu::solve`")]
    NeedsCpu(&'static str),

    /// A blocking call or a timer, on wasm.
    #[error("wasm cannot block: await `Solver::new` and `Solver::solve` instead")]
    CannotBlock,

    /// Building a symmetric or Hermitian matrix: an entry is not the conjugate of its mirror image.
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
