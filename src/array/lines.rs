//! Loading the lanes' columns straight from lines of numbers, and storing straight back.

use std::array::from_fn;

use ndarray::{ArrayViewMut3, Axis, CowArray, Ix1};
use num_complex::Complex;

use super::task::{Answer, Plan, Task};
use super::views::Float;
use super::{answers, order};
use crate::Status;
use crate::cpu::lanes::{Room, Stream, bits_where, vectorized};
use crate::cpu::places::{Places, Table};
use crate::plain::{
    Column, Hermitian, Precision, ROWS, Record, Split, Verdict, each, pick, repeat,
};

pub struct Lines<'a, T> {
    pub plan: Plan,
    pub sources: Vec<(usize, CowArray<'a, T, Ix1>)>,
    pub real: Vec<(Answer, ArrayViewMut3<'a, T>)>,
    pub complex: Vec<(Answer, ArrayViewMut3<'a, Complex<T>>)>,
    pub statuses: Vec<(Answer, ArrayViewMut3<'a, Status>)>,
    /// Rows that do not fit the task. They are solved as NaN.
    pub refused: Vec<usize>,
    /// Matrices with a value that is too large, if infinities are wanted.
    pub overflowed: Vec<usize>,
}

/// No eigenvalue or singular value is so many times the largest part of an entry.
const HEADROOM: f64 = 8.0;

impl<T: Float> Lines<'_, T> {
    /// The solvers leave out a value that is too large, so those rows are solved again at a smaller scale.
    pub fn restore_infinities(&mut self, solve: &mut dyn FnMut(&mut dyn Table, Places<'_>)) {
        let mut rows = std::mem::take(&mut self.overflowed);
        if rows.is_empty() {
            return;
        }
        rows.sort_unstable();
        self.plan.factors = self.plan.factors.map(|factor| factor / HEADROOM);
        solve(self, Places::Picked(&rows));

        let grown = |x: T| T::nearest_to(x.into() * HEADROOM);
        for row in rows {
            for (_, view) in self.real.iter_mut().filter(|view| view.0.grows_with_entries()) {
                view.index_axis_mut(Axis(0), row).mapv_inplace(grown);
            }
            for (_, view) in self.complex.iter_mut().filter(|view| view.0.grows_with_entries()) {
                view.index_axis_mut(Axis(0), row)
                    .mapv_inplace(|z| Complex::new(grown(z.re), grown(z.im)));
            }
            self.statuses.iter_mut().for_each(|(_, view)| view[[row, 0, 0]] = Status::Overflow);
        }
    }

    pub fn flag_refusals(self) {
        let status = if self.plan.is_svd() { Status::NotReal } else { Status::NotHermitian };
        for (_, mut statuses) in self.statuses {
            self.refused.iter().for_each(|&row| statuses[[row, 0, 0]] = status);
        }
    }
}

impl<T: Float> Table for Lines<'_, T> {
    fn precision(&self) -> Precision {
        Precision::of::<T>()
    }

    fn streams(&self) -> Vec<Stream> {
        let sources = self.sources.iter().map(|(_, x)| Stream::new(x.as_ptr(), x.strides()[0]));
        let real = self.real.iter().map(|(_, x)| Stream::new(x.as_ptr(), x.strides()[0]));
        let complex = self.complex.iter().map(|(_, x)| Stream::new(x.as_ptr(), x.strides()[0]));
        sources.chain(real).chain(complex).collect()
    }

    fn load(&mut self, block: Places<'_>, width: usize, room: &mut Room) {
        let is_screened = self.plan.entries == 9 && self.plan.has_real_values();
        let is_screened = is_screened && (self.plan.is_complex || !self.plan.is_svd());
        let width = if is_screened { room.given.len() } else { width };
        // Scalar loads beat the gather instructions that this would otherwise become.
        let mut neighbours: [Option<&[T; ROWS]>; 21] = [None; _];
        for (column, view) in &self.sources {
            let (own, column) = (&mut neighbours[*column], &mut room.given[*column]);
            match (view.as_slice(), block.as_block()) {
                (Some(all), Some(start)) => *own = all[start..].first_chunk(),
                (_, Some(start)) => {
                    let (_, view) = view.view().split_at(Axis(0), start);
                    assert!(view.len() >= ROWS);
                    for (i, four) in column.as_chunks_mut::<4>().0.iter_mut().enumerate() {
                        *four = from_fn(|k| view[4 * i + k].into());
                    }
                }
                _ => (0..block.count()).for_each(|i| column[i] = view[block.at(i)].into()),
            }
        }
        vectorized!(room.lanes, {
            let precision = Precision::of::<T>();
            for ((column, own), factor) in
                room.given[..width].iter_mut().zip(&neighbours).zip(self.plan.factors)
            {
                *column = match own {
                    _ if factor == 0.0 => [0.0; ROWS],
                    Some(numbers) => from_fn(|i| precision.flush(numbers[i].into() * factor)),
                    None => from_fn(|i| precision.flush(column[i] * factor)),
                };
                if factor != 0.0 && factor.abs() != 1.0 {
                    *column = from_fn(|i| precision.round(column[i]));
                }
            }
        });
        if is_screened {
            block.collect(screen(self.plan.task, room), &mut self.refused);
        }
    }

    fn store(&mut self, block: Places<'_>, room: &mut Room) {
        let Plan { task, entries, wishes, .. } = self.plan;
        if task == Task::WithEigenvalues || wishes.is_bounded {
            self.load(block, room.given.len(), room);
        } else if wishes.keeps_infinities && entries > 5 {
            let is_too_large = vectorized!(
                room.lanes,
                bits_where!(|i| Verdict::read(&room.found, i).is(Status::Overflow))
            );
            block.collect(is_too_large, &mut self.overflowed);
        }
        order::apply(self.plan, room);
        let number = |column: &Column, i: usize| T::nearest_to(column[i]);
        for (answer, view) in &mut self.real {
            answers::lay_out(self.plan, *answer, room);
            scatter(view, block, room, |room, k, _, i| number(&room.given[k], i));
        }
        for (answer, view) in &mut self.complex {
            answers::lay_out(self.plan, *answer, room);
            scatter(view, block, room, |room, k, count, i| {
                Complex::new(number(&room.given[k], i), number(&room.given[count + k], i))
            });
        }
        for (_, view) in &mut self.statuses {
            scatter(view, block, room, |room, _, _, i| {
                Status::from_code(Verdict::read(&room.found, i).code())
            });
        }
    }
}

/// `element` gives the `k`th of `count` numbers of row `i`, counted column by column.
#[cfg_attr(optimized, inline(always))]
fn scatter<X: Copy>(
    view: &mut ArrayViewMut3<'_, X>,
    block: Places<'_>,
    room: &Room,
    element: impl Fn(&Room, usize, usize, usize) -> X + Copy,
) {
    let (_, height, width) = view.dim();
    if let (Some(start), Some(all), 3) = (block.as_block(), view.as_slice_mut(), height * width) {
        // Lists of three are worth weaving in registers.
        let rows = &mut all.as_chunks_mut::<3>().0[start..][..ROWS];
        return vectorized!(room.lanes, {
            let (rows, room) = (rows, room);
            (0..ROWS).for_each(|i| rows[i] = each!(|k| element(room, k, 3, i)));
        });
    }
    for (j, k) in (0..width).flat_map(|j| (0..height).map(move |k| (j, k))) {
        let mut line = view.view_mut().index_axis_move(Axis(2), j).index_axis_move(Axis(1), k);
        let element = |i: usize| element(room, j * height + k, width * height, i);
        match block.as_block() {
            Some(start) => {
                let (_, mut line) = line.split_at(Axis(0), start);
                assert!(line.len() >= ROWS);
                (0..ROWS).for_each(|i| line[i] = element(i));
            }
            None => (0..block.count()).for_each(|i| line[block.at(i)] = element(i)),
        }
    }
}

/// From whole complex matrices to the real or Hermitian ones that the task needs. Gives the rows that are not.
fn screen(task: Task, room: &mut Room) -> u64 {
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
