//! The layouts in which solvers list their results, and the advice that comes with a refusal.

use crate::tool::{Run, eig, f32_bytes, npy, run, solve};

const WHOLE: &str = "9,-2,3,-2,5,7,3,7,1";
const ONE_TWO_THREE: &str = "1,0,2,0,3,0,ok\n";

/// The last flag that a message names, with its value.
fn advice(run: &Run) -> String {
    let words: Vec<&str> = run.stderr.split_whitespace().collect();
    let at = words.iter().rposition(|word| word.trim_start_matches('(').starts_with("--")).unwrap();
    words[at..at + 2].join(" ").trim_matches(['(', ')', ',']).to_owned()
}

#[test]
fn rows_in_brackets() {
    for text in [
        "(\n(1 -6 11 -6)\n( 1 -6 11 -6 )\n);",
        "[[ 1. -6. 11. -6.]\n [ 1. -6. 11. -6.]]",
        "[\n  [1, -6, 11, -6],\n  [1, -6, 11, -6]\n]",
        "{{1, -6, 11, -6},\n{1, -6, 11, -6}}",
        "a,b,c,d\n(1,-6,11,-6)\n(1,-6,11,-6)",
        "[(1+1j), (-6-6j), (11+11j), (-6-6j)]\n[1, -6, 11, -6]",
    ] {
        assert_eq!(solve(text).silently().rows(), ONE_TWO_THREE.repeat(2), "{text}");
    }
    for (value, text) in [
        ("_,xx,xy,xz,yy,yz,zz", "0.5 (9 -2 3 5 7 1)"),
        ("xx=5,xy=6,xz=7,yy=8,yz=9,zz=10", "probe[2] (0 0 1) (9 -2 3 5 7 1)"),
    ] {
        assert_eq!(run(&format!("eig --columns {value}"), text).rows(), eig(WHOLE).rows());
    }
    assert_eq!(solve("at a b c d\n(0 0 1) 1 -6 11 -6").rows(), ONE_TWO_THREE);
}

#[test]
fn numbers_that_touch_in_any_row() {
    let (touching, spaced) = ("1.0E+00-6.0E+00 1.1E+01-.6D1", "-1. 6. -11. 6.");
    for text in [format!("{touching}\n{spaced}"), format!("a b c d\n{spaced}\n{touching}")] {
        assert_eq!(solve(&text).silently().rows(), ONE_TWO_THREE.repeat(2), "{text}");
    }
    assert_eq!(solve("n span a b c d\n1 0.5-1.5 1 -6 11 -6").rows(), ONE_TWO_THREE);
    for text in ["1.5-2.5j 3.5+1.5j", "1.0 2.0 0.5-100", "1.0 2.0 3.004.00", "1 2 3 4.0-5.0"] {
        solve(text).fails_with("row 1");
    }
}

#[test]
fn lines_with_an_at_sign_are_no_rows_unless_they_are() {
    let plot = "@    title \"Fit\"\n@ view 0.15, 0.15, 0.75, 0.85\n@TYPE xy\n1 -6 11 -6";
    assert_eq!(solve(plot).silently().rows(), ONE_TWO_THREE);
    let inside = solve("1 -6 11 -6\n@target G0.S1\n1 -6 11 -6").says(&["skipped"]);
    assert_eq!(inside.rows(), ONE_TWO_THREE.repeat(2));
    for row in ["@me,1,-6,11,-6,", "@me,1,-6,11,-6", "\"to @me\nand you\",1,-6,11,-6,"] {
        assert_eq!(solve(format!("who,a,b,c,d,note\n{row}")).rows(), ONE_TWO_THREE, "{row}");
    }
    solve("who a b c d\n@me 1 -6 11 -6\n@you 1 -6").says(&["skipped", "row 3"]);
    solve("who,a,b,c,d\n@me,1,x,11,-6").fails_with("row 2, column 3");
}

