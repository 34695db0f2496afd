//! Singular values, and the decompositions that come with them.

use super::{Double, Entry, Family, Inline, InputShape, KernelFile, OutputShape, Variant};
use crate::cpu::oracle::rounded;
use crate::cpu::passes::Pass;
use crate::cpu::simd::{rotation, svd};

pub static ALL: &[&Entry] = &[&SINGULAR_VALUES, &SVD, &POLAR, &POLAR_ROTATION];

const KERNELS: &str = include_str!("../../shaders/kernels/svd.wgsl");

pub static SINGULAR_VALUES: Entry = Entry {
    name: "singular-values",
    family: Family::Svd,
    input: InputShape::RealMatrix,
    output: OutputShape::SingularValues,
    variant: Variant::Standard,
    bound: 32.0,
    inline: Some(Inline::Call("cubic_singular_values")),
    kernel: Some(KernelFile::new(KERNELS, "values")),
    passes: &[svd::values],
    double: Some(Double { name: "singular-values-double", passes: &[svd::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::svd)],
    real: None,
};

pub static SVD: Entry = Entry {
    name: "svd",
    output: OutputShape::Svd,
    inline: Some(Inline::Call("cubic_svd")),
    kernel: Some(KernelFile::new(KERNELS, "vectors")),
    passes: &[svd::vectors],
    double: Some(Double { name: "svd-double", passes: &[svd::vectors] }),
    ..SINGULAR_VALUES
};

pub static POLAR: Entry = Entry {
    name: "polar",
    output: OutputShape::Polar,
    inline: Some(Inline::Call("cubic_polar")),
    kernel: Some(KernelFile::new(KERNELS, "polar")),
    passes: &[svd::polar],
    double: Some(Double { name: "polar-double", passes: &[svd::polar] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::polar)],
    ..SINGULAR_VALUES
};

const ROTATION_PASSES: &[Pass] = &[rotation::from_invariants, svd::polar];

pub static POLAR_ROTATION: Entry = Entry {
    name: "polar-rotation",
    output: OutputShape::Rotation,
    inline: Some(Inline::Call("cubic_polar_rotation")),
    kernel: Some(KernelFile::new(KERNELS, "rotation")),
    passes: ROTATION_PASSES,
    double: Some(Double { name: "polar-rotation-double", passes: ROTATION_PASSES }),
    ..POLAR
};
