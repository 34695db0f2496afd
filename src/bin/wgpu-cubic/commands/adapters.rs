//! `wgpu-cubic adapters`.

use std::io::{self, Write};

use anyhow::Result;
use wgpu_cubic::gpu;

pub fn run() -> Result<()> {
    let adapters = pollster::block_on(gpu::adapters_with_gl());
    if adapters.is_empty() {
        crate::say("no GPU adapter found; the solving commands will use the CPU");
    }
    for adapter in adapters {
        writeln!(io::stdout(), "{}", gpu::describe(&adapter.get_info()))?;
    }
    Ok(())
}
