//! Each promise has a fault that breaks it, planted in the results of the real shader. That shows
//! that its test in `wgpu-cubic check` can fail.

use std::convert::Infallible;

use bytemuck::cast_slice_mut;
use wgpu_cubic::Status;
use wgpu_cubic::check::{self, Promise, Trial};
use wgpu_cubic::methods::{self, Precision};

use crate::support::backend::Backend;

/// One input, and its result as floats.
struct Row<'a> {
    index: usize,
    input: &'a [f32],
    result: &'a mut [f32],
}

// Where the matrices start in a result.
const VECTORS: usize = 4;
const GENERAL_VECTORS: usize = 8;
const SECOND_FACTOR: usize = 16;
const IDENTITY: [f32; 12] = [1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0];

impl Row<'_> {
    /// The status, the count and the count of real roots.
    fn tag(&self) -> [u8; 3] {
        let [status, count, real_count, _] = self.result[3].to_le_bytes();
        [status, count, real_count]
    }

    fn set_tag(&mut self, [status, count, real_count]: [u8; 3]) {
        self.result[3] = f32::from_le_bytes([status, count, real_count, 0]);
    }

    /// Keeps only so many real roots.
    fn truncate(&mut self, count: u8) {
        self.result[count.into()..3].fill(f32::MAX);
        self.set_tag([1, count, count]);
    }

    /// Changes these numbers, but no empty slot.
    fn map(&mut self, slots: impl IntoIterator<Item = usize>, change: impl Fn(f32) -> f32) {
        for slot in slots {
            if self.result[slot] != f32::MAX {
                self.result[slot] = change(self.result[slot]);
            }
        }
    }

    /// Makes these numbers smaller by so many u.
    fn shrink(&mut self, slots: impl IntoIterator<Item = usize>, by: f64) {
        self.map(slots, |x| (f64::from(x) * (1.0 - by / f64::from(1 << 24))) as f32);
    }

    /// Turns the first two columns of a matrix by a small angle.
    fn turn(&mut self, start: usize, angle: f32) {
        for k in start..start + 3 {
            let (x, y) = (self.result[k], self.result[k + 4]);
            (self.result[k], self.result[k + 4]) = (x + angle * y, y - angle * x);
        }
    }

    fn largest_input(&self) -> f32 {
        self.input.iter().fold(0.0, |largest, x| x.abs().max(largest))
    }

    fn has_double_root(&self) -> bool {
        self.tag() == [1, 3, 3] && self.result[1] == self.result[2] && self.result[1] != 0.0
    }
}

