//! The roots of cubics.

use super::{Double, Entry, Family, Inline, InputShape, KernelFile, OutputShape, Variant};
use crate::cpu::oracle::{rounded, theorem};
use crate::cpu::passes::Pass;
use crate::cpu::simd::{clusters, complex, real};
use crate::radius;

pub static ALL: &[&Entry] = &[
    &REAL,
    &COMPLEX,
    &PAPER,
    &REAL_HIGH,
    &COMPLEX_HIGH,
    &REAL_RADII,
    &COMPLEX_RADII,
    &REAL_HIGH_RADII,
    &COMPLEX_HIGH_RADII,
];

const REAL_KERNELS: &str = include_str!("../../shaders/kernels/real.wgsl");
const COMPLEX_KERNELS: &str = include_str!("../../shaders/kernels/complex.wgsl");

// These work in `f64`, so in single precision they give high precision too.
const REAL_PASSES: &[Pass] = &[real::cubic, clusters::real::<4, 3>];
const COMPLEX_PASSES: &[Pass] = &[complex::cubic, clusters::complex::<4, 3>];

pub static REAL: Entry = Entry {
    name: "real",
    family: Family::Cubic,
    input: InputShape::RealCubic,
    output: OutputShape::RealRoots,
    variant: Variant::Standard,
    bound: 8.0,
    inline: Some(Inline::Call("cubic_solve_real")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "stable")),
    passes: REAL_PASSES,
    double: Some(Double { name: "real-double", passes: REAL_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::real_roots::<4, 3>)],
    real: None,
};

pub static COMPLEX: Entry = Entry {
    name: "complex",
    family: Family::Cubic,
    input: InputShape::ComplexCubic,
    output: OutputShape::ComplexRoots,
    variant: Variant::Standard,
    bound: 8.0,
    inline: Some(Inline::Call("cubic_solve_complex")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "stable")),
    passes: COMPLEX_PASSES,
    double: Some(Double { name: "complex-double", passes: COMPLEX_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::complex_roots::<4, 3>)],
    real: Some(&REAL),
};

pub static PAPER: Entry = Entry {
    name: "paper",
    variant: Variant::Paper,
    bound: f64::INFINITY,
    inline: Some(Inline::Call("cubic_solve_paper")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "paper")),
    passes: &[],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(theorem::solve)],
    real: None,
    ..COMPLEX
};

pub static REAL_HIGH: Entry = Entry {
    name: "real-high",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::Call("cubic_solve_real_high")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "high")),
    double: Some(Double { name: "real-high-double", passes: &[clusters::real::<4, 3>] }),
    ..REAL
};

pub static COMPLEX_HIGH: Entry = Entry {
    name: "complex-high",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::Call("cubic_solve_complex_high")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "high")),
    double: Some(Double { name: "complex-high-double", passes: &[clusters::complex::<4, 3>] }),
    real: Some(&REAL_HIGH),
    ..COMPLEX
};

pub static REAL_RADII: Entry = Entry {
    name: "real-radii",
    output: OutputShape::RealRadii,
    inline: Some(Inline::WithRealRadii("cubic_solve_real")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "stable_radii")),
    passes: &[],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(radius::of_real)],
    ..REAL
};

pub static COMPLEX_RADII: Entry = Entry {
    name: "complex-radii",
    output: OutputShape::ComplexRadii,
    inline: Some(Inline::WithComplexRadii("cubic_solve_complex")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "stable_radii")),
    passes: &[],
    double: None,
    oracle: &[|workspace| workspace.solve_each_row(radius::of_complex)],
    real: None,
    ..COMPLEX
};

pub static REAL_HIGH_RADII: Entry = Entry {
    name: "real-high-radii",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::WithRealRadii("cubic_solve_real_high")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "high_radii")),
    ..REAL_RADII
};

pub static COMPLEX_HIGH_RADII: Entry = Entry {
    name: "complex-high-radii",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::WithComplexRadii("cubic_solve_complex_high")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "high_radii")),
    ..COMPLEX_RADII
};
