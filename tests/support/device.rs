//! Devices for tests. Without an adapter these panic with advice; nothing is skipped.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

use bytemuck::Pod;
use wgpu_cubic::gpu::wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu_cubic::gpu::{self, Solver, wgpu};

use super::shaders::{Job, Shader};

const ADVICE: &str =
    "these tests need a GPU adapter: run scripts/test, which installs a software one";

/// Drivers are loaded one thread at a time.
static OPENING: Mutex<()> = Mutex::new(());

pub fn adapter() -> &'static wgpu::Adapter {
    static ADAPTER: LazyLock<wgpu::Adapter> = LazyLock::new(|| {
        let _one_at_a_time = OPENING.lock();
        pollster::block_on(gpu::adapters()).into_iter().next().expect(ADVICE)
    });
    &ADAPTER
}

pub fn solver() -> &'static Solver {
    static SOLVER: LazyLock<Solver> = LazyLock::new(|| {
        let _one_at_a_time = OPENING.lock();
        Solver::new_blocking().expect(ADVICE)
    });
    &SOLVER
}

/// A host's own device, with no optional feature.
pub struct Host {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    pipelines: Mutex<HashMap<String, wgpu::ComputePipeline>>,
}

impl Host {
    /// WebGPU's default limits, as far as the adapter reaches them.
    pub fn new() -> Self {
        Self::with_limits(|_| ())
    }

    pub fn shared() -> &'static Self {
        static HOST: LazyLock<Host> = LazyLock::new(Host::new);
        &HOST
    }

    pub fn with_limits(adjust: impl FnOnce(&mut wgpu::Limits)) -> Self {
        Self::with(wgpu::Features::empty(), adjust)
    }

    pub fn with(required_features: wgpu::Features, adjust: impl FnOnce(&mut wgpu::Limits)) -> Self {
        let mut required_limits = wgpu::Limits::default().or_worse_values_from(&adapter().limits());
        adjust(&mut required_limits);
        let descriptor =
            wgpu::DeviceDescriptor { required_features, required_limits, ..Default::default() };
        let (device, queue) = pollster::block_on(adapter().request_device(&descriptor)).unwrap();
        Self { device, queue, pipelines: Mutex::default() }
    }

    pub fn solver(&self) -> Solver {
        Solver::with_device(&self.device, &self.queue)
    }

    pub fn upload<T: Pod>(&self, values: &[T]) -> wgpu::Buffer {
        use wgpu::BufferUsages as Usage;
        let usage = Usage::STORAGE | Usage::UNIFORM | Usage::COPY_SRC | Usage::COPY_DST;
        self.device.create_buffer_init(&BufferInitDescriptor {
            label: None,
            contents: bytemuck::cast_slice(values),
            usage,
        })
    }

    pub fn submit(&self, record: impl FnOnce(&mut wgpu::CommandEncoder)) {
        let mut encoder = self.device.create_command_encoder(&Default::default());
        record(&mut encoder);
        self.queue.submit([encoder.finish()]);
    }

    pub fn download<T: Pod>(&self, buffer: &wgpu::Buffer) -> Vec<T> {
        let usage = wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST;
        let descriptor = wgpu::BufferDescriptor {
            label: None,
            size: buffer.size(),
            usage,
            mapped_at_creation: false,
        };
        let readback = self.device.create_buffer(&descriptor);
        self.submit(|encoder| encoder.copy_buffer_to_buffer(buffer, 0, &readback, 0, None));
        readback.map_async(wgpu::MapMode::Read, .., Result::unwrap);
        while self.device.poll(wgpu::PollType::wait_indefinitely()).is_err() {}
        bytemuck::pod_collect_to_vec(&readback.get_mapped_range(..).unwrap())
    }

    pub fn run(&self, shader: &Shader, job: &Job<'_>) -> Vec<u8> {
        let pipeline = self.pipeline(&shader.source, &shader.entry, || {
            let source = wgpu::ShaderSource::Wgsl(shader.source.as_str().into());
            self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source })
        });
        self.dispatch(&pipeline, job)
    }

    /// Compiled once for each key. Its bindings are the rows, the results and two uniforms.
    pub fn pipeline(
        &self,
        key: &str,
        entry: &str,
        module: impl FnOnce() -> wgpu::ShaderModule,
    ) -> wgpu::ComputePipeline {
        let key = [key, entry].concat();
        if let Some(pipeline) = self.pipelines.lock().unwrap().get(&key) {
            return pipeline.clone();
        }
        let entries = [0, 1, 2, Job::SPECIAL_CONSTANTS].map(|binding| {
            let ty = match binding {
                0 | 1 => wgpu::BufferBindingType::Storage { read_only: binding == 0 },
                _ => wgpu::BufferBindingType::Uniform,
            };
            let ty =
                wgpu::BindingType::Buffer { ty, has_dynamic_offset: false, min_binding_size: None };
            wgpu::BindGroupLayoutEntry {
                binding,
                visibility: wgpu::ShaderStages::COMPUTE,
                ty,
                count: None,
            }
        });
        let group = self.device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: None,
            entries: &entries,
        });
        let layout = wgpu::PipelineLayoutDescriptor {
            bind_group_layouts: &[Some(&group)],
            ..Default::default()
        };
        let pipeline = self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: Some(&self.device.create_pipeline_layout(&layout)),
            module: &module(),
            entry_point: Some(entry),
            compilation_options: Default::default(),
            cache: None,
        });
        self.pipelines.lock().unwrap().insert(key, pipeline.clone());
        pipeline
    }

    pub fn dispatch(&self, pipeline: &wgpu::ComputePipeline, job: &Job<'_>) -> Vec<u8> {
        let [width, height] = job.grid();
        let buffers = [
            self.upload(job.input),
            self.upload(&vec![0u8; job.output_bytes]),
            self.upload(&[u32::MAX, width, 0, 0]),
            self.upload(&[width, height, 1, 0]),
        ];
        let entries = [0, 1, 2, Job::SPECIAL_CONSTANTS].map(|binding| wgpu::BindGroupEntry {
            binding,
            resource: buffers[binding as usize].as_entire_binding(),
        });
        let layout = &pipeline.get_bind_group_layout(0);
        let bindings = self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout,
            entries: &entries,
        });
        self.submit(|encoder| {
            let mut pass = encoder.begin_compute_pass(&Default::default());
            pass.set_pipeline(pipeline);
            pass.set_bind_group(0, &bindings, &[]);
            pass.dispatch_workgroups(width, height, 1);
        });
        self.download(&buffers[1])
    }
}
