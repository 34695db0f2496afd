//! A file that could be meant another way is read with one line that says how, and names a flag.

use crate::tool::{npy, run, solve};

#[test]
fn each_guess_takes_one_line() {
    for (text, rows, words) in [
        ("a,a2,b,b2,c,d\n1,9,0,9,-1,0", 1, &["\"a2\", \"b2\"", "--columns"][..]),
        (",a,b,c,d\n0,1,0,-1,0", 1, &["ignored: column 1"]),
        ("0,-1,0", 1, &["monic", "--columns b,c,d"]),
        ("# k0 k1 k2 k3\n1 0 -1 0", 1, &["row 1", "not understood", "--columns"]),
        ("# the order is d c b a, as ever\n1 0 -1 0", 1, &["not understood"]),
        ("0,1,2,3\n1,0,-1,0", 2, &["0, 1, 2", "--skip 1"]),
        ("Title\n1,0,-1,0", 1, &["--skip 1"]),
        ("1,0,-1,0\n#1,0,0,8\n,,,\n\n1,0,-1,0\n\n", 2, &["3 empty or commented rows", "at row 2"]),
        (
            "a,b,c,d\n#1,0,0,8\n1,0,-1,0\n,,,\n# the end",
            1,
            &["2 empty or commented rows", "at row 2"],
        ),
        (
            "Title\n# u v w\n0 1 2\n\n0 -1 0",
            2,
            &["title", "monic", "not understood", "--skip 3", "1 empty"],
        ),
    ] {
        assert_eq!(solve(text).says(words).rows().lines().count(), rows, "{text}");
    }
    solve(npy("<f4", false, "(1, 3, 3)", &[0; 36])).says(&["monic", "--columns b,c,d"]);
    run("quartic", "0,-5,0,4").says(&["monic", "--columns b,c,d,e"]);
}

#[test]
fn a_plain_file_takes_none() {
    for text in [
        "1,0,-1,0\n\n",
        "# made by hand\n\na,b,c,d,\n1,0,-1,0,\n# the end",
        "# a b c d\n0 1 2 3",
        "d,c,b\n0,-1,0",
    ] {
        solve(text).succeeds().silently();
    }
}

#[test]
fn a_second_header_in_another_order_is_refused() {
    let text = |second: &str| format!("# a b c d\n1 0 -1 0\n# {second}\n0 -1 0 1");
    solve(text("d c b a")).fails_with("row 3: \"# d c b a\" is a second header");
    solve(text("a b c d")).succeeds().says(&["skipped"]);
    run("solve --columns a,b,c,d", text("d c b a")).succeeds().says(&["skipped"]);
}
