//! Plain numbers in any layout give what the row types give.

use std::num::NonZero;

use num_complex::Complex32;
use wgpu_cubic::array::ndarray::{
    Array, Array1, Array2, Array3, ArrayD, Axis, ShapeBuilder, arr0, array, s,
};
use wgpu_cubic::array::{Answer, Batch, Device, Float, Input, Order, Task};
use wgpu_cubic::*;

use crate::support::device::solver;
use crate::support::random::{Field, test_random};

fn gaussian(shape: &[usize]) -> ArrayD<f32> {
    let mut random = test_random(Field::Real);
    ArrayD::from_shape_simple_fn(shape, || random.real() as f32)
}

fn devices() -> [Device<'static>; 3] {
    let alone = cpu::Solver::default().with_threads(NonZero::<usize>::MIN);
    [Device::default(), Device::Cpu(alone), Device::Gpu(solver())]
}

fn by_rows<I: bytemuck::Pod + Sync, O: bytemuck::Pod + Send>(
    device: Device<'_>,
    method: Method<I, O>,
    rows: &[I],
) -> Vec<O> {
    match device {
        Device::Gpu(solver) => solver.solve_blocking(method, rows).unwrap(),
        _ => cpu::solve(method, rows),
    }
}

#[test]
fn every_layout_in_and_out_gives_the_rows_results() {
    let volume = gaussian(&[7, 50, 61, 6]);
    let mut fortran = ArrayD::zeros(volume.shape().f());
    fortran.assign(&volume);
    let planes = volume.view().permuted_axes(vec![3, 0, 1, 2]).as_standard_layout().into_owned();
    let backwards = volume.slice(s![..;-1, .., ..;-1, ..]).as_standard_layout().into_owned();
    let backwards = backwards.slice(s![..;-1, .., ..;-1, ..]).into_dyn();

    for device in devices() {
        let rows = bytemuck::cast_slice(volume.as_slice().unwrap());
        let expected = by_rows(device, method::EIG_SYMMETRIC_VECTORS, rows);
        for (given, axis) in
            [(volume.view(), 3), (fortran.view(), 3), (planes.view(), 0), (backwards.view(), 3)]
        {
            let mut values = Array::<f32, _>::zeros((3, 7, 50, 61));
            // The GPU would take a call for each short line of a padded output.
            let padding = usize::from(!matches!(device, Device::Gpu(_)));
            let mut padded = Array::<f32, _>::zeros((7, 50, 61 + padding, 3, 3));
            let mut statuses = Array::from_elem((7, 50, 61), Status::Unsolved);
            Batch::new(Task::EigHermitian, given.axis_iter(Axis(axis)))
                .fill(Answer::Values, values.view_mut().permuted_axes([1, 2, 3, 0]))
                .fill(Answer::Vectors, padded.slice_mut(s![.., .., ..61, .., ..]))
                .fill_statuses(statuses.view_mut())
                .solve(device)
                .unwrap();
            let values = values.permuted_axes([1, 2, 3, 0]);
            assert!(values.iter().eq(expected.iter().flat_map(|eigen| eigen.values.real())));
            let vectors = expected.iter().flat_map(|eigen| eigen.vectors.rows().concat());
            assert!(padded.slice(s![.., .., ..61, .., ..]).iter().copied().eq(vectors));
            assert!(padded.slice(s![.., .., 61.., .., ..]).iter().all(|&x| x == 0.0));
            assert!(statuses.iter().all(|&status| status == Status::Solved));
        }
    }
}

#[test]
fn scalars_broadcast_and_real_rows_among_complex_ones_stay_real() {
    let (one, c) = (arr0(1f32), gaussian(&[999]));
    let d = Array1::from_shape_fn(999, |i| Complex32::new(0.5, (i % 3) as f32));
    for device in devices() {
        let mut roots = Array2::<Complex32>::zeros((999, 3));
        let entries: [Input<'_, f32>; 4] = [
            one.view().into(),
            one.view().into(),
            c.view().into(),
            Input::from(d.view()).conjugate(),
        ];
        Batch::new(Task::Roots, entries)
            .fill(Answer::Values, roots.view_mut())
            .solve(device)
            .unwrap();

        let real: Vec<RealCubic> =
            c.iter().map(|&c| RealCubic { a: 1.0, b: 1.0, c, d: 0.5 }).collect();
        let complex: Vec<ComplexCubic> = real
            .iter()
            .zip(&d)
            .map(|(&row, d)| ComplexCubic { d: d.conj(), ..row.into() })
            .collect();
        let (real, complex) =
            (by_rows(device, method::REAL, &real), by_rows(device, method::COMPLEX, &complex));
        for (i, found) in roots.outer_iter().enumerate() {
            let expected = if i % 3 == 0 { real[i].into() } else { complex[i] };
            assert_eq!(found.to_vec(), expected.roots());
        }
    }
}

