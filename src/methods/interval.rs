//! The zeros of a cubic in an interval.

use super::{Entry, InputShape, OutputShape, Shader, Variant};
use crate::cpu::oracle::subdivision;
use crate::cpu::simd::first_zero;

pub static ALL: &[&Entry] = &[&FIRST_ZERO];

const KERNELS: &str = include_str!("../../shaders/kernels/first_zero.wgsl");

pub static FIRST_ZERO: Entry = Entry {
    name: "first-zero",
    input: InputShape::ControlValues,
    output: OutputShape::FirstZero,
    variant: Variant::Standard,
    bound: 16.0,
    shader: Some(Shader::new(KERNELS, "main", "cubic_first_zero")),
    passes: &[first_zero::first_zero],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(subdivision::first_zero)],
    real: None,
};
