//! `--columns` by name or number, `--keep`, `--rows` and `--shear`.

use crate::tool::{Folder, HEADER, eig, f32_bytes, f64_bytes, npy, run};

const WHOLE: &str = "9,-2,3,-2,5,7,3,7,1";
const WIDE: &str = "id,x,E11,E22,E33,E12,E13,E23,T11 [Pa],T22,T33,T12,T13,T23,note\n\
                    7,0.50,9,5,1,-4,6,14,9,5,1,-2,3,7,\n";
const ONE_TWO_THREE: &str = "1,0,2,0,3,0,ok\n";

#[test]
fn columns_are_picked_by_name_or_number() {
    for value in [
        "T11,T22,T33,T12,T13,T23",
        "t23,t11,t12,t22,t33,t13",
        "xx=9,yy=10,zz=11,xy=12,xz=13,yz=14",
        "zy=T23,xx=9,yy=T22,zz=T33,yx=12,xz=T13",
        "9,12,13,12,10,14,13,14,11",
    ] {
        for text in [WIDE.to_owned(), format!("# {WIDE}"), WIDE.replace(',', "\t")] {
            let found = run(&format!("eig --columns {value}"), &text).silently();
            assert_eq!(found.rows(), eig(WHOLE).rows(), "{value}: {text}");
        }
    }
    for (value, text) in [
        ("a=p3,b=p2,c=p1,d=p0", "Fit 3 of 4\nn p0 p1 p2 p3\n7 -6 11 -6 1"),
        ("p3,p2,p1,p0", "p0;p1;p2;p3\n-6;11;-6;1"),
        ("b=3,c=2,d=1", "-6 11 -6 word"),
        ("a_re=1,a_im=2,b=3,c=4,d=5", "0,1,-6i,11i,-6i,8"),
        ("a,b,c,d", "d,c,b,a,note\n-6,11,-6,1,"),
    ] {
        let found = run(&format!("solve --columns {value}"), text).silently();
        assert_eq!(found.rows(), ONE_TWO_THREE, "{value}");
    }
}

#[test]
fn a_whole_list_still_overrides_a_header() {
    let titled = run("solve --columns a,b,c,d", "a|b|c|d\n1\n1|-6|11|-6").says(&["--skip 2"]);
    assert_eq!(titled.rows(), ONE_TWO_THREE);
    let labelled = run("solve --columns _,a,b,c,d", "run #1,1,-6,11,-6\nb,1,-6,11,-6").silently();
    assert_eq!(labelled.rows(), ONE_TWO_THREE.repeat(2));
}

#[test]
fn a_pick_that_is_not_there_or_not_alone_is_refused() {
    for (flags, text, words) in [
        ("--columns a=p,b=q,c=r,d=t", "p,q,r,s\n1,2,3,4", "there is no column t"),
        ("--columns a=p,b=q,c=r,d=s", "1,2,3,4", "there is no column p"),
        ("--columns a=1,b=2,c=3,d=5", "1,2,3,4", "there is no column 5"),
        ("--columns a=0,b=1,c=2,d=3", "1,2,3,4", "there is no column 0"),
        ("--columns a=p,b=q,c=r,d=s", "p,q,r,s,s\n1,2,3,4,5", "4 and 5 are both named s"),
        ("--columns a=1,b=2,c=3,d=4", "1,2,3,4,5\n1,2,3,4", "row 2, column 5"),
        ("--keep name", "id,a,b,c,d\n1,2,3,4,5", "--keep: there is no column name"),
        ("--keep 5", "1,2,3,4", "--keep: there is no column 5"),
    ] {
        run(&format!("solve {flags}"), text).fails_with(words);
    }
    run("eig --columns xx=1,yy=2,zz=3,xy=4,xz=5", WHOLE).fails_with("no column is named yz");
    run("eig --columns p,q,r,s,t,u", WHOLE).fails_with("--columns xx=COLUMN,yy=COLUMN");
}

#[test]
fn a_whole_list_that_contradicts_a_tensors_header_says_so() {
    let text = "S11,S22,S33,S12,S23,S13\n9,5,1,-2,3,7";
    let found = run("eig --columns S11,S22,S33,S12,S13,S23", text).says(&["over the header's"]);
    assert_eq!(found.rows(), eig(WHOLE).rows());
    run("eig --columns S11,S22,S33,S12,S23,S13", text).succeeds().silently();
}

