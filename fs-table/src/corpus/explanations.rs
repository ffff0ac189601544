//! Why the words of a file have no text. One reason of each kind is reported for a file, unless
//! checking reports that kind there anyway.

use tei_fs::{Code, Diagnostic, Document, Word};

/// Each explanation keeps its file in memory, and a corpus root may have thousands of files.
const MAX_EXPLANATIONS: usize = 8;

#[derive(Default)]
pub(crate) struct Explanations(Vec<Diagnostic>);

impl Explanations {
    /// Takes the word's [`diagnostic`](Word::diagnostic), if it has one of a new kind.
    #[inline]
    pub(crate) fn add_for(&mut self, word: &Word) {
        if let Some(code) = word.diagnostic_code()
            && self.wants(code, word.file_name())
        {
            self.0.extend(word.diagnostic().cloned());
        }
    }

    pub(crate) fn append(&mut self, later: Self) {
        for diagnostic in later.0 {
            if self.wants(diagnostic.code(), diagnostic.place().file()) {
                self.0.push(diagnostic);
            }
        }
    }

    /// Those that the document's own findings do not cover.
    pub(super) fn beyond(mut self, document: &Document) -> Vec<Diagnostic> {
        self.0
            .retain(|own| !has_like(document.diagnostics(), own.code(), own.place().file()));
        self.0
    }

    fn wants(&self, code: Code, file: &str) -> bool {
        self.0.len() < MAX_EXPLANATIONS && !has_like(&self.0, code, file)
    }
}

fn has_like(known: &[Diagnostic], code: Code, file: &str) -> bool {
    known
        .iter()
        .any(|known| known.code() == code && known.place().file() == file)
}
