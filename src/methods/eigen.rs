//! Eigenvalues and eigenvectors.

use super::{Double, Entry, Family, Inline, InputShape, KernelFile, OutputShape, Variant};
use crate::cpu::oracle::{eigenvectors, rounded};
use crate::cpu::passes::Pass;
use crate::cpu::simd::{adjugate, general, hermitian, symmetric, vectors};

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
    family: Family::HermitianEigen,
    input: InputShape::SymmetricMatrix,
    output: OutputShape::RealEigenvalues,
    variant: Variant::Standard,
    bound: 16.0,
    inline: Some(Inline::Call("cubic_eigenvalues_symmetric")),
    kernel: Some(KernelFile::new(SYMMETRIC_KERNELS, "values")),
    passes: &[symmetric::values],
    double: Some(Double { name: "eig-symmetric-double", passes: &[symmetric::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::symmetric)],
    real: None,
};

pub static SYMMETRIC_VECTORS: Entry = Entry {
    name: "eig-symmetric-vectors",
    output: OutputShape::SymmetricEigen,
    bound: 32.0,
    inline: Some(Inline::Call("cubic_eigen_symmetric")),
    kernel: Some(KernelFile::new(SYMMETRIC_KERNELS, "vectors")),
    passes: &[symmetric::vectors],
    double: Some(Double { name: "eig-symmetric-vectors-double", passes: &[symmetric::vectors] }),
    ..SYMMETRIC
};

pub static HERMITIAN: Entry = Entry {
    name: "eig-hermitian",
    family: Family::HermitianEigen,
    input: InputShape::HermitianMatrix,
    output: OutputShape::RealEigenvalues,
    variant: Variant::Standard,
    bound: 16.0,
    inline: Some(Inline::Call("cubic_eigenvalues_hermitian")),
    kernel: Some(KernelFile::new(HERMITIAN_KERNELS, "values")),
    passes: &[hermitian::values],
    double: Some(Double { name: "eig-hermitian-double", passes: &[hermitian::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::hermitian)],
    real: Some(&SYMMETRIC),
};

pub static HERMITIAN_VECTORS: Entry = Entry {
    name: "eig-hermitian-vectors",
    output: OutputShape::HermitianEigen,
    bound: 32.0,
    inline: Some(Inline::Call("cubic_eigen_hermitian")),
    kernel: Some(KernelFile::new(HERMITIAN_KERNELS, "vectors")),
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
    family: Family::GeneralEigen,
    input: InputShape::RealMatrix,
    output: OutputShape::RealRoots,
    variant: Variant::Standard,
    bound: 32.0,
    inline: Some(Inline::Call("cubic_eigenvalues_real")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "values")),
    passes: REAL_PASSES,
    double: Some(Double { name: "eig-real-double", passes: REAL_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::real_eigenvalues)],
    real: None,
};

// A Hermitian matrix is promised orthonormal vectors, so a second pass gives it to that solver.
const REAL_VECTOR_PASSES: &[Pass] = &[adjugate::real, vectors::real, vectors::symmetric];
const COMPLEX_VECTOR_PASSES: &[Pass] = &[adjugate::complex, vectors::complex, vectors::hermitian];

pub static REAL_VECTORS: Entry = Entry {
    name: "eig-real-vectors",
    output: OutputShape::GeneralEigen,
    bound: 64.0,
    inline: Some(Inline::Call("cubic_eigen_real")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "vectors")),
    passes: REAL_VECTOR_PASSES,
    double: Some(Double { name: "eig-real-vectors-double", passes: REAL_VECTOR_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(eigenvectors::real)],
    ..REAL
};

pub static COMPLEX: Entry = Entry {
    name: "eig-complex",
    family: Family::GeneralEigen,
    input: InputShape::ComplexMatrix,
    output: OutputShape::ComplexRoots,
    variant: Variant::Standard,
    bound: 32.0,
    inline: Some(Inline::Call("cubic_eigenvalues_complex")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "values")),
    passes: COMPLEX_PASSES,
    double: Some(Double { name: "eig-complex-double", passes: COMPLEX_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::complex_eigenvalues)],
    real: Some(&REAL),
};

pub static COMPLEX_VECTORS: Entry = Entry {
    name: "eig-complex-vectors",
    output: OutputShape::GeneralEigen,
    bound: 64.0,
    inline: Some(Inline::Call("cubic_eigen_complex")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "vectors")),
    passes: COMPLEX_VECTOR_PASSES,
    double: Some(Double { name: "eig-complex-vectors-double", passes: COMPLEX_VECTOR_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(eigenvectors::complex)],
    real: Some(&REAL_VECTORS),
    ..COMPLEX
};
