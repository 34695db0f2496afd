//! Packing strided `f32` views into the input rows of a kernel.

use bytemuck::cast_slice_mut;
use ndarray::{ArrayView1, ArrayViewMut1, ArrayViewMut2, Axis};

use super::lines::Lines;
use crate::cpu::simd::{Workspace, vectorized};
use crate::cpu::slices::Side;
use crate::cpu::storage::{RowIndices, RowStorage};
use crate::methods::{InputShape, Precision};
use crate::repr::select;

/// This many rows stay in the first-level cache while their numbers are copied one by one.
const TILE_ROWS: usize = 256;

pub fn floats_in(bytes: usize) -> usize {
    bytes / size_of::<f32>()
}

/// Fills `packed` with these rows, in the layout that the plan's method takes.
pub fn pack(
    lines: &mut Lines<'_, f32>,
    rows: RowIndices<'_>,
    workspace: &mut Workspace,
    packed: &mut Vec<f32>,
) {
    let layout = lines.plan.method.input.layout(Precision::Single);
    let floats = floats_in(layout.bytes);
    packed.resize(rows.count() * floats, 0.0);
    match rows {
        RowIndices::Range { start, .. } if !lines.plan.needs_validation() => {
            for (k, tile) in packed.chunks_mut(TILE_ROWS * floats).enumerate() {
                copy_tile(lines, start + k * TILE_ROWS, tile);
                vectorized!(workspace.lanes, flush_subnormals(tile));
            }
        }
        // Validation works in `f64`, so that both devices refuse the same matrices.
        _ => {
            for (block, packed_block) in rows.blocks().zip(RowIndices::all(rows.count()).blocks()) {
                lines.load(block, layout.columns, workspace);
                (layout.pack)(cast_slice_mut(packed), packed_block, workspace, Side::Input);
            }
        }
    }
}

/// Fills `tile` with the rows from `start` on.
fn copy_tile(lines: &Lines<'_, f32>, start: usize, tile: &mut [f32]) {
    let shape = lines.plan.method.input;
    let floats = floats_in(shape.bytes(Precision::Single));
    let count = tile.len() / floats;
    let mut tile = ArrayViewMut2::from_shape((count, floats), tile).expect("it holds whole rows");
    for column in 0..shape.columns() {
        let mut to = tile.column_mut(shape.float_index(column));
        match lines.sources.iter().find(|source| source.column == column) {
            Some(source) => {
                let from = source.view.slice_axis(Axis(0), (start..start + count).into());
                copy_scaled(from, lines.plan.factors[column], to);
            }
            None => to.fill(0.0),
        }
    }
}

fn copy_scaled(from: ArrayView1<'_, f32>, factor: f64, mut to: ArrayViewMut1<'_, f32>) {
    if factor == 1.0 {
        to.assign(&from);
    } else if factor == 0.0 {
        to.fill(0.0);
    } else {
        // The product is rounded as it is for the CPU.
        to.zip_mut_with(&from, |to, &x| {
            *to = Precision::Single.flush(f64::from(x) * factor) as f32
        });
    }
}

/// Not every GPU flushes subnormals, and all should get the same input. This also turns -0 into 0.
#[cfg_attr(optimized, inline(always))]
fn flush_subnormals(numbers: &mut [f32]) {
    for x in numbers {
        *x = select(x.abs() < f32::MIN_POSITIVE, 0.0, *x);
    }
}

/// Some rows of a chunk, with their packed inputs.
#[derive(Default)]
pub struct Group {
    pub rows: Vec<usize>,
    pub inputs: Vec<f32>,
}

/// Separates the packed complex inputs without imaginary parts from the others, and repacks them as
/// real ones.
pub fn split_real_and_complex(
    real_shape: InputShape,
    complex_shape: InputShape,
    rows: RowIndices<'_>,
    mut packed: Vec<f32>,
) -> (Group, Group) {
    let real_floats = floats_in(real_shape.bytes(Precision::Single));
    let complex_floats = floats_in(complex_shape.bytes(Precision::Single));
    let float_indices = |shape: InputShape| -> Vec<usize> {
        (0..shape.columns()).map(|column| shape.float_index(column)).collect()
    };
    let (real_indices, complex_indices) = (float_indices(real_shape), float_indices(complex_shape));
    let (real_parts, imaginary_parts) = complex_indices.split_at(real_indices.len());

    let (mut real, mut complex_rows) = (Group::default(), Vec::with_capacity(rows.count()));
    for i in 0..rows.count() {
        let input = i * complex_floats..(i + 1) * complex_floats;
        if imaginary_parts.iter().any(|&k| packed[input.start + k] != 0.0) {
            // Complex inputs stay in `packed`, and close the gaps that real ones leave.
            if !real.rows.is_empty() {
                packed.copy_within(input, complex_rows.len() * complex_floats);
            }
            complex_rows.push(rows.at(i));
        } else {
            let start = real.inputs.len();
            real.inputs.resize(start + real_floats, 0.0);
            for (&to, &from) in real_indices.iter().zip(real_parts) {
                real.inputs[start + to] = packed[input.start + from];
            }
            real.rows.push(rows.at(i));
        }
    }
    packed.truncate(complex_rows.len() * complex_floats);
    (real, Group { rows: complex_rows, inputs: packed })
}
