//! Each method as a user's shader would compute it, from public functions alone.

use super::shaders::Call;

const SYMMETRIC: &str =
    "mat3x3(row[0], row[3], row[4], row[3], row[1], row[5], row[4], row[5], row[2])";
const HERMITIAN: &str = "CubicComplexMatrix(
    mat3x3(row[0], row[3], row[5], row[3], row[1], row[7], row[5], row[7], row[2]),
    mat3x3(0.0, -row[4], -row[6], row[4], 0.0, -row[8], row[6], row[8], 0.0))";

const REAL_RADII: &str = "
    var radii: array<f32, 3>;
    for (var i = 0u; i < cubic_count(roots); i++) {
        radii[i] = cubic_radius_real(row, select(roots.x.yz, vec2(roots.x[i], 0.0), i < cubic_real_count(roots)));
    }
    return CubicRealRadii(roots, vec4(radii[0], radii[1], radii[2], 0.0));";
const COMPLEX_RADII: &str = "
    var radii: array<f32, 3>;
    for (var i = 0u; i < roots.count; i++) {
        radii[i] = cubic_radius_complex(row, roots.x[i]);
    }
    return CubicComplexRadii(roots, vec4(radii[0], radii[1], radii[2], 0.0));";

const FIRST_ZERO: &str = "
    let t = cubic_first_zero(row, 2.0);
    let is_finite = all((bitcast<vec4<u32>>(row) & vec4(0x7f800000u)) != vec4(0x7f800000u));
    return CubicRealRoots(vec3(t), select(CUBIC_INVALID, CUBIC_SOLVED, is_finite) + select(0x010100u, 0u, t == 2.0));";

pub fn call(method: &str) -> Call {
    let solve = format!("cubic_solve_{}", method.trim_end_matches("-radii").replace('-', "_"));
    let plain = |input, output, function: &str, argument: &str| {
        Call::new(input, output, &format!("return {function}({argument});"))
    };
    let with_radii = |input, output, rest: &str| {
        Call::new(input, output, &format!("let roots = {solve}(row); {rest}"))
    };
    match method {
        "real" | "real-high" => plain("CubicReal", "CubicRealRoots", &solve, "row"),
        "complex" | "complex-high" | "paper" => {
            plain("CubicComplex", "CubicComplexRoots", &solve, "row")
        }
        "real-radii" | "real-high-radii" => with_radii("CubicReal", "CubicRealRadii", REAL_RADII),
        "complex-radii" | "complex-high-radii" => {
            with_radii("CubicComplex", "CubicComplexRadii", COMPLEX_RADII)
        }
        "first-zero" => Call::new("vec4<f32>", "CubicRealRoots", FIRST_ZERO),
        "eig-real" => plain("mat3x3<f32>", "CubicRealRoots", "cubic_eigenvalues_real", "row"),
        "eig-complex" => {
            plain("CubicComplexMatrix", "CubicComplexRoots", "cubic_eigenvalues_complex", "row")
        }
        "eig-real-vectors" => plain("mat3x3<f32>", "CubicGeneralEigen", "cubic_eigen_real", "row"),
        "eig-complex-vectors" => {
            plain("CubicComplexMatrix", "CubicGeneralEigen", "cubic_eigen_complex", "row")
        }
        "eig-symmetric" => {
            plain("array<f32, 6>", "CubicRealRoots", "cubic_eigenvalues_symmetric", SYMMETRIC)
        }
        "eig-symmetric-vectors" => {
            plain("array<f32, 6>", "CubicSymmetricEigen", "cubic_eigen_symmetric", SYMMETRIC)
        }
        "eig-hermitian" => {
            plain("array<f32, 9>", "CubicRealRoots", "cubic_eigenvalues_hermitian", HERMITIAN)
        }
        "eig-hermitian-vectors" => {
            plain("array<f32, 9>", "CubicHermitianEigen", "cubic_eigen_hermitian", HERMITIAN)
        }
        "quartic-real" => plain("CubicQuarticReal", "CubicQuarticRealRoots", &solve, "row"),
        "quartic-complex" => {
            plain("CubicQuarticComplex", "CubicQuarticComplexRoots", &solve, "row")
        }
        "singular-values" => {
            plain("mat3x3<f32>", "CubicSingularValues", "cubic_singular_values", "row")
        }
        "svd" => plain("mat3x3<f32>", "CubicSvd", "cubic_svd", "row"),
        "polar" => plain("mat3x3<f32>", "CubicPolar", "cubic_polar", "row"),
        _ => panic!("{method} has no inline form"),
    }
}
