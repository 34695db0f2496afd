//! People paste what a message offers, so it must never guess an order or drop data.

use crate::tool::{Run, eig, f32_bytes, npy, run, solve};

#[track_caller]
fn assert_lacks(refusal: &Run, words: &str) {
    assert!(refusal.code == Some(1) && !refusal.stderr.contains(words), "{}", refusal.stderr);
}

#[test]
fn unknown_names_get_only_the_form_of_the_flag() {
    let catalogue = "lon lat mrr mtt mpp mrt mrp mtp exponent\n1 2 9 5 1 -2 3 7 22";
    for refusal in [
        eig(catalogue),
        run("eig --columns mrr,mtt,mpp,mrt,mrp,mtp", catalogue),
        solve("p0,p1,p2,p3\n-6,11,-6,1"),
    ] {
        refusal.fails_with("=COLUMN");
        assert_eq!(refusal.stderr.matches('=').count(), refusal.stderr.matches("=COLUMN").count());
    }
}

#[test]
fn rows_is_offered_only_where_no_data_follows() {
    let start = "a,b,c,d\n1,2,3,4\n";
    for bad in ["#N/A,#N/A,#N/A,#N/A\n", "\nremark\n", "d,c,b,a\n", "# d,c,b,a\n"] {
        for data in ["1,2,3,4", "a remark\n\n1,2,x,4", "n p q r s\n1 2 3 4 5"] {
            assert_lacks(&solve(format!("{start}{bad}{data}")), "--rows");
        }
    }
    solve(format!("{start}\nElapsed: 3 s\nDone")).fails_with("--rows 1");
    assert_lacks(&solve("1,2,3,4\n1,2,3,4\na,b,c,d\n1,2,3,4"), "--skip");
}

#[test]
fn an_array_with_its_entries_first_is_to_be_transposed() {
    for (command, shape, count) in
        [("solve", "(4, 200)", 800), ("eig", "(6, 5, 40)", 1200), ("svd", "(3, 3, 100)", 900)]
    {
        let refusal = run(command, npy("<f4", false, shape, &f32_bytes(&vec![1.0; count])));
        refusal.fails_with("transpose");
        assert_lacks(&refusal, "--columns");
    }
}

#[test]
fn too_many_titles_name_the_limit() {
    for title in ["A remark\n", "1 2\n"] {
        let text = title.repeat(1200) + "a,b,c,d\n1,-6,11,-6";
        solve(&text).fails_with("limit of 1000 title lines");
        assert_eq!(run("solve --skip 1200", &text).rows(), "1,0,2,0,3,0,ok\n");
    }
}

#[test]
fn a_spreadsheets_negative_number_is_no_complex_pair() {
    for row in [
        "1,2,3,\"(1,234.50)\"",
        "1\t2\t(12,345.5)\t(1,234)",
        "1;2;3;(1.234,50)",
        "1\t2\t(34,50)\t(1.234,50)",
        "1;2;3;(34,50)",
    ] {
        solve(row).fails_with("may be complex, or negative");
    }
    let complex = solve("1,2,0.5+2i,1+234.5i");
    assert_eq!(solve("1,2,\"(0.5,2)\",\"(1,234.50)\"").rows(), complex.rows());
    assert_eq!(solve("1;2;(0.5,2);(1.234,50)").rows(), solve("1,2,0.5+2i,1.234+50i").rows());
}