/// A fault strikes the rows of one method that meet a condition.
struct Fault(&'static str, fn(&Row<'_>) -> bool, fn(&mut Row<'_>));

fn always(_: &Row<'_>) -> bool {
    true
}

fn fault_against(promise: Promise) -> Fault {
    use Promise as P;
    match promise {
        P::Written => Fault("real", |row| row.index == 100, |row| row.result.fill(0.0)),
        P::Finite => Fault(
            "svd",
            |row| row.tag()[0] == Status::Overflow as u8,
            |row| row.result[5] = f32::NAN,
        ),
        P::Packing => Fault("real", |row| row.tag() == [1, 2, 2], |row| row.result[2] = 0.0),
        P::Status => {
            Fault("real", |row| row.tag()[0] == Status::AllZero as u8, |row| row.set_tag([3, 0, 0]))
        }
        P::Count => Fault("real", |row| row.tag() == [1, 2, 2], |row| row.set_tag([1, 3, 3])),
        P::Order => {
            Fault("complex", |row| row.result[0] == row.result[2], |row| row.result.swap(1, 3))
        }
        P::Conjugates => Fault("complex", always, |row| row.shrink([1], 2.0)),
        P::NeighboursChangeNothing => {
            Fault("real", |row| row.index % 2 == 0, |row| row.shrink([0], 2.0))
        }

        P::BackwardError => Fault("real", always, |row| row.shrink([0], 9.0)),
        P::ForwardError => Fault("real-high", always, |row| row.shrink([0], 4.0)),
        P::BackwardErrorAsCubic => {
            Fault("quartic-real", |row| row.input[0] == 0.0, |row| row.shrink([0], 10.0))
        }
        P::NearExactRoots => Fault(
            "real",
            |row| row.tag()[0] == Status::Overflow as u8,
            |row| row.shrink([0], 100.0),
        ),
        P::RealCount => Fault(
            "real-high",
            |row| row.has_double_root(),
            |row| {
                row.result[2] = row.result[1].abs() * 1e-9;
                row.set_tag([1, 3, 1]);
            },
        ),
        P::MultipleRootsAreEqual => {
            Fault("real-high", |row| row.has_double_root(), |row| row.map([2], f32::next_up))
        }
        P::ExactZeros => Fault("real", |row| row.result[0] == 0.0, |row| row.result[0] = -1.2e-38),
        P::NoSubnormals => {
            Fault("complex", |row| row.result[0] == 0.0, |row| row.result[0] = -1e-40)
        }
        P::ScaleChangesNothing => {
            Fault("real", |row| row.input[0] > 1e10, |row| row.shrink([0], 2.0))
        }
        P::RadiusHoldsARoot => {
            Fault("real-radii", always, |row| row.map(4..7, |radius| radius / 4.0))
        }
        P::RadiusIsTight => {
            Fault("complex-radii", always, |row| row.map(8..11, |radius| radius * 50.0))
        }

        P::NoLeak => Fault("first-zero", |row| row.result[0] == 1.0, |row| row.truncate(0)),
        P::WithinInterval => {
            Fault("first-zero", |row| row.result[0] == 1.0, |row| row.map([0], f32::next_up))
        }
        P::ZerosAtEnds => Fault("zeros", |row| row.result[0] == 0.0, |row| row.result[0] = 1e-30),
        P::Parity => {
            Fault("zeros", |row| row.tag()[1] == 1 && row.result[0] < 1e-9, |row| row.truncate(0))
        }
        P::ValueAtZero => Fault("first-zero", always, |row| row.shrink([0], 20.0)),
        P::MissedCrossing => Fault("zeros", |row| row.tag()[1] == 2, |row| row.truncate(0)),
        // Each of the next three errs by little beside the largest control value.
        P::ValueBesideTerms => {
            Fault("first-zero", |row| row.result[0] < 1e-4, |row| row.shrink([0], 1000.0))
        }
        P::MissedCrossingBesideTerms => {
            Fault("zeros", |row| row.tag()[1] == 2 && row.result[1] < 1e-7, |row| row.truncate(0))
        }
        P::ControlValueError => {
            Fault("control-values", always, |row| row.result[2] += 1e-7 * row.result[3])
        }

        P::EigenvalueBackwardError => Fault("eig-real", always, |row| row.shrink([0], 40.0)),
        P::EigenvalueForwardError => {
            Fault("eig-symmetric-vectors", always, |row| row.shrink([2], 18.0))
        }
        P::RealEigenvalues => {
            Fault("eig-complex", |row| row.result[5] == 0.0, |row| row.result[5] = 1e-37)
        }
        P::DecoupledIsExact => {
            Fault("eig-real", |row| row.result[0] == row.input[0], |row| row.shrink([0], 2.0))
        }
        P::AxesAreExact => Fault(
            "eig-symmetric-vectors",
            |row| row.result[VECTORS] == 1.0,
            |row| row.turn(VECTORS, 1e-12),
        ),
        P::Residual => Fault("eig-symmetric-vectors", always, |row| row.turn(VECTORS, 3e-6)),
        P::UnitLength => {
            Fault("eig-real-vectors", always, |row| row.shrink(GENERAL_VECTORS..32, 70.0))
        }
        P::Orthogonality => Fault("polar", always, |row| row.shrink(VECTORS..SECOND_FACTOR, 16.0)),
        P::DeterminantIsOne => {
            Fault("eig-symmetric-vectors", always, |row| row.map(12..15, |x| -x))
        }
        // U and V stay rotations, and their product stays the same.
        P::Signs => Fault("svd", always, |row| row.map((8..16).chain(20..28), |x| -x)),
        P::ConjugateVectors => Fault("eig-real-vectors", always, |row| row.shrink(24..27, 2.0)),
        P::IndependentVectors => Fault(
            "eig-real-vectors",
            |row| row.result[0] == row.result[2] && row.result[1] == 0.0,
            |row| row.result.copy_within(8..11, 12),
        ),
        P::MostVectorsIndependent => Fault(
            "eig-real-vectors",
            |row| (row.result[0] - row.result[2]).abs() < 1e-6 && row.input[1].abs() < 1e-6,
            |row| {
                row.result.copy_within(8..11, 12);
                row.result.copy_within(20..23, 24);
            },
        ),
        P::MissingIsZero => Fault(
            "polar-rotation",
            |row| row.input[0].is_nan(),
            |row| row.result.copy_from_slice(&IDENTITY),
        ),
        // Each of the next four errs by little beside the norm of the matrix as it is given.
        P::ValuesInMixedUnits => {
            Fault("eig-real", always, |row| row.result[0] -= 1e-7 * row.largest_input())
        }
        P::VectorsInMixedUnits => {
            Fault("eig-real-vectors", always, |row| row.map(8..11, |x| x + 1e-7))
        }
        P::MostVectorsInMixedUnits => Fault(
            "eig-real-vectors",
            |row| row.result[8].abs() < 0.01,
            |row| row.shrink([8], 1000.0),
        ),
        P::VectorsAfterShift => Fault(
            "eig-real-vectors",
            |row| row.input[0] > 2000.0,
            |row| row.map([8], |x| x * 0.999),
        ),
        P::VectorsNearIdentity => Fault(
            "eig-real-vectors",
            |row| (row.result[0] / row.result[4] - 1.0).abs() < 3e-6,
            |row| row.result[GENERAL_VECTORS..][..12].copy_from_slice(&IDENTITY),
        ),

        P::SingularValueError => Fault(
            "singular-values",
            |row| row.result[2].abs() < 1e-5 * row.result[0],
            |row| row.map([2], f32::abs),
        ),
        P::MonomialIsExact => Fault("singular-values", always, |row| row.shrink([2], 2.0)),
        P::IdentityIsExact => Fault(
            "svd",
            |row| row.input == IDENTITY,
            |row| {
                row.result[VECTORS..SECOND_FACTOR].rotate_left(4);
                row.result[SECOND_FACTOR..].rotate_left(4);
            },
        ),
        P::PolarResidual => Fault("polar", always, |row| row.shrink(SECOND_FACTOR..28, 70.0)),
        P::NearestRotation => Fault(
            "polar",
            |row| row.result[2].abs() < 0.2 * row.result[0],
            |row| row.map(8..16, |x| -x),
        ),
        P::RotationNearIdentity => Fault("polar-rotation", always, |row| row.turn(0, 2.2e-6)),
        P::ExactlySymmetric => {
            Fault("with-eigenvalues-hermitian", always, |row| row.shrink([13], 2.0))
        }

        P::RebuiltRotation => Fault("quaternion", always, |row| row.shrink([0], 40.0)),

        P::ValueError => Fault("value-at", always, |row| row.shrink([0], 18.0)),
        P::EndsAreExact => Fault("value-at", always, |row| row.shrink([0], 2.0)),
        P::Overshoot => Fault("turning-points", always, |row| row.map(0..2, |t| t * 0.998)),
        P::NearestPoint => Fault("curve-nearest", always, |row| row.shrink([1], 40.0)),
        P::DistanceError => Fault("curve-nearest-3d", always, |row| row.shrink([0], 40.0)),
        P::InvalidCurveIsFar => {
            Fault("curve-nearest", |row| row.result[0] == f32::MAX, |row| row.result[0] = 1.0)
        }
        P::WrongWindingDistance => {
            Fault("curve-winding", |row| row.input[1] == row.input[19], |row| row.result[0] += 1.0)
        }

        P::ProductError => Fault("with-singular-values", always, |row| row.shrink(0..12, 17.0)),
        P::EqualValuesAreExact => Fault("with-eigenvalues", always, |row| row.shrink([0], 2.0)),
    }
}

#[test]
fn every_promise_has_a_fault_that_breaks_it() {
    let is_unnoticed = |&&promise: &&Promise| {
        let Fault(name, is_struck, strike) = fault_against(promise);
        let method = methods::named(name).unwrap();
        let [input_words, result_words] =
            [method.input.bytes(Precision::Single), method.output.bytes(Precision::Single)]
                .map(|bytes| bytes / 4);
        let Ok(outcome) = Trial::new(method, 1, 60).run::<Infallible>(&|inputs| {
            let mut words = Backend::Inline.solve_floats(method, inputs);
            let rows =
                inputs.chunks(input_words).zip(cast_slice_mut(&mut words).chunks_mut(result_words));
            for (index, (input, result)) in rows.enumerate() {
                let mut row = Row { index, input, result };
                if is_struck(&row) {
                    strike(&mut row);
                }
            }
            Ok(words)
        });
        outcome.failures.iter().all(|failure| failure.promise != promise)
    };
    let unnoticed: Vec<_> = Promise::ALL.iter().filter(is_unnoticed).collect();
    assert!(unnoticed.is_empty(), "{unnoticed:?}");
}

#[test]
fn results_that_were_never_written_are_lost_work_and_nothing_else() {
    for method in check::methods() {
        let [input_bytes, result_bytes] =
            [method.input.bytes(Precision::Single), method.output.bytes(Precision::Single)];
        let blank = |inputs: &[f32]| Ok(vec![0; inputs.len() * result_bytes / input_bytes]);
        let Ok(outcome) = Trial::new(method, 1, 2).run::<Infallible>(&blank);
        let broken: Vec<Promise> = outcome.failures.iter().map(|failure| failure.promise).collect();
        assert!(
            !broken.is_empty() && broken.iter().all(|&promise| promise == Promise::Written),
            "{}: {broken:?}",
            method.name
        );
    }
}

/// The fault grows as the first coefficient nears 1.2, and passes the bound only within 1e-5 of it.
#[test]
fn the_search_finds_a_fault_that_random_draws_miss() {
    let method = methods::named("quartic-real").unwrap();
    let Ok(outcome) = Trial::new(method, 1, 200).run::<Infallible>(&|inputs| {
        let mut words = Backend::Cpu.solve_floats(method, inputs);
        for (input, result) in inputs.chunks(5).zip(cast_slice_mut(&mut words).chunks_mut(5)) {
            let nearness = -f64::from(input[0] - 1.2).abs().max(1e-7).log10();
            if nearness > 0.0 && input[0].is_finite() {
                Row { index: 0, input, result }.shrink([0], 3.0 * nearness);
            }
        }
        Ok(words)
    });
    let failure = outcome.failures.iter().find(|failure| failure.promise == Promise::BackwardError);
    assert_eq!(failure.map(|failure| failure.family), Some("search"));
}
