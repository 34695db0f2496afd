//! The platform under test. It stands in for `tests/support/platform.rs`.

use bytemuck::Pod;
use wgpu_cubic::Method;

use crate::support::inline;
use crate::support::shaders::{self, Call, Job, Shader};
use crate::{browser, cpp, hlsl, metal, webgl2};

/// The CPU solver is the same on each.
pub const WITH_CPU: bool = false;

#[derive(Clone, Copy, PartialEq)]
pub enum Platform {
    Metal,
    Hlsl,
    WebGl2,
    WebGpu,
    Cpp,
    FastCpp,
}

impl Platform {
    pub fn chosen() -> Self {
        match std::env::var("CUBIC_TEST_PLATFORM").as_deref() {
            Ok("metal") => Self::Metal,
            Ok("hlsl") => Self::Hlsl,
            Ok("webgl2") => Self::WebGl2,
            Ok("webgpu") => Self::WebGpu,
            Ok("cpp") => Self::Cpp,
            Ok("fast-cpp") => Self::FastCpp,
            _ => panic!("set CUBIC_TEST_PLATFORM to metal, hlsl, webgl2, webgpu, cpp or fast-cpp"),
        }
    }

    pub fn has_kernels(self) -> bool {
        matches!(self, Self::Metal | Self::Hlsl | Self::WebGpu)
    }

    pub fn run_shader(self, shader: &Shader, job: &Job<'_>) -> Result<Vec<u8>, String> {
        match self {
            Self::Metal => metal::run(shader, job),
            Self::Hlsl => hlsl::run(shader, job),
            Self::WebGpu => browser::run("webgpu", &shader.source, &shader.entry, job),
            _ => Err("this platform has no compute shaders".to_owned()),
        }
    }

    pub fn run_call(self, call: &Call, job: &Job<'_>) -> Result<Vec<u8>, String> {
        match self {
            Self::WebGl2 => webgl2::run(call, job),
            Self::Cpp | Self::FastCpp => cpp::run(call, job),
            _ => self.run_shader(&call.shader(), job),
        }
    }
}

/// Where there are no kernels, the method's function is called.
pub fn run_kernel<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    match Platform::chosen() {
        platform if !platform.has_kernels() => run_call(&inline::call(method.name()), rows),
        platform => Job::over(rows, |job| {
            platform
                .run_shader(shaders::kernel(method.name()), job)
                .unwrap_or_else(|error| panic!("{error}"))
        }),
    }
}

pub fn run_call<I: Pod, O: Pod>(call: &Call, rows: &[I]) -> Vec<O> {
    Job::over(rows, |job| {
        Platform::chosen().run_call(call, job).unwrap_or_else(|error| panic!("{error}"))
    })
}
