//! Instructions, registers and spills of every kernel and public function. `scripts/cost` runs it.

mod cuda;
#[path = "../../tests/portability/nvidia.rs"]
mod nvidia;
mod ordinary;
mod radv;
#[path = "../../tests/support/shaders.rs"]
#[allow(dead_code, reason = "each test, benchmark and example uses its own part")]
mod shaders;
#[path = "../../tests/portability/tools.rs"]
#[allow(dead_code, reason = "the portability checks use the rest")]
mod tools;

use std::collections::HashMap;
use std::process::ExitCode;

use naga::back::spv;
use naga::proc::{BoundsCheckPolicies, BoundsCheckPolicy};
use radv::Compiler;
use rayon::prelude::*;
use shaders::{Call, Shader};

/// The most instructions that ordinary input may execute, beyond those of an empty kernel.
const BUDGETS: &[(&str, u64)] = &[
    ("cubic_solve_real", 105),
    ("cubic_solve_complex", 300),
    ("cubic_solve_real_high", 240),
    ("cubic_solve_complex_high", 1020),
    ("cubic_solve_quartic_real", 280),
    ("cubic_solve_quartic_complex", 650),
    ("cubic_solve_quartic_real_high", 520),
    ("cubic_solve_quartic_complex_high", 1010),
    ("cubic_control_values", 28),
    ("cubic_first_zero", 112),
    ("first zero: settled by the signs", 19),
    ("cubic_zeros", 135),
    ("zeros: settled by the signs", 20),
    ("cubic_eigenvalues_symmetric", 125),
    ("cubic_eigen_symmetric", 260),
    ("cubic_eigenvalues_hermitian", 175),
    ("cubic_eigen_hermitian", 570),
    ("cubic_minor_axis", 150),
    ("cubic_major_axis", 150),
    ("cubic_eigenvalues_real", 220),
    ("cubic_eigen_real", 580),
    ("cubic_eigenvalues_complex", 650),
    ("cubic_eigen_complex", 1320),
    ("cubic_singular_values", 280),
    ("cubic_svd", 410),
    ("cubic_polar", 500),
    ("cubic_polar_rotation", 170),
    ("cubic_quaternion", 55),
    ("cubic_curve_nearest", 280),
    ("cubic_curve_nearest_3d", 340),
    ("cubic_curve_winding", 165),
];

/// The first lines of `cubic_zeros`, with a stand-in for the rest.
const ZEROS_BY_SIGNS: &str = "
    if cubic_has_no_zero(bitcast<vec4<u32>>(row)) {
        return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_SOLVED);
    }
    return CubicRealRoots(row.xyz, bitcast<u32>(row.w));";

/// The first lines of `cubic_first_zero`.
const SIGNS: &str = "let bits = bitcast<vec4<u32>>(row);
    return vec4(select(row.x, -1.0, cubic_have_one_sign(bits ^ vec4(bits.x & 0x80000000u))), row.yzw);";

struct Cost {
    instructions: u64,
    registers: u64,
    /// Registers and arrays that went to memory.
    spills: u64,
    /// The count then leaves out the loop's repeats.
    has_loop: bool,
}

impl Cost {
    fn marked_instructions(&self) -> String {
        format!("{}{}", self.instructions, if self.has_loop { "†" } else { "" })
    }
}

fn cost(compiler: &Compiler, shader: &Shader) -> Cost {
    let (module, info) = shader.as_wgpu_passes_it();
    // As wgpu-hal's `vulkan/adapter.rs` has them where the device bounds its own buffers.
    let policies = BoundsCheckPolicies { index: BoundsCheckPolicy::Restrict, ..Default::default() };
    let options = spv::Options {
        lang_version: (1, 5),
        bounds_check_policies: policies,
        ..Default::default()
    };
    let figures =
        compiler.statistics(&spv::write_vec(module, info, &options, None).unwrap(), &shader.entry);
    Cost {
        instructions: figures["Instructions"],
        registers: figures["VGPRs"],
        spills: figures["Spilled VGPRs"] + figures["Spilled SGPRs"] + figures["Scratch size"],
        has_loop: ordinary::has_loop(shader),
    }
}

/// The public functions, the paths inside some of them, and the snippets that they replace.
fn calls() -> Vec<(String, Call)> {
    let parts = [
        ("first zero: settled by the signs", Call::new("vec4<f32>", "vec4<f32>", SIGNS)),
        ("zeros: settled by the signs", Call::new("vec4<f32>", "CubicRealRoots", ZEROS_BY_SIGNS)),
    ];
    parts
        .map(|(name, call)| (name.to_owned(), call))
        .into_iter()
        .chain(
            wgpu_cubic::methods::SNIPPETS
                .iter()
                .map(|snippet| (snippet.name.to_owned(), shaders::snippet_call(snippet))),
        )
        .chain(shaders::public_calls())
        .collect()
}

fn main() -> ExitCode {
    let calls = calls();
    for &(budgeted, _) in BUDGETS {
        assert!(
            calls.iter().any(|(name, _)| name == budgeted),
            "the budget of {budgeted} matches no function"
        );
    }
    let compiler = Compiler::open();
    // It moves 16 bytes, so a function of larger rows is charged a little for its loads and stores.
    let empty = cost(&compiler, &Call::new("vec4<f32>", "vec4<f32>", "return row;").shader());
    let beyond_empty = |shader: &Shader| {
        let whole = cost(&compiler, shader);
        Cost { instructions: whole.instructions.saturating_sub(empty.instructions), ..whole }
    };
    let functions = calls.into_par_iter().map(|(name, call)| {
        let shader = call.shader();
        (name, beyond_empty(&ordinary::without_long_paths(&shader)), beyond_empty(&shader))
    });
    let kernels = shaders::kernels().par_iter().map(|(name, kernel)| {
        let short = cost(&compiler, &ordinary::without_long_paths(kernel));
        (format!("kernel {name}"), short, cost(&compiler, kernel))
    });
    let costs: Vec<(String, Cost, Cost)> = functions.chain(kernels).collect();

    let on_nvidia: HashMap<String, String> = shaders::public_calls()
        .into_par_iter()
        .map(|(name, _)| {
            let [strict, fast] = cuda::instructions(&name);
            (name, format!("{strict} | {fast}"))
        })
        .collect();

    println!(
        "| | AMD: ordinary input | all code | registers | spills | NVIDIA: all code | with fast-math |"
    );
    println!("|---|---|---|---|---|---|---|");
    let mut outcome = ExitCode::SUCCESS;
    for (name, short, whole) in costs {
        let nvidia = on_nvidia.get(&name).map_or("|", String::as_str);
        let [ordinary, all] = [&short, &whole].map(Cost::marked_instructions);
        let Cost { registers, spills, .. } = whole;
        println!("| {name} | {ordinary} | {all} | {registers} | {spills} | {nvidia} |");
        if spills > 0
            || BUDGETS.iter().any(|&(budgeted, most)| budgeted == name && short.instructions > most)
        {
            eprintln!("{name} spills, or is over its budget");
            outcome = ExitCode::FAILURE;
        }
    }
    println!("\n† The code has a loop, which counts once.");
    outcome
}
