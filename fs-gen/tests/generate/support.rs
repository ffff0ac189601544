use std::path::{Path, PathBuf};

use fs_gen::{Error, Generator, Output};
use tempfile::TempDir;

pub fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

pub fn fixture(name: &str) -> PathBuf {
    workspace()
        .join("fs-gen/tests/generate/fixtures")
        .join(name)
}

/// A folder that holds these files.
pub fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

/// Generates from the first of these files.
pub fn from_files(files: &[(&str, &str)]) -> Result<Output, Error> {
    Generator::new()
        .source(folder(files).path().join(files[0].0))
        .run()
}

pub const MODULES: &str =
    r#"<moduleRef key="tei"/><moduleRef key="iso-fs"/><moduleRef key="linking"/>"#;

/// An ODD whose `schemaSpec` holds `body`, from its second line on.
pub fn odd(body: &str) -> String {
    let source = fixture("source.xml");
    format!(
        "<schemaSpec xmlns='http://www.tei-c.org/ns/1.0' ident='test' source='{}'>\n{body}</schemaSpec>",
        source.display()
    )
}

/// Changes the small source, with its usual modules selected.
pub fn customized(changes: &str) -> Result<Output, Error> {
    from_files(&[("test.odd", &odd(&format!("{MODULES}{changes}")))])
}

/// A grammar that holds `body`, from its second line on.
pub fn grammar(body: &str) -> String {
    format!(
        "<grammar xmlns='http://relaxng.org/ns/structure/1.0' ns='http://www.tei-c.org/ns/1.0' \
         datatypeLibrary='http://www.w3.org/2001/XMLSchema-datatypes'>\n{body}</grammar>"
    )
}

pub fn rust(output: &Output) -> String {
    output.files().map(|(_, text)| text).collect()
}

/// The public fields of a struct, or the variants of an enum.
pub fn members(output: &Output, name: &str) -> Vec<String> {
    let rust = rust(output);
    let body = ["struct", "enum"]
        .iter()
        .find_map(|kind| rust.split_once(&format!("pub {kind} {name} {{\n")));
    let lines = body
        .unwrap_or_else(|| panic!("there is no type {name}"))
        .1
        .lines()
        .take_while(|line| *line != "}");
    let lines = lines
        .map(str::trim)
        .filter(|line| !line.starts_with("///") && !line.starts_with("pub(super)"));
    lines
        .map(|line| {
            line.trim_start_matches("pub ")
                .trim_end_matches(',')
                .to_owned()
        })
        .collect()
}
