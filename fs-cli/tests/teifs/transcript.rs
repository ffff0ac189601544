//! Runs the `console` blocks of Markdown pages in `sh` and compares what they print.
//!
//! A line that starts with `$ ` is a command, and goes on after a closing backslash. In the
//! output, a line `...` stands for any lines and `[..]` for any part of one.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use snapbox::dir::DirRoot;
use snapbox::{Assert, Data};

use crate::scratch::TEIFS;

/// Stands in for `cargo run -q -p tei-fs --example NAME -- ARGUMENTS`. A test of the whole workspace
/// has built the examples already, and cargo would build them again with other features.
const CARGO: &str = r#"cargo() {
    [ "$1 $2 $3 $4 $5 $7" = "run -q -p tei-fs --example --" ] || return 127
    example="$BINARIES/examples/$6"
    if [ ! -x "$example" ] || [ "$(find "$LIBRARY/src" "$LIBRARY/examples/$6.rs" -type f -newer "$example")" ]; then
        (cd "$LIBRARY" && command cargo build -q --example "$6")
    fi
    shift 7
    "$example" "$@"
}"#;

fn package() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

#[test]
fn the_readme_and_the_manual_print_what_they_say() {
    let root = package().join("..");
    let mut pages = pages_in(&root.join("docs"));
    pages.extend(
        pages_in(&root)
            .into_iter()
            .filter(|page| page.ends_with("README.md")),
    );
    replay_all(&pages, &root.join("samples"), "samples", "");
}

#[test]
fn each_command_and_format_prints_its_snapshot() {
    let tests = package().join("tests/teifs");
    let show_status = "status=$?; [ $status = 0 ] || echo \"[exit $status]\"";
    replay_all(
        &pages_in(&tests.join("transcripts")),
        &tests.join("files"),
        "",
        show_status,
    );
}

#[test]
fn the_code_in_the_guide_is_that_of_the_examples() {
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let read =
        |path: &str| unindented(&fs::read_to_string(package().join("..").join(path)).unwrap());
    let examples = read("tei-fs/examples/reader.rs") + &read("tei-fs/examples/tagger.rs");

    let guide = read("docs/guide.md");
    let blocks: Vec<_> = guide.split("```rust\n").skip(1).collect();
    assert!(!blocks.is_empty());
    for block in blocks {
        let (code, _) = block.split_once("\n```").unwrap();
        assert!(examples.contains(code), "{code}");
    }
}

fn pages_in(folder: &Path) -> Vec<PathBuf> {
    let files = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    files
        .filter(|path| path.extension().is_some_and(|ending| ending == "md"))
        .collect()
}

/// Each page runs in a folder of its own with a copy of `files`, so that its commands may write.
fn replay_all(pages: &[PathBuf], files: &Path, copy_as: &str, after_each: &str) {
    let mut blocks = 0;
    let mut differences = String::new();

    for page in pages {
        let scratch = DirRoot::mutable_temp().unwrap();
        let folder = scratch.path().unwrap();
        snapbox::dir::copy_template(files, folder.join(copy_as)).unwrap();

        let text = fs::read_to_string(page).unwrap();
        let mut lines = text.lines();
        let mut actual = String::new();
        while let Some(line) = lines.next() {
            actual.extend([line, "\n"]);
            if line.trim() == "```console" {
                let block: Vec<_> = lines
                    .by_ref()
                    .take_while(|line| line.trim() != "```")
                    .collect();
                let printed = replay(&block, folder, after_each);
                // A tab at the end stays, as it stands before an empty cell.
                actual.extend([printed.trim_end_matches('\n'), "\n```\n"]);
                blocks += 1;
            }
        }

        let assert = Assert::new().action_env("SNAPSHOTS").normalize_paths(false);
        if let Err(difference) = assert.try_eq(None, actual.into(), Data::read_from(page, None)) {
            differences += &difference.to_string();
        }
    }

    assert!(blocks > 0, "no page has a console block");
    assert!(differences.is_empty(), "{differences}");
}

/// The block as it comes out: each command, then its standard output and error.
fn replay(block: &[&str], folder: &Path, after_each: &str) -> String {
    let mut script = format!("exec 2>&1\n{CARGO}\n");
    // A NUL holds a continued command on one line while the lines are sorted out.
    let block = block.join("\n").replace("\\\n", "\0");
    for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let command = command.replace('\0', "\\\n");
        let quoted = command.replace('\'', r"'\''");
        // Echoing the command must not change `$?` for it.
        script += &format!(
            "status=$?; printf '$ %s\\n' '{quoted}'; (exit $status)\n{command}\n{after_each}\n"
        );
    }

    let ours = Path::new(TEIFS).parent().unwrap().to_owned();
    let path = env::join_paths(
        [ours.clone()]
            .into_iter()
            .chain(env::split_paths(&env::var_os("PATH").unwrap())),
    )
    .unwrap();
    let output = Command::new("sh")
        .args(["-c", &script])
        .current_dir(folder)
        .env("PATH", path)
        .env("BINARIES", ours)
        .env("LIBRARY", package().join("../tei-fs"))
        .env_remove("CLICOLOR_FORCE")
        .output()
        .unwrap();
    String::from_utf8(output.stdout).unwrap()
}
