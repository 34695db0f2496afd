//! Taking the results of a rescaled row back to the given one's.

use wgpu_cubic::{Status, array::Task};

use crate::read::number::Number;
use crate::table::{Answers, Float};

/// For a row that was multiplied by 2^`shift`, which leaves roots and vectors as they are.
pub fn undo<T: Float>(answers: &mut Answers<T>, row: usize, shift: Option<i64>, task: Task) {
    let Some(shift) = shift else {
        answers.statuses[row] = Status::Unsolved;
        return answers.tables.iter_mut().for_each(|table| table.row(row).fill(T::nan()));
    };
    if !matches!(task, Task::Eig | Task::EigHermitian | Task::SvdSigned) {
        return;
    }
    let parts = answers.tables[0].width() / 3;
    let mut underflowed = false;
    for value in (0..3).rev() {
        let z = &mut answers.tables[0].row(row)[value * parts..][..parts];
        let was_zero = z.iter().all(T::is_zero);
        z.iter_mut().for_each(|x| *x = T::nearest_to(Number::from((*x).into()).shifted(-shift)));
        underflowed |= !was_zero && z.iter().all(T::is_zero);
        if z.iter().any(|x| x.is_infinite()) {
            answers.statuses[row] = Status::Overflow;
            z.fill(T::nan());
            if task != Task::SvdSigned {
                leave_out(answers, row, value);
            }
        }
    }
    answers.underflowed += usize::from(underflowed);
}

/// An eigenvalue that is too large moves to the end as a missing one, and so does its vector.
fn leave_out<T: Float>(answers: &mut Answers<T>, row: usize, value: usize) {
    for table in &mut answers.tables {
        let parts = 1 + usize::from(table.is_complex);
        for line in table.row(row).chunks_mut(3 * parts) {
            line[value * parts..].rotate_left(parts);
            line[2 * parts..].fill(T::nan());
        }
    }
}
