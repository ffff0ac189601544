mod attributes;
mod problem;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::blocks::block_around;
use super::finder::Finder;
use super::index::WordIndex;
use super::layout::Host;
use super::passage::{Found, Passage};
use super::reading::{own_text, spell};
use super::sentence::Sentence;
use super::spacing;
use crate::diagnostic::{Diagnostic, Place};
use crate::source::{Linker, Site, Source};
use crate::value::Origin;
use crate::xml::Tag;

/// A piece of text, with the element that holds it or stands for it. It is usually a word, but may
/// be a phrase or any other span.
///
/// ```
/// let document = tei_fs::Document::parse(
///     r#"<s xml:id="s1"><w lemma="etxe">etxea</w><pc>.</pc></s>"#,
/// )?;
/// let word = document.words().next().expect("there are two")?;
/// assert_eq!(word.text(), "etxea");
/// assert_eq!(word.attribute("lemma"), Some("etxe"));
/// assert!(!word.space_after());
/// assert_eq!(word.sentence().map(|sentence| sentence.text()), Some("etxea."));
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone)]
pub struct Word(Arc<Parts>);

struct Parts {
    linker: Arc<Linker>,
    site: Site,
    offset: usize,
    /// Its start tag, without the text that this stands in.
    tag: Option<Tag<'static>>,
    text: SmolStr,
    extent: Extent,

    id: OnceLock<Option<SmolStr>>,
    attributes: OnceLock<Vec<(String, String)>>,
    sentence: OnceLock<Option<Box<Sentence>>>,
    diagnostic: OnceLock<Box<Diagnostic>>,
}

enum Extent {
    /// The text is in the element, which ends here.
    Own {
        end: usize,
    },
    StandOff(Found),
}

impl Word {
    /// Finds the text of the element at `offset`. `known` is the range of an analysis inside it.
    pub(crate) fn at(
        linker: &Arc<Linker>,
        site: &Site,
        offset: usize,
        known: Option<&Range<usize>>,
    ) -> Self {
        let choice = linker.options().choice;
        let mut text = SmolStr::default();
        let mut extent = Extent::Own { end: offset };

        let host = Host::at(linker, site, offset);
        if let Some(host) = host {
            let own =
                std::cell::LazyCell::new(|| own_text(site.source(), &host.tag, known, choice));
            match Finder::new().stand_off(host, || !own.0.is_empty()) {
                Some(found) => {
                    text = spell(&found.passages, choice);
                    // A span whose targets are not there may still say what they were.
                    if found.is_missing() && host.tag.local_name() == "span" {
                        text = own.0.clone();
                    }
                    extent = Extent::StandOff(found);
                }
                None => {
                    text = own.0.clone();
                    extent = Extent::Own { end: own.1 };
                    // The parts of a contracted word have their spelling there, and no text.
                    if text.is_empty() && host.tag.local_name() == "w" {
                        text = host.attribute("norm").unwrap_or_default();
                    }
                }
            }
        }

        Self::new(linker, site, offset, host, text, extent)
    }

    /// The text that one pointer of the `link` at `offset` selects, which is no element.
    pub(super) fn selected(
        linker: &Arc<Linker>,
        site: &Site,
        offset: usize,
        pointer: &str,
    ) -> Self {
        let host = Host::at(linker, site, offset);
        let found = host
            .map(|host| Finder::new().follow(host, pointer, false))
            .unwrap_or_default();
        let text = spell(&found.passages, linker.options().choice);
        Self::new(linker, site, offset, host, text, Extent::StandOff(found))
    }

    fn new(
        linker: &Arc<Linker>,
        site: &Site,
        offset: usize,
        host: Option<Host<'_>>,
        text: SmolStr,
        extent: Extent,
    ) -> Self {
        Self(Arc::new(Parts {
            linker: Arc::clone(linker),
            site: site.clone(),
            offset,
            tag: host.map(|host| host.tag.with_text("")),
            text,
            extent,
            id: OnceLock::new(),
            attributes: OnceLock::new(),
            sentence: OnceLock::new(),
            diagnostic: OnceLock::new(),
        }))
    }

    /// The text, with its white space collapsed, unless offsets pick it from one line of a plain text.
    /// An element that has none takes that of what it points to.
    ///
    /// If it is empty, [`diagnostic`](Self::diagnostic) says why.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// Where the element begins.
    pub fn place(&self) -> Place {
        self.source().place(self.0.offset)
    }

    /// The file of its [`place`](Self::place), which is quicker to find alone.
    #[doc(hidden)]
    pub fn file_name(&self) -> &str {
        self.source().file.name_at(self.0.offset)
    }

    /// The same for the line.
    #[doc(hidden)]
    pub fn line(&self) -> usize {
        self.source().file.line_at(self.0.offset)
    }

    /// The element's `xml:id`, or else its `id`.
    pub fn id(&self) -> Option<&str> {
        let find = || {
            let host = self.host()?;
            self.source()
                .id_of(&host.tag)
                .or_else(|| WordIndex::ask(self.source(), |layout| layout.id(host)))
        };
        self.0.id.get_or_init(find).as_deref()
    }

    /// The element's local name, such as `w`.
    pub fn element(&self) -> &str {
        self.host().map_or("", |host| host.tag.local_name())
    }

