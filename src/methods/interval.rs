//! The zeros of a cubic in an interval.

use super::{Entry, InputShape, OutputShape, Shader, Variant};
use crate::cpu::oracle::subdivision;
use crate::cpu::simd::interval;

pub static ALL: &[&Entry] = &[&FIRST_ZERO, &ZEROS];

const FIRST_ZERO_KERNEL: &str = include_str!("../../shaders/kernels/first_zero.wgsl");
const ZEROS_KERNEL: &str = include_str!("../../shaders/kernels/zeros.wgsl");

pub static FIRST_ZERO: Entry = Entry {
    name: "first-zero",
    input: InputShape::ControlValues,
    output: OutputShape::FirstZero,
    variant: Variant::Standard,
    bound: 16.0,
    shader: Some(Shader::new(FIRST_ZERO_KERNEL, "main", "cubic_first_zero")),
    passes: &[interval::first_zero],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(subdivision::first_zero)],
    real: None,
};

pub static ZEROS: Entry = Entry {
    name: "zeros",
    output: OutputShape::Zeros,
    shader: Some(Shader::new(ZEROS_KERNEL, "main", "cubic_zeros")),
    passes: &[interval::zeros],
    oracle: &[|workspace| workspace.solve_each_row(subdivision::zeros)],
    ..FIRST_ZERO
};
