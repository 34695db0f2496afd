//! Undoing a row's rescaling in its results.

use wgpu_cubic::Status;
use wgpu_cubic::array::Task;

use super::fit::{RescaledRow, Rescaling};
use crate::read::number::ExtendedFloat;
use crate::table::{Answers, Flag, Float, floats_per_number};

pub fn undo<T: Float>(
    answers: &mut Answers<T>,
    RescaledRow { row, rescaling }: RescaledRow,
    task: Task,
) {
    let is_matrix = matches!(task, Task::Eig | Task::EigHermitian | Task::SvdSigned);
    match rescaling {
        Rescaling::Impossible => {
            answers.flags[row] = Flag::OutOfRange;
            for table in &mut answers.tables {
                table.row(row).fill(T::nan());
            }
        }
        Rescaling::By(shift) if is_matrix => scale_values(answers, row, -shift, task),
        // Rescaling a polynomial leaves its roots as they are.
        Rescaling::By(_) => {}
    }
}

/// Multiplies a matrix's eigenvalues or singular values by 2^`shift`. Its vectors do not change.
fn scale_values<T: Float>(answers: &mut Answers<T>, row: usize, shift: i64, task: Task) {
    let parts = floats_per_number(answers.tables[0].is_complex);
    let mut has_underflowed = false;
    // Going backwards, leaving one value out moves only those that are done.
    for index in (0..3).rev() {
        let value = &mut answers.tables[0].row(row)[index * parts..][..parts];
        let was_zero = value.iter().all(T::is_zero);
        for x in value.iter_mut() {
            *x = T::nearest_to(ExtendedFloat::from((*x).into()).shifted(shift));
        }
        has_underflowed |= !was_zero && value.iter().all(T::is_zero);
        if value.iter().any(|x| x.is_infinite()) {
            answers.flags[row] = Flag::Status(Status::Overflow);
            value.fill(T::nan());
            if task != Task::SvdSigned {
                leave_out(answers, row, index);
            }
        }
    }
    if has_underflowed {
        answers.underflowed += 1;
    }
}

/// An eigenvalue that is too large moves to the end as a missing one, and so does its vector.
fn leave_out<T: Float>(answers: &mut Answers<T>, row: usize, index: usize) {
    for table in &mut answers.tables {
        let parts = floats_per_number(table.is_complex);
        for three in table.row(row).chunks_mut(3 * parts) {
            three[index * parts..].rotate_left(parts);
            three[2 * parts..].fill(T::nan());
        }
    }
}
