//! The passes for real symmetric matrices, which Hermitian ones share once they are real.

use super::instructions::vectorized;
use super::invariants::Square;
use super::scalar::Scalar;
use super::spectrum::{
    ShiftAndScale, ascending, diagonalize, eigenvalues, eigenvector, isolated_eigenvalue, restore,
};
use super::tiny_eigenvalues::refine;
use super::workspace::{Columns, Scratch, Workspace, finish, step, update};
use crate::repr::{Precision, Spectrum, StructOfArrays, Symmetric, Vector, each};

pub fn values(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Symmetric>();
        normalize(scratch, rows, precision).finish_values(scratch);
    })
}

pub fn vectors(workspace: &mut Workspace) {
    vectorized!(workspace.lanes, {
        let (rows, ref mut scratch, precision) = workspace.open::<Symmetric>();
        let sorted = normalize(scratch, rows, precision).sorted_pairs(scratch);
        finish!(scratch, |i| {
            let eigen = sorted(i);
            let [x, y] = eigen.vectors;
            let (x, y) = (x * x.sign(), y * y.sign());
            eigen.with([x, y, x.cross(y)])
        });
    })
}

#[cfg_attr(optimized, inline(always))]
fn normalize<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Symmetric>,
    precision: Precision,
) -> Normalized<'a, Symmetric> {
    let rows = step!(scratch, |i| rows.at(i).without_negligible(precision));
    let (scaled, frame) = step!(scratch, |i| rows.at(i).scaled()).unzip();
    Normalized { rows, sizes: rows, frame, scaled, precision }
}

/// A symmetric or Hermitian matrix.
pub trait Entries: StructOfArrays {
    type Entry: Scalar;

    fn entries(self) -> Square<Self::Entry>;
    /// Returns which axes of the scaled real matrix are decoupled.
    fn decoupled_axes_of(sizes: Symmetric) -> [bool; 3];
}

impl Entries for Symmetric {
    type Entry = f64;

    #[cfg_attr(optimized, inline(always))]
    fn entries(self) -> Square<f64> {
        each!(|j| self.full()[j].parts())
    }

    #[cfg_attr(optimized, inline(always))]
    fn decoupled_axes_of(sizes: Self) -> [bool; 3] {
        sizes.decoupled_axes()
    }
}

/// A block of matrices, each with a scaled real matrix that has the same eigenvalues up to that
/// scaling.
#[derive(Clone, Copy)]
pub struct Normalized<'a, T> {
    pub rows: Columns<'a, T>,
    /// Real matrices with the same diagonal and zeros.
    pub sizes: Columns<'a, Symmetric>,
    pub frame: Columns<'a, ShiftAndScale>,
    pub scaled: Columns<'a, Symmetric>,
    pub precision: Precision,
}

impl<'a, T: Entries> Normalized<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn finish_values(self, scratch: &mut Scratch<'a>) {
        let Self { sizes, scaled, precision, .. } = self;
        let (root, none) = (isolated_eigenvalue(scratch, scaled), [Vector::ZERO; 3]);
        let output = step!(scratch, |i| eigenvalues(
            scaled.at(i),
            root.at(i),
            T::decoupled_axes_of(sizes.at(i))
        ));
        let w = self.unscale(scratch, output);
        finish!(scratch, |i| ascending(sizes.at(i), root.at(i), w.at(i), none, precision).with(()));
    }

    /// Returns each matrix's sorted eigenvalues, and the first two eigenvectors of its scaled
    /// matrix.
    #[cfg_attr(optimized, inline(always))]
    pub fn sorted_pairs(
        self,
        scratch: &mut Scratch<'a>,
    ) -> impl Fn(usize) -> Spectrum<[Vector; 2]> + use<'a, T> {
        let Self { sizes, scaled, precision, .. } = self;
        let root = isolated_eigenvalue(scratch, scaled);
        let vector = step!(scratch, |i| eigenvector(
            scaled.at(i),
            root.at(i),
            T::decoupled_axes_of(sizes.at(i))
        ));
        let pairs = diagonalize(scratch, scaled, vector);
        let w = self.unscale(scratch, pairs.start());
        #[cfg_attr(optimized, inline(always))]
        move |i| ascending(sizes.at(i), root.at(i), w.at(i), pairs.at(i).vectors, precision)
    }

    #[cfg_attr(optimized, inline(always))]
    fn unscale(
        self,
        scratch: &mut Scratch<'a>,
        output: Columns<'_, Vector>,
    ) -> Columns<'a, Vector> {
        let Self { rows, sizes, frame, precision, .. } = self;
        let mut values = scratch.columns_mut();
        update!(values, |i, _| restore(sizes.at(i), frame.at(i), output.at(i)));
        refine(
            scratch,
            precision,
            sizes,
            #[cfg_attr(optimized, inline(always))]
            |i| rows.at(i).entries(),
            &mut values,
        );
        values.done()
    }
}
