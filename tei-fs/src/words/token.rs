//! The tokens of a text, each with all its analyses.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::layout::Treatment;
use super::reading::{chosen_child, treatment};
use super::{Annotation, Word};
use crate::diagnostic::Error;
use crate::source::{Choice, Site, Source};
use crate::value::Origin;
use crate::xml::Cursor;

/// One token of the text, with its analyses wherever in the file they stand.
#[derive(Clone, Debug)]
pub struct Token {
    word: Word,
    annotations: Vec<Annotation>,
    parts: Vec<Token>,
    is_span: bool,
}

impl Token {
    fn new(word: Word) -> Self {
        Self {
            word,
            annotations: Vec::new(),
            parts: Vec::new(),
            is_span: false,
        }
    }

    /// Whether it is no token after all, but something else that has an analysis.
    pub(crate) fn is_span(&self) -> bool {
        self.is_span
    }

    /// Its text and its element.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// Its analyses in document order. There may be none.
    pub fn annotations(&self) -> &[Annotation] {
        &self.annotations
    }

    /// The words inside it, where a `w` holds others, as a contraction does.
    pub fn parts(&self) -> &[Token] {
        &self.parts
    }
}

/// What the walk over a document meets that bears on its tokens.
pub(crate) enum TokenEvent {
    /// The element of a token begins.
    Word(Word),
    /// A token has this analysis.
    Annotation(Annotation),
    /// What is no token has this one.
    Span(Annotation),
}

impl TokenEvent {
    pub(crate) fn of(annotation: Annotation) -> Self {
        match annotation.word().is_token() {
            true => Self::Annotation(annotation),
            false => Self::Span(annotation),
        }
    }
}

/// Whether an element is a part of the text, and not on the other side of a `choice`.
pub(crate) fn counts_as_text(source: &Source, element: Cursor<'_>, choice: Choice) -> bool {
    if !source.landmarks().has_choices {
        return true;
    }

    let mut inner = element;
    while let Some(outer) = inner.parent() {
        if matches!(outer.local_name(), "choice" | "subst" | "app")
            && let Some(group) = source.tag_at(outer.offset())
            && treatment(source, &group) == Treatment::Choose
            && chosen_child(&group, choice).is_some_and(|child| child.start != inner.offset())
        {
            return false;
        }
        inner = outer;
    }
    true
}

/// Gathers events into tokens.
///
/// A token is complete when the next one begins, unless its file has analyses that stand apart from
/// their words. Then all its tokens wait until the file ends.
pub(crate) struct Tokenizer<I> {
    events: std::iter::Fuse<I>,
    /// The file that the waiting tokens come from.
    site: Option<Site>,
    waiting: Vec<Token>,
    /// Where each token is among those: its position, and its position among that one's parts.
    positions: FxHashMap<Origin, (usize, Option<usize>)>,
    /// Analyses of tokens that have not been met. They may yet be.
    early: Vec<(usize, Annotation)>,
    ready: VecDeque<Token>,
}

impl<I: Iterator<Item = Result<(Site, TokenEvent), Error>>> Tokenizer<I> {
    pub(crate) fn new(events: I) -> Self {
        Self {
            events: events.fuse(),
            site: None,
            waiting: Vec::new(),
            positions: FxHashMap::default(),
            early: Vec::new(),
            ready: VecDeque::new(),
        }
    }

    fn take_in(&mut self, site: Site, event: TokenEvent) {
        if !self
            .site
            .as_ref()
            .is_some_and(|current| current.is_same(&site))
        {
            self.release();
        }
        let landmarks = site.source().landmarks();
        let must_wait = landmarks.has_stand_off && landmarks.has_words;
        self.site = Some(site);

        match event {
            TokenEvent::Word(word) => match self.last_if_around(&word) {
                Some(outer) if matches!(word.element(), "w" | "pc") => {
                    let parts = &mut self.waiting[outer].parts;
                    self.positions
                        .insert(word.origin(), (outer, Some(parts.len())));
                    parts.push(Token::new(word));
                }
                Some(_) => {}
                None => self.begin(word.origin(), word, must_wait),
            },
            TokenEvent::Span(annotation) => self.early.push((self.waiting.len(), annotation)),
            TokenEvent::Annotation(annotation) => {
                let Some(annotation) = self.attach(annotation) else {
                    return;
                };
                if self.last_if_around(annotation.word()).is_some() {
                    return;
                }
                if must_wait {
                    return self.early.push((self.waiting.len(), annotation));
                }
                self.begin(
                    annotation.word().token_origin(),
                    annotation.word().clone(),
                    false,
                );
                self.attach(annotation);
            }
        }
    }

    /// The position of the last token, if the word's element is inside that one's.
    fn last_if_around(&self, word: &Word) -> Option<usize> {
        let range = self.waiting.last()?.word.own_range()?;
        range
            .contains(&word.origin())
            .then(|| self.waiting.len() - 1)
    }

    fn begin(&mut self, origin: Origin, word: Word, must_wait: bool) {
        if !must_wait {
            self.release();
        }
        self.positions.insert(origin, (self.waiting.len(), None));
        self.waiting.push(Token::new(word));
    }

    /// Gives an analysis to its token, or gives it back if that is not among the waiting ones.
    fn attach(&mut self, annotation: Annotation) -> Option<Annotation> {
        let word = annotation.word();
        let position = self
            .positions
            .get(&word.origin())
            .or_else(|| self.positions.get(&word.token_origin()));
        let token = match position {
            Some(&(outer, None)) => &mut self.waiting[outer],
            Some(&(outer, Some(part))) => &mut self.waiting[outer].parts[part],
            None => return Some(annotation),
        };
        // Most tokens have one, and a list that grows by itself would make room for four.
        if token.annotations.is_empty() {
            token.annotations.reserve_exact(1);
        }
        token.annotations.push(annotation);
        None
    }

    /// Hands on the waiting tokens. An analysis whose token is in another file is that token, and
    /// stands where it was met.
    fn release(&mut self) {
        let mut distant = VecDeque::<(usize, Token)>::new();
        for (position, annotation) in std::mem::take(&mut self.early) {
            let Some(annotation) = self.attach(annotation) else {
                continue;
            };
            let origin = annotation.word().token_origin();
            if distant
                .back()
                .is_none_or(|(_, last)| last.word.token_origin() != origin)
            {
                let mut token = Token::new(annotation.word().clone());
                token.is_span = !token.word.is_token();
                distant.push_back((position, token));
            }
            if let Some((_, token)) = distant.back_mut() {
                token.annotations.push(annotation);
            }
        }

        for (position, token) in self.waiting.drain(..).enumerate() {
            while let Some((_, earlier)) = distant.pop_front_if(|(met, _)| *met <= position) {
                self.ready.push_back(earlier);
            }
            self.ready.push_back(token);
        }
        self.ready
            .extend(distant.into_iter().map(|(_, token)| token));
        self.positions.clear();
    }
}

impl<I: Iterator<Item = Result<(Site, TokenEvent), Error>>> Iterator for Tokenizer<I> {
    type Item = Result<Token, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            match self.events.next() {
                Some(Ok((site, event))) => self.take_in(site, event),
                Some(Err(error)) => return Some(Err(error)),
                None => {
                    self.release();
                    break;
                }
            }
        }
        self.ready.pop_front().map(Ok)
    }
}
