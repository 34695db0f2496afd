//! The platform under test. It stands in for `tests/support/platform.rs`.

use bytemuck::Pod;
use wgpu_cubic::Method;

use crate::support::inline;
use crate::support::shaders::{self, Call, Job, Shader};
use crate::{browser, cpp, hlsl, metal, slang, webgl2};

#[derive(Clone, Copy, PartialEq)]
pub enum Platform {
    Metal,
    Hlsl,
    Slang,
    WebGl2,
    WebGpu,
    Cpp,
    FastCpp,
    /// The C++ header, with the least accurate arithmetic that real graphics cards have.
    Card,
    /// The same, rounding towards zero.
    TruncatingCard,
}

const NAMES: [(&str, Platform); 9] = [
    ("metal", Platform::Metal),
    ("hlsl", Platform::Hlsl),
    ("slang", Platform::Slang),
    ("webgl2", Platform::WebGl2),
    ("webgpu", Platform::WebGpu),
    ("cpp", Platform::Cpp),
    ("fast-cpp", Platform::FastCpp),
    ("card", Platform::Card),
    ("truncating-card", Platform::TruncatingCard),
];

impl Platform {
    pub fn chosen() -> Self {
        let wanted = std::env::var("CUBIC_TEST_PLATFORM").unwrap_or_default();
        match NAMES.iter().find(|(name, _)| *name == wanted) {
            Some((_, platform)) => *platform,
            None => panic!("set CUBIC_TEST_PLATFORM to one of {:?}", NAMES.map(|(name, _)| name)),
        }
    }

    pub fn is_cpp(self) -> bool {
        matches!(self, Self::Cpp | Self::FastCpp | Self::Card | Self::TruncatingCard)
    }

    pub fn run_shader(self, shader: &Shader, job: &Job<'_>) -> Result<Vec<u8>, String> {
        match self {
            Self::Metal => metal::run(shader, job),
            Self::Hlsl => hlsl::run(shader, job),
            Self::Slang => slang::run(shader, job),
            Self::WebGpu => browser::run("webgpu", &shader.source, &shader.entry, job),
            _ => Err("this platform has no compute shaders".to_owned()),
        }
    }

    pub fn run_call(self, call: &Call, job: &Job<'_>) -> Result<Vec<u8>, String> {
        match self {
            Self::WebGl2 => webgl2::run(call, job),
            _ if self.is_cpp() => cpp::run(call, job),
            _ => self.run_shader(&call.shader(), job),
        }
    }
}

/// The CPU solver is the same on every platform.
pub fn tests_cpu() -> bool {
    false
}

pub fn tests_shaders() -> bool {
    true
}

pub fn has_kernels() -> bool {
    matches!(Platform::chosen(), Platform::Metal | Platform::Hlsl | Platform::WebGpu)
}

pub fn run_kernel<I: Pod, O: Pod>(method: Method<I, O>, rows: &[I]) -> Vec<O> {
    Job::over(rows, |job| run_kernel_job(method.name(), job))
}

/// Where there are no kernels, the method's function is called.
pub fn run_kernel_job(method: &str, job: &Job<'_>) -> Vec<u8> {
    if !has_kernels() {
        return run_call_job(&inline::call(method), job);
    }
    let outcome = Platform::chosen().run_shader(shaders::kernel(method), job);
    outcome.unwrap_or_else(|error| panic!("{error}"))
}

pub fn run_call<I: Pod, O: Pod>(call: &Call, rows: &[I]) -> Vec<O> {
    Job::over(rows, |job| run_call_job(call, job))
}

pub fn run_call_job(call: &Call, job: &Job<'_>) -> Vec<u8> {
    Platform::chosen().run_call(call, job).unwrap_or_else(|error| panic!("{error}"))
}
