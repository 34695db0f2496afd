//! Choosing the device, and how to divide the work for it.

use std::num::NonZero;

use anyhow::Result;
use wgpu_cubic::gpu::{Solver, wgpu::DeviceType};
use wgpu_cubic::{array, cpu};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Device {
    /// A hardware adapter for a large input, or one that WGPU_BACKEND or WGPU_ADAPTER_NAME chooses; otherwise the CPU
    Auto,
    /// The best adapter, software ones included; fail if there is none
    Gpu,
    /// The CPU solver, on all cores
    Cpu,
}

/// Each worker holds a few blocks, so more of them would only take memory.
const MOST_WORKERS: usize = 8;

/// A block has enough rows to keep a GPU busy, or few enough to stay in a processor's cache.
pub const GPU_BLOCK_ROWS: usize = 1 << 17;
pub const CPU_BLOCK_ROWS: usize = 1 << 14;

pub struct Engine<'a> {
    pub device: array::Device<'a>,
    /// How many blocks to solve at once.
    pub workers: usize,
    pub block_rows: usize,
}

impl<'a> Engine<'a> {
    pub fn on(gpu: Option<&'a Solver>) -> Self {
        let cores = std::thread::available_parallelism().unwrap_or(NonZero::<usize>::MIN);
        let workers = cores.get().min(MOST_WORKERS);
        let threads = NonZero::new(cores.get().div_ceil(workers)).unwrap_or(cores);
        let cpu = array::Device::Cpu(cpu::Solver::default().with_threads(threads));
        match gpu {
            Some(gpu) => {
                Self { device: array::Device::Gpu(gpu), workers: 1, block_rows: GPU_BLOCK_ROWS }
            }
            None => Self { device: cpu, workers, block_rows: CPU_BLOCK_ROWS },
        }
    }
}

/// A software adapter is slower and less accurate than the CPU solver, so it has to be asked for.
pub fn open_gpu(device: Device) -> Result<Option<Solver>> {
    match device {
        Device::Cpu => Ok(None),
        Device::Gpu => Ok(Some(Solver::new_blocking()?)),
        Device::Auto => match Solver::new_blocking() {
            Ok(solver) => {
                let is_hardware = solver.device().adapter_info().device_type != DeviceType::Cpu;
                Ok((is_hardware || is_adapter_chosen()).then_some(solver))
            }
            Err(error) => {
                crate::say(format!("using the CPU solver, as there is {error}"));
                Ok(None)
            }
        },
    }
}

pub fn is_adapter_chosen() -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    is_set("WGPU_BACKEND") || is_set("WGPU_ADAPTER_NAME")
}
