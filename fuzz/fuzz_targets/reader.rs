//! Any bytes are read without a panic, and with the same result whatever the size of the windows,
//! and whatever the reader has read before.
#![no_main]

use std::sync::LazyLock;

use tei_fs::Reader;

/// It keeps the templates of all earlier inputs, most of which differ little from this one.
static SEASONED: LazyLock<Reader> = LazyLock::new(|| new_reader().window_size(40));

/// No file is inside this root, so no pointer leads out of the input.
fn new_reader() -> Reader {
    Reader::new().root("no such folder").window_size(usize::MAX)
}

/// The findings and the annotations each come from the first walk of a reader that `reader` gives.
fn results(reader: impl Fn() -> Reader, bytes: &[u8]) -> Vec<String> {
    let document = match reader().read("input", bytes) {
        Ok(document) => document,
        Err(error) => return vec![error.code().to_string()],
    };
    let mut results: Vec<_> = document
        .diagnostics()
        .iter()
        .map(ToString::to_string)
        .collect();
    results.extend(
        document
            .elements()
            .map(|element| format!("{:?}", element.to_xml())),
    );
    let afresh = reader()
        .read("input", bytes)
        .expect("it has been read once");
    for annotation in afresh.annotations().flatten() {
        let word = annotation.word();
        let sentence = word.sentence().map(|sentence| sentence.text());
        results.push(format!(
            "{annotation:?} {:?} {sentence:?}",
            annotation.chosen()
        ));
        results.push(format!(
            "{:?} {:?} {}",
            word.offsets(),
            word.context(2),
            word.space_after()
        ));
    }
    results.extend(document.tokens().map(|token| format!("{token:?}")));
    for entry in document.entries().flatten() {
        results.push(format!(
            "{:?} {}",
            document.complete(&entry),
            entry.structures().len()
        ));
    }
    let mut editor = document.edit();
    editor.upgrade();
    for word in document.words().flatten() {
        let _ = editor.annotate(&word, &tei_fs::Value::structure::<&str>(Some("word"), []));
    }
    if editor.expand().is_ok() {
        reader()
            .parse(&editor.to_text())
            .expect("what is converted is well-formed");
    }
    results
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    assert_eq!(
        results(new_reader, bytes),
        results(|| SEASONED.clone(), bytes)
    );
});
