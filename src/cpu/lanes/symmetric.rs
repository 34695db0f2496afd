//! The passes for real symmetric matrices, which Hermitian ones share once they are real.

use super::block::{Columns, Room, Scratch, finish, step, update};
use super::faint::refine;
use super::instructions::vectorized;
use super::invariants::Square;
use super::number::Number;
use super::spectrum::{
    Frame, ascending, diagonalize, eigenvalues, eigenvector, isolated_eigenvalue, restore,
};
use crate::plain::{Precision, Record, Spectrum, Symmetric, Vector, each};

pub fn values(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Symmetric>();
        pose(scratch, rows, precision).finish_values(scratch);
    })
}

pub fn vectors(room: &mut Room) {
    vectorized!(room.lanes, {
        let (rows, ref mut scratch, precision) = room.open::<Symmetric>();
        let sorted = pose(scratch, rows, precision).sorted_pairs(scratch);
        finish!(scratch, |i| {
            let eigen = sorted(i);
            let [x, y] = eigen.vectors;
            let (x, y) = (x * x.sign(), y * y.sign());
            eigen.with([x, y, x.cross(y)])
        });
    })
}

#[cfg_attr(optimized, inline(always))]
fn pose<'a>(
    scratch: &mut Scratch<'a>,
    rows: Columns<'_, Symmetric>,
    precision: Precision,
) -> Posed<'a, Symmetric> {
    let rows = step!(scratch, |i| rows.at(i).without_faint(precision));
    let (scaled, frame) = step!(scratch, |i| rows.at(i).scaled()).unzip();
    Posed { rows, sizes: rows, frame, scaled, precision }
}

/// A symmetric or Hermitian matrix.
pub trait Given: Record {
    type Entry: Number;

    fn entries(self) -> Square<Self::Entry>;
    /// Those of the scaled matrix.
    fn lone_axes_of(sizes: Symmetric) -> [bool; 3];
}

impl Given for Symmetric {
    type Entry = f64;

    #[cfg_attr(optimized, inline(always))]
    fn entries(self) -> Square<f64> {
        each!(|j| self.whole()[j].parts())
    }

    #[cfg_attr(optimized, inline(always))]
    fn lone_axes_of(sizes: Self) -> [bool; 3] {
        sizes.lone_axes()
    }
}

/// A block of matrices, each with a real one that has its eigenvalues in its frame.
#[derive(Clone, Copy)]
pub struct Posed<'a, T> {
    pub rows: Columns<'a, T>,
    /// Real matrices with the same diagonal and zeros.
    pub sizes: Columns<'a, Symmetric>,
    pub frame: Columns<'a, Frame>,
    pub scaled: Columns<'a, Symmetric>,
    pub precision: Precision,
}

impl<'a, T: Given> Posed<'a, T> {
    #[cfg_attr(optimized, inline(always))]
    pub fn finish_values(self, scratch: &mut Scratch<'a>) {
        let Self { sizes, scaled, precision, .. } = self;
        let (root, none) = (isolated_eigenvalue(scratch, scaled), [Vector::ZERO; 3]);
        let found =
            step!(scratch, |i| eigenvalues(scaled.at(i), root.at(i), T::lone_axes_of(sizes.at(i))));
        let w = self.unscale(scratch, found);
        finish!(scratch, |i| ascending(sizes.at(i), root.at(i), w.at(i), none, precision).with(()));
    }

    /// Each row's eigenvalues, and the first two vectors of its scaled matrix.
    #[cfg_attr(optimized, inline(always))]
    pub fn sorted_pairs(
        self,
        scratch: &mut Scratch<'a>,
    ) -> impl Fn(usize) -> Spectrum<[Vector; 2]> + use<'a, T> {
        let Self { sizes, scaled, precision, .. } = self;
        let root = isolated_eigenvalue(scratch, scaled);
        let vector =
            step!(scratch, |i| eigenvector(scaled.at(i), root.at(i), T::lone_axes_of(sizes.at(i))));
        let pairs = diagonalize(scratch, scaled, vector);
        let w = self.unscale(scratch, pairs.start());
        #[cfg_attr(optimized, inline(always))]
        move |i| ascending(sizes.at(i), root.at(i), w.at(i), pairs.at(i).vectors, precision)
    }

    #[cfg_attr(optimized, inline(always))]
    fn unscale(self, scratch: &mut Scratch<'a>, found: Columns<'_, Vector>) -> Columns<'a, Vector> {
        let Self { rows, sizes, frame, precision, .. } = self;
        let mut values = scratch.cells();
        update!(values, |i, _| restore(sizes.at(i), frame.at(i), found.at(i)));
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
