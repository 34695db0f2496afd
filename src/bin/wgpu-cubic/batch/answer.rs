//! From a block to its tables, through the library's arrays.

use anyhow::Result;
use bytemuck::cast_slice_mut;
use num_complex::Complex;
use wgpu_cubic::Status;
use wgpu_cubic::array::ndarray::{ArrayView3, ArrayViewMut, s};
use wgpu_cubic::array::{Batch, Device, Input, Task};

use super::fit::{Fitted, fit};
use super::rescale::undo;
use crate::table::{Answers, Content, Float, Table};
use crate::{problem::Problem, read::block::Block};

pub struct Question<'a> {
    pub problem: Problem,
    pub task: Task,
    pub contents: Vec<Content>,
    pub device: Device<'a>,
}

impl Question<'_> {
    pub fn answer<T: Float>(&self, block: Block) -> Result<Answers<T>> {
        let Block { parts, is_complex, has_more_digits, kept } = block;
        let (entries, each) = (self.problem.entries(), 1 + usize::from(is_complex));
        let Fitted { parts, shifts, flushed } = fit::<T>(parts, entries * each);
        let (rows, shear) = (parts.len() / entries / each, self.problem.shear_factor());
        let given = ArrayView3::from_shape((rows, entries, each), &parts)?;
        let inputs = (0..entries).map(|k| {
            let [re, im] = [0, each - 1].map(|part| given.slice(s![.., k, part]));
            let entry = if is_complex { Input::from_parts(re, im) } else { re.into() };
            entry.scaled(if k / 3 == k % 3 { 1.0 } else { shear })
        });

        let table = |&content: &Content| Table::new(rows, content, is_complex);
        let mut tables: Vec<Table<T>> = self.contents.iter().map(table).collect();
        let mut statuses = vec![Status::Unsolved; rows];
        let mut batch = Batch::new(self.task, inputs).fill_statuses((&mut statuses[..]).into());
        for (table, &Content { answer, shape, .. }) in tables.iter_mut().zip(&self.contents) {
            let (shape, parts) = ([&[rows], shape].concat(), &mut table.parts);
            batch = if table.is_complex {
                let numbers: &mut [Complex<T>] = cast_slice_mut(parts);
                batch.fill(answer, ArrayViewMut::from_shape(shape, numbers)?)
            } else {
                batch.fill(answer, ArrayViewMut::from_shape(shape, parts)?)
            };
        }
        batch.solve(self.device)?;

        let underflowed = if entries < 9 { underflows(given, &tables[0]) } else { 0 };
        let mut answers = Answers { statuses, tables, kept, underflowed, flushed, has_more_digits };
        shifts.into_iter().for_each(|(row, shift)| undo(&mut answers, row, shift, self.task));
        Ok(answers)
    }
}

/// Counts the rows that have more zero roots than their last coefficients explain.
fn underflows<T: Float>(given: ArrayView3<'_, T>, table: &Table<T>) -> usize {
    let roots = table.parts.as_chunks::<2>().0;
    let is_zero = |[re, im]: &[T; 2]| re.is_zero() & im.is_zero();
    if !roots.iter().fold(false, |found, root| found | is_zero(root)) {
        return 0;
    }
    let rows = given.outer_iter().zip(roots.chunks(table.entries)).filter(|(row, roots)| {
        let exact_zeros = row.outer_iter().rev().take_while(|z| z.iter().all(T::is_zero));
        let zeros = roots.iter().filter(|root| is_zero(root)).count();
        zeros > 0 && zeros > exact_zeros.count()
    });
    rows.count()
}
