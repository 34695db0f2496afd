//! Singular values, and the decompositions that come with them.

use super::{Double, Entry, InputShape, OutputShape, Shader, Variant};
use crate::cpu::oracle::rounded;
use crate::cpu::passes::Pass;
use crate::cpu::simd::{rotation, svd};

pub static ALL: &[&Entry] = &[&SINGULAR_VALUES, &SVD, &POLAR, &POLAR_ROTATION];

const KERNELS: &str = include_str!("../../shaders/kernels/svd.wgsl");

pub static SINGULAR_VALUES: Entry = Entry {
    name: "singular-values",
    input: InputShape::RealMatrix,
    output: OutputShape::SingularValues,
    variant: Variant::Standard,
    bound: 32.0,
    shader: Some(Shader::new(KERNELS, "values", "cubic_singular_values")),
    passes: &[svd::values],
    double: Some(Double { name: "singular-values-double", passes: &[svd::values] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::svd)],
    real: None,
};

pub static SVD: Entry = Entry {
    name: "svd",
    output: OutputShape::Svd,
    shader: Some(Shader::new(KERNELS, "vectors", "cubic_svd")),
    passes: &[svd::vectors],
    double: Some(Double { name: "svd-double", passes: &[svd::vectors] }),
    ..SINGULAR_VALUES
};

pub static POLAR: Entry = Entry {
    name: "polar",
    output: OutputShape::Polar,
    shader: Some(Shader::new(KERNELS, "polar", "cubic_polar")),
    passes: &[svd::polar],
    double: Some(Double { name: "polar-double", passes: &[svd::polar] }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::polar)],
    ..SINGULAR_VALUES
};

const ROTATION_PASSES: &[Pass] = &[rotation::from_invariants, svd::polar];

pub static POLAR_ROTATION: Entry = Entry {
    name: "polar-rotation",
    output: OutputShape::Rotation,
    shader: Some(Shader::new(KERNELS, "rotation", "cubic_polar_rotation")),
    passes: ROTATION_PASSES,
    double: Some(Double { name: "polar-rotation-double", passes: ROTATION_PASSES }),
    ..POLAR
};