#[test]
fn kept_numbers_stay_as_written_and_text_stays_text() {
    for (given, kept) in [
        ("007", "007"),
        ("-1.50D+03", "-1.50D+03"),
        ("12345678901234567890123", "12345678901234567890123"),
        ("-0,25", "\"-0,25\""),
        ("", ""),
        ("Zürich", "\"Zürich\""),
        ("run #2", "\"run #2\""),
        ("\"say \"\"a; b\"\"\"", "\"say \"\"a; b\"\"\""),
        ("\"two\nlines\"", "\"two\nlines\""),
        ("=1+1", "\"'=1+1\""),
        ("+cmd|x", "\"'+cmd|x\""),
        ("-2+3", "\"'-2+3\""),
        ("-i", "\"'-i\""),
        ("-inf", "\"'-inf\""),
        ("+1+j", "\"'+1+j\""),
        ("-1+2i", "-1+2i"),
        ("@A1", "\"'@A1\""),
        ("\"\t=A1\"", "\"'=A1\""),
    ] {
        for text in [
            format!("=n;a;b;c;d\n{given};1;-6;11;-6\n{given};1;-6;11;-6"),
            format!("a;b;c;d;=n\n1;-6;11;-6;{given}\n1;-6;11;-6;{given}"),
        ] {
            let rows = format!("{kept},{ONE_TWO_THREE}").repeat(2);
            let found = run("solve --keep =n", &text).silently().stdout;
            assert_eq!(found, format!("\"'=n\",{HEADER}{rows}"), "{text}");
        }
    }
}

#[test]
fn kept_columns_take_their_names_from_any_header() {
    for (flags, text, front) in [
        ("--keep b,1", "1,0,0,0,0\nn,a,b,c,d\n8,1,-6,11,-6", ["b,n", "-6,8"]),
        ("--keep n --columns _,a,b,c,d", "-\nn p q r s\n8 1 -6 11 -6", ["n", "8"]),
        ("--keep n --columns a=2,b=3,c=4,d=5", "-\n# n p q r s\n8 1 -6 11 -6", ["n", "8"]),
        ("--keep 1 --columns _,a,b,c,d", "-\n8 1 -6 11 -6", ["column1", "8"]),
    ] {
        let found = run(&format!("solve --skip 1 {flags}"), text).silently().stdout;
        assert_eq!(found, format!("{},{HEADER}{},{ONE_TWO_THREE}", front[0], front[1]));
    }
}

#[test]
fn kept_cells_stay_with_their_rows_in_every_output() {
    let rows: String = (0..40_000).map(|n| format!("{n},{n},{n},{n},0\n")).collect();
    let folder = Folder::with(format!("n,xx,yy,zz,xy\n{rows}"));
    let found = folder.run("svd in --device cpu --keep n --u u.csv").numbers();
    assert!(found.len() == 40_000 && (0..).zip(found).all(|(n, row)| row == [f64::from(n); 4]));
    assert!(folder.text("u.csv").lines().last().unwrap().starts_with("39999,1,0,0,"));

    for flags in ["-o out.npy", "--u out.npy"] {
        folder.run(&format!("svd in --keep n {flags}")).fails_with("--keep needs CSV");
        assert!(!folder.path().join("out.npy").exists());
    }
}

#[test]
fn arrays_take_picks_and_keep_every_digit() {
    let flags = "solve --columns a=5,b=4,c=3,d=2 --keep 1";
    let integers = [-i64::MAX, -6, 11, -6, 1].map(i64::to_le_bytes).concat();
    let complex = [0.5, -2.0, -6.0, 0.0, 11.0, 0.0, -6.0, 0.0, 1.0, 0.0];
    for (descr, data, kept) in [
        ("<i8", integers, "-9223372036854775807"),
        ("<f4", f32_bytes(&[0.1, -6.0, 11.0, -6.0, 1.0]), "0.1"),
        ("<c16", f64_bytes(&complex), "0.5-2j"),
    ] {
        let found = run(flags, npy(descr, false, "(1, 5)", &data)).silently().stdout;
        assert_eq!(found, format!("column1,{HEADER}{kept},{ONE_TWO_THREE}"));
    }
    run(flags, npy("<f4", false, "(0, 1000000000000)", &[])).fails_with("too long");
}

