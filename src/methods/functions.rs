//! The entries that exist only in WGSL.

use super::{Entry, Family, WgslType};

pub static ALL: &[&Entry] =
    &[&CONTROL_VALUES, &WITH_EIGENVALUES, &WITH_EIGENVALUES_HERMITIAN, &WITH_SINGULAR_VALUES];

// An input is the four coefficients, and then the two ends.
pub static CONTROL_VALUES: Entry = Entry::wgsl_only(
    "control-values",
    Family::ControlValues,
    [WgslType { name: "array<f32, 6>", words: 6 }, WgslType { name: "vec4<f32>", words: 4 }],
    16.0,
    "return cubic_control_values(CubicReal(row[0], row[1], row[2], row[3]), row[4], row[5]);",
);

const MATRIX: WgslType = WgslType { name: "mat3x3<f32>", words: 12 };
const COMPLEX_MATRIX: WgslType = WgslType { name: "CubicComplexMatrix", words: 24 };

// An input is the three new values, and then each matrix column by column.
const WITH_ONE_MATRIX: WgslType = WgslType { name: "array<f32, 12>", words: 12 };
const WITH_TWO_MATRICES: WgslType = WgslType { name: "array<f32, 21>", words: 21 };

pub static WITH_EIGENVALUES: Entry = Entry::wgsl_only(
    "with-eigenvalues",
    Family::WithEigenvalues,
    [WITH_ONE_MATRIX, MATRIX],
    16.0,
    "var eigen: CubicSymmetricEigen;
    eigen.vectors = mat3x3(row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]);
    return cubic_with_eigenvalues(eigen, vec3(row[0], row[1], row[2]));",
);

pub static WITH_EIGENVALUES_HERMITIAN: Entry = Entry::wgsl_only(
    "with-eigenvalues-hermitian",
    Family::WithEigenvalues,
    [WITH_TWO_MATRICES, COMPLEX_MATRIX],
    16.0,
    "var eigen: CubicHermitianEigen;
    eigen.vectors.re = mat3x3(row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]);
    eigen.vectors.im = mat3x3(row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19], row[20]);
    return cubic_with_eigenvalues_hermitian(eigen, vec3(row[0], row[1], row[2]));",
);

pub static WITH_SINGULAR_VALUES: Entry = Entry::wgsl_only(
    "with-singular-values",
    Family::WithSingularValues,
    [WITH_TWO_MATRICES, MATRIX],
    16.0,
    "var svd: CubicSvd;
    svd.u = mat3x3(row[3], row[4], row[5], row[6], row[7], row[8], row[9], row[10], row[11]);
    svd.v = mat3x3(row[12], row[13], row[14], row[15], row[16], row[17], row[18], row[19], row[20]);
    return cubic_with_singular_values(svd, vec3(row[0], row[1], row[2]));",
);
