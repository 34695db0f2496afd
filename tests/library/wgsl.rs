//! The WGSL as users take it.

use wgpu_cubic::*;

use crate::support::backend::{run_wgsl, solve};
use crate::support::cubics::{family, real_cubic, real_parts};
use crate::support::matrices::{self, HERMITIAN};
use crate::support::measure::{forward, values};
use crate::support::random::Field;
use crate::support::shaders::{self, files, read, validate};

#[test]
fn the_constant_the_single_file_and_the_sources_agree() {
    let mut paths = files("shaders", "wgsl");
    paths.retain(|path| {
        !["kernels", "baselines"].iter().any(|name| path.parent().unwrap().ends_with(name))
    });
    let sources: Vec<String> = paths.iter().map(read).collect();
    assert!(
        sources.iter().all(|source| WGSL.contains(source)) && WGSL.len() == sources.concat().len(),
        "src/source.rs must list every file of shaders/ once, but for kernels and baselines"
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
fn structs_are_as_large_as_their_rust_counterparts() {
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
        ("CubicGeneralEigen", size_of::<GeneralEigen>()),
        ("CubicSingularValues", size_of::<SingularValues>()),
        ("CubicSvd", size_of::<Svd>()),
        ("CubicPolar", size_of::<Polar>()),
        ("CubicQuarticReal", size_of::<RealQuartic>()),
        ("CubicQuarticComplex", size_of::<ComplexQuartic>()),
        ("CubicQuarticRealRoots", size_of::<RealQuarticRoots>()),
        ("CubicQuarticComplexRoots", size_of::<ComplexQuarticRoots>()),
    ] {
        let (_, in_wgsl) =
            module.types.iter().find(|item| item.1.name.as_deref() == Some(name)).unwrap();
        assert_eq!(in_wgsl.inner.size(module.to_ctx()) as usize, size, "{name}");
    }
}

/// `docs/architecture.md` has the reasons. `tests/portability/` finds the other constructs.
#[test]
fn no_shader_has_a_construct_that_naga_mistranslates() {
    for (name, shader) in shaders::kernels().iter().chain(&shaders::others()) {
        let code = shader.source.lines().map(|line| line.split("//").next().unwrap());
        assert!(!code.clone().any(|line| line.starts_with("alias ")), "{name}");
        assert!(!code.clone().any(|line| line.contains("num_workgroups")), "{name}");
        let (module, _) = validate(&shader.source);
        for (_, ty) in module.types.iter() {
            let naga::TypeInner::Struct { members, .. } = &ty.inner else { continue };
            for member in members {
                let inner = &module.types[member.ty].inner;
                let has_two_rows =
                    matches!(inner, naga::TypeInner::Matrix { rows: naga::VectorSize::Bi, .. });
                assert!(!has_two_rows, "{:?} in {:?}", member.name, ty.name);
            }
        }
    }
}

#[test]
fn the_docs_list_every_public_item_and_their_snippets_compile() {
    let docs: String = files("docs", "md").iter().map(read).chain([read("README.md")]).collect();
    let snippets: Vec<&str> =
        docs.split("```wgsl\n").skip(1).map(|rest| rest.split("```").next().unwrap()).collect();
    assert!(snippets.len() >= 3);
    for snippet in snippets {
        // `tests/bevy` and `tests/importers` link the snippets that have such a line.
        let is_import = |line: &str| line.trim_start_matches('#').starts_with("import");
        let lines = snippet.split_inclusive('\n').filter(|line| !is_import(line));
        validate(&lines.chain([WGSL]).collect::<String>());
    }
    let reference = read("docs/wgsl.md");
    let words: Vec<&str> = reference.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    for name in shaders::public_items() {
        assert!(words.contains(&name), "{name} is public but undocumented");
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
