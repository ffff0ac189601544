//! The W3C's XML conformance suite, which `.ci/xml-suite` installs.

use std::path::{Path, PathBuf};

use fs_xml::{Child, Cursor, EntityLoader, Error, File, RawFile, Window, address};

/// Reads the entities of the document at this path.
struct Folder(PathBuf);

impl EntityLoader for Folder {
    fn load(&mut self, address: &str) -> Result<Option<RawFile>, Error> {
        let path = address::local_path(address).map(|path| self.0.with_file_name(path));
        let bytes = path.and_then(|path| std::fs::read(path).ok());
        Ok(bytes.map(|bytes| RawFile {
            name: address.to_owned(),
            bytes,
        }))
    }
}

fn read(path: &Path, reads_external: bool) -> Result<File, Error> {
    let name = path.to_string_lossy();
    let bytes = std::fs::read(path).unwrap();
    let file = if reads_external {
        File::decode_with(&name, bytes, &mut Folder(path.to_owned()))?
    } else {
        File::decode(&name, bytes)?
    };
    file.verify()?;
    Ok(file)
}

struct Case {
    id: String,
    path: PathBuf,
    is_well_formed: bool,
    needs_external: bool,
    /// The file with its content in canonical form.
    output: Option<PathBuf>,
}

/// The cases for the fifth edition of XML 1.0 with namespaces.
fn cases() -> Vec<Case> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target/xml-suite/xmlconf");
    let catalogue = read(&root.join("xmlconf.xml"), true).unwrap();

    let mut cases = Vec::new();
    let whole = Window::whole(catalogue.text());
    let collect = |suite: Cursor<'_>| {
        let mut next = Some(suite);
        while let Some(element) = next {
            if element.local_name() == "TEST" && applies(element) {
                let listing = root.join(catalogue.place(element.offset()).file());
                let path = |name| {
                    element
                        .attribute(name)
                        .map(|file| listing.with_file_name(file))
                };
                cases.push(Case {
                    id: element.attribute("ID").unwrap().to_owned(),
                    path: path("URI").unwrap(),
                    is_well_formed: element.attribute("TYPE") != Some("not-wf"),
                    needs_external: element.attribute("ENTITIES") != Some("none"),
                    output: path("OUTPUT"),
                });
            }
            next = element.first_element().or_else(|| element.following());
        }
    };
    catalogue.parse(&whole, collect).unwrap();
    cases
}

fn applies(test: Cursor<'_>) -> bool {
    let value = |name| test.attribute(name).unwrap_or_default();
    value("TYPE") != "error"
        && value("NAMESPACE") != "no"
        && value("VERSION") != "1.1"
        && !value("RECOMMENDATION").ends_with("1.1")
        && test
            .attribute("EDITION")
            .is_none_or(|editions| editions.contains('5'))
}

/// The elements, attributes and text, which is all that the canonical form keeps of the root.
fn content(element: Cursor<'_>) -> String {
    let attributes = element.attributes();
    let mut attributes: Vec<_> = attributes
        .map(|own| (own.qualified_name(), own.value()))
        .collect();
    attributes.sort_unstable();

    let mut out = format!("<{}{attributes:?}>", element.local_name());
    for child in element.children() {
        match child {
            Child::Element(child) => out += &content(child),
            Child::Text { text, .. } => out += text,
            Child::Comment(_) | Child::Instruction { .. } => {}
        }
    }
    out + "</>"
}

fn content_of(file: &File) -> String {
    file.parse(&Window::whole(file.text()), content).unwrap()
}

#[test]
#[ignore = "needs the W3C's XML suite: run .ci/xml-suite"]
fn well_formed_files_are_read_and_mean_what_the_suite_says() {
    let mut failures = Vec::new();
    let mut count = 0;
    let mut compared = 0;
    for case in cases().iter().filter(|case| case.is_well_formed) {
        count += 1;
        match (read(&case.path, false), read(&case.path, true)) {
            (Err(error), _) | (_, Err(error)) => failures.push(format!("{}: {error}", case.id)),
            (Ok(_), Ok(file)) => {
                let Some(output) = &case.output else { continue };
                compared += 1;
                if content_of(&file) != content_of(&read(output, false).unwrap()) {
                    failures.push(format!("{}: the content differs", case.id));
                }
            }
        }
    }
    println!("{count} well-formed files, {compared} with a canonical form");
    assert_eq!(failures, [""; 0]);
}

/// The malformed files that are read, in the suite's order.
const TOLERATED: &[&str] = &[
    "not-wf-sa-147", // white space before the XML declaration
    "dtd07",         // a text declaration without an encoding
    "encoding07",    // the same
    "sgml02",        // white space before the XML declaration
    "o-p01fail1",    // the same
    "o-p22fail1",    // white space before the XML declaration
    "rmt-e2e-38",    // an external entity of version 1.1
    "rmt-e2e-61",    // UTF-16 is declared, and the bytes are UTF-8
    "rmt-ns10-023",  // a prefix that is bound to nothing
    "rmt-ns10-032",  // a declaration of the prefix `xmlns`
    "rmt-ns10-042",  // a colon in the target of an instruction
    "rmt-ns10-043",  // a colon in the name of an entity
    "rmt-ns10-044",  // a colon in the name of a notation
    "hst-lhs-007",   // the byte order mark and the declaration disagree
    "hst-lhs-008",   // the same
];

#[test]
#[ignore = "needs the W3C's XML suite: run .ci/xml-suite"]
fn malformed_files_are_refused() {
    let mut accepted = Vec::new();
    let cases = cases();
    let malformed: Vec<_> = cases.iter().filter(|case| !case.is_well_formed).collect();
    for case in &malformed {
        if read(&case.path, case.needs_external).is_ok() {
            accepted.push(case.id.as_str());
        }
    }
    println!(
        "{} malformed files, {} self-contained",
        malformed.len(),
        malformed.iter().filter(|case| !case.needs_external).count()
    );
    assert_eq!(accepted, TOLERATED);
}
