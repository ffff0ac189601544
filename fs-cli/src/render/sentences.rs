//! A document as sentences of tokens, for the formats that show running text.

use std::iter;

use fs_table::corpus::{Interrupted, Sink};
use fs_table::{Selected, Selection};
use rayon::prelude::*;
use tei_fs::{Document, Error, Token, Word};

/// How many tokens are shared out among the threads at a time, and the least that one is given.
const BATCH: usize = 1024;
const LEAST_SHARE: usize = 256;

/// A token, or another span, with the analyses that are asked for.
pub struct AnalysedWord<'a> {
    pub word: &'a Word,
    pub analyses: Vec<Selected>,
    /// The words inside a token such as a contraction.
    pub parts: Vec<Self>,
}

impl<'a> AnalysedWord<'a> {
    fn new(document: &Document, selection: &Selection, token: &'a Token) -> Result<Self, Error> {
        let mut analyses = Vec::with_capacity(token.annotations().len());
        for annotation in token.annotations() {
            analyses.extend(selection.select(document, annotation.clone())?);
        }
        let parts = token.parts().iter();
        let parts = parts.map(|part| Self::new(document, selection, part));
        Ok(Self {
            word: token.word(),
            analyses,
            parts: parts.collect::<Result<_, _>>()?,
        })
    }

    /// Whether an analysis of it, or of a part, is kept by the pattern or by the lack of one.
    pub fn is_match(&self) -> bool {
        self.analyses.iter().any(|selected| selected.is_match)
            || self.parts.iter().any(Self::is_match)
    }
}

/// A word, and what a format has made of it.
pub struct Rendered<T> {
    pub word: Word,
    pub space_after: bool,
    pub is_match: bool,
    pub content: T,
    is_token: bool,
}

/// Tokens in a row that are in one sentence, or in none.
pub struct Sentence<T> {
    /// Its position in the document, from 1.
    pub number: usize,
    /// A layer of other spans has none.
    pub tokens: Vec<Rendered<T>>,
    /// What else has an analysis, from there to the next sentence.
    pub spans: Vec<Rendered<T>>,
}

impl<T> Sentence<T> {
    fn new(number: usize) -> Self {
        Self {
            number,
            tokens: Vec::new(),
            spans: Vec::new(),
        }
    }

    fn ends_before(&self, next: &Rendered<T>) -> bool {
        match self.tokens.last() {
            Some(last) if next.is_token => last.word.sentence() != next.word.sentence(),
            Some(_) => false,
            // Spans with no sentence to wait for are passed on as they come.
            None => !self.spans.is_empty(),
        }
    }

    /// Its text, if that has more than the tokens do, as when punctuation is not tokenized.
    pub fn fuller_text(&self) -> Option<&str> {
        let letters = |text: &str| text.chars().filter(|c| !c.is_whitespace()).count();
        let in_tokens = self.tokens.iter().map(|token| letters(token.word.text()));

        let text = self.tokens.first()?.word.sentence()?.text();
        (letters(text) > in_tokens.sum()).then_some(text)
    }
}

/// Runs `render` on each token and span, on the worker threads, and gives `take` each sentence.
pub fn for_each<T: Send, Item>(
    document: &Document,
    selection: &Selection,
    sink: &mut Sink<'_, Item>,
    render: impl Fn(&AnalysedWord<'_>) -> T + Sync,
    mut take: impl FnMut(&mut Sink<'_, Item>, Sentence<T>) -> Result<(), Interrupted>,
) -> Result<(), Interrupted> {
    let mut sentence = Sentence::new(1);

    for rendered in render_all(document, selection, &render) {
        let rendered = match rendered {
            Ok(rendered) => rendered,
            Err(error) => {
                sink.fail(error)?;
                continue;
            }
        };
        sink.explain_text(&rendered.word);

        if sentence.ends_before(&rendered) {
            let number = sentence.number + usize::from(!sentence.tokens.is_empty());
            take(
                sink,
                std::mem::replace(&mut sentence, Sentence::new(number)),
            )?;
        }
        if rendered.is_token {
            sentence.tokens.push(rendered);
        } else {
            sentence.spans.push(rendered);
        }
    }
    take(sink, sentence)
}

fn render_all<T: Send>(
    document: &Document,
    selection: &Selection,
    render: &(impl Fn(&AnalysedWord<'_>) -> T + Sync),
) -> impl Iterator<Item = Result<Rendered<T>, Error>> {
    let render_one = move |token: Result<Token, Error>| {
        let token = token?;
        let analysed = AnalysedWord::new(document, selection, &token)?;
        let word = token.word();
        // The word keeps it, so finding it here spares the calling thread.
        word.sentence();

        Ok(Rendered {
            word: word.clone(),
            space_after: word.space_after(),
            is_match: analysed.is_match(),
            content: render(&analysed),
            is_token: token.annotations().is_empty() || word.is_token(),
        })
    };

    let mut tokens = document.tokens_and_spans();
    let next_batch = move || {
        let batch: Vec<_> = tokens.by_ref().take(BATCH).collect();
        if batch.is_empty() {
            return None;
        }
        let shared_out = batch.into_par_iter().with_min_len(LEAST_SHARE);
        Some(shared_out.map(render_one).collect::<Vec<_>>())
    };
    iter::from_fn(next_batch).flatten()
}
