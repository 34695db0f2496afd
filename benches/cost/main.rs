//! Instructions, registers and spills of every kernel and public function. `scripts/cost` runs it.

mod cuda;
#[path = "../../tests/portability/nvidia.rs"]
mod nvidia;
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

/// The most instructions that a function may take, beyond those of an empty kernel.
const BUDGETS: [(&str, u64); 11] = [
    ("cubic_first_zero", 170),
    ("first zero: settled by the signs", 19),
    ("cubic_zeros", 200),
    ("zeros: settled by the signs", 20),
    ("cubic_ordinary_real", 160),
    ("cubic_ordinary_complex", 342),
    ("cubic_eigenvalues_symmetric", 210),
    ("cubic_eigen_symmetric", 350),
    ("rotation: the short path", 200),
    ("cubic_svd", 620),
    ("cubic_solve_quartic_real", 900),
];

/// The first lines of `cubic_zeros`, with a stand-in for the rest.
const ZEROS_BY_SIGNS: &str = "
    if cubic_has_no_zero(bitcast<vec4<u32>>(row)) {
        return CubicRealRoots(vec3(cubic_f32_max()), CUBIC_SOLVED);
    }
    return CubicRealRoots(row.xyz, bitcast<u32>(row.w));";

/// `cubic_polar_rotation`, with a stand-in for the SVD.
const SHORT_ROTATION: &str = "
    let attempt = cubic_rotation_from_invariants(cubic_matrix_bits(row));
    if attempt.is_accurate {
        return attempt.rotation;
    }
    return row;";

/// The first lines of `cubic_first_zero`.
const SIGNS: &str = "let bits = bitcast<vec4<u32>>(row);
    return vec4(select(row.x, -1.0, cubic_have_one_sign(bits ^ vec4(bits.x & 0x80000000u))), row.yzw);";

struct Cost {
    instructions: u64,
    registers: u64,
    /// Registers and arrays that went to memory.
    spills: u64,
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
    }
}

/// The public functions, the paths inside some of them, and the snippets that they replace.
fn calls() -> Vec<(String, Call)> {
    let real = |call: &str| Call::new("CubicReal", "CubicRealRoots", &format!("return {call};"));
    let complex =
        |call: &str| Call::new("CubicComplex", "CubicComplexRoots", &format!("return {call};"));
    let choice = |call: fn(&str) -> Call, fields: &str, output: &str| {
        call(&format!("{output}, u32(cubic_is_ordinary({fields})))"))
    };
    let parts = [
        (
            "real: the choice",
            choice(
                real,
                "cubic_exponent_fields(cubic_real_bits(row)), CUBIC_REAL_SHORT_PATH_RANGE",
                "CubicRealRoots(vec3(row.a, row.b, row.c)",
            ),
        ),
        ("cubic_ordinary_real", real("cubic_ordinary_real(row)")),
        ("real: the long path", real("cubic_real_roots(cubic_real_terms(row))")),
        (
            "complex: the choice",
            choice(
                complex,
                "cubic_complex_fields(row), CUBIC_COMPLEX_SHORT_PATH_RANGE",
                "CubicComplexRoots(array(row.a, row.b, row.c), 3u",
            ),
        ),
        ("first zero: settled by the signs", Call::new("vec4<f32>", "vec4<f32>", SIGNS)),
        ("zeros: settled by the signs", Call::new("vec4<f32>", "CubicRealRoots", ZEROS_BY_SIGNS)),
        ("rotation: the short path", Call::new("mat3x3<f32>", "mat3x3<f32>", SHORT_ROTATION)),
        ("cubic_ordinary_complex", complex("cubic_ordinary_complex(row)")),
        ("complex: the long path", complex("cubic_complex_roots(cubic_complex_terms(row))")),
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
    for (budgeted, _) in BUDGETS {
        assert!(
            calls.iter().any(|(name, _)| name == budgeted),
            "the budget of {budgeted} matches no function"
        );
    }
    let compiler = Compiler::open();
    // It moves 16 bytes, so a function of larger rows is charged a little for its loads and stores.
    let empty = cost(&compiler, &Call::new("vec4<f32>", "vec4<f32>", "return row;").shader());
    let functions = calls.into_iter().map(|(name, call)| {
        let whole = cost(&compiler, &call.shader());
        (
            name,
            Cost { instructions: whole.instructions.saturating_sub(empty.instructions), ..whole },
        )
    });
    let kernels = shaders::kernels()
        .iter()
        .map(|(name, kernel)| (format!("kernel {name}"), cost(&compiler, kernel)));

    let on_nvidia: HashMap<String, String> = shaders::public_calls()
        .into_par_iter()
        .map(|(name, _)| {
            let [strict, fast] = cuda::instructions(&name);
            (name, format!("{strict} | {fast}"))
        })
        .collect();

    println!(
        "| | AMD: instructions | registers | spills | NVIDIA: instructions | with fast-math |"
    );
    println!("|---|---|---|---|---|---|");
    let mut outcome = ExitCode::SUCCESS;
    for (name, Cost { instructions, registers, spills }) in functions.chain(kernels) {
        let nvidia = on_nvidia.get(&name).map_or("|", String::as_str);
        println!("| {name} | {instructions} | {registers} | {spills} | {nvidia} |");
        if spills > 0
            || BUDGETS.iter().any(|&(budgeted, most)| budgeted == name && instructions > most)
        {
            eprintln!("{name} spills, or is over its budget");
            outcome = ExitCode::FAILURE;
        }
    }
    outcome
}