#[test]
fn rows_stops_before_whatever_follows() {
    let text = "1,-6,11,-6\n# no row\n1,-6,11,-6\nthe end";
    for rows in [1, 2] {
        assert_eq!(run(&format!("solve --rows {rows}"), text).rows(), ONE_TWO_THREE.repeat(rows));
    }
    assert_eq!(run("solve --rows 0", text).says(&["no rows"]).rows(), "");
    assert_eq!(run("solve --rows 9", "1,-6,11,-6").silently().rows(), ONE_TWO_THREE);
    run("solve --rows 1", "1,234\t2\t3\t4\n1,5\t2\t3\t4").fails_with("thousands separator");

    for is_fortran in [false, true] {
        let folder = Folder::with(npy("<f4", is_fortran, "(2, 3, 4)", &f32_bytes(&[1.0; 24])));
        for (rows, shape) in [(4, &[4, 3][..]), (6, &[2, 3, 3]), (7, &[2, 3, 3])] {
            folder.run(&format!("solve in --device cpu --rows {rows} -o out.npy")).succeeds();
            assert_eq!(folder.complex_array("out.npy").0, shape);
        }
    }
}

#[test]
fn shears_are_scaled_on_either_device() {
    let mandel = [9.0, 5.0, 1.0].into_iter().chain([-2.0, 3.0, 7.0].map(|x| x * 2f64.sqrt()));
    let array = npy("<f8", false, "(1, 6)", &f64_bytes(&mandel.collect::<Vec<_>>()));
    for command in ["eig", "eig --hermitian", "svd", "svd --precision double"] {
        let expected = &run(command, WHOLE).numbers()[0];
        for (shear, input) in [
            ("tensor", &b"9 5 1 -2 3 7"[..]),
            ("engineering", b"9 5 1 -4 6 14"),
            ("mandel", &array),
        ] {
            let is_double = command.ends_with("double");
            for device in ["cpu", "gpu"].into_iter().take(if is_double { 1 } else { 2 }) {
                let flags =
                    format!("--shear {shear} --columns xx,yy,zz,xy,xz,yz --device {device}");
                let found = Folder::with(input).run(&format!("{command} in {flags}")).numbers();
                let limit = if is_double { 1e-14 } else { 2e-5 };
                let is_near = found[0].iter().zip(expected).all(|(x, y)| (x - y).abs() < limit);
                assert!(is_near, "{command} {flags}: {found:?}");
            }
        }
    }
    run("eig --shear engineering", WHOLE).fails_with("--shear is for six components");
    eig("1,2,3,4,5,6").fails_with("--shear engineering");
}

#[test]
fn names_that_suggest_a_strain_get_a_line_until_the_flag_settles_it() {
    let named = |prefix: &str, indices: &str| {
        let names: Vec<String> = indices.split(' ').map(|it| format!("{prefix}{it}")).collect();
        format!("{}\n9,5,1,-2,3,7", names.join(","))
    };
    let (digits, letters) = ("11 22 33 12 13 23", "xx yy zz xy xz yz");
    for text in [
        named("E", digits),
        named("PE.PE", digits),
        named("Total Strain ", letters),
        named("eps_", letters),
        named("ε", letters),
        named("EPEL", "X Y Z XY XZ YZ"),
    ] {
        assert_eq!(eig(&text).says(&["--shear engineering"]).rows(), eig(WHOLE).rows(), "{text}");
        run("eig --columns xx,yy,zz,xy,xz,yz", &text).says(&["--shear engineering"]);
        run("eig --shear tensor", &text).succeeds().silently();
    }
    for text in [named("S", digits), named("elastic_stress_", letters), named("D", letters)] {
        eig(text).succeeds().silently();
    }
    eig(format!("exx,exy,exz,eyx,eyy,eyz,ezx,ezy,ezz\n{WHOLE}")).succeeds().silently();
}

#[test]
fn a_kept_column_never_takes_the_name_of_a_result() {
    let text = "status,x1_re,input_status,a,b,c,d\n5,6,7,1,-6,11,-6";
    let found = run("solve --keep 1,2,3", text).silently().stdout;
    assert_eq!(
        found,
        format!("input_input_status,input_x1_re,input_status,{HEADER}5,6,7,{ONE_TWO_THREE}")
    );
}
