//! The zeros of a cubic in an interval.

use super::{Entry, Family, Inline, InputShape, KernelFile, OutputShape, Variant};
use crate::cpu::oracle::subdivision;
use crate::cpu::simd::interval;

pub static ALL: &[&Entry] = &[&FIRST_ZERO, &ZEROS];

const FIRST_ZERO_KERNEL: &str = include_str!("../../shaders/kernels/first_zero.wgsl");
const ZEROS_KERNEL: &str = include_str!("../../shaders/kernels/zeros.wgsl");

/// The function returns only a number, so this adds what else the kernel writes.
const FIRST_ZERO_BODY: &str = "
    let t = cubic_first_zero(row, 2.0);
    let is_finite = all((bitcast<vec4<u32>>(row) & vec4(0x7f800000u)) != vec4(0x7f800000u));
    let status = select(CUBIC_INVALID, CUBIC_SOLVED, is_finite);
    let x = select(vec3(cubic_f32_max()), vec3(t), vec3(t != 2.0, false, false));
    return CubicRealRoots(x, status + select(0x010100u, 0u, t == 2.0));";

pub static FIRST_ZERO: Entry = Entry {
    name: "first-zero",
    family: Family::FirstZero,
    input: InputShape::ControlValues,
    output: OutputShape::RealRoots,
    variant: Variant::Standard,
    bound: 16.0,
    inline: Some(Inline::Body(FIRST_ZERO_BODY)),
    kernel: Some(KernelFile::new(FIRST_ZERO_KERNEL, "main")),
    passes: &[interval::first_zero],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(subdivision::first_zero)],
    real: None,
};

pub static ZEROS: Entry = Entry {
    name: "zeros",
    family: Family::Zeros,
    inline: Some(Inline::Call("cubic_zeros")),
    kernel: Some(KernelFile::new(ZEROS_KERNEL, "main")),
    passes: &[interval::zeros],
    oracle: &[|workspace| workspace.solve_each_row(subdivision::zeros)],
    ..FIRST_ZERO
};
