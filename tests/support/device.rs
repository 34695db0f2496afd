//! Devices for tests. Without an adapter these panic with advice; nothing is skipped.

use std::sync::{LazyLock, Mutex};

use bytemuck::Pod;
use wgpu_cubic::gpu::wgpu::util::{BufferInitDescriptor, DeviceExt};
use wgpu_cubic::gpu::{self, Solver, wgpu};
use wgpu_cubic::{ComplexCubic, ComplexRoots, Method, RealCubic, RealRoots};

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

pub fn solve<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    solver().solve_blocking(method, rows).unwrap()
}

#[derive(Clone, Copy, Debug)]
pub enum Backend {
    Gpu,
    Cpu,
}

pub const BACKENDS: [Backend; 2] = [Backend::Gpu, Backend::Cpu];

impl Backend {
    pub fn solve<I: Pod + Sync, O: Pod + Send>(self, method: Method<I, O>, rows: &[I]) -> Vec<O> {
        match self {
            Self::Gpu => solve(method, rows),
            Self::Cpu => wgpu_cubic::cpu::solve(method, rows),
        }
    }
}

/// Solves the real parts of `rows`.
pub fn solve_real(
    method: Method<RealCubic, RealRoots>,
    rows: &[ComplexCubic],
) -> Vec<ComplexRoots> {
    solve(method, &super::cubics::real_parts(rows)).into_iter().map(Into::into).collect()
}

/// A shader whose `main` evaluates the function body `body` on each `row`.
pub fn row_shader(input: &str, output: &str, body: &str) -> String {
    format!(
        "@group(0) @binding(0) var<storage> rows: array<{input}>;
         @group(0) @binding(1) var<storage, read_write> results: array<{output}>;
         fn evaluate(row: {input}) -> {output} {{ {body} }}
         @compute @workgroup_size(1) fn main(@builtin(workgroup_id) id: vec3<u32>) {{
             results[id.x] = evaluate(rows[id.x]);
         }}"
    )
}

/// Runs such a shader with the library appended, as a user would.
pub fn run_wgsl<I: Pod, O: Pod>(input: &str, output: &str, body: &str, rows: &[I]) -> Vec<O> {
    Host::shared().run(&(row_shader(input, output, body) + wgpu_cubic::WGSL), rows)
}

/// A host's own device, with no optional feature.
pub struct Host {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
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
        let mut required_limits = wgpu::Limits::default().or_worse_values_from(&adapter().limits());
        adjust(&mut required_limits);
        let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
        let (device, queue) = pollster::block_on(adapter().request_device(&descriptor)).unwrap();
        Self { device, queue }
    }

    pub fn solver(&self) -> Solver {
        Solver::with_device(&self.device, &self.queue)
    }

    pub fn upload<T: Pod>(&self, values: &[T]) -> wgpu::Buffer {
        use wgpu::BufferUsages as Usage;
        let usage = Usage::STORAGE | Usage::COPY_SRC | Usage::COPY_DST;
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

    /// Runs a shader's `main` once per row, with the rows at binding 0 and the results at 1.
    pub fn run<I: Pod, O: Pod>(&self, source: &str, rows: &[I]) -> Vec<O> {
        let source = wgpu::ShaderSource::Wgsl(source.into());
        let module =
            self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source });
        let pipeline = self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &module,
            entry_point: Some("main"),
            compilation_options: Default::default(),
            cache: None,
        });
        let buffers = [self.upload(rows), self.upload(&vec![O::zeroed(); rows.len()])];
        let entries = [0, 1].map(|binding| wgpu::BindGroupEntry {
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
            pass.set_pipeline(&pipeline);
            pass.set_bind_group(0, &bindings, &[]);
            pass.dispatch_workgroups(rows.len() as u32, 1, 1);
        });
        self.download(&buffers[1])
    }
}
