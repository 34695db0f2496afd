//! The CPU's threads, and the GPU, which is opened on first use and kept.

use std::num::NonZero;
use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use wgpu_cubic::array::{Batch, Device, Float};
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::{Error, cpu};

static SOLVER: Mutex<Option<Arc<Solver>>> = Mutex::new(None);

/// The limit on threads. With 0 there is one for each core.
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

fn kept_solver() -> MutexGuard<'static, Option<Arc<Solver>>> {
    SOLVER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Returns the kept solver, after opening it if need be.
fn solver() -> PyResult<Arc<Solver>> {
    if !may_use_drivers() {
        let advice = "the GPU was opened before this process was forked: use device=\"cpu\", or spawn processes";
        return Err(PyRuntimeError::new_err(advice));
    }
    let mut kept = kept_solver();
    if let Some(solver) = &*kept {
        return Ok(solver.clone());
    }
    let solver = Solver::new_blocking().map_err(gpu_exception)?;
    Ok(kept.insert(Arc::new(solver)).clone())
}

#[pyfunction]
pub fn is_gpu_open() -> bool {
    // Waiting for the lock while holding the GIL would stop all other threads.
    SOLVER.try_lock().is_ok_and(|kept| kept.is_some())
}

#[pyfunction]
pub fn open_gpu(py: Python<'_>) -> PyResult<()> {
    py.detach(solver).map(drop)
}

pub fn solve<T: Float>(mut batch: Batch<'_, T>, is_on_gpu: bool) -> PyResult<()> {
    let mut cpu_solver = cpu::Solver::default();
    if let Some(most) = NonZero::new(THREADS.load(Ordering::Relaxed)) {
        cpu_solver = cpu_solver.with_threads(most);
        batch = batch.with_host_threads(most);
    }
    if !is_on_gpu {
        let outcome = batch.solve(Device::Cpu(cpu_solver));
        return outcome.map_err(|error| PyValueError::new_err(error.to_string()));
    }
    let outcome = batch.solve(Device::Gpu(&*solver()?));
    if matches!(outcome, Err(Error::DeviceLost(_) | Error::WorkLost)) {
        // The next call opens a new device.
        *kept_solver() = None;
    }
    outcome.map_err(gpu_exception)
}

fn gpu_exception(error: Error) -> PyErr {
    match error {
        Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
        _ => PyRuntimeError::new_err(error.to_string()),
    }
}
