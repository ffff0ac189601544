//! The exit codes and the report of `cargo xtask regenerate`.

use std::path::Path;
use std::process::Command;

/// The exit code, and all that was printed.
fn regenerate(out: &Path, arguments: &[&str]) -> (i32, String) {
    let mut xtask = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = xtask
        .args(["regenerate", "--out", "."])
        .args(arguments)
        .current_dir(out)
        .output()
        .unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn check_writes_nothing_and_a_failed_run_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path();
    assert_eq!(regenerate(out, &["--check"]).0, 1);
    assert_eq!(out.read_dir().unwrap().count(), 0);

    let (code, report) = regenerate(out, &[]);
    assert!(
        code == 0 && report.starts_with("28 elements") && report.contains("structs.rs"),
        "{report}"
    );

    std::fs::write(out.join("broken.rng"), "<grammar>\n</gramar>").unwrap();
    let (code, report) = regenerate(out, &["--source", "broken.rng"]);
    assert!(
        code == 2 && report.starts_with("error: broken.rng:2: malformed XML"),
        "{report}"
    );
    assert_eq!(regenerate(out, &["--check"]).0, 0);
}
