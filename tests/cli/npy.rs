//! Every numeric `.npy` gives the same roots, and a damaged one is refused.

use num_complex::Complex32;

use crate::tool::{Folder, eig, f32_bytes, npy, npy_with_header, solve};

/// One little-endian element, for a whole number that is not 0.
fn element(kind: &str, x: i16) -> Vec<u8> {
    let exponent = x.unsigned_abs().ilog2();
    let head = u128::from(x < 0) << 15 | u128::from(16383 + exponent);
    let mantissa = u128::from(x.unsigned_abs());
    match kind {
        "f2" => half::f16::from_f32(x.into()).to_le_bytes().into(),
        "f4" => f32::from(x).to_le_bytes().into(),
        "f8" => f64::from(x).to_le_bytes().into(),
        // NumPy leaves whatever was in memory in the padding.
        "extended" => {
            (0xdead << 96 | head << 64 | mantissa << (63 - exponent)).to_le_bytes().into()
        }
        "quadruple" => {
            ((head << 112) | ((mantissa << (112 - exponent)) % (1 << 112))).to_le_bytes().into()
        }
        _ => i64::from(x).to_le_bytes()[..kind[1..].parse().unwrap()].into(),
    }
}

#[test]
fn every_dtype_in_both_byte_orders() {
    let plain =
        ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"].map(|kind| (kind, kind));
    let others = [
        ("f16", "extended"),
        ("f16", "quadruple"),
        ("c8", "f4"),
        ("c16", "f8"),
        ("c32", "extended"),
    ];
    for ((dtype, kind), order) in
        plain.into_iter().chain(others).flat_map(|pair| [(pair, '<'), (pair, '>')])
    {
        let (row, roots) = match dtype.starts_with('u') {
            true => ([20, 120, 220, 120], "-3,0,-2,0,-1,0,ok\n"),
            false => ([1, -6, 11, -6], "1,0,2,0,3,0,ok\n"),
        };
        // Equal real and imaginary parts are a common factor.
        let parts = row
            .into_iter()
            .flat_map(|x| vec![element(kind, x); if dtype.starts_with('c') { 2 } else { 1 }]);
        let data: Vec<u8> = parts
            .flat_map(|part| if order == '<' { part } else { part.into_iter().rev().collect() })
            .collect();
        assert_eq!(
            solve(npy(&format!("{order}{dtype}"), false, "(1, 4)", &data)).rows(),
            roots,
            "{order}{dtype} {kind}"
        );
    }
}

#[test]
fn leading_shapes_survive_in_both_orders() {
    // Monic x³ − n·x² with n = 1 + 3i + j at [i, j].
    let in_c_order: Vec<f32> = (1..=6).flat_map(|n| [-n as f32, 0.0, 0.0]).collect();
    let in_fortran_order = [[-1.0, -4.0, -2.0, -5.0, -3.0, -6.0], [0.0; 6], [0.0; 6]].concat();
    let roots: Vec<Complex32> =
        (1..=6).flat_map(|n| [0.0, 0.0, n as f32]).map(Into::into).collect();
    for (fortran, shape, data, expected) in [
        (false, "(2, 3, 3)", &in_c_order[..], (vec![2, 3, 3], &roots[..])),
        (true, "(2, 3, 3)", &in_fortran_order, (vec![2, 3, 3], &roots)),
        (false, "(3,)", &in_c_order[..3], (vec![3], &roots[..3])),
        (false, "(0, 4)", &[], (vec![0, 3], &[])),
        (true, "(5, 0, 4)", &[], (vec![5, 0, 3], &[])),
    ] {
        let folder = Folder::with(npy("<f4", fortran, shape, &f32_bytes(data)));
        folder.run("solve in -o out.npy --device cpu").succeeds();
        assert_eq!(folder.complex_array("out.npy"), (expected.0, expected.1.to_vec()), "{shape}");
    }
}