#[test]
fn what_is_missing_or_refused_is_nan_with_its_status() {
    let mut m = Array3::from_shape_fn((4, 3, 3), |(_, i, j)| {
        Complex32::from(if i == j { 3.0 - i as f32 } else { 0.0 })
    });
    (m[[1, 0, 1]], m[[2, 0, 1]], m[[2, 1, 0]], m[[3, 2, 2]]) =
        (4.0.into(), Complex32::I, -Complex32::I, f32::NAN.into());
    let m = m.into_shape_with_order((4, 9)).unwrap();
    use Status::*;
    for device in devices() {
        for (task, expected) in [
            (Task::EigHermitian, [Solved, NotHermitian, Solved, Invalid]),
            (Task::Svd, [Solved, Solved, NotReal, Invalid]),
        ] {
            let (mut values, mut statuses) =
                (Array2::<f32>::zeros((4, 3)), Array1::from_elem(4, Unsolved));
            let batch = Batch::new(task, m.columns()).fill(Answer::Values, values.view_mut());
            batch.fill_statuses(statuses.view_mut()).solve(device).unwrap();
            assert_eq!(statuses.to_vec(), expected);
            for (row, status) in values.outer_iter().zip(expected) {
                assert!(row.iter().all(|x| x.is_nan() != (status == Solved)), "{task:?}: {row}");
            }
        }
    }

    let (p, mut real) = (
        array![[0.0, 1.0, -2.0, 1.0, -2.0], [0.0, 0.0, 1.0, -1.0, 0.0]],
        Array2::<f64>::zeros((2, 4)),
    );
    Batch::new(Task::Roots, p.columns())
        .fill(Answer::RealValues, real.view_mut())
        .solve(Device::default())
        .unwrap();
    assert_eq!(
        format!("{real:.9}").replace(".000000000", ""),
        "[[2, NaN, NaN, NaN],\n [0, 1, NaN, NaN]]"
    );
}

#[test]
fn views_that_do_not_fit_are_an_error_that_says_why() {
    let given = Array2::<f64>::ones((5, 9));
    for (task, entries, answer, shape, words) in [
        (Task::Roots, 9, Answer::RealValues, vec![5, 3], "takes [4, 5] entries, not 9"),
        (Task::Roots, 4, Answer::Values, vec![5, 3], "needs complex numbers"),
        (Task::Roots, 5, Answer::RealValues, vec![5, 3], "and then [4]"),
        (Task::RootsPaper, 4, Answer::RealValues, vec![5, 3], "single precision"),
        (Task::Svd, 9, Answer::Vectors, vec![5, 3, 3], "no answer Vectors"),
        (Task::Svd, 9, Answer::U, vec![4, 3, 3], "entry 0 has the shape [5]"),
    ] {
        let mut output = ArrayD::<f64>::zeros(shape);
        let batch = Batch::new(task, given.columns().into_iter().take(entries));
        let outcome = batch.fill(answer, output.view_mut()).solve(Device::default());
        assert!(
            matches!(&outcome, Err(Error::BadArray(why)) if why.contains(words)),
            "{outcome:?}"
        );
        assert!(output.iter().all(|&x| x == 0.0));
    }
    let mut values = Array2::<f64>::zeros((5, 3));
    let batch = Batch::new(Task::Svd, given.columns()).fill(Answer::Values, values.view_mut());
    assert!(matches!(batch.solve(Device::Gpu(solver())), Err(Error::NeedsCpu(_))));
}

#[test]
fn an_infinity_keeps_its_place_in_any_order_and_its_status() {
    let six = array![[-3e38f32, -3e38, 1.0, -3e38, 0.0, 0.0], [1.0, -3.0, 2.0, 0.0, 0.0, 0.0]];
    for device in devices() {
        let mut values = Array2::<f32>::zeros((2, 3));
        let mut statuses = Array1::from_elem(2, Status::Unsolved);
        Batch::new(Task::EigHermitian, six.columns())
            .in_order(Order::Magnitude)
            .with_infinities()
            .fill(Answer::Values, values.view_mut())
            .fill_statuses(statuses.view_mut())
            .solve(device)
            .unwrap();
        assert_eq!(values[[0, 2]], f32::NEG_INFINITY);
        assert_eq!(values.row(1), array![1.0, 2.0, -3.0]);
        assert_eq!(statuses, array![Status::Overflow, Status::Solved]);
    }
}

