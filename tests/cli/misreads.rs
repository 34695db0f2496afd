//! Files whose rows could be shifted, lost or taken for something else without a word.

use crate::tool::{Folder, Run, run, solve};

const NAMES: &str = "xx,yy,zz,xy,yz,xz";
const ROW: &str = "9,5,1,-2,7,3";

fn eig(text: impl AsRef<[u8]>) -> Run {
    run("eig --hermitian", text)
}

fn right_rows(count: usize) -> String {
    eig(format!("{NAMES}\n{ROW}")).rows().repeat(count)
}

#[test]
fn a_row_that_lost_a_cell_is_refused_wherever_it_stands() {
    let (whole, short) = (format!("1,{ROW},20"), "2,9,1,-2,7,3,20");
    for delimiter in [",", ";", "\t"] {
        for (rows, place) in
            [([&whole, short, &whole], "row 3"), ([short, &whole, &whole], "row 2")]
        {
            let refusal =
                eig(format!("id,{NAMES},heat\n{}", rows.join("\n")).replace(',', delimiter));
            refusal.fails_with(&format!("{place}, column 8: the row lacks a cell"));
            assert!(!refusal.stderr.contains("--rows"), "{}", refusal.stderr);
        }
    }
    let with_remarks =
        |last: &str| eig(format!("{NAMES},heat,note\n{ROW},20,first\n{ROW},20\n{last}"));
    assert_eq!(with_remarks("").rows(), right_rows(2));
    with_remarks("9,1,-2,7,3,20,shifted").fails_with("row 4, column 7");
    let all_short =
        eig(format!("{NAMES},note\n{ROW}\n{ROW}")).says(&["7 names and each row 6 cells"]);
    assert_eq!(all_short.rows(), right_rows(2));
    assert_eq!(eig(format!("{NAMES},\n{ROW}\n{ROW},")).silently().rows(), right_rows(2));
}

#[test]
fn a_header_with_an_unnamed_column_is_not_the_one_without() {
    let (indexed, plain) =
        (format!(",{NAMES},heat\n0,{ROW},20\n"), format!("{NAMES},heat\n{ROW},20\n"));
    for delimiter in [",", "\t"] {
        for text in [format!("{indexed}{plain}"), format!("{plain}{indexed}")] {
            eig(text.replace(',', delimiter)).fails_with("row 3");
        }
    }
    // These two are equally wide.
    eig(format!(",{NAMES},heat\n0,{ROW},20\n{NAMES},,heat\n{ROW},0,20\n")).fails_with("row 3");
    assert_eq!(eig(indexed.repeat(2)).rows(), right_rows(2));
}

#[test]
fn unreadable_rows_before_a_header_do_not_vanish() {
    let text = |cell: &str| {
        format!("{NAMES}\n{ROW}\n{}\n{NAMES}\n{ROW}", [cell; 6].join(",")).replace(',', " ")
    };
    for nan in ["-nan(ind)", "nan(snan)", "NAN(0x7ff)"] {
        let statuses: Vec<String> = eig(text(nan))
            .rows()
            .lines()
            .map(|row| row.rsplit(',').next().unwrap().to_owned())
            .collect();
        assert_eq!(statuses, ["ok", "invalid", "ok"]);
    }
    for unknown in ["NaNQ", "undefined", "?"] {
        assert_eq!(eig(text(unknown)).says(&["resemble rows", "row 3"]).rows(), right_rows(2));
    }
}

#[test]
fn a_commented_header_of_another_tensor_is_refused() {
    let header = |symbol: char| {
        ["11", "22", "33", "12", "23", "13"].map(|k| format!("{symbol}{k}")).join(",")
    };
    let table = |first: &str, second: char| {
        format!("{first}{}\n{ROW}\n# {}\n{ROW}", header('S'), header(second))
    };
    for marker in ["# ", ""] {
        for flags in [
            "",
            " --columns xx=1,yy=2,zz=3,xy=4,yz=5,xz=6",
            " --columns xx=S11,yy=S22,zz=S33,xy=S12,yz=S23,xz=S13",
        ] {
            let command = format!("eig --hermitian{flags}");
            run(&command, table(marker, 'E')).fails_with("second header");
            assert_eq!(run(&command, table(marker, 'S')).rows(), right_rows(2));
        }
    }
}

#[test]
fn standard_deviations_get_a_warning() {
    for symbol in ["std", "sd", "pos_stddev_"] {
        let names =
            ["x", "y", "z", "xy", "yz", "zx"].map(|axes| format!("{symbol}{axes}")).join(",");
        assert_eq!(
            eig(format!("{names}\n{ROW}")).says(&["standard deviations"]).rows(),
            right_rows(1)
        );
    }
    eig(format!("sx,sy,sz,sxy,syz,szx\n{ROW}")).silently().succeeds();
}

#[test]
fn labelled_rows_are_not_advised_away_as_summaries() {
    for label in ["max load", "mean", "Total"] {
        let refusal = eig(format!("case,{NAMES}\nA,{ROW}\n\nSecond step\n{label},{ROW}"));
        refusal.fails_with("row 4");
        assert!(!refusal.stderr.contains("--rows"), "{}", refusal.stderr);
    }
}

#[test]
fn a_commented_header_may_have_spaces_before_its_units() {
    let names = format!("t,{NAMES}").replace(',', " [Pa]  ");
    assert_eq!(
        eig(format!("#  {names} [Pa]\n0.5 {}", ROW.replace(',', " "))).rows(),
        right_rows(1)
    );
}

#[test]
fn skipping_is_not_advised_where_two_kinds_of_line_alternate() {
    let (command, row) = (
        "eig --hermitian --columns xx=2,yy=3,zz=4,xy=5,yz=6,xz=7",
        format!("T {}\n", ROW.replace(',', " ")),
    );
    for other in ["P 1 0 0\n", "P 1 0 0\nQ 2 5 5\n"] {
        for refusal in [
            run(command, format!("{other}{row}").repeat(2)),
            eig(format!("{other}{row}").repeat(2)),
        ] {
            refusal.fails_with("lines of another kind");
            assert!(!refusal.stderr.contains("--"), "{}", refusal.stderr);
        }
    }
    run(command, format!("P 1 0 0\n{row}{row}")).fails_with("--skip 1");
}

#[test]
fn input_that_would_take_long_is_refused() {
    for cell in ["1e309999", "2+1E-100000i", "1e99999999999999999999"] {
        solve(format!("1,2,3,4\n1,2,3,{cell}")).fails_with("has an exponent beyond ±99999");
    }
    for exponent in ["99999", "-99999", "5000"] {
        let row = [1, -6, 11, -6].map(|digits| format!("{digits}e{exponent}")).join(",");
        let found = run("solve --precision double", row).numbers();
        assert!(
            [1.0, 0.0, 2.0, 0.0, 3.0].iter().zip(&found[0]).all(|(x, y)| (x - y).abs() < 1e-13),
            "{found:?}"
        );
    }
    for footer in ["x\n".repeat(30_000), format!("{}\n", "x".repeat(60_000)).repeat(20)] {
        solve(format!("a,b,c,d\n1,2,3,4\n{footer}")).fails_with("no header returns within");
    }
    for command in ["check --library /dev/zero", "bench --compare /dev/zero"] {
        Folder::with("").run(command).fails_with("limit of 16 MiB");
    }
}
