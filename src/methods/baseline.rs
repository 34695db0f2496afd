//! Yardsticks for benchmarks.

use super::{Entry, InputShape, OutputShape, Shader, Variant, cubic};

pub static ALL: &[&Entry] = &[&COPY_REAL, &COPY_COMPLEX, &CARDANO];

const fn kernel(file: &'static str) -> Option<Shader> {
    Some(Shader { file, entry_point: "main", function: None })
}

pub static COPY_REAL: Entry = Entry {
    name: "copy-real",
    input: InputShape::RealCubic,
    output: OutputShape::Copy(InputShape::RealCubic),
    variant: Variant::Baseline,
    bound: f64::INFINITY,
    shader: kernel(include_str!("../../shaders/kernels/copy_real.wgsl")),
    passes: &[],
    double: None,
    oracle: &[],
    real: None,
};

pub static COPY_COMPLEX: Entry = Entry {
    name: "copy-complex",
    input: InputShape::ComplexCubic,
    output: OutputShape::Copy(InputShape::ComplexCubic),
    shader: kernel(include_str!("../../shaders/kernels/copy_complex.wgsl")),
    ..COPY_REAL
};

pub static CARDANO: Entry = Entry {
    name: "cardano",
    variant: Variant::Baseline,
    bound: f64::INFINITY,
    shader: kernel(include_str!("../../shaders/kernels/cardano.wgsl")),
    double: None,
    ..cubic::COMPLEX
};
