//! 3×3 matrices. Each constructor and accessor says whether it works by rows or by columns.

use std::array::from_fn;
use std::fmt;

use bytemuck::{Pod, Zeroable};
use num_complex::Complex64;

use super::{Complex, Float, PRECISION};
use crate::Error;
use crate::repr::{Hermitian, SplitComplex};

#[inline]
fn transpose<T: Copy>(m: [[T; 3]; 3]) -> [[T; 3]; 3] {
    from_fn(|i| from_fn(|j| m[j][i]))
}

/// A real 3×3 matrix. It is stored as three columns, each padded to four floats.
///
/// In single precision it has the layout of `mat3x3<f32>` in WGSL.
///
/// ```
/// use wgpu_cubic::{RealMatrix, cpu, method};
///
/// let m = RealMatrix::from_rows([[0.0, -2.0, 0.0], [2.0, 0.0, 0.0], [0.0, 0.0, 1.0]]);
/// let eigenvalues = cpu::solve(method::EIG_REAL, &[m])[0];
/// assert_eq!((eigenvalues.real(), eigenvalues.pair().unwrap().im), (&[1.0][..], 2.0));
/// ```
#[repr(C)]
#[derive(Clone, Copy, Default, Pod, Zeroable)]
pub struct RealMatrix {
    pub(super) columns: [[Float; 4]; 3],
}

impl RealMatrix {
    /// Builds it from `rows[i][j]`, the entry in row i and column j, as matrices are written.
    #[inline]
    pub fn from_rows(rows: [[Float; 3]; 3]) -> Self {
        Self::from_columns(transpose(rows))
    }

    /// Builds it from `columns[j][i]`, the entry in row i and column j, as WGSL and glam store them.
    #[inline]
    pub fn from_columns(columns: [[Float; 3]; 3]) -> Self {
        Self { columns: columns.map(|[x, y, z]| [x, y, z, 0.0]) }
    }

    /// The three rows.
    #[inline]
    pub fn rows(&self) -> [[Float; 3]; 3] {
        transpose(self.columns())
    }

    /// The three columns.
    #[inline]
    pub fn columns(&self) -> [[Float; 3]; 3] {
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

/// The complex 3×3 matrix re + i·im.
///
/// In single precision it has the layout of `CubicComplexMatrix` in WGSL.
///
/// ```
/// use wgpu_cubic::{Complex32, ComplexMatrix, cpu, method};
///
/// let (i, zero) = (Complex32::I, Complex32::ZERO);
/// let m = ComplexMatrix::from_rows([[i, i, i], [zero, 2.0 * i, i], [zero, zero, 3.0 * i]]);
/// assert_eq!(cpu::solve(method::EIG_COMPLEX, &[m])[0].roots(), [i, 2.0 * i, 3.0 * i]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct ComplexMatrix {
    /// The real parts.
    pub re: RealMatrix,
    /// The imaginary parts.
    pub im: RealMatrix,
}

impl ComplexMatrix {
    /// Builds it from `rows[i][j]`, the entry in row i and column j.
    #[inline]
    pub fn from_rows(rows: [[Complex; 3]; 3]) -> Self {
        Self::from_columns(transpose(rows))
    }

    /// Builds it from `columns[j][i]`, the entry in row i and column j.
    #[inline]
    pub fn from_columns(columns: [[Complex; 3]; 3]) -> Self {
        Self {
            re: RealMatrix::from_columns(columns.map(|column| column.map(|z| z.re))),
            im: RealMatrix::from_columns(columns.map(|column| column.map(|z| z.im))),
        }
    }

    /// The three rows.
    #[inline]
    pub fn rows(&self) -> [[Complex; 3]; 3] {
        transpose(self.columns())
    }

