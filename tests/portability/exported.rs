//! The text of `wgpu-cubic shader`, pasted into a user's shader in each language.

use naga::ShaderStage;
use wgpu_cubic::{RealCubic, RealMatrix, RealQuartic, cpu, method};

use crate::platform::Platform;
use crate::support::random::{Field, test_random};
use crate::support::shaders::{Job, public_calls};
use crate::tools::exported;
use crate::{browser, cpp, hlsl, metal, slang};

/// Each reads a row p, and writes the largest real root of the cubic p, that of the quartic (1, p), the
/// largest singular value of diag(p.xyz) and the cubic's status. Three have names of their own
/// that naga would take.
const USERS: [(&str, &str); 4] = [
    ("wgsl", include_str!("users/user.wgsl")),
    ("glsl", include_str!("users/user.glsl")),
    ("hlsl", include_str!("users/user.hlsl")),
    ("msl", include_str!("users/user.metal")),
];
const CALLED: &str = "cubic_solve_real cubic_largest cubic_status cubic_solve_quartic_real cubic_quartic_largest cubic_svd";

fn run(functions: &[&str], job: &Job<'_>) -> Result<Vec<u8>, String> {
    let text = |language| {
        let user = USERS.iter().find(|user| user.0 == language).unwrap().1;
        user.replace("// The exported text goes here.", &exported(language, functions))
    };
    match Platform::chosen() {
        Platform::Metal => metal::run_linked(&text("msl"), &[&exported("msl", functions)], job),
        Platform::Cpp => {
            cpp::compile_among_macros(&exported("cpp", functions))?;
            cpp::run_linked(include_str!("users/user.cpp"), &exported("cpp", functions), job)
        }
        Platform::FastCpp | Platform::Card | Platform::TruncatingCard => {
            cpp::run_linked(include_str!("users/user.cpp"), &exported("cpp", functions), job)
        }
        Platform::Slang => slang::run_text(&text("hlsl"), "main", job),
        Platform::WebGl2 => browser::run("webgl2", &text("glsl"), "main", job),
        Platform::WebGpu => browser::run("webgpu", &text("wgsl"), "main", job),
        Platform::Hlsl => {
            for compiler in hlsl::COMPILERS.into_iter().chain([hlsl::DXC_2021]) {
                hlsl::compile_text(compiler, &text("hlsl"), "main", ShaderStage::Compute)?;
            }
            hlsl::run_text(&text("hlsl"), "main", job)
        }
    }
}

#[test]
fn a_users_shader_computes_with_it() {
    let mut random = test_random(Field::Real);
    let rows: Vec<[f32; 4]> = (0..768).map(|_| [(); 4].map(|()| random.real() as f32)).collect();
    let public = public_calls();
    let everything: Vec<&str> = public.iter().map(|call| call.0.as_str()).collect();
    for functions in [CALLED.split(' ').collect(), everything] {
        let results: Vec<[f32; 4]> =
            Job::over(&rows, |job| run(&functions, job).unwrap_or_else(|error| panic!("{error}")));
        for (&[a, b, c, d], found) in rows.iter().zip(results) {
            let diagonal = RealMatrix::from_rows([[a, 0.0, 0.0], [0.0, b, 0.0], [0.0, 0.0, c]]);
            let expected = [
                cpu::solve(method::REAL, &[RealCubic { a, b, c, d }])[0].largest().unwrap(),
                cpu::solve(method::QUARTIC_REAL, &[RealQuartic { a: 1.0, b: a, c: b, d: c, e: d }])
                    [0]
                .largest()
                .unwrap_or(99.0),
                cpu::solve(method::SINGULAR_VALUES, &[diagonal])[0].sigma()[0],
                1.0,
            ];
            assert!(
                (0..4).all(|k| (found[k] / expected[k] - 1.0).abs() < 1e-4),
                "{found:?} is not {expected:?}"
            );
        }
    }
}
