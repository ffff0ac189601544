//! Which files are opened, and how often.

use std::fs;
use std::path::Path;

use tei_fs::{Code, Document, Reader};
use tempfile::TempDir;

use crate::{TEI, codes, value, values};

const LIBRARY: &str = r#"<fLib><f xml:id="du" name="number"><symbol value="dual"/></f></fLib>"#;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, inside) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(
            path,
            format!(r#"<div {TEI} xmlns:xi="http://www.w3.org/2001/XInclude">{inside}</div>"#),
        )
        .unwrap();
    }
    folder
}

#[test]
fn a_library_is_read_once_for_all_documents() {
    let user = r#"<fs feats="lib.xml#du"/>"#;
    let folder = folder(&[("lib.xml", LIBRARY), ("a.xml", user), ("b.xml", user)]);
    let reader = Reader::new();
    let read = |name| values(&reader.open(folder.path().join(name)).unwrap());
    assert_eq!(read("a.xml"), [value("[number: dual]")]);
    fs::write(folder.path().join("lib.xml"), "no longer XML").unwrap();
    assert_eq!(read("b.xml"), [value("[number: dual]")]);
}

#[test]
fn nothing_outside_the_root_is_read() {
    let user = r#"<fs feats="../lib.xml#du"/><xi:include href="../lib.xml"/><fs><xi:include href="../lib.xml"/></fs>"#;
    let folder = folder(&[("lib.xml", LIBRARY), ("in/a.xml", user)]);
    let reader = Reader::new().root(folder.path().join("in"));
    assert_eq!(
        codes(&reader.open(folder.path().join("in/a.xml")).unwrap()),
        ["missing-file"; 3]
    );
    assert_eq!(
        reader
            .open(folder.path().join("lib.xml"))
            .unwrap_err()
            .code(),
        Code::Io
    );
    #[cfg(unix)]
    {
        let link = folder.path().join("in/link.xml");
        std::os::unix::fs::symlink(folder.path().join("lib.xml"), &link).unwrap();
        assert_eq!(reader.open(link).unwrap_err().code(), Code::Io);
    }
}

#[test]
fn a_parsed_text_opens_no_file() {
    let folder = folder(&[("lib.xml", LIBRARY)]);
    let text = format!(
        r#"<fs feats="{}#du"/>"#,
        folder.path().join("lib.xml").display()
    );
    assert_eq!(
        values(&Document::parse(&text).unwrap())[0].get("number"),
        None
    );
}

#[test]
fn a_folder_lists_each_text_once() {
    let include = |name| format!(r#"<xi:include href="{name}"/>"#);
    let (root, one, other) = (
        include("texts/a.xml"),
        include("loop2.xml"),
        include("loop1.xml"),
    );
    let files = [
        ("root.xml", &*root),
        ("texts/a.xml", "<fs/>"),
        ("texts/b.xml", "<fs/>"),
        ("loop1.xml", &one),
        ("loop2.xml", &other),
        ("notes.txt", ""),
    ];
    let folder = folder(&files);
    let listed: Vec<_> = Reader::new()
        .files([folder.path()])
        .into_iter()
        .map(Result::unwrap)
        .collect();
    let names: Vec<_> = listed
        .iter()
        .map(|path| path.strip_prefix(folder.path()).unwrap())
        .collect();
    assert_eq!(
        names,
        ["loop1.xml", "loop2.xml", "root.xml", "texts/b.xml"].map(Path::new)
    );
    assert_eq!(
        codes(&Document::open(&listed[0]).unwrap()),
        ["pointer-cycle"]
    );
}

#[test]
fn a_broken_included_file_does_not_stop_the_others() {
    let root = r#"<xi:include href="a.xml"/><fs type="between"/><xi:include href="b.xml"/>"#;
    let folder = folder(&[
        ("root.xml", root),
        ("a.xml", "\n&"),
        ("b.xml", r#"<fs type="last"/>"#),
    ]);
    let document = Document::open(folder.path().join("root.xml")).unwrap();
    assert_eq!(values(&document), ["between[]", "last[]"].map(value));
    let [broken] = document.diagnostics() else {
        panic!("{:?}", document.diagnostics())
    };
    assert!(
        broken.code() == Code::MalformedXml
            && broken.place().file().ends_with("a.xml")
            && broken.place().line() == 2
    );
}
