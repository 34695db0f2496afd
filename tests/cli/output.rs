//! Output appears whole or not at all.
#![cfg(target_os = "linux")]

use crate::tool::{Folder, HEADER};

fn many_rows() -> String {
    "1,2,3,4\n".repeat(20_000)
}

fn assert_untouched(folder: &Folder, name: &str) {
    assert_eq!(folder.text(name), "old\n");
    assert_eq!(folder.shell("ls -A").stdout, format!("in\n{name}\n"));
}

#[test]
fn a_late_bad_row_leaves_the_old_output() {
    for name in ["out.csv", "out.npy"] {
        let folder = Folder::with(many_rows() + "1,2,x,4\n");
        folder
            .shell(&format!("echo old > {name}; $tool solve in -o {name} --device cpu"))
            .fails_with("row 20001, column 3");
        assert_untouched(&folder, name);
    }
}

#[test]
fn a_full_disk_is_a_clear_error() {
    let folder = Folder::with(many_rows());
    folder
        .run("solve in -o /dev/full --device cpu")
        .fails_with("cannot write /dev/full: No space left");
    folder.shell("$tool solve in --device cpu > /dev/full").fails_with("No space left");
    folder
        .shell("echo old > out; trap '' XFSZ; ulimit -f 8; $tool solve in -o out --device cpu")
        .fails_with("cannot write out");
    assert_untouched(&folder, "out");
}

#[test]
fn even_the_last_bytes_of_an_array_are_checked() {
    let folder = Folder::with("1,2,3,4\n");
    folder
        .shell("ln -s /dev/full out.npy; $tool solve in -o out.npy --device cpu")
        .fails_with("No space left");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let run = Folder::with(many_rows())
        .shell("set -o pipefail; $tool solve in --device cpu | head -1")
        .succeeds();
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), (HEADER, ""));
}

#[test]
fn links_and_permissions_are_kept() {
    let folder = Folder::with("1,0,-1,0\n");
    let script = "set -e; umask 022; touch kept; chmod 600 kept; ln -s kept link
                  $tool solve in -o link --device cpu; $tool solve in -o new --device cpu
                  stat -c '%a %F' kept link new";
    assert_eq!(
        folder.shell(script).succeeds().stdout,
        "600 regular file\n777 symbolic link\n644 regular file\n"
    );
    assert_eq!(folder.text("kept"), format!("{HEADER}-1,0,0,0,1,0,ok\n"));
}

#[test]
fn eigenvalues_wait_for_their_vectors() {
    let folder = Folder::with("1 0 0 0 2 0 0 0 3\n");
    let start = "echo old > out; $tool eig in --hermitian --device cpu -o out --vectors";
    folder.shell(&format!("{start} /dev/full")).fails_with("No space left");
    folder.shell(&format!("{start} ./out")).fails_with("a file of its own");
    assert_untouched(&folder, "out");
}
