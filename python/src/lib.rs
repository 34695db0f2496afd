//! The native half of the Python package: NumPy's arrays as the library's views. `source/` does the rest.
#![forbid(unsafe_code)]

mod batch;
mod device;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<batch::Task>()?;
    module.add_class::<batch::Answer>()?;
    module.add_class::<batch::Order>()?;
    module.add_function(wrap_pyfunction!(device::set_threads, module)?)?;
    module.add_function(wrap_pyfunction!(device::threads, module)?)?;
    module.add_function(wrap_pyfunction!(batch::solve, module)?)?;
    module.add_function(wrap_pyfunction!(device::has_hardware_gpu, module)?)
}
