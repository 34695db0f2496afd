//! The shaders as text.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use wgpu_cubic::export;

#[pyfunction]
pub fn shader(names: Vec<String>, language: &str) -> PyResult<String> {
    let text = language.parse().and_then(|language| export::shader(&names, language));
    text.map_err(|error| PyValueError::new_err(error.to_string()))
}