    /// The three columns.
    #[inline]
    pub fn columns(&self) -> [[Complex; 3]; 3] {
        let (re, im) = (self.re.columns(), self.im.columns());
        from_fn(|j| from_fn(|i| Complex::new(re[j][i], im[j][i])))
    }
}

impl From<RealMatrix> for ComplexMatrix {
    fn from(re: RealMatrix) -> Self {
        Self { re, im: RealMatrix::default() }
    }
}

/// A real symmetric 3×3 matrix, as six floats.
///
/// ```
/// use wgpu_cubic::{SymmetricMatrix, cpu, method};
///
/// let stress = SymmetricMatrix { xx: 2.0, yy: 2.0, zz: 5.0, xy: 1.0, xz: 0.0, yz: 0.0 };
/// assert_eq!(cpu::solve(method::EIG_SYMMETRIC, &[stress])[0].real(), [1.0, 3.0, 5.0]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct SymmetricMatrix {
    /// Row 0, column 0.
    pub xx: Float,
    /// Row 1, column 1.
    pub yy: Float,
    /// Row 2, column 2.
    pub zz: Float,
    /// Row 0, column 1, and its mirror image.
    pub xy: Float,
    /// Row 0, column 2, and its mirror image.
    pub xz: Float,
    /// Row 1, column 2, and its mirror image.
    pub yz: Float,
}

/// A Hermitian 3×3 matrix, as nine floats: its diagonal and the entries above it.
///
/// ```
/// use wgpu_cubic::{Complex32, HermitianMatrix, cpu, method};
///
/// let spin = HermitianMatrix { xy: -Complex32::I, ..Default::default() };
/// assert_eq!(cpu::solve(method::EIG_HERMITIAN, &[spin])[0].real(), [-1.0, 0.0, 1.0]);
/// ```
#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq, Pod, Zeroable)]
pub struct HermitianMatrix {
    /// Row 0, column 0.
    pub xx: Float,
    /// Row 1, column 1.
    pub yy: Float,
    /// Row 2, column 2.
    pub zz: Float,
    /// Row 0, column 1. Its mirror image is the conjugate.
    pub xy: Complex,
    /// Row 0, column 2. Its mirror image is the conjugate.
    pub xz: Complex,
    /// Row 1, column 2. Its mirror image is the conjugate.
    pub yz: Complex,
}

impl HermitianMatrix {
    pub(super) fn from_repr(Hermitian { re, im }: Hermitian) -> Self {
        let [xx, yy, zz] = re.diagonal.parts().map(|x| x as Float);
        let [xy, xz, yz] =
            from_fn(|k| Complex::new(re.upper.parts()[k] as Float, im.parts()[k] as Float));
        Self { xx, yy, zz, xy, xz, yz }
    }
}

/// Averages each entry with its mirror image. Fails with [`Error::NotHermitian`] if they differ
/// by more than 32 rounding errors of the largest entry. NaN and infinity are accepted, and a solver
/// flags them later.
impl TryFrom<ComplexMatrix> for HermitianMatrix {
    type Error = Error;

    fn try_from(matrix: ComplexMatrix) -> Result<Self, Error> {
        let m =
            matrix.columns().map(|column| column.map(|z| Complex64::new(z.re as f64, z.im as f64)));
        if !m.as_flattened().iter().all(|z| z.is_finite()) {
            return Ok(Self { xx: Float::NAN, ..Self::default() });
        }
        let (mean, differs) = Hermitian::nearest(SplitComplex::from_columns(m), PRECISION);
        match [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)]
            .into_iter()
            .find(|&(i, j)| differs[i][j])
        {
            Some((row, column)) => Err(Error::NotHermitian { row, column }),
            None => Ok(Self::from_repr(mean)),
        }
    }
}

/// Checks and averages like the conversion to [`HermitianMatrix`].
impl TryFrom<RealMatrix> for SymmetricMatrix {
    type Error = Error;

    fn try_from(matrix: RealMatrix) -> Result<Self, Error> {
        let [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = matrix.rows();
        if [xy, xz, yz] == [yx, zx, zy] {
            return Ok(Self { xx, yy, zz, xy, xz, yz });
        }
        let HermitianMatrix { xx, yy, zz, xy, xz, yz } = ComplexMatrix::from(matrix).try_into()?;
        Ok(Self { xx, yy, zz, xy: xy.re, xz: xz.re, yz: yz.re })
    }
}

/// Takes rows or columns, which are the same. It checks them like the conversion from [`RealMatrix`].
impl TryFrom<[[Float; 3]; 3]> for SymmetricMatrix {
    type Error = Error;

    fn try_from(entries: [[Float; 3]; 3]) -> Result<Self, Error> {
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
