//! Output appears whole or not at all.
#![cfg(target_os = "linux")]

use crate::tool::{Folder, HEADER, Run};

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

/// Such a file system takes every write and every reservation, and fails when the data reaches the disk.
#[test]
fn a_disk_that_is_full_only_at_the_sync_replaces_nothing() {
    let functions =
        "int fsync(int file) { static int calls; errno = ENOSPC; return calls++ ? -1 : 0; }";
    let folder = Folder::with("1 0 0 0 2 0 0 0 3\n");
    with_system_calls(
        &folder,
        functions,
        "echo old > out; $tool svd in --device cpu -o out --u u.npy",
    )
    .fails_with("u.npy: No space left");
    assert_untouched(&folder, "out");
}

#[test]
fn a_name_for_an_open_descriptor_is_a_stream() {
    let folder = Folder::with("1 0 0 0 2 0 0 0 3\n");
    folder.shell("ln -s /dev/fd/3 link").succeeds();
    for flag in ["-o", "-o values --u", "-o values --rotation"] {
        let start = format!("$tool svd in --device cpu {flag}");
        let table = folder.shell(&format!("{start} plain && cat plain")).succeeds().stdout;
        for name in ["/dev/stdout", "/dev/stderr", "/dev/fd/3", "/proc/self/fd/1", "link"] {
            for (redirect, before) in [(">>", "old\nfirst\n"), (">", "first\n")] {
                let group = format!("{{ echo first; {start} {name}; echo last; }}");
                folder.shell(&format!("echo old > log; {group} {redirect} log 2>&1 3>&1"));
                assert_eq!(folder.text("log"), format!("{before}{table}last\n"), "{flag} {name}");
            }
        }
    }
    folder.run("svd in --device cpu -o values --u /dev/fd/4").fails_with("cannot write /dev/fd/4");
    folder.shell("$tool svd in --device cpu --u log >> log").fails_with("a file of its own");
}

#[test]
fn a_closed_pipe_leaves_the_other_outputs_to_be_finished() {
    let folder = Folder::with("1 0 0 0 2 0 0 0 3\n".repeat(60_000));
    for outputs in ["--u out", "-o out --v /dev/stdout"] {
        let script = format!(
            "set -o pipefail; echo old > out; $tool svd in --device cpu {outputs} | head -1"
        );
        folder.shell(&script).succeeds().silently();
        assert_eq!(folder.text("out").lines().count(), 60_001);
    }
}

#[test]
fn a_signal_leaves_no_draft_and_an_ignored_one_stays_ignored() {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Command, Stdio};

    for (handling, signal, end) in [
        ("--default-signal", "INT", Some(2)),
        ("--default-signal", "TERM", Some(15)),
        ("--default-signal", "HUP", Some(1)),
        ("--ignore-signal", "HUP", None),
    ] {
        let folder = Folder::with("");
        folder.shell("echo old > out").succeeds();
        let mut tool = Command::new("env")
            .args([handling, env!("CARGO_BIN_EXE_wgpu-cubic")])
            .args("svd - --device cpu -o out --u u.npy".split(' '))
            .current_dir(folder.path())
            .stdin(Stdio::piped())
            .spawn()
            .unwrap();
        // More than a pipe holds, so the tool is reading rows when this returns.
        let mut input = tool.stdin.take().unwrap();
        input.write_all("1 0 0 0 2 0 0 0 3\n".repeat(40_000).as_bytes()).unwrap();
        assert_eq!(folder.shell("ls -A | grep -c wgpu-cubic").stdout, "2\n");
        folder.shell(&format!("kill -{signal} {}", tool.id())).succeeds();
        let _held_open = end.map(|_| input);
        assert_eq!(tool.wait().unwrap().signal(), end);
        match end {
            Some(_) => assert_untouched(&folder, "out"),
            None => assert_eq!(folder.text("out").lines().count(), 40_001),
        }
    }
}

/// Runs a script in which `$tool` has these C functions in place of the system's.
fn with_system_calls(folder: &Folder, functions: &str, script: &str) -> Run {
    let mock = Folder::with(format!("#include <errno.h>\n{functions}"));
    mock.shell("cc -shared -fPIC -w -x c in -o mock.so").succeeds();
    let preload = format!("env LD_PRELOAD={}/mock.so", mock.path().display());
    folder.shell(&format!("tool=\"{preload} $tool\"; {script}"))
}

