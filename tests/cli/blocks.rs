//! Listings whose header returns, and headers that are more than a line of names.

use crate::tool::{eig, run, solve};

const ONE_TWO_THREE: &str = "1,0,2,0,3,0,ok\n";
const ROW: &str = "1,-6,11,-6";

#[test]
fn a_header_may_return() {
    for (header, between) in [
        ("a,b,c,d", ""),
        ("a,b,c,d\n-------", "\n\x0cResults of the run, continued\n\n"),
        ("# a,b,c,d", ""),
        ("# a,b,c,d", "Second file\n"),
        ("\"a\n[m]\",b,c,d", "Second sheet\n"),
    ] {
        let block = format!("{header}\n{ROW}\n{ROW}\n");
        let found = solve([&*block; 3].join(between)).says(&["3 blocks"]);
        assert_eq!(found.rows(), ONE_TWO_THREE.repeat(6), "{header}");
        assert!(!found.stderr.contains("row"), "{}", found.stderr);
    }
    let with_units = format!("a,b,c,d\nm,m,s,s\n{ROW}\n").repeat(2);
    assert_eq!(solve(with_units).says(&["2 blocks", "units"]).rows(), ONE_TWO_THREE.repeat(2));
    let overridden = format!("p,q,r,s\n{ROW}\n").repeat(2);
    let found = run("solve --columns a,b,c,d", overridden).says(&["2 blocks"]);
    assert_eq!(found.rows(), ONE_TWO_THREE.repeat(2));
}

#[test]
fn frames_may_be_empty_and_may_start_with_a_marker() {
    let frame = |rows: usize| {
        let preamble = "ITEM: TIMESTEP\n7\nITEM: BOX BOUNDS pp\n-1.5 1.5\nITEM: ATOMS id k[1] k[2] k[3] k[4]\n";
        preamble.to_owned() + &"9 1 -6 11 -6\n".repeat(rows)
    };
    let flags = "solve --keep id --columns a=k[1],b=k[2],c=k[3],d=k[4]";
    let found = run(flags, [2, 0, 1].map(frame).concat()).succeeds().says(&["3 blocks"]);
    assert!(found.stdout.ends_with(&format!("status\n{}", format!("9,{ONE_TWO_THREE}").repeat(3))));
}

#[test]
fn a_line_between_blocks_that_could_be_a_row_is_never_skipped_in_silence() {
    let table = |line: &str| format!("n,a,b,c,d\n1,{ROW}\n{line}\nn,a,b,c,d\n2,{ROW}\n");
    for line in ["3,1,-6", "3,*****,*****,*****,*****", "3,,,,", "Maximum,1,2,3,4,5"] {
        let found = solve(table(line)).says(&["2 blocks", "resemble rows", "row 3"]);
        assert_eq!(found.rows(), ONE_TWO_THREE.repeat(2), "{line}");
    }
    for lines in
        ["3,1,-6,1l,-6", "3,#N/A,#N/A,#N/A,#N/A", "3,1,-6,11,-6,0", "End of page\n3,1,-6,11,-6"]
    {
        let refusal = solve(table(lines));
        refusal.fails_with("row 3");
        assert!(!refusal.stderr.contains("--rows"), "{}", refusal.stderr);
    }
}

#[test]
fn a_marker_is_no_column_unless_the_rows_need_it() {
    for text in [
        "% a b c d\n1 -6 11 -6",
        "%a,b,c,d\n1,-6,11,-6",
        "// a b c d\n1 -6 11 -6",
        "Columns: a b c d\n1 -6 11 -6",
    ] {
        assert_eq!(solve(text).silently().rows(), ONE_TWO_THREE, "{text}");
    }
    for text in
        ["% a b c d\n50 1 -6 11 -6", "%,a,b,c,d\n50,1,-6,11,-6", "Time: a b c d\n5 1 -6 11 -6"]
    {
        assert_eq!(solve(text).says(&["ignored"]).rows(), ONE_TWO_THREE, "{text}");
    }
    for (name, header) in [("X", "% X"), ("%error", "%error")] {
        let found = run(&format!("solve --keep {name}"), format!("{header},a,b,c,d\n7,{ROW}"));
        assert!(found.silently().stdout.ends_with(&format!("\n7,{ONE_TWO_THREE}")));
    }
}

#[test]
fn a_quoted_name_may_hold_line_breaks_and_a_stray_quote_hides_no_row() {
    let names = "x,y,z,\"S11\n[MPa]\",\"S22\r\n[MPa]\",\"S33\n\n[MPa]\",S12,S13,\"S23\n(top)\"";
    for delimiter in [",", ";", "\t", " "] {
        let text = format!("Title\n{names}\n4,5,6,9,5,1,-2,3,7").replace(',', delimiter);
        assert_eq!(eig(text).rows(), eig("9,-2,3,-2,5,7,3,7,1").rows(), "{delimiter:?}");
    }
    eig("x,y,z,\"p\nq\",r,s,t,u,\"v\nw\"\n4,5,6,9,5,1,-2,3,7").fails_with("usable header");
    let stray = format!("\"Run of 12 May\na,b,c,d,note\n{ROW},\n{ROW},5\"");
    assert_eq!(solve(stray).rows(), ONE_TWO_THREE.repeat(2));
}

#[test]
fn the_same_names_at_two_times_are_two_tensors() {
    let names = |t: u32| ["x", "y", "z", "xy", "yz", "xz"].map(|k| format!("m.s{k} (Pa) @ t={t}"));
    let text =
        format!("% X,{},{}\n0,9,5,1,-2,7,3,1,1,1,1,1,1", names(0).join(","), names(1).join(","));
    let value = "--columns xx=2,xy=5,xz=7,yy=3,yz=6,zz=4";
    eig(&text).says(&["two tensors"]).fails_with(value);
    assert_eq!(run(&format!("eig {value}"), &text).rows(), eig("9,-2,3,-2,5,7,3,7,1").rows());
}