#[test]
fn what_stands_under_a_header() {
    for text in [
        "a b c d\n=======\n1 -6 11 -6",
        "|a|b|c|d|\n|--:|--:|--:|--:|\n|1|-6|11|-6|",
        "a  b  c  d\n@Top 1 @Top 1 @Top 1 @Top 1\n- -- - -\n\n1 -6 11 -6",
    ] {
        assert_eq!(solve(text).silently().rows(), ONE_TWO_THREE, "{text}");
    }
    for units in ["m,kg,1/s,-", "[m],[m^2],,(N)", "-,-,-,-"] {
        let found = solve(format!("a,b,c,d\n{units}\n1,-6,11,-6"));
        assert_eq!(found.says(&["row 2", "units"]).rows(), ONE_TWO_THREE, "{units}");
    }
    for row in ["7,,,,", "left,,,,", "x,NA,NA,NA,NA", "x,#REF!,#REF!,#REF!,#REF!", "x,m,m,3,m"] {
        solve(format!("n,a,b,c,d\n{row}\n1,1,-6,11,-6")).fails_with("row 2, column 2");
    }
    solve(format!("a,b,c,d{}", "\nw,x,y,z".repeat(6))).fails_with("row 7");
    let spaced = "Cell Label   Gauss  a  b  c  d\n             Pt  @Top 1\n  4  1  1 -6 11 -6";
    assert_eq!(solve(spaced).says(&["\"Cell Label\""]).rows(), ONE_TWO_THREE);
}

#[test]
fn a_diagonal_may_have_one_letter() {
    for text in [
        "SX SY SZ SXY SYZ SXZ\n9 5 1 -2 7 3",
        "X Y Z SX SY SZ SXY SYZ SXZ\n8 8 8 9 5 1 -2 7 3",
        "x y z xx yy zz xy yz xz\n8 8 8 9 5 1 -2 7 3",
        "sigma_x,sigma_y,sigma_z,tau_xy,tau_yz,tau_zx\n9,5,1,-2,7,3",
    ] {
        assert_eq!(eig(text).rows(), eig(WHOLE).rows(), "{text}");
    }
    eig("SX SY SZ\n1 2 3").fails_with("neither numbers nor a usable header");
}

#[test]
fn a_plane_tensor_has_zeros_for_the_rest() {
    for (text, whole) in [
        ("xx,yy,zz,xy\n9,5,1,-2", "9,-2,0,-2,5,0,0,0,1"),
        ("S11,S22,S12\n9,5,-2", "9,-2,0,-2,5,0,0,0,0"),
        ("SX,SZ,SXZ\n9,1,3", "9,0,3,0,0,0,3,0,1"),
        ("m00,m11,m22,m01\n9,5,1,-2", "9,-2,0,-2,5,0,0,0,1"),
        ("F11,F12,F21,F22,F33\n9,-2,4,5,1", "9,-2,0,4,5,0,0,0,1"),
        ("x,y,z,xx,yy,xy\n8,8,8,9,5,-2", "9,-2,0,-2,5,0,0,0,0"),
    ] {
        assert_eq!(eig(text).says(&["plane", "zero"]).rows(), eig(whole).rows(), "{text}");
    }
    let array = npy("<f4", false, "(1, 3)", &f32_bytes(&[9.0, 5.0, -2.0]));
    assert_eq!(
        run("eig --columns xx,yy,xy", array).silently().rows(),
        eig("9,-2,0,-2,5,0,0,0,0").rows()
    );
    assert_eq!(eig("pxx,pyy,pxy,xx,yy,zz,xy,xz,yz\n8,8,8,9,5,1,-2,3,7").rows(), eig(WHOLE).rows());
    eig("xx,yy,zz,xy,xz\n1,2,3,4,5").fails_with("yz=COLUMN");
    eig("xx,zz,xy\n1,2,3").fails_with("no column is named");
}

#[test]
fn a_summary_is_solved_and_announced() {
    let table = |labels: [&str; 3]| labels.map(|it| format!("{it},1,-6,11,-6\n")).concat();
    for label in ["Total", "GRAND TOTAL:", "mean", "Max."] {
        let found = run("solve --keep 1 --columns _,a,b,c,d", table(["1", "2", label]));
        assert_eq!(found.says(&["a total", "row 3", "--rows 2"]).stdout.lines().count(), 4);
    }
    let inside = run("solve --columns _,a,b,c,d", table(["1", "Subtotal", "2"])).says(&["row 2"]);
    assert!(!inside.stderr.contains("--rows"), "{}", inside.stderr);
    run("solve --columns _,a,b,c,d", table(["summer", "Maxwell", "-"])).succeeds().silently();
}

