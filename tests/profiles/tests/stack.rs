//! Everything runs on half the stack that a main thread has on Windows.

use wgpu_cubic::Status;
use wgpu_cubic::array::ndarray::{Array1, Array2, Array3};
use wgpu_cubic::array::{Answer, Batch, Device, Input, Task};
use wgpu_cubic::cpu::{self, Lanes};
use wgpu_cubic::methods::Precision;

fn on_a_small_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn every_method_fits() {
    on_a_small_stack(|| {
        for (entry, precision) in profiles::every_method() {
            for lanes in Lanes::available() {
                profiles::solve(entry, precision, lanes);
            }
            // So few rows stay on this thread.
            let floats = entry.input.bytes(Precision::Single) / 4;
            let rows: Vec<f32> = profiles::integers(16 * floats).map(|n| n as f32).collect();
            let mut results = vec![0u32; 4 * entry.output.bytes(Precision::Single)];
            let bytes = bytemuck::cast_slice_mut(&mut results);
            cpu::oracle::solve_bytes(entry, Precision::Single, bytemuck::cast_slice(&rows), bytes);
        }
    });
}

#[test]
fn arrays_fit() {
    on_a_small_stack(|| {
        let numbers = profiles::integers(9 * 256).map(f64::from).collect();
        let entries = Array2::from_shape_vec((256, 9), numbers).unwrap();
        for (task, answer) in [
            (Task::EigHermitian, Answer::Vectors),
            (Task::WithEigenvalues, Answer::Tensor),
            (Task::Svd, Answer::Stretch),
        ] {
            let mut matrices = Array3::<f64>::zeros((256, 3, 3));
            let mut statuses = Array1::from_elem(256, Status::Unsolved);
            Batch::new(task, entries.columns().into_iter().map(Input::from))
                .fill(answer, matrices.view_mut())
                .fill_statuses(statuses.view_mut())
                .solve(Device::Cpu(profiles::solver(Lanes::default())))
                .unwrap();
            assert!(statuses.iter().all(|&status| status != Status::Unsolved));
        }
    });
}
