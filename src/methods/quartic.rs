//! The roots of quartics.

use super::{Double, Entry, Family, Inline, InputShape, KernelFile, OutputShape, Variant};
use crate::cpu::oracle::rounded;
use crate::cpu::passes::Pass;
use crate::cpu::simd::{clusters, quartic};

pub static ALL: &[&Entry] = &[&REAL, &COMPLEX, &REAL_HIGH, &COMPLEX_HIGH];

const REAL_KERNELS: &str = include_str!("../../shaders/kernels/quartic_real.wgsl");
const COMPLEX_KERNELS: &str = include_str!("../../shaders/kernels/quartic_complex.wgsl");

// These work in `f64`, so in single precision they give high precision too.
const REAL_PASSES: &[Pass] = &[quartic::real, clusters::real::<5, 4>];
const COMPLEX_PASSES: &[Pass] = &[quartic::complex, clusters::complex::<5, 4>];

pub static REAL: Entry = Entry {
    name: "quartic-real",
    family: Family::Quartic,
    input: InputShape::RealQuartic,
    output: OutputShape::RealQuarticRoots,
    variant: Variant::Standard,
    bound: 16.0,
    inline: Some(Inline::Call("cubic_solve_quartic_real")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "stable")),
    passes: REAL_PASSES,
    double: Some(Double { name: "quartic-real-double", passes: REAL_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::real_roots::<5, 4>)],
    real: None,
};

pub static COMPLEX: Entry = Entry {
    name: "quartic-complex",
    family: Family::Quartic,
    input: InputShape::ComplexQuartic,
    output: OutputShape::ComplexQuarticRoots,
    variant: Variant::Standard,
    bound: 16.0,
    inline: Some(Inline::Call("cubic_solve_quartic_complex")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "stable")),
    passes: COMPLEX_PASSES,
    double: Some(Double { name: "quartic-complex-double", passes: COMPLEX_PASSES }),
    oracle: &[|workspace| workspace.solve_each_row(rounded::complex_roots::<5, 4>)],
    real: Some(&REAL),
};

pub static REAL_HIGH: Entry = Entry {
    name: "quartic-real-high",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::Call("cubic_solve_quartic_real_high")),
    kernel: Some(KernelFile::new(REAL_KERNELS, "high")),
    double: Some(Double { name: "quartic-real-high-double", passes: &[clusters::real::<5, 4>] }),
    ..REAL
};

pub static COMPLEX_HIGH: Entry = Entry {
    name: "quartic-complex-high",
    variant: Variant::High,
    bound: 4.0,
    inline: Some(Inline::Call("cubic_solve_quartic_complex_high")),
    kernel: Some(KernelFile::new(COMPLEX_KERNELS, "high")),
    double: Some(Double {
        name: "quartic-complex-high-double",
        passes: &[clusters::complex::<5, 4>],
    }),
    real: Some(&REAL_HIGH),
    ..COMPLEX
};