#[test]
fn a_fortran_matrix_is_not_transposed() {
    // [[0, i, 0], [−i, 0, 0], [0, 0, 5]], whose transpose has the conjugate eigenvectors.
    let matrix = |sign: f32| {
        [
            [0.0; 2],
            [0.0, sign],
            [0.0; 2],
            [0.0, -sign],
            [0.0; 2],
            [0.0; 2],
            [0.0; 2],
            [0.0; 2],
            [5.0, 0.0],
        ]
    };
    for (fortran, sign) in [(false, 1.0), (true, -1.0)] {
        let folder =
            Folder::with(npy("<c8", fortran, "(3, 3)", &f32_bytes(matrix(sign).as_flattened())));
        folder
            .run("eig in --hermitian -o values.npy --vectors vectors.npy --device cpu")
            .succeeds();
        assert_eq!(folder.array::<f32>("values.npy"), (vec![3], vec![-1.0, 1.0, 5.0]));
        let (shape, v) = folder.complex_array("vectors.npy");
        assert!(
            shape == [3, 3] && (Complex32::I * v[3] + v[0]).norm() < 1e-6 && v[0].norm() > 0.7,
            "{v:?}"
        );
    }
}

#[test]
fn damaged_files_are_refused() {
    let row = f32_bytes(&[1.0; 4]);
    let whole = npy("<f4", false, "(1, 4)", &row);
    for (bytes, words) in [
        (whole[..whole.len() - 1].to_vec(), "truncated"),
        (whole[..30].to_vec(), "truncated"),
        ([&whole[..], &whole].concat(), "one array per file"),
        (npy("<f4", true, "(1000000000000, 4)", &row), "claims 16000000000000 bytes"),
        (
            npy("<f4", false, "(4611686018427387904, 4611686018427387904, 4)", &row),
            "more than any file",
        ),
        (npy("<f4", false, "(-1, 4)", &row), "impossible shape"),
        (npy("<f4", false, "(2, 2)", &row), "shape is [2, 2]"),
        (npy("<U1", false, "(1, 4)", &row), "dtype"),
        (npy("|O", false, "(1, 4)", &row), "dtype"),
        (npy_with_header(&"(".repeat(5000), &[]), "plain array"),
        (b"\x93NUMPY\x02\x00\xff\xff\xff\xff".to_vec(), "the limit is 10000"),
    ] {
        let folder = Folder::with(&bytes);
        folder.run("solve in --device cpu").fails_with(words);
        let stdin = std::fs::File::open(folder.path().join("in")).unwrap();
        crate::tool::Run::from(
            folder.command("solve - --device cpu").stdin(stdin).output().unwrap(),
        )
        .fails_with(words);
    }
    eig(whole).fails_with("(…, 3, 3)");
}

#[test]
fn a_subnormal_is_zero_in_float32_and_kept_in_float64() {
    let narrow = solve(npy("<f4", false, "(4,)", &f32_bytes(&[1e-40, 1e-30, 0.0, 0.0])));
    assert_eq!(narrow.rows(), "0,0,0,0,NaN,NaN,ok\n");
    assert!(narrow.stderr.contains("1 subnormal"));
    let wide: Vec<u8> =
        [2f64.powi(-140), 2f64.powi(-130), 0.0, 0.0].iter().flat_map(|x| x.to_le_bytes()).collect();
    assert_eq!(solve(npy("<f8", false, "(4,)", &wide)).rows(), "-1024,0,0,0,0,0,ok\n");
}

#[test]
fn rows_keep_their_places_across_blocks() {
    let count = 300_000;
    // Real and complex rows alternate, and each has its own root.
    let row = |n: usize| [0.0, 0.0, 0.0, 0.0, 1.0, 0.0, -(n as f32), (n % 2) as f32];
    let folder = Folder::with(npy(
        "<c8",
        false,
        &format!("({count}, 4)"),
        &f32_bytes(&(0..count).flat_map(row).collect::<Vec<_>>()),
    ));
    folder.run("solve in -o out.npy --device gpu").succeeds();
    let (shape, roots) = folder.complex_array("out.npy");
    assert_eq!(shape, [count as u64, 3]);
    for (n, roots) in roots.chunks(3).enumerate() {
        assert!(
            (roots[0] - Complex32::new(n as f32, -((n % 2) as f32))).norm() < 0.25
                && roots[1].re.is_nan(),
            "row {n}"
        );
    }
}
