//! `--precision double`, and the word that single precision has rounded.

use num_complex::Complex64;

use crate::tool::{Folder, Run, f32_bytes, f64_bytes, npy, run, solve};

#[test]
fn doubles_keep_a_thin_pair_that_singles_lose() {
    let text = "1,-3,3.000000001,-1.000000001";
    assert_eq!(solve(text).says(&["rounded", "--precision double"]).rows(), "1,0,1,0,1,0,ok\n");
    let roots = run("solve --precision double", text).silently().numbers().remove(0);
    assert!(roots.iter().any(|im| (im - 3.16228e-5).abs() < 1e-9), "{roots:?}");

    let folder = Folder::with(npy("<f8", false, "(1, 4)", &f64_bytes(&[3.0, -1.0, 0.0, 0.0])));
    folder.run("solve in -o out.npy --precision double").succeeds().silently();
    assert_eq!(
        folder.array::<Complex64>("out.npy"),
        (vec![1, 3], [0.0, 0.0, 1.0 / 3.0].map(Complex64::from).to_vec())
    );
}

#[test]
fn only_digits_that_are_lost_are_announced() {
    for text in [
        "0.1,0.25,1e-7,123456",
        "0.100000001,1.000000014901161194e-01,0.10000000,16777216",
        "1+0.1i,0.3333333,1,1",
    ] {
        solve(text).succeeds().silently();
    }
    for text in [
        "1,2,3,16777217",
        "1,2,3,0.123456789012",
        "1,2,3,1+0.123456789012i",
        "1,2,3,(0.123456789012,1)",
    ] {
        solve(text).succeeds().says(&["--precision double"]);
    }
    solve(npy("<f8", false, "(4,)", &f64_bytes(&[1.0, 0.5, 2.0, 3.0]))).succeeds().silently();
    solve(npy("<f8", false, "(4,)", &f64_bytes(&[1.0, 0.1, 2.0, 3.0])))
        .succeeds()
        .says(&["--precision double"]);
}

#[test]
fn every_command_has_it_and_no_gpu_does() {
    let folder = Folder::with(npy(
        "<f4",
        false,
        "(3, 3)",
        &f32_bytes(&[2.0, 1.0, 0.0, 1.0, 1.0, 0.0, 0.0, 0.0, 9.0]),
    ));
    let golden = (3.0 + 5f64.sqrt()) / 2.0;
    for command in ["eig --hermitian --vectors", "svd --rotation"] {
        folder.run(&format!("{command} more.npy in -o out.npy --precision double")).succeeds();
        assert!((folder.array::<f64>("out.npy").1[1] - golden).abs() < 1e-14);
        assert_eq!(folder.array::<f64>("more.npy").0, [3, 3]);
    }
    assert!(
        (run("quartic --precision double", "1,0,0,0,-2").numbers()[0][6] - 2f64.powf(0.25)).abs()
            < 1e-15
    );
    folder.run("eig in --precision double --device gpu").fails_with("runs on the CPU");
    folder.run("solve in --precision double --method paper").fails_with("needs --method stable");
}

#[test]
fn text_beyond_f64_keeps_all_its_digits() {
    for power in [400, -315, -4000] {
        let root = run("solve --precision double", format!("0,0,3e{power},-1e{}", power + 1))
            .numbers()[0][0];
        assert!((root - 10.0 / 3.0).abs() < 2e-15, "{root}");
    }
}

#[test]
fn doubles_have_high_precision() {
    let found = run("quartic --precision double", "1,-10,35,-50,24").succeeds().stdout;
    assert!(found.ends_with("\n1,0,2,0,3,0,4,0,ok\n"), "{found}");
    assert_eq!(run("solve --precision double", "1,-54,971,-5814").rows(), "17,0,18,0,19,0,ok\n");
}

#[test]
fn numbers_print_as_the_standard_library_prints_them() {
    let bits = (1..0xff80_0000u32).step_by(4099).chain((1..1 << 19).map(|top| top << 13));
    let is_printed = |x: &f32| x.is_finite() && *x != 0.0;
    let numbers: Vec<f32> = bits.map(f32::from_bits).filter(is_printed).collect();
    // A multiple of the identity gives back its entry. As a double, a subnormal one is not flushed.
    let entries: Vec<f64> = numbers.iter().flat_map(|&x| [f64::from(x), 0.0]).collect();
    let input = npy("<f8", false, &format!("({}, 2)", numbers.len()), &f64_bytes(&entries));
    let command = "eig --hermitian --columns xx=1,yy=1,zz=1,xy=2 --precision";
    let [single, double] = ["standard", "double"].map(|it| run(&format!("{command} {it}"), &input));
    assert_eq!(single.rows().lines().count(), numbers.len());
    for (&x, rows) in numbers.iter().zip(single.rows().lines().zip(double.rows().lines())) {
        let wide = f64::from(x);
        let is_plain = [(1e-4..1e9).contains(&x.abs()), (1e-4..1e9).contains(&wide.abs())];
        let first = |row: &str| row.split(',').next().unwrap().to_owned();
        assert_eq!(first(rows.0), if is_plain[0] { format!("{x}") } else { format!("{x:e}") });
        assert_eq!(
            first(rows.1),
            if is_plain[1] { format!("{wide}") } else { format!("{wide:e}") }
        );
    }
}

#[test]
fn a_default_answer_does_not_depend_on_the_device() {
    for (command, text, roots) in [
        ("solve", "1,-5,8,-4", "\n1,0,2,0,2,0,ok\n"),
        ("quartic", "1,-11,43,-69,36", "\n1,0,3,0,3,0,4,0,ok\n"),
    ] {
        let folder = Folder::with(text);
        let output = |flags: &str| {
            // Naming a back end makes `auto` take even a software adapter.
            let mut tool = folder.command(&format!("{command} in {flags}"));
            if std::env::var_os("WGPU_BACKEND").is_none() {
                tool.env("WGPU_BACKEND", "vulkan,metal,dx12,gl");
            }
            Run::from(tool.output().unwrap()).succeeds().stdout
        };
        for flags in ["--device cpu", "--device auto", "--device gpu --precision high"] {
            assert!(output(flags).ends_with(roots), "{command} {flags}");
        }
        assert_eq!(output("--device auto --precision standard"), output("--device gpu"));
    }
}
