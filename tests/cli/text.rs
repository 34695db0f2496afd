//! Text as people save it gives the clean file's result, or a message that names the cause.

use crate::tool::{Folder, eig, solve};

/// The roots of 0.5x³ − 3x² + 5.5x − 3 and of x³ − x.
const ROOTS: &str = "1,0,2,0,3,0,ok\n-1,0,0,0,1,0,ok\n";

#[test]
fn layouts() {
    for text in [
        "0.5,-3,5.5,-3\n1,0,-1,0\n",
        "0.5, -3, 5.5, -3,\r\n1,0,-1,0,",
        "0.5 -3  5.5\t-3\r  1 0 -1 0\r",
        "0,5\t-3\t5,5\t-3\n1\t0\t-1\t0\n",
        "0,5 -3 5,5 -3\n1 0 -1 0\n",
        "sep=;\na;b;c;d\n0,500;-3;5,500;-3\n;;;\n1;0;-1;0\n",
        "\"a\",\"b\",\"c\",\"d\"\n\"0,5\",\"-3\",\"5,5\",\"-3\"\n\"1\", \"0\",-1,0\n",
        "# two cubics\n\n0.5,-3,5.5,-3 # the first, with a comma\n,,,\n  # gone: 1,2,3,4\n1,0,-1,0\n\n",
        "Run 7 of 2024,,,\nCoefficients a b c d of cubics\nD,C,B,A\n-3,5.5,-3,0.5\n0,-1,0,1\n",
        "My cubics\n0.5,-3,5.5,-3\n1,0,-1,0\n",
        ",id,a [m],b,c,d,note\n,run #1,0.5,-3,5.5,-3,\"two, \"\"odd\"\"\n\nlines\"\n,2,1,0,-1,0\n",
        "d c b\n-6 11 -6\n0 -1 0\n",
        "-6,11,-6\n0,-1,0\n",
        "# d c b a\n-3,5.5,-3,0.5\n0,-1,0,1\n",
        "# columns: d, c, b, a\n-3 5.5 -3 0.5\n0 -1 0 1\n",
        "# d c b a comes later\n0.5,-3,5.5,-3\n1,0,-1,0\n",
        "A_IM,a_re,Re(b),Im(b),c,d\n0.5,0,0,-3,5.5i,-3j\n0,1,0,0,-1,0\n",
        "5.0D-01,−3,+.55d+1,–3.\n1E0,-0,-1,0e-999\n",
        " (5.0e-01+0.0e+00j)  (-3.0e+00+-0.0e+00j)  (5.5e+00-0.0e+00j)  (-3 + 0j)\n i 0 -i 0\n",
        "0.5 + 0.5i, -3 - 3i, 5.5+5.5*I, -3-3im\n1+i,0,-1-j,0\n",
    ] {
        assert_eq!(solve(text).rows(), ROOTS, "{text:?}");
    }
}

