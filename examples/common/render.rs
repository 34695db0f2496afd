//! A fragment shader over a whole picture.

use bytemuck::Pod;
use wgpu_cubic::gpu::Solver;
use wgpu_cubic::gpu::wgpu::{self, BufferUsages, TextureUsages};

use super::{Result, buffer, download, module};

/// Draws a shader's only fragment entry point over a picture, with `data` at binding 0. A line of the
/// picture must be a multiple of 256 bytes.
pub fn render<Pixel: Pod>(
    gpu: &Solver,
    shader: &str,
    data: &[u8],
    [width, height]: [u32; 2],
    format: wgpu::TextureFormat,
) -> Result<Vec<Pixel>> {
    let device = gpu.device();
    let module = &module(device, &[shader, include_str!("../shaders/screen.wgsl")].concat());
    let pipeline = device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
        label: None,
        layout: None,
        vertex: wgpu::VertexState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            buffers: &[],
        },
        fragment: Some(wgpu::FragmentState {
            module,
            entry_point: None,
            compilation_options: Default::default(),
            targets: &[Some(format.into())],
        }),
        primitive: Default::default(),
        depth_stencil: None,
        multisample: Default::default(),
        multiview_mask: None,
        cache: None,
    });

    let given = buffer(device, data.len(), BufferUsages::STORAGE | BufferUsages::COPY_DST);
    gpu.queue().write_buffer(&given, 0, data);
    let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[wgpu::BindGroupEntry { binding: 0, resource: given.as_entire_binding() }],
    });
    let target = device.create_texture(&wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width, height, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: TextureUsages::RENDER_ATTACHMENT | TextureUsages::COPY_SRC,
        view_formats: &[],
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    let view = &target.create_view(&Default::default());
    let attachment = wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: Default::default(),
    };
    let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    });
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &bindings, &[]);
    pass.draw(0..3, 0..1);
    drop(pass);

    let pixels = buffer(
        device,
        (width * height) as usize * size_of::<Pixel>(),
        BufferUsages::COPY_DST | BufferUsages::COPY_SRC,
    );
    let layout = wgpu::TexelCopyBufferLayout {
        bytes_per_row: Some(width * size_of::<Pixel>() as u32),
        ..Default::default()
    };
    encoder.copy_texture_to_buffer(
        target.as_image_copy(),
        wgpu::TexelCopyBufferInfo { buffer: &pixels, layout },
        target.size(),
    );
    gpu.queue().submit([encoder.finish()]);
    download(gpu, &pixels)
}
