//! Six components, `--columns` and `--skip`, and the cells and headers of other programs.

use crate::tool::{eig, f32_bytes, f64_bytes, npy, npy_with_header, run, solve};

/// A matrix whose eigenvalues change under any mix-up of its entries.
const TENSOR: &str = "9,-2,3,-2,5,7,3,7,1";
const ONE_TWO_THREE: &str = "1,0,2,0,3,0,ok\n";

#[test]
fn six_named_components_in_any_order_case_and_triangle() {
    for command in ["eig", "eig --hermitian", "svd"] {
        let expected = run(command, TENSOR).succeeds().stdout;
        for text in [
            "xx,yy,zz,xy,xz,yz\n9,5,1,-2,3,7",
            "S23;S33;S11;S21;S22;S31\n7;1;9;-2;5;3",
            "T_xx T_xy T_zx T_yy T_zy T_zz\n9 -2 3 5 7 1",
            "Dxx\tDyx\tDyy\tDzx\tDzy\tDzz\n9\t-2\t5\t3\t7\t1",
            "LE00,LE11,LE22,LE01,LE02,LE12\n9,5,1,-2,3,7",
            "# sxx syy szz syz sxz sxy\n9 5 1 7 3 -2",
            &format!("F:0,F:1,F:2,F:3,F:4,F:5,F:6,F:7,F:8\n{TENSOR}"),
            &format!("g_1,g_2,g_3,g_4,g_5,g_6,g_7,g_8,g_9\n{TENSOR}"),
        ] {
            assert_eq!(run(command, text).silently().stdout, expected, "{text}");
        }
        for (text, ignored) in [
            ("Node,S11,S22,S33,S12,S13,S23\n4,9,5,1,-2,3,7", "\"Node\""),
            ("# x y z xx yy zz xy xz yz\n0 0 4 9 5 1 -2 3 7", "\"x\", \"y\", \"z\""),
            ("exx,exy,exz,eyy,eyz,ezz,wyx,wzx,wzy\n9,-2,3,5,7,1,8,8,8", "\"wyx\""),
        ] {
            assert_eq!(run(command, text).says(&[ignored, "--columns"]).stdout, expected, "{text}");
        }
    }
}

#[test]
fn six_complex_components_are_hermitian_only_if_the_flag_says_so() {
    let text = "xx,yy,zz,xy,xz,yz\n0,0,5,2i,0,0";
    assert_eq!(run("eig --hermitian", text).rows(), "-2,0,2,0,5,0,ok\n");
    assert_eq!(eig(text).rows(), "0,-2,0,2,5,0,ok\n");
}

#[test]
fn tensors_that_could_be_read_two_ways_are_refused_or_announced() {
    for text in [
        "9,5,1,-2,7,3",
        "s1 s2 s3 s4 s5 s6\n9 5 1 -2 7 3",
        "E:0,E:1,E:2,E:3,E:4,E:5,P:0,P:1,P:2\n9,5,1,-2,7,3,0,0,0",
    ] {
        eig(text).fails_with("--columns: xx,yy,zz,xy,yz,xz");
    }
    eig(npy("<f4", false, "(1, 6)", &[0; 24])).fails_with("--columns: xx,yy,zz,xy,yz,xz");
    eig("sxx,syy,szz,sxy,sxz,syz,exx,eyy,ezz,exy,exz,eyz\n1,2,3,4,5,6,1,2,3,4,5,6")
        .fails_with("each begin a whole matrix");
    eig("xx,yy,zz,xy,yx,xz,yz\n1,2,3,4,5,6,7").fails_with("no column is named zx");
    let mixed = eig(format!("sxx,txy,txz,tyx,syy,tyz,tzx,tzy,szz\n{TENSOR}"));
    assert_eq!(mixed.says(&["different prefixes"]).stdout, eig(TENSOR).stdout);
}

#[test]
fn the_flags_override_any_header() {
    for (flags, text) in [
        ("--columns d,c,b,a", "-6 11 -6 1"),
        ("--columns d,c,b,a", "a,b,c,d\n-6,11,-6,1"),
        ("--columns D,C,B", "# p0 p1 p2\n-6;11;-6"),
        ("--columns _,a,b,c,d,_", "name,p3,p2,p1,p0,note\nfirst,1,-6,11,-6,fine"),
        ("--columns a_re,a_im,b,c,d", "0,1,-6i,11i,-6i"),
        ("--columns b,c,d", "-6,11,-6"),
        ("--skip 1", "0,1,2,3\n1,-6,11,-6"),
        ("--skip 2 --columns _,a,b,c,d", "7 8 9\n,0,1,2,3\n0,1,-6,11,-6"),
    ] {
        assert_eq!(
            run(&format!("solve {flags}"), text).silently().rows(),
            ONE_TWO_THREE,
            "{flags}"
        );
    }
    let named = run(
        "eig --columns xx,yy,zz,xy,yz,xz,_,_,_",
        "E:0,E:1,E:2,E:3,E:4,E:5,P:0,P:1,P:2\n9,5,1,-2,7,3,0,0,0",
    );
    assert_eq!(named.silently().stdout, eig(TENSOR).stdout);

    for (flags, text, words) in [
        ("--columns a,b,c", "1,2,3", "--columns: no column is named d"),
        ("--columns a,b,c,d,id", "1,2,3,4,5", "\"id\" names no entry"),
        ("--columns a,b,c,d", "1,2,3,4,5", "has 5 cells, and --columns names 4"),
        ("--columns a,b,c,d,_", "1,2,3,4", "--columns names 5"),
        ("--columns a,b,c,d", "NA,NA,NA,NA\n1,2,3,4", "row 1, column 1"),
        ("--columns a,b,c,d", "1,2,3,4,5\n1,2,3,4", "row 1, column 5"),
    ] {
        run(&format!("solve {flags}"), text).fails_with(words);
    }
}