    /// Its character offsets, where the corpus gives them. They count from the start of the primary
    /// text, or of the element that a `string-range()` names.
    pub fn offsets(&self) -> Option<Range<usize>> {
        let Extent::StandOff(found) = &self.0.extent else {
            return None;
        };
        let mut each = found.passages.iter().map(Passage::offsets);
        let Some(first) = each.next() else {
            let host = self.host()?;
            return WordIndex::ask(self.source(), |layout| layout.offsets(host))
                .or_else(|| host.numeric_ends());
        };
        each.try_fold(first?, |whole, next| {
            next.map(|next| whole.start.min(next.start)..whole.end.max(next.end))
        })
    }

    /// The sentence that it is in, or that its first part is in. Where a text has no sentences, it
    /// is the paragraph, the line or the utterance.
    pub fn sentence(&self) -> Option<&Sentence> {
        self.0
            .sentence
            .get_or_init(|| self.find_sentence().map(Box::new))
            .as_deref()
    }

    fn find_sentence(&self) -> Option<Sentence> {
        let Parts {
            linker,
            site,
            offset,
            ..
        } = &*self.0;
        let host = self.host()?;
        if let Some(sentence) = WordIndex::ask(self.source(), |layout| {
            layout.sentence(host, self.offsets())
        }) {
            return Some(Sentence::foreign(linker, site, sentence));
        }

        // A stand-off layer may have sentences of its own. If not, those of the text count.
        let own = block_around(site.source(), *offset);
        if !own.is_some_and(|block| block.is_sentence)
            && let Extent::StandOff(found) = &self.0.extent
            && let Some((there, range)) = found.passages.first().and_then(Passage::in_markup)
            && let Some(block) = block_around(there.source(), range.start)
        {
            return Some(Sentence::element(linker, there, block.range.clone()));
        }
        own.map(|block| Sentence::element(linker, site, block.range.clone()))
    }

    /// Whether white space follows it in the text, or the text ends there.
    pub fn space_after(&self) -> bool {
        let by_layout = self
            .host()
            .and_then(|host| WordIndex::ask(self.source(), |layout| layout.space_after(host)));
        by_layout.unwrap_or_else(|| {
            self.ends()
                .is_none_or(|[_, last]| spacing::space_after(&last))
        })
    }

    /// The running text on its left and on its right, each cut at white space to `words` words.
    pub fn context(&self, words: usize) -> (String, String) {
        let Some([first, last]) = self.ends() else {
            return Default::default();
        };
        let choice = self.0.linker.options().choice;
        (
            spacing::words_before(&first, words, choice),
            spacing::words_after(&last, words, choice),
        )
    }

    /// Its first passage and its last.
    fn ends(&self) -> Option<[Passage; 2]> {
        match &self.0.extent {
            Extent::Own { end } => {
                let own = Passage::element(&self.0.site, self.0.offset..*end);
                Some([own.clone(), own])
            }
            Extent::StandOff(found) => Some([
                found.passages.first()?.clone(),
                found.passages.last()?.clone(),
            ]),
        }
    }

    /// Whether it is one token of the text, and not a part of one, a group, or another span.
    pub fn is_token(&self) -> bool {
        let Some(host) = self.host() else {
            return false;
        };
        if let Some(is_token) = WordIndex::ask(self.source(), |layout| layout.is_token(host)) {
            return is_token;
        }

        let is_one_word = !self.text().contains(' ');
        match (host.tag.local_name(), &self.0.extent) {
            ("w" | "pc" | "tok" | "token", _) => true,
            ("c", _) => !self.text().is_empty(),
            ("seg", Extent::Own { .. }) => {
                is_one_word && !self.text().is_empty() && !holds_words(&host.tag)
            }
            // A segment that points by `ptr` is made of others, as NKJP's groups are.
            ("seg", Extent::StandOff(found)) => {
                found.passages.len() <= 1 && !self.source().has_ptr_child(self.0.offset)
            }
            ("span" | "wordForm" | "link", Extent::StandOff(found)) => match &found.passages[..] {
                [
                    Passage::Elements {
                        site,
                        range,
                        is_one: true,
                    },
                ] => Self::at(&self.0.linker, site, range.start, None).is_token(),
                [_] => is_one_word,
                _ => false,
            },
            _ => false,
        }
    }

    /// The element that is the token: the one that it stands for, or else its own.
    pub(super) fn token_origin(&self) -> Origin {
        match &self.0.extent {
            Extent::StandOff(found)
                if let [
                    Passage::Elements {
                        site,
                        range,
                        is_one: true,
                    },
                ] = &found.passages[..] =>
            {
                site.source().origin(range.start)
            }
            _ => self.origin(),
        }
    }

    /// The origins inside its element, if its text is there.
    pub(super) fn own_range(&self) -> Option<Range<Origin>> {
        match self.0.extent {
            Extent::Own { end } => Some(self.origin()..self.source().origin(end)),
            Extent::StandOff(_) => None,
        }
    }

    pub(crate) fn origin(&self) -> Origin {
        self.source().origin(self.0.offset)
    }

    pub(crate) fn site(&self) -> &Site {
        &self.0.site
    }

    pub(crate) fn offset(&self) -> usize {
        self.0.offset
    }

    fn source(&self) -> &Source {
        self.0.site.source()
    }

    fn host(&self) -> Option<Host<'_>> {
        Some(Host {
            linker: &self.0.linker,
            site: &self.0.site,
            tag: self.0.tag?.with_text(self.source().text()),
        })
    }
}

fn holds_words(tag: &Tag<'_>) -> bool {
    tag.children()
        .any(|child| matches!(child.local_name(), "w" | "pc" | "seg"))
}

impl fmt::Debug for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Word")
            .field("place", &self.place())
            .field("text", &self.text())
            .finish_non_exhaustive()
    }
}
