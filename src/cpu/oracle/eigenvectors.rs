//! The eigenvectors of general matrices: the oracle's eigenvalues, with the vectors of the SIMD code.

use super::rounded;
use crate::cpu::simd::{Workspace, vectors};

pub fn real(workspace: &mut Workspace) {
    workspace.solve_each_row(rounded::real_eigenvalues);
    vectors::clear_imaginary_parts(workspace);
    vectors::add_to_eigenvalues(workspace);
}

pub fn complex(workspace: &mut Workspace) {
    workspace.solve_each_row(rounded::complex_eigenvalues);
    vectors::add_to_eigenvalues(workspace);
}

pub fn symmetric(workspace: &mut Workspace) {
    vectors::clear_imaginary_parts(workspace);
    hermitian(workspace);
}

pub fn hermitian(workspace: &mut Workspace) {
    vectors::orthonormal(workspace, |workspace| workspace.solve_each_row(rounded::hermitian));
}
