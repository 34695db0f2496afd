//! Loading the lanes' columns straight from lines of numbers, and storing straight back.

use ndarray::{ArrayViewMut1, ArrayViewMut3, Axis, CowArray, Ix1};

use super::answers;
use super::task::{Answer, Plan, Task};
use super::views::Float;
use crate::Status;
use crate::cpu::lanes::{Room, bits_where, vectorized};
use crate::cpu::places::{Places, Table};
use crate::plain::{Column, Hermitian, Precision, ROWS, Record, Split, Verdict, pick, repeat};

pub struct Source<View> {
    pub column: usize,
    pub is_negated: bool,
    pub view: View,
}

pub struct Target<View> {
    pub answer: Answer,
    pub is_imaginary: bool,
    pub view: View,
}

pub struct Lines<'a, T> {
    plan: Plan,
    sources: Vec<Source<CowArray<'a, T, Ix1>>>,
    targets: Vec<Target<ArrayViewMut3<'a, T>>>,
    statuses: Option<ArrayViewMut1<'a, Status>>,
    /// Rows that do not fit the task. They are solved as NaN.
    refused: Vec<usize>,
}

impl<'a, T: Float> Lines<'a, T> {
    pub fn new(
        plan: Plan,
        sources: Vec<Source<CowArray<'a, T, Ix1>>>,
        targets: Vec<Target<ArrayViewMut3<'a, T>>>,
        statuses: Option<ArrayViewMut1<'a, Status>>,
    ) -> Self {
        Self { plan, sources, targets, statuses, refused: Vec::new() }
    }

    pub fn flag_refusals(self) {
        let status = if self.plan.is_svd() { Status::NotReal } else { Status::NotHermitian };
        if let Some(mut statuses) = self.statuses {
            self.refused.into_iter().for_each(|row| statuses[row] = status);
        }
    }
}

impl<T: Float> Table for Lines<'_, T> {
    fn precision(&self) -> Precision {
        Precision::of::<T>()
    }

    fn load(&mut self, block: Places<'_>, width: usize, room: &mut Room) {
        let is_screened = self.plan.entries == 9 && self.plan.has_real_values();
        let is_screened = is_screened && (self.plan.is_complex || !self.plan.is_svd());
        let width = if is_screened { room.given.len() } else { width };
        let (mut missing, mut negated) = ((1u32 << width) - 1, 0u32);
        for Source { column, is_negated, view } in
            self.sources.iter().filter(|source| source.column < width)
        {
            missing ^= 1 << column;
            negated |= u32::from(*is_negated) << column;
            let column = &mut room.given[*column];
            match (view.as_slice(), block.as_block()) {
                (Some(all), Some(start)) => {
                    vectorized!(room.lanes, widen(&all[start..][..ROWS], column))
                }
                (_, Some(start)) => {
                    let (_, view) = view.view().split_at(Axis(0), start);
                    assert!(view.len() >= ROWS);
                    (0..ROWS).for_each(|i| column[i] = view[i].into());
                }
                _ => (0..block.count()).for_each(|i| column[i] = view[block.at(i)].into()),
            }
        }
        vectorized!(room.lanes, {
            for (k, column) in room.given[..width].iter_mut().enumerate() {
                let (is_missing, sign) =
                    (missing >> k & 1 == 1, pick(negated >> k & 1 == 1, -1.0, 1.0));
                for x in column {
                    *x = pick(is_missing, 0.0, Precision::of::<T>().flush(*x * sign));
                }
            }
        });
        if is_screened {
            block.collect(screen(self.plan.task, room), &mut self.refused);
        }
    }

    fn store(&mut self, block: Places<'_>, room: &mut Room) {
        for Target { answer, is_imaginary, view } in &mut self.targets {
            // An imaginary part follows its real one.
            if !*is_imaginary {
                answers::lay_out(self.plan, *answer, room);
            }
            let (_, height, width) = view.dim();
            let columns = &room.given[usize::from(*is_imaginary) * height * width..];
            for (j, i) in (0..width).flat_map(|j| (0..height).map(move |i| (j, i))) {
                let line = view.view_mut().index_axis_move(Axis(2), j).index_axis_move(Axis(1), i);
                scatter(&columns[j * height + i], block, line);
            }
        }
        if let Some(statuses) = &mut self.statuses {
            for i in 0..block.count() {
                statuses[block.at(i)] = Status::from_code(Verdict::read(&room.found, i).code());
            }
        }
    }
}

#[inline(always)]
fn widen<T: Float>(numbers: &[T], column: &mut Column) {
    *column = std::array::from_fn(|i| numbers[i].into());
}

#[inline(always)]
fn scatter<T: Float>(column: &Column, block: Places<'_>, mut line: ArrayViewMut1<'_, T>) {
    match block.as_block() {
        Some(start) => {
            let (_, mut line) = line.split_at(Axis(0), start);
            assert!(line.len() >= ROWS);
            (0..ROWS).for_each(|i| line[i] = T::nearest_to(column[i]));
        }
        None => (0..block.count()).for_each(|i| line[block.at(i)] = T::nearest_to(column[i])),
    }
}

/// From whole complex matrices to the real or Hermitian ones that the task needs. Gives the rows that are not.
fn screen(task: Task, room: &mut Room) -> u32 {
    vectorized!(room.lanes, {
        let (precision, mut refusals) = (room.precision, [false; ROWS]);
        if task == Task::EigHermitian {
            for (i, is_refused) in refusals.iter_mut().enumerate() {
                let (mean, differs) = Hermitian::nearest(Split::read(&room.given, i), precision);
                repeat!(row in 0..3, repeat!(column in row..3, *is_refused |= differs[row][column]));
                mean.write(&mut room.given, i);
            }
        } else {
            for column in &room.given[9..] {
                refusals
                    .iter_mut()
                    .zip(column)
                    .for_each(|(is_refused, &im)| *is_refused |= im != 0.0);
            }
        }
        for (x, is_refused) in room.given[0].iter_mut().zip(refusals) {
            *x = pick(is_refused, f64::NAN, *x);
        }
        bits_where!(|i| refusals[i])
    })
}
