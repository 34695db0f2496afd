//! Every kernel, public function and example, found in the sources so that none is left out.

use naga::ScalarKind;
use rayon::prelude::*;
use wgpu_cubic::methods;

use crate::layout::{Layout, Leaf};
use crate::platform::{self, Platform};
use crate::support::device::Host;
use crate::support::inline;
use crate::support::random::{Field, test_random};
use crate::support::shaders::{self, Call, Job, Shader};
use crate::{browser, cpp, hlsl, metal, nvidia, slang, webgl2};

/// Enough for a grid of several lines.
const ROWS: usize = 1000;
/// Wide enough for the baseline's built-in trigonometry. The bounds are the accuracy tests' job.
const TOLERANCE: f32 = 0.01;
/// Solved, with three real roots.
const TAG: u32 = 0x03_03_01;

fn check_all<T: Sync>(items: &[(String, T)], check: impl Fn(&T) -> Result<(), String> + Sync) {
    assert!(!items.is_empty());
    let failures: Vec<String> = items
        .par_iter()
        .filter_map(|(name, item)| Some(format!("FAILED {name}: {}", check(item).err()?)))
        .collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

/// A method's call stands in where it is the same, because the accuracy tests compile that anyway.
fn call_of_each_function() -> Vec<(String, Call)> {
    let shared = |(name, call): (String, Call)| {
        let body = Some(format!("return {name}(row);"));
        let method = methods::all().find(|method| method.inline_body() == body);
        (name, method.map_or(call, |method| inline::call(method.name)))
    };
    shaders::public_calls().into_iter().map(shared).collect()
}

/// Also in a shader with one entry point, from which wgpu prunes nothing.
fn public_calls() -> Vec<(String, Call)> {
    let mut calls = call_of_each_function();
    calls.push(("the whole library".to_owned(), Call { is_pruned: false, ..calls[0].1.clone() }));
    // FXC folds a sign or `abs` into the instruction that reads it, even into an integer one.
    let signed = "return cubic_solve_real(CubicReal(-row.x, abs(row.y), -abs(row.z), -row.w));";
    calls.push(("signed arguments".to_owned(), Call::new("vec4<f32>", "CubicRealRoots", signed)));
    for (output, call) in [
        ("f32", "cubic_first_zero(vec4(-row[0], abs(row[1].x)), 2.0)"),
        ("CubicSvd", "cubic_svd(mat3x3(-row[0], abs(row[1]), -abs(row[2])))"),
        ("CubicRealRoots", "cubic_eigenvalues_symmetric(mat3x3(-row[0], -row[1], -row[2]))"),
    ] {
        calls.push((call.to_owned(), Call::new("mat3x3<f32>", output, &format!("return {call};"))));
    }
    calls
}

#[test]
fn compiles() {
    let compile: fn(&Shader) -> Result<(), String> = match Platform::chosen() {
        Platform::Metal => metal::compile,
        Platform::Hlsl => hlsl::compile,
        Platform::Slang => slang::compile,
        Platform::WebGl2 => return check_all(&public_calls(), webgl2::compile),
        Platform::Cpp | Platform::FastCpp | Platform::Card | Platform::TruncatingCard => {
            let is_exact = Platform::chosen() == Platform::Cpp;
            let options: &[&str] = if is_exact { &[] } else { &["--use_fast_math"] };
            let names = shaders::public_calls().into_iter().map(|(name, _)| (name.clone(), name));
            cpp::compile_manual().unwrap_or_else(|log| panic!("{log}"));
            return check_all(&names.collect::<Vec<_>>(), |name| {
                nvidia::compile_function(name, options).map(drop)
            });
        }
        Platform::WebGpu => |shader| {
            let no_job = Job { input: &[], rows: 0, output_bytes: 0 };
            browser::run("wgsl", &shader.source, &shader.entry, &no_job).map(drop)
        },
    };
    let calls = public_calls().into_iter().map(|(name, call)| (name, call.shader()));
    let all: Vec<_> = calls.chain(shaders::kernels().to_vec()).chain(shaders::others()).collect();
    check_all(&all, compile);
}

/// Gives some of a row's floats a value, by their place among them.
type Fixed = fn(usize) -> Option<f32>;
const NONE_FIXED: Fixed = |_| None;

fn fixed_floats(row: &Layout, fixed: Fixed) -> impl Iterator<Item = (&Leaf, f32)> {
    let floats = row.leaves.iter().filter(|leaf| leaf.kind == ScalarKind::Float);
    floats.enumerate().filter_map(move |(i, leaf)| Some((leaf, fixed(i)?)))
}

/// Compares `run` with the shader on this machine's own driver. What is not fixed in a row is Gaussian.
fn agrees(
    shader: &Shader,
    integer: Option<u32>,
    fixed: Fixed,
    run: impl Fn(&Job<'_>) -> Result<Vec<u8>, String>,
) -> Result<(), String> {
    let (module, _) = shader.as_wgpu_passes_it();
    let [row, result] = [0, 1].map(|binding| Layout::at(module, binding));
    let mut random = test_random(Field::Real);
    let mut input = vec![0; ROWS * row.words];
    for words in input.chunks_mut(row.words) {
        for leaf in &row.leaves {
            words[leaf.word] = integer
                .filter(|_| leaf.kind != ScalarKind::Float)
                .unwrap_or((random.real() as f32).to_bits());
        }
        for (leaf, value) in fixed_floats(&row, fixed) {
            words[leaf.word] = value.to_bits();
        }
    }
    let job = Job {
        input: bytemuck::cast_slice(&input),
        rows: ROWS,
        output_bytes: 4 * ROWS * result.words,
    };
    let [found, expected] = [run(&job)?, Host::shared().run(shader, &job)]
        .map(|bytes| bytemuck::pod_collect_to_vec::<u8, f32>(&bytes));
    for (i, leaf) in (0..ROWS).flat_map(|i| result.leaves.iter().map(move |leaf| (i, leaf))) {
        let at = i * result.words + leaf.word;
        let [x, y] = [found[at], expected[at]].map(|x| match leaf.kind {
            ScalarKind::Sint => x.to_bits() as i32 as f32,
            _ => x,
        });
        // Counts and tags read as subnormals.
        let tolerance =
            if x.is_subnormal() || y.is_subnormal() { 0.0 } else { TOLERANCE * (1.0 + y.abs()) };
        if x.is_nan() || (x - y).abs() > tolerance {
            return Err(format!(
                "word {} of row {} is {x:e}, not {y:e}",
                at % result.words,
                at / result.words
            ));
        }
    }
    Ok(())
}

#[test]
fn computes_what_the_native_driver_does() {
    let platform = Platform::chosen();
    check_all(&public_calls(), |call| {
        agrees(&call.shader(), Some(TAG), NONE_FIXED, |job| platform.run_call(call, job))
    });
    if platform::has_kernels() {
        // Kernels read their floats as integers.
        check_all(shaders::kernels(), |kernel| {
            agrees(kernel, None, NONE_FIXED, |job| platform.run_shader(kernel, job))
        });
    }
}

fn with_literals(call: &Call, literals: Fixed) -> Call {
    let row = Layout::at(&call.shader().as_wgpu_passes_it().0, 0);
    let stores: String = fixed_floats(&row, literals)
        .map(|(leaf, value)| format!("given{} = {value:?};", leaf.path))
        .collect();
    let body = format!("var given = row; {stores} {{ let row = given; {} }}", call.body);
    Call { body, ..call.clone() }
}

/// A compiler evaluates what depends on literals alone by itself, with faults of its own. So the
/// reference reads the same numbers from its buffer.
#[test]
fn literal_arguments_change_nothing() {
    let monic: Fixed = |i| [1.0, 0.0].get(i).copied();
    let all: Fixed = |i| Some([1.0, 0.0, -2.5, 0.75, 0.0, 3.0, -1.25][i % 7]);
    let cases = call_of_each_function().into_iter().flat_map(|(name, call)| {
        [("monic", monic), ("literal", all)]
            .map(|(kind, literals)| (format!("{kind} {name}"), (call.clone(), literals)))
    });
    check_all(&cases.collect::<Vec<_>>(), |(call, literals)| {
        let folded = with_literals(call, *literals);
        agrees(&call.shader(), Some(TAG), *literals, |job| {
            Platform::chosen().run_call(&folded, job)
        })
    });
}
