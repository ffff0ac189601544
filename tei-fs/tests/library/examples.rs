//! The two programs that people write first, run on published corpora.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tei_fs::Document;

/// A file in `$TEI_FS_DATA`, or else in `shared` beside the workspace.
fn data(name: &str) -> PathBuf {
    let folder = std::env::var_os("TEI_FS_DATA").unwrap_or_else(|| "../shared".into());
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("..")
        .join(folder)
        .join(name)
}

/// What an example prints.
fn run(example: &str, arguments: &[&Path]) -> String {
    String::from_utf8(output_of(example, arguments).stdout).unwrap()
}

/// `cargo test` builds the examples, beside the folder of the tests.
fn output_of(example: &str, arguments: &[&Path]) -> Output {
    let test = std::env::current_exe().unwrap();
    let program = test
        .ancestors()
        .nth(2)
        .unwrap()
        .join("examples")
        .join(example);
    let output = Command::new(&program).args(arguments).output();
    let output = output.unwrap_or_else(|error| {
        panic!(
            "{}: {error}; run `cargo build --examples`",
            program.display()
        )
    });

    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output
}

#[test]
fn both_are_under_forty_lines() {
    for source in [
        include_str!("../../examples/reader.rs"),
        include_str!("../../examples/tagger.rs"),
    ] {
        assert!(source.lines().count() < 40);
    }
}

#[test]
fn the_reader_says_why_a_word_is_empty() {
    let folder = tempfile::tempdir().unwrap();
    let layer = folder.path().join("morpho.xml");
    let sample = "../samples/layouts/korap/tagger/morpho.xml";
    std::fs::copy(Path::new(env!("CARGO_MANIFEST_DIR")).join(sample), &layer).unwrap();

    let output = output_of("reader", &[&layer]);
    assert!(output.stdout.starts_with(b"\tOtter\tNN\n"));
    let complaints = String::from_utf8(output.stderr).unwrap();
    assert!(complaints.contains("missing-text"), "{complaints}");
}

#[test]
#[ignore = "needs standoff/korap-zip and expected/wdf19.tsv.gz in ../shared"]
fn the_reader_gives_the_words_of_a_korap_zip() {
    let mut table = String::new();
    let packed = std::fs::File::open(data("expected/wdf19.tsv.gz")).unwrap();
    flate2::read::GzDecoder::new(packed)
        .read_to_string(&mut table)
        .unwrap();

    let unquoted = |cell: &str| match cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
    {
        Some(inside) => inside.replace("\"\"", "\""),
        None => cell.to_owned(),
    };
    let expected = table.lines().skip(1).map(|row| {
        let text_lemma_and_tag: Vec<_> = row.split('\t').skip(3).take(3).map(unquoted).collect();
        text_lemma_and_tag.join("\t")
    });

    let printed = run(
        "reader",
        &[&data("standoff/korap-zip/wdf19.tree_tagger.zip")],
    );
    assert_eq!(printed.lines().count(), 57_526);
    for (found, expected) in printed.lines().zip(expected) {
        assert_eq!(found, expected);
    }
}

#[test]
#[ignore = "needs real/aed-egyptian in ../shared"]
fn the_tagger_annotates_each_word_of_a_published_text_once() {
    let folder = tempfile::tempdir().unwrap();
    let once = folder.path().join("once.xml");
    let twice = folder.path().join("twice.xml");
    let original = data("real/aed-egyptian/J4EXGHLCL5DR7JHSPDWTVEKMDY.xml");
    run("tagger", &[&original, &once]);
    run("tagger", &[&once, &twice]);
    assert_eq!(
        std::fs::read(&once).unwrap(),
        std::fs::read(&twice).unwrap()
    );

    let words: Vec<_> = Document::open(&original)
        .unwrap()
        .words()
        .map(|word| word.unwrap().text().to_owned())
        .collect();
    let tagged = Document::open(&once).unwrap();
    let annotations = tagged.annotations().map(Result::unwrap);
    let shapes: Vec<_> = annotations
        .filter(|annotation| annotation.value().type_name() == Some("shape"))
        .collect();

    assert!(words.len() > 1000);
    assert_eq!(
        shapes.iter().map(|shape| shape.text()).collect::<Vec<_>>(),
        words
    );
    for shape in shapes {
        let ending = shape.value()["ending"].as_str().unwrap();
        assert!(shape.text().to_lowercase().ends_with(ending));
    }
}
