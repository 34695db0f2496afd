//! Where rows are solved.

use anyhow::Result;
use bytemuck::Pod;
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::{Method, cpu};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Device {
    /// The best adapter, or the CPU if there is none
    Auto,
    /// The best adapter, software ones included; fail if there is none
    Gpu,
    /// The CPU solver, on all cores
    Cpu,
}

/// A GPU, or else the CPU.
pub struct Engine(Option<Solver>);

impl Engine {
    pub fn open(device: Device) -> Result<Self> {
        if device == Device::Cpu {
            return Ok(Self(None));
        }
        match Solver::new_blocking() {
            Err(error) if device == Device::Auto => {
                crate::say(format_args!("using the CPU solver, as there is {error}"));
                Ok(Self(None))
            }
            solver => Ok(Self(Some(solver?))),
        }
    }

    pub fn solve<I: Pod + Sync, O: Pod + Send>(
        &self,
        method: Method<I, O>,
        rows: &[I],
    ) -> Result<Vec<O>> {
        Ok(match &self.0 {
            Some(solver) => solver.solve_blocking(method, rows)?,
            None => cpu::solve(method, rows),
        })
    }
}
