//! The rows that the user should hear about.

use wgpu_cubic::Status;

use crate::table::{Answers, word};

#[derive(Default)]
pub struct Tally {
    rows: usize,
    underflowed: usize,
    flushed: usize,
    has_more_digits: bool,
    /// Each status, how often it came, and its first row.
    flagged: Vec<(Status, usize, usize)>,
}

impl Tally {
    pub fn add<T>(&mut self, answers: &Answers<T>) {
        for (row, &status) in (1..).zip(&answers.statuses).filter(|it| *it.1 != Status::Solved) {
            match self.flagged.iter_mut().find(|entry| entry.0 == status) {
                Some((_, count, _)) => *count += 1,
                None => self.flagged.push((status, 1, self.rows + row)),
            }
        }
        self.rows += answers.statuses.len();
        self.underflowed += answers.underflowed;
        self.flushed += answers.flushed;
        self.has_more_digits |= answers.has_more_digits;
    }

    /// `bits` is the precision, and `remedy` is for matrices that are not Hermitian.
    pub fn notes(&self, bits: usize, remedy: impl Fn() -> String) -> Vec<String> {
        let Self { rows, underflowed: lost, flushed, has_more_digits, .. } = *self;
        let meaning = |status| match status {
            Status::Overflow => format!("a result too large for f{bits} is left out"),
            Status::NoRoots => "only the constant term is non-zero".into(),
            Status::AllZero => "every number is a root".into(),
            Status::Invalid => "NaN or infinity in the input".into(),
            Status::NotHermitian => format!("an entry differs from its mirror image; {}", remedy()),
            Status::NotReal => "svd takes only real matrices".into(),
            _ => format!("its values span more than f{bits}'s range"),
        };
        let flags = self.flagged.iter().map(|&(status, count, first)| {
            let (flag, why) = (word(status), meaning(status));
            format!("{count} of {rows} rows flagged {flag} ({why}), first at data row {first}")
        });
        let rounded = "the input has more digits than f32 holds, and was rounded";
        let keep = if bits == 32 { "; save as float64 to keep them" } else { "" };
        let small = format!("have a result too small for f{bits}, written as 0");
        let others = [
            (has_more_digits && bits == 32, format!("{rounded}; --precision double keeps them")),
            (flushed > 0, format!("{flushed} subnormal float{bits} values counted as zero{keep}")),
            (lost > 0, format!("{lost} of {rows} rows {small}")),
            (rows == 0, "the input has no rows".to_owned()),
        ];
        flags.chain(others.into_iter().filter(|note| note.0).map(|note| note.1)).collect()
    }
}
