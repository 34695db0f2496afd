//! What a row holds, and what the user says about how a file holds it.

use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq)]
pub enum Problem {
    /// a, b, c, d. Readers supply a = 1 for monic input.
    Cubic,
    /// a, b, c, d, e, likewise.
    Quartic,
    /// Nine entries, row by row. Readers mirror six, as conjugates if the matrix is Hermitian.
    Matrix { is_hermitian: bool },
}

impl Problem {
    pub fn entries(self) -> usize {
        match self {
            Self::Cubic => 4,
            Self::Quartic => 5,
            Self::Matrix { .. } => 9,
        }
    }

    pub fn is_polynomial(self) -> bool {
        !matches!(self, Self::Matrix { .. })
    }
}

#[derive(clap::Args)]
pub struct Input {
    /// A .npy or text file, or - for stdin
    #[arg(value_name = "INPUT")]
    pub path: PathBuf,
    /// The file's columns, or an array's last axis, in order: d,c,b,a or _,xx,yy,zz,xy,yz,xz, where _ is
    /// one to ignore. Overrides any header
    #[arg(long, value_name = "NAMES", value_delimiter = ',', action = clap::ArgAction::Set)]
    pub columns: Option<Vec<String>>,
    /// Pass over the first N lines
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub skip: u64,
}

/// What a file says about itself before its rows.
#[derive(Clone)]
pub struct Declared {
    /// The shape without the axes of one row.
    pub leading_shape: Vec<u64>,
    pub is_complex: bool,
}
