//! How long the main functions take to compile. It measures, and so runs only by name:
//! `CUBIC_TEST_FILTER=compile_times RUST_TEST_NOCAPTURE=1 tests/portability/run hlsl webgpu`

use std::time::{Instant, SystemTime};

use crate::hlsl;
use crate::platform::Platform;
use crate::support::shaders::{self, Call, Job};

const FUNCTIONS: &str = "cubic_first_zero cubic_solve_real cubic_solve_complex cubic_solve_real_high \
    cubic_solve_complex_high cubic_solve_quartic_real cubic_solve_quartic_real_high \
    cubic_solve_quartic_complex_high cubic_curve_nearest cubic_eigen_symmetric cubic_eigen_real cubic_svd";

fn seconds(work: impl FnOnce() -> Result<(), String>) -> String {
    let start = Instant::now();
    work().unwrap_or_else(|error| panic!("{error}"));
    format!("{:.1}", start.elapsed().as_secs_f64())
}

/// FXC's and DXC's times, or else the time until the first result is back.
fn times_of(call: &Call) -> Vec<String> {
    // A new name keeps every cache from knowing the shader.
    let stamp = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_nanos();
    let mut shader = call.shader();
    shader.source = shader.source.replace("evaluate", &format!("evaluate{stamp}"));
    if Platform::chosen() == Platform::Hlsl {
        let time = |compiler: (&str, _)| {
            let (text, entry, stage) = hlsl::translate(&shader, compiler.1);
            seconds(|| hlsl::compile_text(compiler, &text, &entry, stage))
        };
        return hlsl::COMPILERS.map(time).into();
    }
    let job = Job { input: &[0; 256], rows: 1, output_bytes: 256 };
    vec![seconds(|| Platform::chosen().run_shader(&shader, &job).map(drop))]
}

#[test]
#[ignore = "it measures, and asserts only that each function compiles"]
fn of_the_main_functions() {
    let calls = shaders::public_calls();
    let call = |function: &str| &calls.iter().find(|call| call.0 == function).unwrap().1;
    // The first call also starts the compiler.
    times_of(call("cubic_status"));
    for function in FUNCTIONS.split_whitespace() {
        println!("| `{function}` | {} |", times_of(call(function)).join(" | "));
    }
}
