//! Counting the rows that the user should hear about.

use wgpu_cubic::Status;

use crate::table::{Answers, Flag};

#[derive(Default)]
pub struct Tally {
    rows: usize,
    underflowed: usize,
    flushed: usize,
    has_more_digits: bool,
    flagged: Vec<FlaggedRows>,
}

struct FlaggedRows {
    flag: Flag,
    count: usize,
    /// Rows of data count from 1.
    first: usize,
}

impl Tally {
    pub fn add<T>(&mut self, answers: &Answers<T>) {
        for &flag in &answers.flags {
            self.rows += 1;
            if flag == Flag::OK {
                continue;
            }
            match self.flagged.iter_mut().find(|flagged| flagged.flag == flag) {
                Some(flagged) => flagged.count += 1,
                None => self.flagged.push(FlaggedRows { flag, count: 1, first: self.rows }),
            }
        }
        self.underflowed += answers.underflowed;
        self.flushed += answers.flushed;
        self.has_more_digits |= answers.has_more_digits;
    }

    /// Returns the lines for stderr. `bits` is 32 or 64. `hermitian_advice` says what to do about
    /// matrices that are not Hermitian.
    pub fn notes(&self, bits: usize, hermitian_advice: impl Fn() -> String) -> Vec<String> {
        let Self { rows, underflowed, flushed, has_more_digits, .. } = *self;
        let mut notes = Vec::new();
        for &FlaggedRows { flag, count, first } in &self.flagged {
            let why = meaning(flag, bits, &hermitian_advice);
            notes.push(format!(
                "{count} of {rows} rows flagged {flag} ({why}), first at data row {first}"
            ));
        }
        if has_more_digits && bits == 32 {
            let note = "the input has more digits than f32 holds, and was rounded; --precision double keeps them";
            notes.push(note.to_owned());
        }
        if flushed > 0 {
            let advice = if bits == 32 { "; save as float64 to keep them" } else { "" };
            notes.push(format!("{flushed} subnormal float{bits} values counted as zero{advice}"));
        }
        if underflowed > 0 {
            notes.push(format!(
                "{underflowed} of {rows} rows have a result too small for f{bits}, written as 0"
            ));
        }
        if rows == 0 {
            notes.push("the input has no rows".to_owned());
        }
        notes
    }
}

fn meaning(flag: Flag, bits: usize, hermitian_advice: impl Fn() -> String) -> String {
    let Flag::Status(status) = flag else {
        return format!("its values span more than f{bits}'s range");
    };
    match status {
        Status::Overflow => format!("a result too large for f{bits} is left out"),
        Status::NoRoots => "only the constant term is non-zero".to_owned(),
        Status::AllZero => "every number is a root".to_owned(),
        Status::Invalid => "NaN or infinity in the input".to_owned(),
        Status::NotHermitian => {
            format!("an entry differs from its mirror image; {}", hermitian_advice())
        }
        Status::NotReal => "svd takes only real matrices".to_owned(),
        _ => "the solver gave no result".to_owned(),
    }
}