#[test]
fn a_disk_that_lacks_a_feature_still_gets_the_result() {
    for functions in [
        "int fsync(int file) { errno = ENOTSUP; return -1; }",
        "int fsync(int file) { errno = EINVAL; return -1; }",
        "int fchmod(int file, int mode) { errno = EPERM; return -1; }
         int fchown(int file, int owner, int group) { errno = EPERM; return -1; }",
        "char *realpath(const char *path, char *buffer) { errno = EIO; return 0; }",
    ] {
        let folder = Folder::with("1,0,-1,0\n");
        let script = "set -e; echo old > out; $tool solve in --device cpu -o out
                      $tool solve in --device cpu > log; cat out log";
        let run = with_system_calls(&folder, functions, script).succeeds().silently();
        assert_eq!(run.stdout, format!("{HEADER}-1,0,0,0,1,0,ok\n").repeat(2), "{functions}");
    }
}

#[test]
fn a_real_error_of_the_weaker_sync_fails_the_run() {
    let functions =
        "int fsync(int file) { static int calls; errno = calls++ ? EIO : ENOTSUP; return -1; }";
    let folder = Folder::with("1,0,-1,0\n");
    with_system_calls(&folder, functions, "echo old > out; $tool solve in --device cpu -o out")
        .fails_with("Input/output error");
    assert_untouched(&folder, "out");
}

#[test]
fn two_names_for_one_file_are_refused_even_without_canonical_names() {
    let functions = "char *realpath(const char *path, char *buffer) { errno = EIO; return 0; }";
    let script = "ln -s . here; $tool svd in --device cpu -o out --u here/out";
    with_system_calls(&Folder::with("1 0 0 0 2 0 0 0 3\n"), functions, script)
        .fails_with("a file of its own");
}

/// The mock reports what is asked for, because only root could really change an owner.
#[test]
fn the_owner_and_the_group_are_kept_or_else_the_group() {
    let functions = r#"#include <stdio.h>
        int fchown(int file, int owner, int group) { printf("%d %d\n", owner, group); errno = EPERM; return -1; }"#;
    let script = "touch out; chown 4321:8765 out; stat --printf '%u %g\\n-1 %g\\n' out > expected
                  $tool solve in --device cpu -o out | diff - expected";
    with_system_calls(&Folder::with("1,0,-1,0\n"), functions, script).succeeds();
}

#[test]
fn stdout_works_in_a_deleted_folder_and_a_folders_name_makes_no_file() {
    let folder = Folder::with("1,0,-1,0\n");
    let script = "exec < in; mkdir gone; cd gone; rmdir ../gone; $tool solve - --device cpu";
    assert_eq!(folder.shell(script).rows(), "-1,0,0,0,1,0,ok\n");
    for name in ["results/", "results/."] {
        folder.run(&format!("solve in --device cpu -o {name}")).fails_with("name of a folder");
    }
    assert_eq!(folder.shell("ls -A").stdout, "in\n");
}

#[test]
fn a_hard_link_keeps_the_old_content() {
    let folder = Folder::with("1,0,-1,0\n");
    folder.shell("echo old > out; ln out link; $tool solve in --device cpu -o out").succeeds();
    assert_eq!(folder.text("link"), "old\n");
}

#[test]
fn the_limit_on_file_size_is_a_clear_error_and_leaves_no_draft() {
    let folder = Folder::with(many_rows());
    folder
        .shell("echo old > out; ulimit -f 8; $tool solve in -o out --device cpu")
        .fails_with("cannot write out: File too large");
    assert_untouched(&folder, "out");
}

/// Windows refuses to replace a file that is open. The mock looks for one just before the rename.
#[test]
fn the_input_is_closed_before_the_output_replaces_it() {
    let functions = r#"#include <sys/stat.h>
        int fsync(int draft) {
            struct stat input, open;
            stat("in", &input);
            for (int file = 3; file < 100; file++)
                if (fstat(file, &open) == 0 && open.st_ino == input.st_ino) { errno = EACCES; return -1; }
            return write(1, "closed ", 7) < 0;
        }"#;
    let folder = Folder::with("1,0,-1,0\n");
    let run = with_system_calls(&folder, functions, "$tool solve in --device cpu -o in").succeeds();
    assert!(run.stdout.starts_with("closed"));
    assert_eq!(folder.text("in"), format!("{HEADER}-1,0,0,0,1,0,ok\n"));
}