#[test]
fn encodings() {
    let text = "Température – essai\r\na;b;c;d\r\n0,5;–3;5,5;\u{a0}-3\r\n1;0;-1;0\r\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        text.into(),
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ] {
        assert_eq!(solve(&bytes).rows(), ROOTS, "{bytes:?}");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    for (text, words) in [
        ("1,2,3,4\n1,,3,4\n", "row 2, column 2: the cell is empty"),
        ("1,2,3,\n1,2,3,4\n", "row 1, column 4: the cell is empty"),
        ("1\t\t3\t4\n", "row 1, column 2: the cell is empty"),
        ("1,2,x,4\n1,2,3,4\n", "row 1, column 3: \"x\" is not a number"),
        ("a,b,c,d\n\nw,x,y,z\n1,2,3,4\n", "row 3, column 1 (a)"),
        ("d,c,b,a\n1,2,3,4\n1,2 000,3,4\n", "row 3, column 2 (c)"),
        ("1,2,3,4\n#N/A,2,3,4\n", "row 2, column 1"),
        ("1,2,3,4\n####,2,3,4\n", "row 2, column 1"),
        ("1,2,3, #DIV/0!\n", "row 1, column 4"),
        ("1,2,3,4\n1,2,3\n", "row 2, column 4"),
        ("1 2 3 4\n1 2 3\n", "row 2, column 4"),
        ("1,2,3\n1,2,3,4\n", "row 2, column 4"),
        ("a,b,c,d\n1,5,2,3,4\n", "row 2, column 5"),
        ("1,2,3,4,5\n", "needs 4, or 3"),
        ("1,2,3,(4)\n", "row 1, column 4"),
        ("a,b,c\n1,2,3\n", "no column is named d"),
        ("c0,c1,c2,c3\n1,2,3,4\n", "neither numbers nor a usable header"),
        ("a,b,c,d,A\n1,2,3,4,5\n", "columns 1 and 5 both name a"),
        ("a_re,a_imm,b,c,d\n1,2,3,4,5\n", "a_re has no a_im"),
        ("a_re,a_im,b,c,d\n1+i,2,3,4,5\n", "is complex"),
        ("1.000;2,5;3;4\n", "mixes decimal points"),
        ("1,234\t2\t3\t4\n", "thousands separator"),
        ("a,b,c,d,note\n1,2,3,4,\"open\n1,2,3,4,x\n", "row 2: a quote is never closed"),
        ("1,2\u{0}3,4,5,6,7,8,9\n", "NUL"),
        ("PK\u{3}\u{4}", "archive"),
        (&"1".repeat(70_000), "limit of 65536 bytes"),
    ] {
        solve(text).fails_with(words);
    }
}

#[test]
fn nothing_to_solve_is_an_empty_table() {
    for text in ["", "\n# nothing\n", "a,b,c,d\n"] {
        let run = solve(text);
        assert!(run.rows().is_empty() && run.stderr.contains("no rows"));
    }
}

#[test]
fn guesses_are_announced() {
    assert!(solve("aa,b,c,d\n2,0,-1,0\n").succeeds().stderr.contains("taken as monic"));
    assert!(solve("Title\n1,0,-1,0\n").succeeds().stderr.contains("row 1 was skipped"));
}

#[test]
fn values_beyond_f32_are_rescaled_or_flagged() {
    for power in [50, -42, -60, 300, -320, 4000, -4000] {
        assert_eq!(solve(format!("1e{power},0,-4e{power},0")).rows(), "-2,0,0,0,2,0,ok\n");
    }
    assert_eq!(solve("0,0,0.001e-400,-10e-404").rows(), "1,0,NaN,NaN,NaN,NaN,ok\n");
    assert_eq!(solve("1e-45,0,0,-1e15").rows().split(',').nth(4), Some("1e20"));

    let run = solve("1e-60,1,1,1e60\n1e-400,1,1,1\n1,0,-1,0\n0,0,1e30,1e-30\n");
    let flagged = "NaN,NaN,NaN,NaN,NaN,NaN,out-of-range\n";
    assert_eq!(
        run.rows(),
        [flagged, flagged, "-1,0,0,0,1,0,ok\n", "0,0,NaN,NaN,NaN,NaN,ok\n"].concat()
    );
    assert!(run.stderr.contains("2 of 4 rows flagged out-of-range"), "{}", run.stderr);
    assert!(run.stderr.contains("1 of 4 rows have a result too small"), "{}", run.stderr);
}

#[test]
fn a_rescaled_matrix_has_the_given_ones_eigenvalues() {
    assert_eq!(eig("1e-50 0 0 0 2 0 0 0 3").rows(), "0,0,2,0,3,0,ok\n");
    let run = Folder::with("-1e50 0 0 0 2 0 0 0 3").run("eig in --device cpu --hermitian");
    assert_eq!(run.rows(), "2,0,3,0,NaN,NaN,overflow\n");
}

#[test]
fn matrix_headers_may_come_in_any_order() {
    for header in [
        "m33,m11,m22,m12,m13,m21,m23,m31,m32",
        "a22,a00,a11,a01,a02,a10,a12,a20,a21",
        "ZZ,XX,YY,XY,XZ,YX,YZ,ZX,ZY",
    ] {
        assert_eq!(eig(format!("{header}\n3,1,2,7,8,0,9,0,0\n")).rows(), "1,0,2,0,3,0,ok\n");
    }
    eig("1,2,3\n4,5,6\n7,8,9\n").fails_with("needs 9");
}
