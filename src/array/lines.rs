//! One-dimensional lines of problems, as storage for the engine.

use std::array::from_fn;
use std::ops::Range;

use ndarray::{Axis, CowArray, Ix1, Ix3};
use num_complex::Complex;

use super::plan::{COLUMNS, PARAMETERS, Plan};
use super::scatter::scatter;
use super::task::Task;
use super::validate::validate;
use super::views::{Float, Target, Targets};
use super::{answers, order};
use crate::Status;
use crate::cpu::simd::{Stream, Workspace, bits_where, vectorized};
use crate::cpu::storage::{RowIndices, RowStorage};
use crate::repr::{Precision, ROWS, Spectrum, StructOfArrays, Vector, Verdict};

/// No eigenvalue or singular value is this many times the largest real or imaginary part of an entry.
const HEADROOM: f64 = 8.0;
/// A matrix within this factor of the smallest float is scaled up by it, if its σ₃ underflows.
const MAGNIFICATION: f64 = (1u128 << 86) as f64;

/// One real number of every problem, and the input column of the workspace that it goes to.
pub struct Source<View> {
    pub column: usize,
    pub view: View,
}

/// Solves some rows of a line, on either device.
pub type SolveRows<'a, T> = dyn FnMut(&mut Lines<'_, T>, RowIndices<'_>) + 'a;

pub struct Lines<'a, T> {
    pub plan: Plan,
    pub sources: Vec<Source<CowArray<'a, T, Ix1>>>,
    targets: Targets<'a, T, Ix3>,
    /// The power of two that the entries are multiplied by, while some matrices are solved again.
    /// Only `load` applies it, which is how both devices read a list of rows.
    scale: f64,
    /// The matrices that failed validation.
    refused: Vec<usize>,
    /// The matrices with a value that overflowed, if the batch wants infinities.
    overflowed: Vec<usize>,
    /// The tiny matrices whose σ₃ is zero, if U is to take its sign.
    underflowed: Vec<usize>,
}

impl<'a, T: Float> Lines<'a, T> {
    pub fn new(
        plan: Plan,
        sources: Vec<Source<CowArray<'a, T, Ix1>>>,
        targets: Targets<'a, T, Ix3>,
    ) -> Self {
        Self {
            plan,
            sources,
            targets,
            scale: 1.0,
            refused: Vec::new(),
            overflowed: Vec::new(),
            underflowed: Vec::new(),
        }
    }

    pub fn solve_all(mut self, rows: usize, solve: &mut SolveRows<'_, T>) {
        solve(&mut self, RowIndices::all(rows));
        // The solvers leave out a value that overflows. At a smaller scale they find it, and it
        // overflows as it is scaled back.
        let overflowed = std::mem::take(&mut self.overflowed);
        self.solve_scaled(overflowed.clone(), 1.0 / HEADROOM, solve);
        for row in overflowed {
            self.set_status(row, Status::Overflow);
        }
        // A negative σ₃ that underflows loses its sign, which says whether U is a reflection.
        let underflowed = std::mem::take(&mut self.underflowed);
        self.solve_scaled(underflowed, MAGNIFICATION, solve);

        let refusal = if self.plan.is_svd() { Status::NotReal } else { Status::NotHermitian };
        for row in std::mem::take(&mut self.refused) {
            self.set_status(row, refusal);
        }
    }

    /// Solves these matrices again times a power of two, and scales the answers back.
    fn solve_scaled(&mut self, mut rows: Vec<usize>, scale: f64, solve: &mut SolveRows<'_, T>) {
        if rows.is_empty() {
            return;
        }
        rows.sort_unstable();
        self.scale = scale;
        solve(self, RowIndices::List(&rows));
        self.scale = 1.0;

        let scale_back = |x: T| T::nearest_to(Precision::of::<T>().flush(x.into() / scale));
        for row in rows {
            for Target { answer, view } in &mut self.targets.real {
                if answer.grows_with_entries() {
                    view.index_axis_mut(Axis(0), row).mapv_inplace(scale_back);
                }
            }
            for Target { answer, view } in &mut self.targets.complex {
                if answer.grows_with_entries() {
                    view.index_axis_mut(Axis(0), row)
                        .mapv_inplace(|z| Complex::new(scale_back(z.re), scale_back(z.im)));
                }
            }
        }
    }

    fn set_status(&mut self, row: usize, status: Status) {
        for view in &mut self.targets.statuses {
            view[[row, 0, 0]] = status;
        }
    }

