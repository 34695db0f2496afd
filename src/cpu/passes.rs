//! The engine that runs a method's passes over any number of rows.
//!
//! The first pass is cheap and solves nearly every input. Each later pass gets only the inputs
//! that are still unsolved, gathered into full blocks. The oracle comes last and leaves none.

use super::simd::{Lanes, Prefetcher, Workspace, bits_where, vectorized};
use super::storage::{RowIndices, RowStorage};
use crate::Status;
use crate::methods::Entry;
use crate::repr::{ROWS, StructOfArrays, Verdict};

/// Solves `workspace.input` into `workspace.output`. An input that fails the pass's own checks gets
/// the status `Unsolved`.
pub type Pass = fn(&mut Workspace);

/// Where to start in a method's list of passes.
#[derive(Clone, Copy)]
pub enum FirstPass {
    Simd(Lanes),
    Oracle,
}

/// Solves these rows of `storage`.
pub fn solve(
    method: &Entry,
    first_pass: FirstPass,
    storage: &mut dyn RowStorage,
    rows: RowIndices<'_>,
) {
    let precision = storage.precision();
    let columns = |method: &Entry| method.input.layout(precision).columns;
    let lanes = match first_pass {
        FirstPass::Simd(lanes) => lanes,
        FirstPass::Oracle => Lanes::default(),
    };
    Workspace::with_thread_local(lanes, precision, |workspace| {
        if rows.count() > ROWS {
            workspace.prefetcher = Prefetcher::new(storage.streams());
        }
        let mut engine = Engine { storage, workspace };
        match (first_pass, method.real) {
            (FirstPass::Oracle, _) => engine.run(&[], method.oracle, columns(method), rows),
            (FirstPass::Simd(_), None) => {
                engine.run(method.simd_passes(precision), method.oracle, columns(method), rows);
            }
            (FirstPass::Simd(_), Some(real_method)) => {
                let (real, complex) = engine.split(rows, columns(real_method), columns(method));
                // The real method writes no imaginary parts of vectors, so they must be zero already.
                engine.workspace.clear_output();
                for (method, rows) in [(real_method, real), (method, complex)] {
                    let passes = method.simd_passes(precision);
                    engine.run(passes, method.oracle, columns(method), RowIndices::List(&rows));
                }
            }
        }
    });
}

struct Engine<'a> {
    storage: &'a mut dyn RowStorage,
    workspace: &'a mut Workspace,
}

impl Engine<'_> {
    /// Runs each pass on what is left, until nothing is. An input has `columns` numbers.
    fn run(&mut self, simd: &[Pass], oracle: &[Pass], columns: usize, rows: RowIndices<'_>) {
        let mut unsolved: Option<Vec<usize>> = None;
        for &pass in simd.iter().chain(oracle) {
            let rows = unsolved.as_deref().map_or(rows, RowIndices::List);
            if rows.count() == 0 {
                break;
            }
            unsolved = Some(self.run_pass(pass, columns, rows));
        }
    }

    /// Returns the rows that the pass left unsolved.
    fn run_pass(&mut self, pass: Pass, columns: usize, rows: RowIndices<'_>) -> Vec<usize> {
        let workspace = &mut *self.workspace;
        let mut unsolved = Vec::new();
        for block in rows.blocks() {
            workspace.count = block.count();
            self.storage.load(block, columns, workspace);
            if let Some(start) = block.as_contiguous_block() {
                workspace.prefetcher.aim_at(start + ROWS);
            }
            pass(workspace);
            let is_unsolved = vectorized!(
                workspace.lanes,
                bits_where!(|i| Verdict::read(&workspace.output, i).is(Status::Unsolved))
            );
            if is_unsolved != u64::MAX {
                self.storage.store(block, workspace);
            }
            block.collect(is_unsolved, &mut unsolved);
        }
        unsolved
    }

    /// Separates the rows without imaginary parts from the others. A complex input has `columns`
    /// numbers, of which the first `real_columns` are its real parts.
    fn split(
        &mut self,
        rows: RowIndices<'_>,
        real_columns: usize,
        columns: usize,
    ) -> (Vec<usize>, Vec<usize>) {
        let (mut real, mut complex) = (Vec::new(), Vec::with_capacity(rows.count()));
        for block in rows.blocks() {
            self.storage.load(block, columns, self.workspace);
            let imaginary_parts = &self.workspace.input[real_columns..columns];
            let is_complex = vectorized!(self.workspace.lanes, {
                let mut bits = 0;
                for column in imaginary_parts {
                    bits |= bits_where!(|i| column[i] != 0.0);
                }
                bits
            });
            block.collect(!is_complex, &mut real);
            block.collect(is_complex, &mut complex);
        }
        (real, complex)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cpu::simd::Stream;
    use crate::methods::{cubic, eigen, quartic, svd};
    use crate::repr::Precision;

    /// Every input whose numbers are all among the choices.
    struct Sweep<'a> {
        choices: &'a [f64],
        precision: Precision,
    }

    impl RowStorage for Sweep<'_> {
        fn precision(&self) -> Precision {
            self.precision
        }

        fn streams(&self) -> Vec<Stream> {
            Vec::new()
        }

        fn load(&mut self, block: RowIndices<'_>, columns: usize, workspace: &mut Workspace) {
            let base = self.choices.len();
            for k in 0..columns {
                for i in 0..block.count() {
                    workspace.input[k][i] = self.choices[block.at(i) / base.pow(k as u32) % base];
                }
            }
        }

        fn store(&mut self, _: RowIndices<'_>, _: &mut Workspace) {}
    }

    /// The sweeps include lower degrees, zero and multiple roots, wide ranges, masked voxels, and
    /// singular and defective matrices.
    #[test]
    fn common_inputs_do_not_need_the_oracle() {
        let whole: Vec<f64> = (-6..=6).map(f64::from).collect();
        let wide = [0.0, f64::NAN, 1.0, -3.0, 7e-10, -11e9];
        let sweeps: [(&Entry, &[f64]); 13] = [
            (&cubic::REAL, &whole),
            (&cubic::REAL_HIGH, &whole),
            (&cubic::REAL, &wide),
            (&quartic::REAL, &whole[2..11]),
            (&quartic::REAL, &wide),
            (&cubic::COMPLEX, &whole[5..9]),
            (&quartic::COMPLEX, &whole[5..8]),
            (&eigen::REAL, &whole[5..8]),
            (&eigen::REAL, &wide[..3]),
            (&eigen::SYMMETRIC, &whole[4..9]),
            (&eigen::SYMMETRIC_VECTORS, &wide),
            (&eigen::HERMITIAN_VECTORS, &wide[..3]),
            (&svd::SVD, &wide[..3]),
        ];
        for (method, choices) in sweeps {
            for precision in [Precision::Single, Precision::Double] {
                let columns = method.input.layout(precision).columns;
                let count = choices.len().pow(columns as u32);
                let mut left: Vec<usize> = (0..count).collect();
                Workspace::with_thread_local(Lanes::default(), precision, |workspace| {
                    let mut engine =
                        Engine { storage: &mut Sweep { choices, precision }, workspace };
                    for &pass in method.simd_passes(precision) {
                        left = engine.run_pass(pass, columns, RowIndices::List(&left));
                    }
                });
                assert!(left.len() * 1000 < count, "{}: {} of {count}", method.name, left.len());
            }
        }
    }
}