/// The singular values of each matrix, and the determinant of its orthogonal factor.
fn values_and_orientations<T: Float + Default>(
    nine: &Array2<T>,
    device: Device<'_>,
) -> (Array2<T>, Vec<f64>) {
    let mut values = Array2::<T>::default((nine.nrows(), 3));
    let mut orthogonal = Array3::<T>::default((nine.nrows(), 3, 3));
    Batch::new(Task::Svd, nine.columns())
        .fill(Answer::Values, values.view_mut())
        .fill(Answer::Orthogonal, orthogonal.view_mut())
        .solve(device)
        .unwrap();
    let determinant = |k: usize| {
        nalgebra::Matrix3::<f64>::from_fn(|i, j| orthogonal[[k, i, j]].into()).determinant()
    };
    (values, (0..nine.nrows()).map(determinant).collect())
}

/// The tiny matrix needs a later pass than its neighbour, so its block is stored twice.
#[test]
fn a_reflection_whose_last_singular_value_underflows_keeps_its_other_values() {
    let reflection = [1.0, 1.0, 0.0, 1.0, 0.9, 0.0, 0.0, 0.0, 2.0];
    let pair = |scale: f64| array![reflection, reflection.map(|x| x * scale)];
    let assert_right = |values: Array2<f64>, orientations: Vec<f64>, scale: f64| {
        assert!(orientations.iter().all(|det| (det + 1.0).abs() < 1e-5), "{orientations:?}");
        assert!((values[[1, 1]] / scale - values[[0, 1]]).abs() < 1e-5, "{values:?}");
        assert_eq!((values[[1, 0]], values[[1, 2]]), (2.0 * scale, 0.0));
    };

    let scale = 8.0 * f64::MIN_POSITIVE;
    let (values, orientations) = values_and_orientations(&pair(scale), Device::default());
    assert_right(values, orientations, scale);
    for device in devices() {
        let scale = 8.0 * f64::from(f32::MIN_POSITIVE);
        let (values, orientations) =
            values_and_orientations(&pair(scale).mapv(|x| x as f32), device);
        assert_right(values.mapv(f64::from), orientations, scale);
    }
}

#[test]
fn a_subnormal_entry_of_a_tiny_matrix_counts_as_zero() {
    let tiny = f32::MIN_POSITIVE;
    let nine = array![[2.0 * tiny, 0.9 * tiny, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0]];
    for device in devices() {
        assert_eq!(values_and_orientations(&nine, device).0, array![[2.0 * tiny, 0.0, 0.0]]);
    }
}

#[test]
fn an_order_or_an_interval_that_the_task_has_not_is_refused() {
    let (nine, end) = (Array2::<f32>::ones((9, 2)), arr0(1.0f32));
    let svd = || Batch::new(Task::Svd, nine.outer_iter());
    for (batch, words) in [
        (svd().in_order(Order::Magnitude), "only one order"),
        (svd().between(end.view(), end.view()), "no interval"),
    ] {
        let error = batch.solve(Device::default()).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}

/// Several threads, several chunks each, and both kernels in every chunk.
#[test]
fn a_long_mixed_batch_on_the_gpu_gives_the_kernels_results() {
    const ROWS: usize = 300_001;
    let re = gaussian(&[ROWS, 4]);
    let mut im = gaussian(&[4, ROWS]).reversed_axes();
    im.slice_mut(s![..;3, ..]).fill(0.0);
    let cubic = |i: usize| -> ComplexCubic {
        bytemuck::cast([0, 1, 2, 3].map(|k| Complex32::new(re[[i, k]], im[[i, k]])))
    };
    let cubics: Vec<ComplexCubic> = (0..ROWS).map(cubic).collect();
    let mut expected = solver().solve_blocking(method::COMPLEX, &cubics).unwrap();
    let real = bytemuck::cast_slice(re.as_slice().unwrap());
    for (i, roots) in solver().solve_blocking(method::REAL, real).unwrap().into_iter().enumerate() {
        if i % 3 == 0 {
            expected[i] = roots.into();
        }
    }

    for threads in [1, 2] {
        let mut roots = Array2::<Complex32>::zeros((ROWS, 3));
        let parts = re.axis_iter(Axis(1)).zip(im.axis_iter(Axis(1)));
        Batch::new(Task::Roots, parts.map(|(re, im)| Input::from_parts(re, im)))
            .with_host_threads(NonZero::new(threads).unwrap())
            .fill(Answer::Values, roots.view_mut())
            .solve(Device::Gpu(solver()))
            .unwrap();
        let expected = expected.iter().flat_map(|roots| roots.roots());
        assert!(roots.iter().eq(expected));
    }
}
