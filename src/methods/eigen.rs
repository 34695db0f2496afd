//! Eigenvalues and eigenvectors.

use super::{Double, Entry, InputShape, OutputShape, Shader, Variant};
use crate::cpu::oracle::{eigenvectors, rounded};
use crate::cpu::passes::Pass;
use crate::cpu::simd::{general, hermitian, symmetric, vectors};

pub static ALL: &[&Entry] = &[
    &SYMMETRIC,
    &SYMMETRIC_VECTORS,
    &HERMITIAN,
    &HERMITIAN_VECTORS,
    &REAL,
    &REAL_VECTORS,
    &COMPLEX,
    &COMPLEX_VECTORS,
];

const SYMMETRIC_KERNELS: &str = include_str!("../../shaders/kernels/eig_symmetric.wgsl");
const HERMITIAN_KERNELS: &str = include_str!("../../shaders/kernels/eig_hermitian.wgsl");
const REAL_KERNELS: &str = include_str!("../../shaders/kernels/eig_real.wgsl");
const COMPLEX_KERNELS: &str = include_str!("../../shaders/kernels/eig_complex.wgsl");

pub static SYMMETRIC: Entry = Entry {
    name: "eig-symmetric",
    input: InputShape::SymmetricMatrix,
    output: OutputShape::RealEigenvalues,
    variant: Variant::Standard,
    bound: 16.0,
    shader: Some(Shader::new(SYMMETRIC_KERNELS, "values", "cubic_eigenvalues_symmetric")),
    passes: &[symmetric::values],
    double: Some(Double { name: "eig-symmetric-double", passes: &[symmetric::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::symmetric)],
    real: None,
};

pub static SYMMETRIC_VECTORS: Entry = Entry {
    name: "eig-symmetric-vectors",
    output: OutputShape::SymmetricEigen,
    bound: 32.0,
    shader: Some(Shader::new(SYMMETRIC_KERNELS, "vectors", "cubic_eigen_symmetric")),
    passes: &[symmetric::vectors],
    double: Some(Double { name: "eig-symmetric-vectors-double", passes: &[symmetric::vectors] }),
    ..SYMMETRIC
};

pub static HERMITIAN: Entry = Entry {
    name: "eig-hermitian",
    input: InputShape::HermitianMatrix,
    output: OutputShape::RealEigenvalues,
    variant: Variant::Standard,
    bound: 16.0,
    shader: Some(Shader::new(HERMITIAN_KERNELS, "values", "cubic_eigenvalues_hermitian")),
    passes: &[hermitian::values],
    double: Some(Double { name: "eig-hermitian-double", passes: &[hermitian::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::hermitian)],
    real: Some(&SYMMETRIC),
};

pub static HERMITIAN_VECTORS: Entry = Entry {
    name: "eig-hermitian-vectors",
    output: OutputShape::HermitianEigen,
    bound: 32.0,
    shader: Some(Shader::new(HERMITIAN_KERNELS, "vectors", "cubic_eigen_hermitian")),
    passes: &[hermitian::vectors],
    double: Some(Double { name: "eig-hermitian-vectors-double", passes: &[hermitian::vectors] }),
    real: Some(&SYMMETRIC_VECTORS),
    ..HERMITIAN
};

// Few matrices need balancing for their eigenvalues alone, so a second pass does it.
const REAL_PASSES: &[Pass] = &[general::real, general::balanced_real];
const COMPLEX_PASSES: &[Pass] = &[general::complex, general::balanced_complex];

pub static REAL: Entry = Entry {
    name: "eig-real",
    input: InputShape::RealMatrix,
    output: OutputShape::RealRoots,
    variant: Variant::Standard,
    bound: 32.0,
    shader: Some(Shader::new(REAL_KERNELS, "values", "cubic_eigenvalues_real")),
    passes: REAL_PASSES,
    double: Some(Double { name: "eig-real-double", passes: REAL_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::real_eigenvalues)],
    real: None,
};

// A Hermitian matrix is promised orthonormal vectors, so a second pass gives it to that solver.
const REAL_VECTOR_PASSES: &[Pass] = &[vectors::real, vectors::symmetric];
const COMPLEX_VECTOR_PASSES: &[Pass] = &[vectors::complex, vectors::hermitian];

pub static REAL_VECTORS: Entry = Entry {
    name: "eig-real-vectors",
    output: OutputShape::GeneralEigen,
    bound: 64.0,
    shader: Some(Shader::new(REAL_KERNELS, "vectors", "cubic_eigen_real")),
    passes: REAL_VECTOR_PASSES,
    double: Some(Double { name: "eig-real-vectors-double", passes: REAL_VECTOR_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(eigenvectors::real)],
    ..REAL
};

pub static COMPLEX: Entry = Entry {
    name: "eig-complex",
    input: InputShape::ComplexMatrix,
    output: OutputShape::ComplexRoots,
    variant: Variant::Standard,
    bound: 32.0,
    shader: Some(Shader::new(COMPLEX_KERNELS, "values", "cubic_eigenvalues_complex")),
    passes: COMPLEX_PASSES,
    double: Some(Double { name: "eig-complex-double", passes: COMPLEX_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::complex_eigenvalues)],
    real: Some(&REAL),
};

pub static COMPLEX_VECTORS: Entry = Entry {
    name: "eig-complex-vectors",
    output: OutputShape::GeneralEigen,
    bound: 64.0,
    shader: Some(Shader::new(COMPLEX_KERNELS, "vectors", "cubic_eigen_complex")),
    passes: COMPLEX_VECTOR_PASSES,
    double: Some(Double { name: "eig-complex-vectors-double", passes: COMPLEX_VECTOR_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(eigenvectors::complex)],
    real: Some(&REAL_VECTORS),
    ..COMPLEX
};
