//! The public types, and the buffer layouts that programs rely on.

use wgpu_cubic::*;

use crate::support::cubics::real_cubic;

#[test]
fn result_layouts_are_fixed() {
    let roots = cpu::solve(method::REAL, &[real_cubic([1.0, -3.0, 7.0, -5.0])])[0];
    let [one, two] = [1f32, 2.0].map(f32::to_bits);
    assert_eq!(bytemuck::cast::<_, [u32; 4]>(roots), [one, one, two, 0x01_03_01]);
    let all = [one, (-2f32).to_bits(), one, 0, one, two, 3, 1];
    assert_eq!(bytemuck::cast::<_, [u32; 8]>(ComplexRoots::from(roots)), all);
    assert_eq!(RealRoots::default().status(), Status::Unsolved);
    assert_eq!(ComplexRoots::default().status(), Status::Unsolved);
}

#[test]
fn real_roots_answer_the_usual_questions() {
    let rows = [[1.0, 0.0, -1.0, 0.0], [0.0, 1.0, 0.0, 1.0]].map(real_cubic);
    let [three, none] = cpu::solve(method::REAL, &rows)[..] else { panic!() };
    assert_eq!((three.smallest(), three.largest()), (Some(-1.0), Some(1.0)));
    assert_eq!(three.real_in(0.0..=1.0), [0.0, 1.0]);
    assert_eq!(three.real_in(0.0..1.0), [0.0]);
    assert_eq!(three.real_in(..), [-1.0, 0.0, 1.0]);
    assert!(three.real_in(1.0..0.0).is_empty() && three.real_in(f32::NAN..).is_empty());
    assert_eq!((none.smallest(), none.count(), none.pair()), (None, 2, Some(Complex32::I)));
}

#[test]
fn matrices_tell_rows_from_columns() {
    let rows = [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0], [7.0, 8.0, 9.0]];
    let matrix = RealMatrix::from_rows(rows);
    assert_eq!(bytemuck::cast::<_, [[f32; 4]; 3]>(matrix)[0], [1.0, 4.0, 7.0, 0.0]);
    assert_eq!((matrix.rows(), RealMatrix::from_columns(matrix.columns())), (rows, matrix));
    assert_eq!(ComplexMatrix::from(matrix).rows()[0][1], 2.0.into());
}

#[test]
fn only_rounding_may_separate_mirror_images() {
    let with_yx =
        |yx| SymmetricMatrix::try_from([[1.0, 2.0, 3.0], [yx, 4.0, 5.0], [3.0, 5.0, 6.0]]);
    assert_eq!(
        with_yx(2.0),
        Ok(SymmetricMatrix { xx: 1.0, yy: 4.0, zz: 6.0, xy: 2.0, xz: 3.0, yz: 5.0 })
    );
    assert!(with_yx(2.0000005).is_ok());
    assert_eq!(with_yx(2.001), Err(Error::NotHermitian { row: 0, column: 1 }));

    let hermitian =
        HermitianMatrix { xx: 1.0, yz: Complex32::new(2.0, 3.0), ..HermitianMatrix::default() };
    let mut rows = ComplexMatrix::from(hermitian).rows();
    assert_eq!(rows[2][1], Complex32::new(2.0, -3.0));
    assert_eq!(ComplexMatrix::from_rows(rows).try_into(), Ok(hermitian));
    rows[2][2].im = 0.1;
    assert_eq!(
        HermitianMatrix::try_from(ComplexMatrix::from_rows(rows)),
        Err(Error::NotHermitian { row: 2, column: 2 })
    );
}
