//! The native half of the Python package: flat arrays of floats in and out. `source/` does the rest.
#![forbid(unsafe_code)]
#![allow(clippy::duplicate_mod, reason = "one source serves both precisions")]

mod device;
mod double;
mod rows;
mod single;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(device::has_hardware_gpu, module)?)?;
    module.add("solve_single", wrap_pyfunction!(single::tasks::solve, module)?)?;
    module.add("solve_double", wrap_pyfunction!(double::tasks::solve, module)?)
}
