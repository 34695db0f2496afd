//! The CPU's threads, and the GPU, which is opened on first use and kept.

use std::num::NonZero;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use wgpu_cubic::array::{Batch, Device, Float};
use wgpu_cubic::gpu::{self, Solver, wgpu};
use wgpu_cubic::{Error, cpu};

static SOLVER: Mutex<Option<Arc<Solver>>> = Mutex::new(None);

/// 0 for one on each core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

#[pyfunction]
pub fn set_threads(most: usize) {
    THREADS.store(most, Ordering::Relaxed);
}

#[pyfunction]
pub fn threads() -> usize {
    let most = NonZero::new(THREADS.load(Ordering::Relaxed));
    most.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get)
}

/// A driver does not survive a fork, so the first process to touch one is the only one that may.
fn may_use_drivers() -> bool {
    static OWNER: AtomicU32 = AtomicU32::new(0);
    let own = std::process::id();
    OWNER
        .compare_exchange(0, own, Ordering::SeqCst, Ordering::SeqCst)
        .err()
        .is_none_or(|owner| owner == own)
}

#[pyfunction]
pub fn has_hardware_gpu(py: Python<'_>) -> bool {
    static ANSWER: OnceLock<bool> = OnceLock::new();
    let look = || {
        let best = pollster::block_on(gpu::adapters()).into_iter().next();
        best.is_some_and(|adapter| adapter.get_info().device_type != wgpu::DeviceType::Cpu)
    };
    may_use_drivers() && py.detach(|| *ANSWER.get_or_init(look))
}

pub fn solve<T: Float>(batch: Batch<'_, T>, is_on_gpu: bool) -> PyResult<()> {
    if !is_on_gpu {
        let all = cpu::Solver::default();
        let solver = NonZero::new(THREADS.load(Ordering::Relaxed))
            .map_or(all, |most| all.with_threads(most));
        return batch
            .solve(Device::Cpu(solver))
            .map_err(|error| PyValueError::new_err(error.to_string()));
    }
    if !may_use_drivers() {
        let advice = "the GPU was opened before this process was forked: use device=\"cpu\", or spawn processes";
        return Err(PyRuntimeError::new_err(advice));
    }
    let kept = || SOLVER.lock().unwrap_or_else(PoisonError::into_inner);
    let open = || {
        let mut kept = kept();
        let solver = kept.take().map_or_else(|| Solver::new_blocking().map(Arc::new), Ok)?;
        Ok(kept.insert(solver).clone())
    };
    open().and_then(|solver| batch.solve(Device::Gpu(&solver))).map_err(|error| {
        if matches!(error, Error::DeviceLost(_) | Error::WorkLost) {
            // The next call opens a new one.
            *kept() = None;
        }
        match error {
            Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
            _ => PyRuntimeError::new_err(error.to_string()),
        }
    })
}
