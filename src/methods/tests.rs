use std::cell::Cell;

use super::*;
use crate::cpu::passes;
use crate::cpu::simd::{Lanes, Stream, Workspace};
use crate::cpu::storage::{RowIndices, RowStorage};

#[test]
fn names_are_unique_and_family_shapes_and_variant_identify_a_method() {
    for (i, entry) in all().enumerate() {
        for other in all().skip(i + 1) {
            assert_ne!(entry.name, other.name);
            let key = |entry: &Entry| (entry.family, entry.input, entry.output, entry.variant);
            assert_ne!(key(entry), key(other), "{} and {}", entry.name, other.name);
        }
    }
}

#[test]
fn every_public_constant_is_in_the_table() {
    let count = |source: &str| source.matches("pub const ").count();
    let with_kernels = all().filter(|entry| entry.kernel.is_some()).count();
    assert_eq!(count(include_str!("../method.rs")), with_kernels);
    let in_double = all().filter(|entry| entry.double.is_some()).count();
    assert_eq!(count(include_str!("../double.rs")), in_double);
}

thread_local!(static ROWS_LEFT: Cell<usize> = const { Cell::new(0) });

/// Stands in for the oracle.
fn count_rows(workspace: &mut Workspace) {
    ROWS_LEFT.set(ROWS_LEFT.get() + workspace.count);
}

/// Every input whose numbers are all among the choices.
struct Sweep<'a> {
    choices: &'a [f64],
    precision: Precision,
}

impl RowStorage for Sweep<'_> {
    fn precision(&self) -> Precision {
        self.precision
    }

    fn streams(&self) -> Vec<Stream> {
        Vec::new()
    }

    fn load(&mut self, block: RowIndices<'_>, columns: usize, workspace: &mut Workspace) {
        let base = self.choices.len();
        for k in 0..columns {
            for i in 0..block.count() {
                workspace.input[k][i] = self.choices[block.at(i) / base.pow(k as u32) % base];
            }
        }
    }

    fn store(&mut self, _: RowIndices<'_>, _: &mut Workspace) {}
}

/// The sweeps include lower degrees, zero and multiple roots, wide ranges, masked voxels, and
/// singular and defective matrices.
#[test]
fn common_inputs_do_not_need_the_oracle() {
    let whole: Vec<f64> = (-6..=6).map(f64::from).collect();
    let wide = [0.0, f64::NAN, 1.0, -3.0, 7e-10, -11e9];
    let sweeps: [(&Entry, &[f64]); 13] = [
        (&cubic::REAL, &whole),
        (&cubic::REAL_HIGH, &whole),
        (&cubic::REAL, &wide),
        (&quartic::REAL, &whole[2..11]),
        (&quartic::REAL, &wide),
        (&cubic::COMPLEX, &whole[5..9]),
        (&quartic::COMPLEX, &whole[5..8]),
        (&eigen::REAL, &whole[5..8]),
        (&eigen::REAL, &wide[..3]),
        (&eigen::SYMMETRIC, &whole[4..9]),
        (&eigen::SYMMETRIC_VECTORS, &wide),
        (&eigen::HERMITIAN_VECTORS, &wide[..3]),
        (&svd::SVD, &wide[..3]),
    ];
    for (method, choices) in sweeps {
        for precision in [Precision::Single, Precision::Double] {
            let route = method.route(precision);
            let passes = Passes { oracle: &[count_rows], ..route.passes };
            let count = choices.len().pow(passes.columns as u32);
            let (route, sweep) = (Route { passes, real: None }, &mut Sweep { choices, precision });
            passes::solve(route, Lanes::default(), sweep, RowIndices::all(count));
            let left = ROWS_LEFT.take();
            assert!(left * 1000 < count, "{}: {left} of {count}", method.name);
        }
    }
}
