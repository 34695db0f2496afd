//! Counting lines, for a warning.

/// How many lines of some kind there were, and the number of the first.
#[derive(Clone, Copy, Default)]
pub struct LineCount {
    pub count: u64,
    pub first: u64,
}

impl LineCount {
    pub fn add(&mut self, line: u64) {
        self.merge(Self { count: 1, first: line });
    }

    pub fn merge(&mut self, other: Self) {
        if self.count == 0 {
            *self = other;
        } else if other.count > 0 {
            self.count += other.count;
            self.first = self.first.min(other.first);
        }
    }
}
