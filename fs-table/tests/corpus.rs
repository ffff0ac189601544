//! What only a caller other than the command meets. The command's tests cover the rest.

use std::fs;

use fs_table::{Corpus, Error, Observer, Table, TableOptions};
use tei_fs::{Diagnostic, Reader};
use tempfile::TempDir;

#[derive(Default)]
struct Failures(Vec<String>);

impl Observer for Failures {
    type Error = Error;

    fn diagnostic(&mut self, _: &Diagnostic) -> Result<(), Error> {
        Ok(())
    }

    fn failure(&mut self, error: &tei_fs::Error) -> Result<(), Error> {
        self.0.push(error.code().to_string());
        Ok(())
    }
}

fn corpus_of(texts: &[&str]) -> (TempDir, Corpus) {
    let folder = TempDir::new().unwrap();
    for (number, text) in texts.iter().enumerate() {
        fs::write(folder.path().join(format!("{number}.xml")), text).unwrap();
    }
    let corpus = Corpus::new(Reader::new(), &[folder.path().to_owned()]).unwrap();
    (folder, corpus)
}

#[test]
fn cells_are_exact_and_a_broken_file_does_not_stop_the_rest() {
    let (_folder, corpus) = corpus_of(&[
        "<w>-ci<fs><f name='a'>=1</f></fs></w>",
        "<w>",
        "<w>\"b\"<fs><f name='b'>2</f></fs></w>",
    ]);
    let mut failures = Failures::default();
    let table = Table::read(&corpus, &TableOptions::default(), &mut failures).unwrap();
    assert_eq!(failures.0, ["malformed-xml"]);
    assert_eq!(table.columns()[4..], ["text", "pointer", "a", "b"]);

    let mut rows = Vec::new();
    let keep = |cells: &[&str]| {
        rows.push(cells[4..].join(";"));
        Ok::<_, Error>(())
    };
    table.for_each_row(keep).unwrap();
    assert_eq!(rows, ["-ci;;=1;", "\"b\";;;2"]);
}

#[test]
fn a_cancelled_run_delivers_nothing_more() {
    let (_folder, corpus) = corpus_of(&["<fs/>"; 5]);
    let mut received = 0;
    let outcome = corpus.run(
        &mut Failures::default(),
        |document, sink| sink.send(document.summary()),
        |_, _| {
            received += 1;
            corpus.cancellation().cancel();
            Ok(())
        },
    );
    assert!(matches!(outcome, Err(Error::Cancelled)));
    assert_eq!(received, 1);
}
