//! Yardsticks for benchmarks.

use super::{
    Entry, Family, InputShape, KernelFile, OutputShape, Variant, cubic, eigen, quartic, svd,
};

pub static ALL: &[&Entry] = &[&COPY_REAL, &COPY_COMPLEX, &CARDANO];

/// Our version of a routine that people paste into their shaders.
pub struct Snippet {
    /// The name in reports.
    pub name: &'static str,
    /// The WGSL, which may use the library's types.
    pub source: &'static str,
    /// The body of a function that calls it, as in [`Entry::inline_body`].
    pub body: &'static str,
    /// Whether it finds only the real roots.
    pub omits_pairs: bool,
    /// The method that does the same job.
    pub rival: &'static Entry,
}

/// Every snippet.
pub static SNIPPETS: &[Snippet] = &[
    Snippet {
        name: "complex-snippet",
        source: include_str!("../../shaders/baselines/complex.wgsl"),
        body: "return usual_complex(row);",
        omits_pairs: false,
        rival: &cubic::COMPLEX,
    },
    Snippet {
        name: "real-snippet",
        source: include_str!("../../shaders/baselines/real.wgsl"),
        body: "return usual_real(row);",
        omits_pairs: true,
        rival: &cubic::REAL,
    },
    Snippet {
        name: "quartic-real-snippet",
        source: include_str!("../../shaders/baselines/quartic.wgsl"),
        body: "return usual_quartic(row);",
        omits_pairs: true,
        rival: &quartic::REAL,
    },
    Snippet {
        name: "eig-symmetric-snippet",
        source: include_str!("../../shaders/baselines/symmetric.wgsl"),
        body: "return usual_eigenvalues(
            mat3x3(row[0], row[3], row[4], row[3], row[1], row[5], row[4], row[5], row[2]));",
        omits_pairs: false,
        rival: &eigen::SYMMETRIC,
    },
    Snippet {
        name: "eig-real-snippet",
        source: include_str!("../../shaders/baselines/general.wgsl"),
        body: "return usual_general_eigenvalues(row);",
        omits_pairs: false,
        rival: &eigen::REAL,
    },
    Snippet {
        name: "polar-rotation-snippet",
        source: include_str!("../../shaders/baselines/rotation.wgsl"),
        body: "return usual_rotation(row);",
        omits_pairs: false,
        rival: &svd::POLAR_ROTATION,
    },
];

const fn kernel(text: &'static str) -> Option<KernelFile> {
    Some(KernelFile::new(text, "main"))
}

pub static COPY_REAL: Entry = Entry {
    name: "copy-real",
    family: Family::Cubic,
    input: InputShape::RealCubic,
    output: OutputShape::Copy(InputShape::RealCubic),
    variant: Variant::Baseline,
    bound: f64::INFINITY,
    inline: None,
    kernel: kernel(include_str!("../../shaders/kernels/copy_real.wgsl")),
    passes: &[],
    double: None,
    oracle: &[],
    real: None,
};

pub static COPY_COMPLEX: Entry = Entry {
    name: "copy-complex",
    input: InputShape::ComplexCubic,
    output: OutputShape::Copy(InputShape::ComplexCubic),
    kernel: kernel(include_str!("../../shaders/kernels/copy_complex.wgsl")),
    ..COPY_REAL
};

pub static CARDANO: Entry = Entry {
    name: "cardano",
    variant: Variant::Baseline,
    bound: f64::INFINITY,
    inline: None,
    kernel: kernel(concat!(
        include_str!("../../shaders/baselines/complex.wgsl"),
        include_str!("../../shaders/kernels/cardano.wgsl")
    )),
    double: None,
    ..cubic::COMPLEX
};