#[test]
fn a_footer_that_fits_the_table_is_announced_whole() {
    let flags = "solve --columns _,a,b,c,d";
    let table = |labels: &str| labels.replace(';', ",1,-6,11,-6\n");
    for footer in ["Minimum;At Element;", "Minimum;At Element;Maximum;At Element;Total;"] {
        let text = table(&format!("\"1\";2;{footer}"));
        let count = format!("solved: {}, the first at row 3", footer.matches(';').count());
        let remedy = advice(&run(flags, &text).says(&[&count]));
        assert_eq!(
            run(&format!("{flags} {remedy}"), &text).silently().rows(),
            ONE_TWO_THREE.repeat(2)
        );
    }
    for data_after_it in ["north;Subtotal;south;", "1;Subtotal;-2;last;"] {
        let found = run(flags, table(data_after_it)).says(&["solved: 1, the first at row 2"]);
        assert!(!found.stderr.contains("--rows"), "{}", found.stderr);
    }
}

#[test]
fn the_advice_of_a_refusal_works_when_pasted() {
    let (row, six) = ("9 -2 3 -2 5 7 3 7 1", "9 5 1 -2 3 7");
    for (flags, text, expected) in [
        ("", format!("{row}\n\n3 warnings"), "--rows 1"),
        ("", format!("n xx yy zz xy xz yz\n1 {six}\nMaximum {six}\nIn cell {six}"), "--rows 1"),
        ("", format!("8 8 8 0.5\n{row}"), "--skip 1"),
        (
            "",
            format!("Results of the second and last run, as they came from the solver\n{row}"),
            "--skip 1",
        ),
        ("", format!("{row}\nxx yy zz xy xz yz\n{six}"), "--skip 1"),
        (
            "--columns xx,yy,zz,xy,xz,yz ",
            format!("units [1 -1 -2 0 0 0 0];\n1\n({six})"),
            "--skip 2",
        ),
        ("", format!("0.5 {row}"), "--columns xx=2,xy=3,xz=4,yx=5,yy=6,yz=7,zx=8,zy=9,zz=10"),
        (
            "",
            format!("sxx syy szz sxy sxz syz exx eyy exy ezz exz eyz\n{six} 1 1 1 1 1 1"),
            "--columns sxx,syy,szz,sxy,sxz,syz",
        ),
        (
            "",
            format!("S(Pa) 1 T11(Pa) T22 T33 T12 T13 T23 A11 A22 A33 A12 A13 A23\n0 0 {six} {six}"),
            "--columns xx=3,xy=6,xz=7,yy=4,yz=8,zz=5",
        ),
    ] {
        let refusal = run(format!("eig {flags}").trim(), &text);
        refusal.fails_with(expected);
        assert!(
            advice(&refusal) == expected && !refusal.stderr.contains("Voigt"),
            "{}",
            refusal.stderr
        );
        assert_eq!(
            run(&format!("eig {flags}{expected}"), &text).rows(),
            eig(WHOLE).rows(),
            "{text}"
        );
    }
    eig("n,S:0,S:1,S:2,S:3,S:4,S:5,x\n1,9,5,1,-2,7,3,0").fails_with("xx=COLUMN,yy=COLUMN");
    run("eig --columns xx,yy,zz,xy,xz,yz", format!("n S11 S22 S33 S12 S13 S23\n1 {six}"))
        .fails_with("leave out --columns");
}

#[test]
fn a_faulty_row_gets_no_advice_that_would_drop_rows() {
    for text in ["1,2,3,4\n1,x,3,4\n1,2,3,4", "1,2,3,4\n1,2,3\n1,2,3,4", "1,x,3,4\n1,2,3,4"] {
        let refusal = solve(text);
        refusal.fails_with("column");
        assert!(!refusal.stderr.contains("--"), "{}", refusal.stderr);
    }
}

#[test]
fn a_nearly_symmetric_matrix_gets_advice_that_works() {
    let entries = [9.0, -2.0, 3.0, -2.01, 5.0, 7.0, 3.0, 7.0, 1.0];
    let row = entries.map(|x: f32| x.to_string()).join(" ");
    for (flags, input) in [
        (" --columns _,xx,xy,xz,yx,yy,yz,zx,zy,zz", format!("0.5 {row}").into_bytes()),
        ("", format!("P11 P12 P13 P21 P22 P23 P31 P32 P33\n{row}").into_bytes()),
        ("", npy("<f4", false, "(1, 3, 3)", &f32_bytes(&entries))),
    ] {
        let flagged =
            run(&format!("eig --hermitian{flags}"), &input).says(&["leave out --hermitian"]);
        let found = run(&format!("eig --hermitian{flags} {}", advice(&flagged)), &input).silently();
        assert_eq!(found.rows(), run("eig --hermitian", WHOLE).rows());
    }
}