#[test]
fn arrays_take_columns_nine_entries_and_numpys_other_headers() {
    let nine = [9.0, -2.0, 3.0, -2.0, 5.0, 7.0, 3.0, 7.0, 1.0];
    assert_eq!(
        eig(npy("<f4", false, "(1, 9)", &f32_bytes(&nine))).silently().stdout,
        eig(TENSOR).stdout
    );
    for (is_fortran, data) in [
        (false, [0.0, 9.0, 5.0, 1.0, -2.0, 7.0, 3.0].repeat(2)),
        (true, [0.0, 9.0, 5.0, 1.0, -2.0, 7.0, 3.0].map(|x| [x; 2]).concat()),
    ] {
        let found = run(
            "eig --columns _,xx,yy,zz,xy,yz,xz",
            npy("<f4", is_fortran, "(2, 7)", &f32_bytes(&data)),
        );
        assert_eq!(found.rows(), eig(TENSOR).rows().repeat(2));
    }

    let cubic = f64_bytes(&[1.0, -6.0, 11.0, -6.0]);
    for descr in ["=f8", "f8", "|f8", "float64", "<d"] {
        assert_eq!(
            solve(npy(descr, false, "(1L, 4L)", &cubic)).silently().rows(),
            ONE_TWO_THREE,
            "{descr}"
        );
    }
    let python2 =
        npy_with_header("{u'shape': (4L,), u'descr': u'<f8', u'fortran_order': False}", &cubic);
    assert_eq!(solve(&python2).rows(), ONE_TWO_THREE);
    run("solve --columns b,c,d", &python2).fails_with("--columns names 3");
    run("solve --skip 1", &python2).fails_with("--skip is for lines of text");
}

#[test]
fn cells_of_other_programs() {
    for text in [
        "(0,1) (0,-6) (0,11) (0,-6)",
        "(0,1),(0,-6),(0,11),(0,-6)",
        "( 1.0E+00 , 0.0E+00 ) ( -6.0 , 0.0 ) (11.,0.) (-6.0D0,0)",
        "a;b;c;d\n(1,1);(-6,-6);(11,11);(-6,-6)",
        "1.*^3,-6.*^3,1.1*^4,-60000.*^-1",
    ] {
        assert_eq!(solve(text).silently().rows(), ONE_TWO_THREE, "{text}");
    }
    solve("1,5;(2,5);3;4").fails_with("complex or a negative number");
    solve("1 (2,500) 3 4").fails_with("thousands separator");
}

#[test]
fn a_header_of_r_is_one_name_short() {
    for text in [
        "\"d\" \"c\" \"b\" \"a\"\n\"7\" -6 11 -6 1",
        "a\tb\tc\td\n1\t1\t-6\t11\t-6",
        "a,b,c,d\nfirst,1,-6,11,-6",
    ] {
        assert_eq!(solve(text).says(&["ignored: column 1"]).rows(), ONE_TWO_THREE, "{text}");
    }
}

#[test]
fn an_error_blames_the_real_cause_and_advises_nothing_harmful() {
    for (text, words) in [
        ("1f 2f 3f 4f", "row 1, column 1: \"1f\" is not a number"),
        ("1f,2f,3f,4f\n1,2,3,4", "row 1, column 1: \"1f\" is not a number"),
        ("Title\n1,2,3%,4", "row 2, column 3"),
        ("p,q,r,s\n1,2,3,4", "--columns"),
        ("id,p,q,r,s\n0,1,2,3,4", "neither numbers nor a usable header"),
    ] {
        let refusal = solve(text);
        refusal.fails_with(words);
        assert!(!refusal.stderr.contains('#'), "{}", refusal.stderr);
    }
    let flagged = run("eig --hermitian", "1,2,3,4,5,6,7,8,9").says(&["--columns"]);
    assert!(!flagged.stderr.contains("leave out"));
}
