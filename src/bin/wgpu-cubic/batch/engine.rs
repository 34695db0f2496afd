//! Where rows are solved.

use std::num::NonZero;

use anyhow::Result;
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::DeviceType;
use wgpu_cubic::{array, cpu};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Device {
    /// A hardware adapter, or one that WGPU_BACKEND or WGPU_ADAPTER_NAME chooses; otherwise the CPU
    Auto,
    /// The best adapter, software ones included; fail if there is none
    Gpu,
    /// The CPU solver, on all cores
    Cpu,
}

/// Each worker holds a few blocks, so more of them would only take memory.
const MOST_WORKERS: usize = 8;

pub enum Engine {
    Gpu(Box<Solver>),
    Cpu { solver: cpu::Solver, workers: usize },
}

/// A software adapter is slower and less accurate than the CPU solver, so it has to be asked for.
fn is_unwanted(solver: &Solver) -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    solver.device().adapter_info().device_type == DeviceType::Cpu
        && !is_set("WGPU_BACKEND")
        && !is_set("WGPU_ADAPTER_NAME")
}

impl Engine {
    pub fn open(device: Device) -> Result<Self> {
        if device == Device::Cpu {
            return Ok(Self::on_cpu());
        }
        match Solver::new_blocking() {
            Err(error) if device == Device::Auto => {
                crate::say(format_args!("using the CPU solver, as there is {error}"));
                Ok(Self::on_cpu())
            }
            Ok(solver) if device == Device::Auto && is_unwanted(&solver) => Ok(Self::on_cpu()),
            solver => Ok(Self::Gpu(Box::new(solver?))),
        }
    }

    fn on_cpu() -> Self {
        let cores = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
        let workers = cores.get().min(MOST_WORKERS);
        let threads = NonZero::new(cores.get().div_ceil(workers)).unwrap_or(cores);
        Self::Cpu { solver: cpu::Solver::default().with_threads(threads), workers }
    }

    /// How many blocks to solve at once.
    pub fn workers(&self) -> usize {
        if let Self::Cpu { workers, .. } = self { *workers } else { 1 }
    }

    /// Enough to keep a GPU busy, or few enough to stay in a processor's cache.
    pub fn block_rows(&self) -> usize {
        if let Self::Gpu(_) = self { 1 << 17 } else { 1 << 14 }
    }

    pub fn device(&self) -> array::Device<'_> {
        match self {
            Self::Gpu(solver) => array::Device::Gpu(solver),
            Self::Cpu { solver, .. } => array::Device::Cpu(*solver),
        }
    }
}
