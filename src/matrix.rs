//! 3×3 matrices. Every way in or out names rows or columns.

use std::array::from_fn;
use std::fmt;

use bytemuck::{Pod, Zeroable};
use num_complex::{Complex32, Complex64};

use crate::Error;

fn transpose<T: Copy>(m: [[T; 3]; 3]) -> [[T; 3]; 3] {
    from_fn(|i| from_fn(|j| m[j][i]))
}

/// A real 3×3 matrix in 48 bytes: three columns, each padded to four floats.
///
/// Twin: `mat3x3<f32>` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
pub struct RealMatrix {
    columns: [[f32; 4]; 3],
}

impl RealMatrix {
    /// From `rows[i][j]`, the entry in row i and column j, as matrices are written.
    pub fn from_rows(rows: [[f32; 3]; 3]) -> Self {
        Self::from_columns(transpose(rows))
    }

    /// From `columns[j][i]`, the entry in row i and column j, as WGSL and glam store them.
    pub fn from_columns(columns: [[f32; 3]; 3]) -> Self {
        Self { columns: columns.map(|[x, y, z]| [x, y, z, 0.0]) }
    }

    /// The three rows.
    pub fn rows(&self) -> [[f32; 3]; 3] {
        transpose(self.columns())
    }

    /// The three columns.
    pub fn columns(&self) -> [[f32; 3]; 3] {
        self.columns.map(|[x, y, z, _]| [x, y, z])
    }
}

/// Padding is ignored: a shader need not write it.
impl PartialEq for RealMatrix {
    fn eq(&self, other: &Self) -> bool {
        self.columns() == other.columns()
    }
}

impl fmt::Debug for RealMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RealMatrix").field("rows", &self.rows()).finish()
    }
}

/// The complex 3×3 matrix re + i·im, in 96 bytes.
///
/// Twin: `CubicComplexMatrix` in WGSL.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexMatrix {
    /// The real parts.
    pub re: RealMatrix,
    /// The imaginary parts.
    pub im: RealMatrix,
}

impl ComplexMatrix {
    /// From `rows[i][j]`, the entry in row i and column j.
    pub fn from_rows(rows: [[Complex32; 3]; 3]) -> Self {
        Self::from_columns(transpose(rows))
    }

    /// From `columns[j][i]`, the entry in row i and column j.
    pub fn from_columns(columns: [[Complex32; 3]; 3]) -> Self {
        Self {
            re: RealMatrix::from_columns(columns.map(|column| column.map(|z| z.re))),
            im: RealMatrix::from_columns(columns.map(|column| column.map(|z| z.im))),
        }
    }

    /// The three rows.
    pub fn rows(&self) -> [[Complex32; 3]; 3] {
        transpose(self.columns())
    }

    /// The three columns.
    pub fn columns(&self) -> [[Complex32; 3]; 3] {
        let (re, im) = (self.re.columns(), self.im.columns());
        from_fn(|j| from_fn(|i| Complex32::new(re[j][i], im[j][i])))
    }
}

impl From<RealMatrix> for ComplexMatrix {
    fn from(re: RealMatrix) -> Self {
        Self { re, im: RealMatrix::default() }
    }
}

/// A real symmetric 3×3 matrix, as six floats in 24 bytes.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct SymmetricMatrix {
    /// Row 0, column 0.
    pub xx: f32,
    /// Row 1, column 1.
    pub yy: f32,
    /// Row 2, column 2.
    pub zz: f32,
    /// Row 0, column 1, and its mirror image.
    pub xy: f32,
    /// Row 0, column 2, and its mirror image.
    pub xz: f32,
    /// Row 1, column 2, and its mirror image.
    pub yz: f32,
}

/// A Hermitian 3×3 matrix, as nine floats in 36 bytes: its diagonal and the entries above it.
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianMatrix {
    /// Row 0, column 0.
    pub xx: f32,
    /// Row 1, column 1.
    pub yy: f32,
    /// Row 2, column 2.
    pub zz: f32,
    /// Row 0, column 1. Its mirror image is the conjugate.
    pub xy: Complex32,
    /// Row 0, column 2. Its mirror image is the conjugate.
    pub xz: Complex32,
    /// Row 1, column 2. Its mirror image is the conjugate.
    pub yz: Complex32,
}

/// How far rounding may leave an entry from its mirror image, relative to the largest entry: 32u.
const ASYMMETRY: f64 = 1.0 / (1 << 19) as f64;

/// Averages each entry with its mirror image. Fails with [`Error::NotHermitian`] if they differ
/// by more than 2^-19 of the largest entry. NaN and infinity pass, for a solver to flag.
impl TryFrom<ComplexMatrix> for HermitianMatrix {
    type Error = Error;

    fn try_from(matrix: ComplexMatrix) -> Result<Self, Error> {
        let m = matrix.rows().map(|row| row.map(|z| Complex64::new(z.re.into(), z.im.into())));
        if !m.as_flattened().iter().all(|z| z.is_finite()) {
            return Ok(Self { xx: f32::NAN, ..Self::default() });
        }
        let largest = m.as_flattened().iter().map(Complex64::norm_sqr).fold(0.0, f64::max);
        let entry = |row: usize, column: usize| {
            let (z, mirror) = (m[row][column], m[column][row].conj());
            if (z - mirror).norm_sqr() > ASYMMETRY * ASYMMETRY * largest {
                return Err(Error::NotHermitian { row, column });
            }
            let mean = (z + mirror) / 2.0;
            Ok(Complex32::new(mean.re as f32, mean.im as f32))
        };
        Ok(Self {
            xx: entry(0, 0)?.re,
            yy: entry(1, 1)?.re,
            zz: entry(2, 2)?.re,
            xy: entry(0, 1)?,
            xz: entry(0, 2)?,
            yz: entry(1, 2)?,
        })
    }
}

/// Checks and averages like the conversion to [`HermitianMatrix`].
impl TryFrom<RealMatrix> for SymmetricMatrix {
    type Error = Error;

    fn try_from(matrix: RealMatrix) -> Result<Self, Error> {
        let HermitianMatrix { xx, yy, zz, xy, xz, yz } = ComplexMatrix::from(matrix).try_into()?;
        Ok(Self { xx, yy, zz, xy: xy.re, xz: xz.re, yz: yz.re })
    }
}

/// From rows or columns, which are the same. Checks like the conversion from [`RealMatrix`].
impl TryFrom<[[f32; 3]; 3]> for SymmetricMatrix {
    type Error = Error;

    fn try_from(entries: [[f32; 3]; 3]) -> Result<Self, Error> {
        RealMatrix::from_rows(entries).try_into()
    }
}

impl From<SymmetricMatrix> for HermitianMatrix {
    fn from(SymmetricMatrix { xx, yy, zz, xy, xz, yz }: SymmetricMatrix) -> Self {
        Self { xx, yy, zz, xy: xy.into(), xz: xz.into(), yz: yz.into() }
    }
}

impl From<SymmetricMatrix> for RealMatrix {
    fn from(matrix: SymmetricMatrix) -> Self {
        ComplexMatrix::from(HermitianMatrix::from(matrix)).re
    }
}

impl From<HermitianMatrix> for ComplexMatrix {
    fn from(HermitianMatrix { xx, yy, zz, xy, xz, yz }: HermitianMatrix) -> Self {
        Self::from_rows([
            [xx.into(), xy, xz],
            [xy.conj(), yy.into(), yz],
            [xz.conj(), yz.conj(), zz.into()],
        ])
    }
}
