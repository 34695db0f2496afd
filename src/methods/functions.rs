//! The matrix functions that exist only in WGSL.

use super::{Entry, Family, WgslType};

pub static ALL: &[&Entry] = &[
    &MINOR_AXIS,
    &MAJOR_AXIS,
    &QUATERNION,
    &WITH_EIGENVALUES,
    &WITH_EIGENVALUES_HERMITIAN,
    &WITH_SINGULAR_VALUES,
];

const MATRIX: WgslType = WgslType { name: "mat3x3<f32>", words: 12 };
const COMPLEX_MATRIX: WgslType = WgslType { name: "CubicComplexMatrix", words: 24 };

const ENTRIES: WgslType = WgslType { name: "array<f32, 9>", words: 9 };
const VECTOR: WgslType = WgslType { name: "vec3<f32>", words: 4 };

pub static MINOR_AXIS: Entry = Entry::wgsl_only(
    "minor-axis",
    Family::MinorAxis,
    [ENTRIES, VECTOR],
    32.0,
    "return cubic_minor_axis(mat3x3(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8]));",
);

pub static MAJOR_AXIS: Entry = Entry::wgsl_only(
    "major-axis",
    Family::MajorAxis,
    [ENTRIES, VECTOR],
    32.0,
    "return cubic_major_axis(mat3x3(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8]));",
);

pub static QUATERNION: Entry = Entry::wgsl_only(
    "quaternion",
    Family::Quaternion,
    [ENTRIES, WgslType { name: "vec4<f32>", words: 4 }],
    32.0,
    "return cubic_quaternion(mat3x3(row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7], row[8]));",
);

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
