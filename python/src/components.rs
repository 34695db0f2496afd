//! The library's parser of component names.

use pyo3::prelude::*;
use wgpu_cubic::array::components;

#[pyfunction]
pub fn split_names(names: &str) -> Vec<String> {
    components::split_list(names)
}

/// Returns the position of xx, yy, zz, xy, xz and yz, each with whether it is mirrored.
#[pyfunction]
pub fn symmetric_components(names: Vec<String>) -> Option<Vec<(usize, bool)>> {
    let components = components::symmetric_components(&names)?;
    Some(components.iter().map(|component| (component.position, component.is_mirrored)).collect())
}
