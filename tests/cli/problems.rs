//! `quartic` and `svd`.

use crate::tool::{Folder, run};

#[test]
fn a_quartic_has_four_roots() {
    let found = run("quartic", "e,d,c,b,a\n4,0,-5,0,1\n-1,0,0,0,1\n-i,i,0,0,0\n").silently().stdout;
    let rows = "-2,0,-1,0,1,0,2,0,ok\n-1,0,0,-1,0,1,1,0,ok\n1,0,NaN,NaN,NaN,NaN,NaN,NaN,ok\n";
    assert_eq!(found, format!("x1_re,x1_im,x2_re,x2_im,x3_re,x3_im,x4_re,x4_im,status\n{rows}"));
    run("quartic", "a,b,c,d\n1,2,3,4").fails_with("no column is named e");

    let folder = Folder::with("1,0,-5,0,4");
    folder.run("quartic in -o out.npy --device gpu").succeeds();
    let (shape, roots) = folder.complex_array("out.npy");
    assert!(
        shape == [1, 4]
            && roots.iter().zip([-2.0, -1.0, 1.0, 2.0]).all(|(z, x)| (z - x).norm() < 1e-5)
    );
}

#[test]
fn the_files_of_svd_rebuild_the_matrix() {
    let a = [0.0, -2.0, 0.5, 1.0, 0.0, 0.0, 0.25, 0.0, -3.0];
    let folder = Folder::with(a.map(|x: f32| x.to_string()).join(" "));
    for device in ["gpu", "cpu"] {
        folder
            .run(&format!("svd in -o s.npy --u u.npy --v v.npy --rotation r.npy --device {device}"))
            .succeeds();
        let [s, u, v, r] =
            ["s", "u", "v", "r"].map(|name| folder.array::<f32>(&format!("{name}.npy")).1);
        assert!(s[0] > s[1] && s[1] > -s[2] && s[2] < 0.0, "{s:?}");
        for k in 0..9 {
            let product =
                |s: &[f32]| (0..3).map(|j| u[k / 3 * 3 + j] * s[j] * v[k % 3 * 3 + j]).sum::<f32>();
            assert!((product(&s) - a[k]).abs() < 1e-5 && (product(&[1.0; 3]) - r[k]).abs() < 1e-5);
        }
    }
    folder.run("svd in --u same --v ./same").fails_with("--v needs a file of its own");
}

#[test]
fn svd_flags_what_it_cannot_solve() {
    let folder = Folder::with(
        "2 0 0 0 -1 0 0 0 3\ni 0 0 0 1 0 0 0 1\nnan 0 0 0 1 0 0 0 1\n1e50 0 0 0 1e30 0 0 0 0\n",
    );
    let rows = "3,2,-1,ok\nNaN,NaN,NaN,not-real\nNaN,NaN,NaN,invalid\nNaN,1e30,0,overflow\n";
    assert_eq!(
        folder.run("svd in --device cpu --u u.csv").succeeds().stdout,
        format!("s1,s2,s3,status\n{rows}")
    );
    let u = folder.text("u.csv");
    assert!(
        u.starts_with("u11,u12,u13,u21,") && u.lines().nth(3).unwrap().starts_with("NaN,"),
        "{u}"
    );
}

#[test]
fn a_general_matrix_has_complex_vectors() {
    let folder = Folder::with("0 -2 0 2 0 0 0 0 1\n1 0 0 0 2 0 0 0 3\n");
    for device in ["gpu", "cpu"] {
        folder.run(&format!("eig in --vectors v.npy --device {device}")).succeeds().silently();
        let (shape, v) = folder.complex_array("v.npy");
        assert!(shape == [2, 3, 3] && v[0] == v[1].conj() && v[3] == v[4].conj(), "{v:?}");
        assert!(
            (v[3] / v[0] - num_complex::Complex32::I).norm() < 1e-6 && (v[8].re - 1.0).abs() < 1e-6,
            "{v:?}"
        );
    }
}
