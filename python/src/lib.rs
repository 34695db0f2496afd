//! The native half of the Python package, which hands NumPy's arrays to the library. The argument
//! checks and docstrings are in `source/`.
#![forbid(unsafe_code)]

mod batch;
mod components;
mod device;
mod one_matrix;
mod shaders;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("WGSL", wgpu_cubic::WGSL)?;
    module.add_function(wrap_pyfunction!(shaders::shader, module)?)?;
    module.add_class::<batch::Task>()?;
    module.add_class::<batch::Answer>()?;
    module.add_class::<batch::Order>()?;
    module.add_function(wrap_pyfunction!(device::set_threads, module)?)?;
    module.add_function(wrap_pyfunction!(device::threads, module)?)?;
    module.add_function(wrap_pyfunction!(batch::solve, module)?)?;
    module.add_function(wrap_pyfunction!(device::is_gpu_open, module)?)?;
    module.add_function(wrap_pyfunction!(device::open_gpu, module)?)?;
    module.add_function(wrap_pyfunction!(components::split_names, module)?)?;
    module.add_function(wrap_pyfunction!(components::symmetric_components, module)?)?;
    module.add_function(wrap_pyfunction!(one_matrix::eigvalsh_of_one, module)?)?;
    module.add_function(wrap_pyfunction!(one_matrix::eigh_of_one, module)?)?;
    module.add_function(wrap_pyfunction!(one_matrix::svd_of_one, module)?)?;
    Ok(())
}
