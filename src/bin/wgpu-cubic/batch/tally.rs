//! The rows that the user should hear about.

use wgpu_cubic::Status;

use crate::table::{Answers, Flag, Float};

#[derive(Default)]
pub struct Tally {
    rows: usize,
    underflowed: usize,
    flushed: usize,
    /// Each flag, how often it came, and its first row.
    flagged: Vec<(Flag, usize, usize)>,
}

impl Tally {
    pub fn add<T>(&mut self, answers: &Answers<T>) {
        let flagged = answers
            .flags
            .iter()
            .enumerate()
            .filter(|row| !matches!(row.1, Flag::Solver(Status::Solved)));
        for (row, &flag) in flagged {
            match self.flagged.iter_mut().find(|entry| entry.0 == flag) {
                Some((_, count, _)) => *count += 1,
                None => self.flagged.push((flag, 1, self.rows + row + 1)),
            }
        }
        self.rows += answers.flags.len();
        self.underflowed += answers.underflowed;
        self.flushed += answers.flushed;
    }

    pub fn notes<T: Float>(&self) -> Vec<String> {
        let (Self { rows, underflowed, flushed, .. }, float) = (self, std::any::type_name::<T>());
        let flags = self.flagged.iter().map(|&(flag, count, first)| {
            format!(
                "{count} of {rows} rows flagged {flag} ({}), first at data row {first}",
                meaning(flag, float)
            )
        });
        let remedy = if size_of::<T>() == 4 { "; save as float64 to keep them" } else { "" };
        let others = [
            (
                *flushed > 0,
                format!(
                    "{flushed} subnormal float{} values counted as zero{remedy}",
                    8 * size_of::<T>()
                ),
            ),
            (
                *underflowed > 0,
                format!(
                    "{underflowed} of {rows} rows have a result too small for {float}, written as 0"
                ),
            ),
            (*rows == 0, "the input has no rows".to_owned()),
        ];
        flags.chain(others.into_iter().filter(|note| note.0).map(|note| note.1)).collect()
    }
}

fn meaning(flag: Flag, float: &str) -> String {
    match flag {
        Flag::Solver(Status::Overflow) => format!("a result too large for {float} is left out"),
        Flag::Solver(Status::NoRoots) => "only the constant term is non-zero".into(),
        Flag::Solver(Status::AllZero) => "every number is a root".into(),
        Flag::Solver(Status::Invalid) => "NaN or infinity in the input".into(),
        Flag::OutOfRange => format!("its values span more than {float}'s range"),
        Flag::Solver(Status::NotHermitian) => "an entry differs from its mirror image; unless the file holds nine entries row by row, name its columns with --columns".into(),
        Flag::Solver(Status::NotReal) => "svd takes only real matrices".into(),
        Flag::Solver(_) => "not solved".into(),
    }
}
