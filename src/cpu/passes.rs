//! The engine that runs a method's passes over any number of rows.
//!
//! The first pass is cheap and solves nearly every input. Each later pass gets only the inputs
//! that are still unsolved, gathered into full blocks. The oracle comes last and leaves none.

use super::simd::{Lanes, Prefetcher, Workspace, bits_where, vectorized};
use super::storage::{RowIndices, RowStorage};
use crate::Status;
use crate::repr::{ROWS, StructOfArrays, Verdict};

/// Solves `workspace.input` into `workspace.output`. An input that fails the pass's own checks gets
/// the status `Unsolved`.
pub type Pass = fn(&mut Workspace);

/// A method's passes in one precision, in the order in which they run.
#[derive(Clone, Copy)]
pub struct Passes {
    pub simd: &'static [Pass],
    pub oracle: &'static [Pass],
    /// How many numbers an input has.
    pub columns: usize,
}

/// Everything that the engine needs to know of a method.
#[derive(Clone, Copy)]
pub struct Route {
    pub passes: Passes,
    /// The passes that take over a complex input whose imaginary parts are all zero.
    pub real: Option<Passes>,
}

impl Route {
    pub fn oracle_only(self) -> Self {
        Self { passes: Passes { simd: &[], ..self.passes }, real: None }
    }
}

/// Solves these rows of `storage`.
pub fn solve(route: Route, lanes: Lanes, storage: &mut dyn RowStorage, rows: RowIndices<'_>) {
    Workspace::with_thread_local(lanes, storage.precision(), |workspace| {
        if rows.count() > ROWS {
            workspace.prefetcher = Prefetcher::new(storage.streams());
        }
        let mut engine = Engine { storage, workspace };
        let Some(real_passes) = route.real else { return engine.run(route.passes, rows) };
        let (real, complex) = engine.split(rows, real_passes.columns, route.passes.columns);
        // The real passes write no imaginary parts of vectors, so they must be zero already.
        engine.workspace.clear_output();
        engine.run(real_passes, RowIndices::List(&real));
        engine.run(route.passes, RowIndices::List(&complex));
    });
}

struct Engine<'a> {
    storage: &'a mut dyn RowStorage,
    workspace: &'a mut Workspace,
}

impl Engine<'_> {
    /// Runs each pass on what is left, until nothing is.
    fn run(&mut self, Passes { simd, oracle, columns }: Passes, rows: RowIndices<'_>) {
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
