//! The same tables through the GPU's batch solver.

use super::task::{Plan, Task};
use super::views::Float;
use super::volume::Volume;
use crate::cpu::lanes::{Lanes, Room};
use crate::cpu::places::{Places, Table, by_field};
use crate::cpu::threads::Work;
use crate::gpu::Solver;
use crate::plain::{Packed, Precision, Record};
use crate::single::rows::RealValues;
use crate::{Error, method};

/// Enough to keep a GPU busy, and a bound on the copies.
const PART_ROWS: usize = 1 << 19;

type Kernel = fn(&Solver, &mut dyn Table, Places<'_>, &mut Room) -> Result<(), Error>;

macro_rules! kernel {
    ($method:ident $(as $packed:ty)?) => {
        |solver, table, places, room| {
            let results = solver.solve_blocking(method::$method, &gather(table, places, room))?;
            $(let results: Vec<$packed> = bytemuck::cast_vec(results);)?
            scatter(&results, table, places, room);
            Ok(())
        }
    };
}

/// For real rows and for complex ones.
fn kernels(plan: Plan) -> Result<[Kernel; 2], Error> {
    Ok(match (plan.task, plan.entries, plan.with_vectors) {
        (Task::Roots, 4, _) => [kernel!(REAL), kernel!(COMPLEX)],
        (Task::Roots, ..) => [kernel!(QUARTIC_REAL), kernel!(QUARTIC_COMPLEX)],
        (Task::RootsHigh, 4, _) => [kernel!(REAL_HIGH), kernel!(COMPLEX_HIGH)],
        (Task::RootsHigh, ..) => return Err(Error::NeedsCpu("quartic-high")),
        (Task::RootsPaper, ..) => [kernel!(PAPER); 2],
        (Task::Eig, _, false) => [kernel!(EIG_REAL), kernel!(EIG_COMPLEX)],
        (Task::Eig, _, true) => [kernel!(EIG_REAL_VECTORS), kernel!(EIG_COMPLEX_VECTORS)],
        (Task::EigHermitian, _, false) => {
            [kernel!(EIG_SYMMETRIC as RealValues), kernel!(EIG_HERMITIAN as RealValues)]
        }
        (Task::EigHermitian | Task::WithEigenvalues, ..) => {
            [kernel!(EIG_SYMMETRIC_VECTORS), kernel!(EIG_HERMITIAN_VECTORS)]
        }
        (Task::Svd | Task::SvdSigned, _, false) => [kernel!(SINGULAR_VALUES); 2],
        (Task::Svd | Task::SvdSigned, _, true) => [kernel!(SVD); 2],
    })
}

pub fn solve<T: Float>(solver: &Solver, plan: Plan, volume: Volume<'_, T>) -> Result<(), Error> {
    if plan.is_double {
        return Err(Error::NeedsCpu("of an f64 array"));
    }
    let (kernels, twin, mut outcome) = (kernels(plan)?, plan.twin(), Ok(()));
    let mut solve = |table: &mut dyn Table, places: Places<'_>| {
        Room::lend(Lanes::default(), Precision::Single, |room| {
            let imaginary = twin.real.unwrap_or(twin).width..twin.width;
            for (kernel, places) in
                kernels.into_iter().zip(by_field(table, places, imaginary, room))
            {
                if outcome.is_ok() && !places.is_empty() {
                    outcome = kernel(solver, table, Places::Picked(&places), room);
                }
            }
        })
    };
    volume.in_parts(PART_ROWS, &mut |part| part.by_lines(&mut solve));
    outcome
}

fn gather<I: Packed>(table: &mut dyn Table, places: Places<'_>, room: &mut Room) -> Vec<I> {
    let mut rows = Vec::with_capacity(places.count());
    for block in places.blocks() {
        table.load(block, I::Plain::WIDTH, room);
        rows.extend((0..block.count()).map(|i| I::pack(Record::read(&room.given, i))));
    }
    rows
}

fn scatter<O: Packed>(results: &[O], table: &mut dyn Table, places: Places<'_>, room: &mut Room) {
    let mut results = results.iter();
    for block in places.blocks() {
        (0..block.count())
            .zip(&mut results)
            .for_each(|(i, result)| result.unpack().write(&mut room.found, i));
        table.store(block, room);
    }
}
