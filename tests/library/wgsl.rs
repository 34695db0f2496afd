//! The WGSL as users take it, and as other back ends translate it.

use std::fs;
use std::path::{Path, PathBuf};

use naga::back::{hlsl, msl, spv};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};
use wgpu_cubic::*;

use crate::support::cubics::{family, real_cubic, real_parts};
use crate::support::device::{Host, row_shader, run_wgsl, solve};
use crate::support::matrices::{self, HERMITIAN};
use crate::support::measure::{forward, values};
use crate::support::random::Field;

fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let pattern =
        format!("{}/{folder}/**/*.{extension}", glob::Pattern::escape(env!("CARGO_MANIFEST_DIR")));
    let paths: Vec<PathBuf> = glob::glob(&pattern).unwrap().map(Result::unwrap).collect();
    assert!(!paths.is_empty());
    paths
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap()
}

/// With no capability beyond core WebGPU.
fn validate(source: &str) -> (naga::Module, ModuleInfo) {
    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    let info =
        Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();
    (module, info)
}

#[test]
fn the_constant_the_single_file_and_the_sources_agree() {
    let mut paths = files("shaders", "wgsl");
    paths.retain(|path| !path.parent().unwrap().ends_with("kernels"));
    let sources: Vec<String> = paths.iter().map(read).collect();
    assert!(
        sources.iter().all(|source| WGSL.contains(source)) && WGSL.len() == sources.concat().len(),
        "src/source.rs must list every file of shaders/ once, but for the kernels"
    );
    assert!(read("dist/cubic.wgsl") == WGSL, "run scripts/bundle");
}

#[test]
fn the_library_is_pure_and_prefixed() {
    let (module, _) = validate(WGSL);
    assert!(
        module.entry_points.is_empty()
            && module.global_variables.is_empty()
            && module.overrides.is_empty()
    );
    let functions = module.functions.iter().map(|item| &item.1.name);
    let types = module.types.iter().map(|item| &item.1.name);
    for name in
        functions.chain(types).chain(module.constants.iter().map(|item| &item.1.name)).flatten()
    {
        assert!(name.to_lowercase().starts_with("cubic"), "{name}");
    }
    for builtin in ["sin", "cos", "tan", "asin", "acos", "atan", "atan2", "pow", "fma"] {
        assert!(
            ![" ", "(", "-"].iter().any(|before| WGSL.lines().any(|line| {
                line.split("//").next().unwrap().contains(&format!("{before}{builtin}("))
            })),
            "{builtin}"
        );
    }
}

#[test]
fn structs_are_as_large_as_their_rust_twins() {
    let (module, _) = validate(WGSL);
    for (name, size) in [
        ("CubicReal", size_of::<RealCubic>()),
        ("CubicComplex", size_of::<ComplexCubic>()),
        ("CubicRealRoots", size_of::<RealRoots>()),
        ("CubicComplexRoots", size_of::<ComplexRoots>()),
        ("CubicRealRadii", size_of::<RealRadii>()),
        ("CubicComplexRadii", size_of::<ComplexRadii>()),
        ("CubicComplexMatrix", size_of::<ComplexMatrix>()),
        ("CubicSymmetricEigen", size_of::<SymmetricEigen>()),
        ("CubicHermitianEigen", size_of::<HermitianEigen>()),
    ] {
        let (_, twin) =
            module.types.iter().find(|item| item.1.name.as_deref() == Some(name)).unwrap();
        assert_eq!(twin.inner.size(module.to_ctx()) as usize, size, "{name}");
    }
}

