//! From rows of floats to tables, through the library's arrays.

use anyhow::Result;
use bytemuck::cast_slice_mut;
use wgpu_cubic::Status;
use wgpu_cubic::array::ndarray::{ArrayView3, ArrayViewMut, s};
use wgpu_cubic::array::{Batch, Device, Input, Task};

use crate::table::{Answers, Content, Flag, Float, Table};

/// `given` has rows, their entries, and each entry's parts.
pub fn answer<T: Float>(
    device: Device<'_>,
    task: Task,
    given: ArrayView3<'_, T>,
    contents: &[Content],
) -> Result<Answers<T>> {
    let (rows, entries, parts) = given.dim();
    let part = |k: usize, part: usize| given.slice(s![.., k, part]);
    let entry =
        |k| if parts == 2 { Input::from_parts(part(k, 0), part(k, 1)) } else { part(k, 0).into() };
    let mut tables: Vec<Table<T>> =
        contents.iter().map(|&content| Table::new(rows, content, parts == 2)).collect();
    let mut statuses = vec![Status::Unsolved; rows];
    let mut batch =
        Batch::new(task, (0..entries).map(entry)).fill_statuses((&mut statuses[..]).into());
    for (table, content) in tables.iter_mut().zip(contents) {
        let shape = [&[rows], content.shape].concat();
        batch = if table.is_complex {
            let numbers: &mut [num_complex::Complex<T>] = cast_slice_mut(&mut table.parts);
            batch.fill(content.answer, ArrayViewMut::from_shape(shape, numbers)?)
        } else {
            batch.fill(content.answer, ArrayViewMut::from_shape(shape, &mut table.parts)?)
        };
    }
    batch.solve(device)?;
    let underflowed = if entries < 9 { underflows(given, &tables[0]) } else { 0 };
    let flags = statuses.into_iter().map(Flag::Solver).collect();
    Ok(Answers { flags, tables, underflowed, flushed: 0 })
}

/// Counts the rows that have more zero roots than their last coefficients explain.
fn underflows<T: Float>(given: ArrayView3<'_, T>, table: &Table<T>) -> usize {
    let roots = table.parts.as_chunks::<2>().0;
    let is_zero = |[re, im]: &[T; 2]| re.is_zero() & im.is_zero();
    if !roots.iter().fold(false, |found, root| found | is_zero(root)) {
        return 0;
    }
    let rows = given.outer_iter().zip(roots.chunks(table.entries));
    rows.filter(|(row, roots)| {
        let exact_zeros = row.outer_iter().rev().take_while(|z| z.iter().all(T::is_zero));
        let zeros = roots.iter().filter(|root| is_zero(root)).count();
        zeros > 0 && zeros > exact_zeros.count()
    })
    .count()
}
