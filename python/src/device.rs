//! The GPU, opened on first use and kept.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use bytemuck::Pod;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use wgpu_cubic::gpu::{self, Solver, wgpu};
use wgpu_cubic::{Error, Method};

static SOLVER: Mutex<Option<Arc<Solver>>> = Mutex::new(None);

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

pub fn solve<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> PyResult<Vec<O>> {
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
    open().and_then(|solver| solver.solve_blocking(method, rows)).map_err(|error| {
        if matches!(error, Error::DeviceLost(_)) {
            // The next call opens a new one.
            *kept() = None;
        }
        match error {
            Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
            _ => PyRuntimeError::new_err(error.to_string()),
        }
    })
}