#[test]
fn every_shader_translates_to_msl_hlsl_and_spirv() {
    let dispatch = read("shaders/kernels/dispatch.wgsl");
    for path in
        files("shaders/kernels", "wgsl").into_iter().chain(files("examples/shaders", "wgsl"))
    {
        let needs_dispatch = read(&path).contains("row_of(invocation)");
        let (module, info) =
            validate(&[WGSL, if needs_dispatch { &dispatch } else { "" }, &read(&path)].concat());
        let options = msl::Options { lang_version: (2, 0), ..Default::default() };
        let (_, metal) = msl::write_string(&module, &info, &options, &Default::default()).unwrap();
        assert!(metal.entry_point_names.iter().all(Result::is_ok), "{path:?}");
        let (options, pipeline, mut text) = (Default::default(), Default::default(), String::new());
        let direct3d =
            hlsl::Writer::new(&mut text, &options, &pipeline).write(&module, &info, None).unwrap();
        assert!(direct3d.entry_point_names.iter().all(Result::is_ok), "{path:?}");
        assert!(!spv::write_vec(&module, &info, &Default::default(), None).unwrap().is_empty());
    }
}

#[test]
fn the_docs_list_every_public_item_and_their_snippets_compile() {
    let docs: String = files("docs", "md").iter().map(read).chain([read("README.md")]).collect();
    let snippets: Vec<&str> =
        docs.split("```wgsl\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(snippets.len() >= 3);
    for snippet in snippets {
        let source =
            if snippet.starts_with("import") { link(snippet) } else { [snippet, WGSL].concat() };
        validate(&source);
    }
    let lines: Vec<&str> = WGSL.lines().collect();
    for pair in
        lines.windows(2).filter(|pair| pair[0].starts_with("///") && !pair[1].starts_with("///"))
    {
        let name = pair[1].split([' ', '(', ':']).nth(1).unwrap();
        assert!(read("docs/wgsl.md").contains(name), "{name} is public but undocumented");
    }
}

fn inline<I: bytemuck::Pod, O: bytemuck::Pod>(
    input: &str,
    output: &str,
    expression: &str,
    rows: &[I],
) -> Vec<O> {
    run_wgsl(input, output, &format!("return {expression};"), rows)
}

/// Compiles a WESL program that imports the library as `package::cubic`.
fn link(main: &str) -> String {
    let mut resolver = wesl::VirtualResolver::new();
    resolver.add_module("package::cubic".parse().unwrap(), WGSL.into());
    resolver.add_module("package::main".parse().unwrap(), main.into());
    let compiler = wesl::Wesl::new("").set_custom_resolver(resolver);
    compiler
        .compile(&"package::main".parse().unwrap())
        .unwrap_or_else(|error| panic!("{error}"))
        .to_string()
}

/// Bit for bit, because the linker reprints every literal. wesl 0.4 misreads hexadecimal floats.
#[test]
fn imported_as_a_wesl_module_it_computes_the_same() {
    assert!(!WGSL.contains("0x1p") && !WGSL.contains("0x1."));
    let cubics = ["near-triple", "barely-split", "full-range"]
        .map(|name| family(Field::Complex, name, 100))
        .concat();
    let matrices = matrices::gaussian_family(HERMITIAN, 100);
    let (cubics, matrices): (&[u32], &[u32]) =
        (bytemuck::cast_slice(&cubics), bytemuck::cast_slice(&matrices));
    for (function, input, output) in [
        ("cubic_solve_real", "CubicReal", "CubicRealRoots"),
        ("cubic_solve_real_high", "CubicReal", "CubicRealRoots"),
        ("cubic_solve_complex", "CubicComplex", "CubicComplexRoots"),
        ("cubic_solve_paper", "CubicComplex", "CubicComplexRoots"),
        ("cubic_eigenvalues_complex", "CubicComplexMatrix", "CubicComplexRoots"),
        ("cubic_eigenvalues_hermitian", "CubicComplexMatrix", "CubicRealRoots"),
    ] {
        let main = row_shader(input, output, &format!("return {function}(row);"));
        let linked =
            link(&format!("import package::cubic::{{{function}, {input}, {output}}};\n{main}"));
        // One invocation per 96 bytes reaches only the first of the smaller rows, hence two starts.
        let rows: &[[u32; 24]] =
            bytemuck::cast_slice(if input.ends_with("Matrix") { matrices } else { cubics });
        let run =
            |source: &str, rows: &[[u32; 24]]| Host::shared().run::<_, [u32; 8]>(source, rows);
        for rows in [rows, &rows[rows.len() / 2..]] {
            let found = run(&linked, rows);
            assert!(found[0] != [0; 8] && found == run(&(main.clone() + WGSL), rows), "{function}");
        }
    }
}

#[test]
fn appended_functions_agree_with_the_kernels() {
    let near =
        |x: ComplexRoots, y: ComplexRoots| forward(&values(&x), &values(&y), |_| 1.0) < 1000.0;
    let cubics = family(Field::Complex, "separated", 20);
    for (function, method) in [
        ("complex", method::COMPLEX),
        ("complex_high", method::COMPLEX_HIGH),
        ("paper", method::PAPER),
    ] {
        let found = inline(
            "CubicComplex",
            "CubicComplexRoots",
            &format!("cubic_solve_{function}(row)"),
            &cubics,
        );
        assert!(
            found.into_iter().zip(solve(method, &cubics)).all(|(x, y)| near(x, y)),
            "{function}"
        );
    }
    let radii: Vec<f32> =
        inline("CubicComplex", "f32", "cubic_radius_complex(row, vec2(0.5, 0.25))", &cubics);
    assert!(
        cubics.iter().zip(radii).all(|(row, radius)| (radius
            / row.radius(Complex32::new(0.5, 0.25))
            - 1.0)
            .abs()
            < 0.01)
    );
    let radius: Vec<f32> = inline(
        "CubicReal",
        "f32",
        "cubic_radius_real(row, vec2(2.1, 0.0))",
        &[real_cubic([1.0, -6.0, 11.0, -6.0])],
    );
    assert!((0.1..0.5).contains(&radius[0]));

    let rows = matrices::gaussian_family(HERMITIAN, 20);
    let check = |found: Vec<ComplexRoots>, rows: &[ComplexMatrix]| {
        assert!(
            rows.iter().zip(found).all(|(m, found)| matrices::backward(m, &values(&found)) <= 32.0)
        );
    };
    let real = |call: &str| -> Vec<ComplexRoots> {
        inline::<_, RealRoots>("CubicComplexMatrix", "CubicRealRoots", call, &rows)
            .into_iter()
            .map(Into::into)
            .collect()
    };
    let real_parts: Vec<ComplexMatrix> = rows.iter().map(|m| m.re.into()).collect();
    check(real("cubic_eigenvalues_symmetric(row.re)"), &real_parts);
    check(real("cubic_eigenvalues_real(row.re)"), &real_parts);
    check(real("cubic_eigenvalues_hermitian(row)"), &rows);
    check(
        inline("CubicComplexMatrix", "CubicComplexRoots", "cubic_eigenvalues_complex(row)", &rows),
        &rows,
    );
}

#[test]
fn wgsl_queries_agree_with_rusts() {
    let rows =
        [family(Field::Real, "integers", 300), family(Field::Real, "lower-degree", 100)].concat();
    let mut roots = cpu::solve(method::REAL, &real_parts(&rows));
    roots.extend(cpu::solve(method::REAL, &[RealCubic::default(), real_cubic([f32::NAN; 4])]));
    let expression = "array(
        cubic_smallest(row, 99.0), cubic_largest(row, 99.0), f32(cubic_count(row)), f32(cubic_status(row)),
        f32(cubic_real_count(cubic_real_in(row, 0.0, 2.0))),
        cubic_smallest(cubic_real_in(row, 0.0, 2.0), 99.0), cubic_largest(cubic_real_in(row, 0.0, 2.0), 99.0))";
    for (row, found) in roots.iter().zip(inline::<_, [f32; 7]>(
        "CubicRealRoots",
        "array<f32, 7>",
        expression,
        &roots,
    )) {
        let inside = row.real_in(0.0..=2.0);
        let [smallest, largest, first, last] =
            [row.smallest(), row.largest(), inside.first().copied(), inside.last().copied()]
                .map(|x| x.unwrap_or(99.0));
        assert_eq!(
            found,
            [
                smallest,
                largest,
                row.count() as f32,
                row.status() as u8 as f32,
                inside.len() as f32,
                first,
                last
            ]
        );
    }
}
