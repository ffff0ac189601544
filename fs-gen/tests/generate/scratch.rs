//! Generated code in a crate of its own, as a user has it.

use std::path::Path;
use std::process::Command;

use fs_gen::Generator;

use crate::support::*;

/// Makes a crate of these files, and runs each cargo command in it.
pub fn cargo(name: &str, files: &[(&str, &str)], commands: &[&str]) {
    let dependency = |name: &str| format!("{name} = {{ path = {:?} }}", workspace().join(name));
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2021'\n[workspace]\n[dependencies]\n{}\n[build-dependencies]\n{}\n",
        dependency("tei-fs"),
        dependency("fs-gen")
    );
    let lock = std::fs::read_to_string(workspace().join("Cargo.lock")).unwrap();
    let root = folder(&[&[("Cargo.toml", &*manifest), ("Cargo.lock", &lock)], files].concat());
    for command in commands {
        let mut cargo = Command::new(env!("CARGO"));
        cargo
            .args(command.split(' '))
            .args(["--offline", "--quiet"])
            .current_dir(root.path());
        let output = cargo
            .env("CARGO_TARGET_DIR", workspace().join("target/scratch"))
            .env("RUSTDOCFLAGS", "-Dwarnings")
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "cargo {command}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
    }
}

#[test]
#[ignore = "compiles a scratch crate"]
fn a_build_script_gives_code_that_reads_and_writes_the_users_documents() {
    let build = format!(
        "fn main() -> Result<(), fs_gen::Error> {{ fs_gen::generate({:?}) }}",
        fixture("lexicon.odd")
    );
    let main = std::fs::read_to_string(fixture("lexicon.rs")).unwrap();
    cargo(
        "lexicon",
        &[("build.rs", &build), ("src/main.rs", &main)],
        &["run"],
    );
}

#[test]
#[ignore = "needs TEI's sources, and compiles a scratch crate"]
fn the_code_of_every_release_has_no_warnings() {
    let out = folder(&[]);
    let mut library = "//! Generated code.\n#![deny(warnings, missing_docs)]\n".to_owned();
    let mut add = |generator: Generator, name: String| {
        let module: &Path = &out.path().join(&name);
        generator
            .run()
            .unwrap()
            .write(module, module.join("iso-fs.rng"))
            .unwrap();
        library += &format!(
            "/// Elements.\n#[path = {:?}]\npub mod {name};\n",
            module.join("mod.rs")
        );
    };
    add(
        Generator::new().source(fixture("lexicon.odd")),
        "lexicon".to_owned(),
    );
    for (version, source) in crate::releases::releases() {
        add(
            Generator::new().source(source).doc_lang("de"),
            format!("v{}", version.replace(['.', '-'], "_")),
        );
    }
    cargo(
        "releases",
        &[("src/lib.rs", &library)],
        &["clippy", "doc --no-deps"],
    );
}