    /// Fills these input columns of the workspace, scaled and without subnormals.
    fn load_columns(
        &self,
        block: RowIndices<'_>,
        columns: Range<usize>,
        workspace: &mut Workspace,
    ) {
        // Contiguous numbers are converted straight from their array. Strided ones are first copied
        // by scalar loads, which are faster than gather instructions.
        let mut contiguous: [Option<&[T; ROWS]>; COLUMNS] = [None; _];
        for source in self.sources.iter().filter(|source| columns.contains(&source.column)) {
            let (view, column) = (&source.view, &mut workspace.input[source.column]);
            match (block.as_contiguous_block(), view.as_slice()) {
                (Some(start), Some(all)) => contiguous[source.column] = all[start..].first_chunk(),
                (Some(start), None) => {
                    let (_, view) = view.view().split_at(Axis(0), start);
                    // This check makes those in the loop unnecessary.
                    assert!(view.len() >= ROWS);
                    for (i, four) in column.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                        *four = from_fn(|k| view[4 * i + k].into());
                    }
                }
                (None, _) => (0..block.count()).for_each(|i| column[i] = view[block.at(i)].into()),
            }
        }
        vectorized!(workspace.lanes, {
            let precision = Precision::of::<T>();
            for k in columns {
                let (column, factor) = (&mut workspace.input[k], self.plan.factors[k]);
                *column = match contiguous[k] {
                    _ if factor == 0.0 => [0.0; ROWS],
                    Some(numbers) => from_fn(|i| precision.flush(numbers[i].into() * factor)),
                    None => from_fn(|i| precision.flush(column[i] * factor)),
                };
                let is_exact = factor == 0.0 || factor.abs() == 1.0;
                if !is_exact {
                    *column = from_fn(|i| precision.round(column[i]));
                }
                // This comes last, so that a subnormal entry stays zero when it is magnified.
                if self.scale != 1.0 {
                    *column = from_fn(|i| precision.flush(column[i] * self.scale));
                }
            }
        });
    }
}

impl<T: Float> RowStorage for Lines<'_, T> {
    fn precision(&self) -> Precision {
        Precision::of::<T>()
    }

    fn streams(&self) -> Vec<Stream> {
        let mut streams = Vec::new();
        for Source { view, .. } in &self.sources {
            streams.push(Stream::new(view.as_ptr(), view.strides()[0]));
        }
        for Target { view, .. } in &self.targets.real {
            streams.push(Stream::new(view.as_ptr(), view.strides()[0]));
        }
        for Target { view, .. } in &self.targets.complex {
            streams.push(Stream::new(view.as_ptr(), view.strides()[0]));
        }
        streams
    }

    fn load(&mut self, block: RowIndices<'_>, columns: usize, workspace: &mut Workspace) {
        if self.plan.needs_validation() {
            self.load_columns(block, 0..PARAMETERS, workspace);
            block.collect(validate(self.plan.task, workspace), &mut self.refused);
        } else {
            self.load_columns(block, 0..columns, workspace);
        }
    }

    fn store(&mut self, block: RowIndices<'_>, workspace: &mut Workspace) {
        let plan = &self.plan;
        if plan.has_parameters() {
            self.load_columns(block, PARAMETERS..COLUMNS, workspace);
        } else if plan.options.keeps_infinities && !plan.entries.is_polynomial() {
            let has_overflowed = vectorized!(
                workspace.lanes,
                bits_where!(|i| Verdict::read(&workspace.output, i).is(Status::Overflow))
            );
            block.collect(has_overflowed, &mut self.overflowed);
        }
        if plan.task == Task::Svd && plan.with_vectors {
            let tiny = workspace.precision.tiny();
            let has_underflowed = vectorized!(
                workspace.lanes,
                bits_where!(|i| {
                    let Spectrum::<()> { verdict, values: Vector(largest, _, last), .. } =
                        Spectrum::read(&workspace.output, i);
                    let is_tiny = (largest > 0.0) & (largest < tiny * MAGNIFICATION);
                    // An unsolved matrix comes here again after the next pass, and must be listed once.
                    !verdict.is(Status::Unsolved) & is_tiny & (last.abs() < tiny)
                })
            );
            block.collect(has_underflowed, &mut self.underflowed);
        }
        order::apply(plan, workspace);

        let number =
            |workspace: &Workspace, k: usize, i: usize| T::nearest_to(workspace.input[k][i]);
        for Target { answer, view } in &mut self.targets.real {
            answers::compute(plan, *answer, workspace);
            scatter(view, block, workspace, |workspace, k, _, i| number(workspace, k, i));
        }
        for Target { answer, view } in &mut self.targets.complex {
            answers::compute(plan, *answer, workspace);
            scatter(view, block, workspace, |workspace, k, count, i| {
                Complex::new(number(workspace, k, i), number(workspace, count + k, i))
            });
        }
        for view in &mut self.targets.statuses {
            scatter(view, block, workspace, |workspace, _, _, i| {
                Status::from_code(Verdict::read(&workspace.output, i).code())
            });
        }
    }
}
