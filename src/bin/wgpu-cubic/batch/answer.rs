//! Solving one block with the library's array layer.

use anyhow::Result;
use bytemuck::cast_slice_mut;
use num_complex::Complex;
use wgpu_cubic::Status;
use wgpu_cubic::array::ndarray::{ArrayView3, ArrayViewMut, s};
use wgpu_cubic::array::{Batch, Device, Input, Task};

use super::fit::{Fitted, fit};
use super::rescale::undo;
use crate::problem::Problem;
use crate::read::block::Block;
use crate::table::{Answers, Content, Flag, Float, Table, floats_per_number};

pub struct BlockSolver<'a> {
    pub problem: Problem,
    pub task: Task,
    /// What each output holds.
    pub contents: Vec<Content>,
    pub device: Device<'a>,
}

impl BlockSolver<'_> {
    pub fn solve<T: Float>(&self, block: Block) -> Result<Answers<T>> {
        let Block { floats, is_complex, has_more_digits, kept } = block;
        let (entries, parts) = (self.problem.entries(), floats_per_number(is_complex));
        let Fitted { floats, rescaled, flushed } = fit::<T>(floats, entries * parts);
        let rows = floats.len() / (entries * parts);
        let input = ArrayView3::from_shape((rows, entries, parts), &floats)?;

        let mut tables: Vec<Table<T>> =
            self.contents.iter().map(|&content| Table::new(rows, content, is_complex)).collect();
        let mut statuses = vec![Status::Unsolved; rows];
        let mut batch = Batch::new(self.task, self.entries(input, is_complex))
            .fill_statuses((&mut statuses[..]).into());
        for (table, content) in tables.iter_mut().zip(&self.contents) {
            let shape = [&[rows], content.shape].concat();
            batch = if table.is_complex {
                let numbers: &mut [Complex<T>] = cast_slice_mut(&mut table.floats);
                batch.fill(content.answer, ArrayViewMut::from_shape(shape, numbers)?)
            } else {
                batch.fill(content.answer, ArrayViewMut::from_shape(shape, &mut table.floats)?)
            };
        }
        batch.solve(self.device)?;

        let flags = statuses.into_iter().map(Flag::Status).collect();
        let underflowed =
            if self.problem.is_polynomial() { count_underflows(input, &tables[0]) } else { 0 };
        let mut answers = Answers { flags, tables, kept, underflowed, flushed, has_more_digits };
        for row in rescaled {
            undo(&mut answers, row, self.task);
        }
        Ok(answers)
    }

    /// Makes one view for each coefficient or matrix entry.
    fn entries<'a, T: Float>(
        &self,
        input: ArrayView3<'a, T>,
        is_complex: bool,
    ) -> Vec<Input<'a, T>> {
        let entry = |k: usize| {
            let part = |part: usize| input.slice_move(s![.., k, part]);
            let entry =
                if is_complex { Input::from_parts(part(0), part(1)) } else { part(0).into() };
            let is_on_diagonal = k / 3 == k % 3;
            if is_on_diagonal { entry } else { entry.scaled(self.problem.shear_factor()) }
        };
        (0..self.problem.entries()).map(entry).collect()
    }
}

/// Counts the polynomials that have more zero roots than their last coefficients explain.
fn count_underflows<T: Float>(input: ArrayView3<'_, T>, table: &Table<T>) -> usize {
    let roots = table.floats.as_chunks::<2>().0;
    let is_zero = |[re, im]: &[T; 2]| re.is_zero() & im.is_zero();
    // Most blocks have no zero root. Unlike `any`, this search vectorizes.
    if !roots.iter().fold(false, |has_zero, root| has_zero | is_zero(root)) {
        return 0;
    }
    let mut count = 0;
    for (coefficients, roots) in input.outer_iter().zip(roots.chunks(table.numbers_per_row)) {
        let zeros = roots.iter().filter(|root| is_zero(root)).count();
        let from_the_end = coefficients.outer_iter().rev();
        if zeros > 0 && zeros > from_the_end.take_while(|z| z.iter().all(T::is_zero)).count() {
            count += 1;
        }
    }
    count
}
