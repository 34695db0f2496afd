//! What a row holds, and what the user says about how a file holds it.

use std::path::PathBuf;

/// The problem in each row. Readers fill in every entry: they add a = 1 to a monic polynomial, and
/// mirror a triangle, with conjugates if it is Hermitian.
#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    Cubic,
    Quartic,
    Matrix { is_hermitian: bool, shear: Option<Shear> },
}

impl Problem {
    /// The names of the entries, in order.
    pub fn names(self) -> &'static [&'static str] {
        match self {
            Self::Cubic => &["a", "b", "c", "d"],
            Self::Quartic => &["a", "b", "c", "d", "e"],
            Self::Matrix { .. } => &["xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz"],
        }
    }

    pub fn entries(self) -> usize {
        self.names().len()
    }

    pub fn is_polynomial(self) -> bool {
        !matches!(self, Self::Matrix { .. })
    }

    /// What a file's shear components are multiplied by to give the matrix's entries.
    pub fn shear_factor(self) -> f64 {
        match self {
            Self::Matrix { shear: Some(Shear::Engineering), .. } => 0.5,
            Self::Matrix { shear: Some(Shear::Mandel), .. } => std::f64::consts::FRAC_1_SQRT_2,
            _ => 1.0,
        }
    }
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Shear {
    Tensor,
    Engineering,
    Mandel,
}

#[derive(clap::Args)]
pub struct Input {
    /// A .npy or text file, or - for stdin
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// Some names from the header, as in S11,S22,S33,S12,S13,S23; each entry's column by name or number,
    /// as in a=p3,b=p2,c=4,d=5; or all columns in order, as in _,d,c,b,a, where _ is one to ignore
    #[arg(long, value_name = "NAMES", value_delimiter = ',', action = clap::ArgAction::Set)]
    pub columns: Vec<String>,
    /// Copy these columns, by name or by number from 1, to the front of each CSV output
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    pub keep: Vec<String>,
    /// Pass over the first N lines
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub skip: u64,
    /// Stop after N rows of data
    #[arg(long, value_name = "N")]
    pub rows: Option<u64>,
}

/// What an array's header says about it. Text shows this only at its end.
#[derive(Clone)]
pub struct ArrayInfo {
    /// The shape without the axes of one row.
    pub leading_shape: Vec<u64>,
    pub is_complex: bool,
}
