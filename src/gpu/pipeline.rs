//! Compiling a compute pipeline, and binding it.

use wgpu::{ComputePipeline, Device};

pub fn compile(
    device: &Device,
    label: &str,
    source: &str,
    entry_point: &str,
    constants: &[(&str, f64)],
) -> ComputePipeline {
    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: Some(label),
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: Some(label),
        layout: None,
        module: &module,
        entry_point: Some(entry_point),
        compilation_options: wgpu::PipelineCompilationOptions { constants, ..Default::default() },
        cache: None,
    })
}

/// A pipeline with its bindings.
#[derive(Clone, Debug)]
pub struct Step {
    pipeline: ComputePipeline,
    bindings: wgpu::BindGroup,
}

impl Step {
    pub fn new(
        device: &Device,
        pipeline: &ComputePipeline,
        entries: &[wgpu::BindGroupEntry<'_>],
    ) -> Self {
        let layout = &pipeline.get_bind_group_layout(0);
        let label = Some("wgpu-cubic");
        let bindings =
            device.create_bind_group(&wgpu::BindGroupDescriptor { label, layout, entries });
        Self { pipeline: pipeline.clone(), bindings }
    }

    pub fn set(&self, pass: &mut wgpu::ComputePass<'_>) {
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bindings, &[]);
    }
}
