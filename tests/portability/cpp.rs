//! The C++ header on the host: by g++ as the standard has it, by clang with fast-math, and as a card would.

#[path = "../../src/export/cpp/mod.rs"]
mod translation;

use std::path::PathBuf;
use std::process::Command;

use naga::back::msl;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{StructMember, TypeInner};

use crate::layout::Layout;
use crate::platform::Platform;
use crate::support::shaders::{self, Call, Job};
use crate::{card, metal, nvidia, tools};

const FLAGS: &str = "-std=c++17 -pedantic -Wall -Wextra -Werror -O2";

fn build(text: &str, header: &str, goal: &[&str]) -> Result<PathBuf, String> {
    let compiler = match Platform::chosen() {
        // C++17 leaves some shifts undefined that WGSL defines.
        Platform::Cpp => vec!["g++", "-fsanitize=shift", "-fsanitize-undefined-trap-on-error"],
        Platform::FastCpp => [&["clang++", "-ffast-math"], metal::FUSED].concat(),
        _ => [&["clang++", "-ffp-contract=fast"], metal::FUSED].concat(),
    };
    let header = match Platform::chosen() {
        Platform::Card => &card::with_card_arithmetic(header, "FE_TONEAREST"),
        Platform::TruncatingCard => &card::with_card_arithmetic(header, "FE_TOWARDZERO"),
        _ => header,
    };
    let header = tools::compiled(header, "a header", |source, copy| {
        Ok(std::fs::copy(source, copy).map(|_| Vec::new()).unwrap())
    })?;
    let text = text.replace("cubic.h", header.to_str().unwrap());
    tools::compiled(&text, (&compiler, FLAGS, goal), |source, product| {
        let mut command = Command::new(compiler[0]);
        command.args(&compiler[1..]).args(FLAGS.split(' ')).args(["-x", "c++"]).arg(source);
        tools::run(command.args(goal).arg("-o").arg(product))
    })
}

/// The call's own WGSL goes the way of the library's.
pub fn run(call: &Call, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let mut module = call.shader().as_wgpu_passes_it().0.clone();
    let [row, result] = [0, 1].map(|binding| 4 * Layout::at(&module, binding).words);
    module.entry_points.clear();
    module.global_variables.clear();
    let info = Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module);
    let options = msl::Options { force_loop_bounding: false, ..Default::default() };
    let metal =
        msl::write_string(&module, &info.unwrap(), &options, &Default::default()).unwrap().0;
    let program = format!(
        "#include \"cubic.h\"\n{}int main() {{ return each_row<{row}, {result}>(wgpu_cubic::evaluate); }}\n",
        include_str!("cpp/rows.h")
    );
    let program = build(&program, &translation::header(&metal, []), &[])?;
    tools::run(Command::new(program).stdin(tools::file_of(job.input)))
}

/// Assertions that the public structs of this header lie as they do in a buffer.
fn layouts(header: &str) -> String {
    let (module, _) = shaders::validate(wgpu_cubic::WGSL);
    let mut checks = String::from("#include <cstddef>\n");
    for (_, ty) in module.types.iter() {
        if let (Some(name), TypeInner::Struct { members, span }) = (&ty.name, &ty.inner)
            && header.contains(&format!("using wgpu_cubic::{name};"))
        {
            checks += &format!("static_assert(sizeof({name}) == {span});\n");
            for StructMember { name: member, offset, .. } in members {
                let member = member.as_ref().unwrap();
                checks += &format!("static_assert(offsetof({name}, {member}) == {offset});\n");
            }
        }
    }
    assert!(checks.contains("CubicQuarticRealRoots"));
    checks
}

/// With a second file that includes the header twice, and uses it too.
pub fn run_linked(text: &str, header: &str, job: &Job<'_>) -> Result<Vec<u8>, String> {
    let other = "#include \"cubic.h\"\n#include \"cubic.h\"\nauto *solver = cubic_solve_real;\n";
    let other = build(&(other.to_owned() + &layouts(header)), header, &["-c"])?;
    let program = build(text, header, &["-x", "none", other.to_str().unwrap()])?;
    tools::run(Command::new(program).stdin(tools::file_of(job.input)))
}

/// The manual's kernel, in NVIDIA's compiler.
pub fn compile_manual() -> Result<(), String> {
    let manual = shaders::read("docs/embedding.md");
    let kernel = manual.split_once("```cuda\n").unwrap().1.split_once("```").unwrap().0;
    let header = tools::exported("cuda", &["cubic_eigenvalues_symmetric"]);
    nvidia::compile(&header, kernel, &[]).map(drop)
}

/// The whole library after the real `<windows.h>`, without any standard header, and with the macros of a HIP compiler.
pub fn compile_among_macros(header: &str) -> Result<(), String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("cubic.h"), header).unwrap();
    let mut mingw = Command::new("x86_64-w64-mingw32-g++");
    mingw.args(FLAGS.split(' ')).args(["-fsyntax-only", "-I"]).arg(folder.path());
    tools::run(
        mingw.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/portability/users/windows.cpp")),
    )?;

    for compiler in ["g++", "clang++"] {
        let mut bare = Command::new(compiler);
        bare.args(FLAGS.split(' ')).args([
            "-nostdinc",
            "-fsyntax-only",
            "-x",
            "c++",
            "/dev/null",
            "-include",
        ]);
        tools::run(bare.arg(folder.path().join("cubic.h")))?;
    }

    let mut preprocessor = Command::new("g++");
    let text =
        tools::run(preprocessor.args(["-E", "-D__HIPCC__"]).arg(folder.path().join("cubic.h")))?;
    let is_for_devices = String::from_utf8_lossy(&text).contains("__host__ __device__ inline");
    if is_for_devices {
        Ok(())
    } else {
        Err("under __HIPCC__ nothing is for the device".to_owned())
    }
}
