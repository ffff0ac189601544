//! A stretch of text that a host stands for.

use std::ops::Range;
use std::sync::Arc;

use smol_str::SmolStr;

use super::primary::PrimaryText;
use crate::diagnostic::{Code, Message};
use crate::source::{PointerError, Site, Stretch};

#[derive(Clone)]
pub(super) enum Passage {
    /// The text in one element, or in a row of elements from the first through the last.
    Elements {
        site: Site,
        range: Range<usize>,
        is_one: bool,
    },
    /// What an XPointer has selected.
    Stretch { site: Site, stretch: Stretch },
    /// Characters of a primary text.
    Plain {
        text: Arc<PrimaryText>,
        bytes: Range<usize>,
        offsets: Range<usize>,
    },
    /// A spelling from outside the running text, such as an attribute or a feature.
    Literal(String),
}

/// What a search for a host's text has come to.
#[derive(Clone, Default)]
pub(super) struct Found {
    /// Empty if any part is missing, since a part of a word is a wrong word.
    pub(super) passages: Vec<Passage>,
    /// Why the text is not there. If there are passages all the same, they stand in for it.
    pub(super) problem: Option<Box<Problem>>,
}

#[derive(Clone)]
pub(super) struct Problem {
    cause: Cause,
    /// Whether checking the host's links reports this too.
    pub(super) is_own_link: bool,
}

#[derive(Clone)]
enum Cause {
    Stated(Message),
    /// A pointer leads nowhere. That is put into words only if it is reported.
    Pointer(SmolStr, PointerError),
}

impl Problem {
    pub(super) fn code(&self) -> Code {
        match &self.cause {
            Cause::Stated(message) => message.code,
            Cause::Pointer(_, error) if error.is_out_of_range() => Code::OffsetOutOfRange,
            Cause::Pointer(..) => Code::MissingText,
        }
    }

    pub(super) fn message(&self) -> Message {
        match &self.cause {
            Cause::Stated(message) => message.clone(),
            Cause::Pointer(pointer, error) => {
                let mut message = error.about(pointer, Code::MissingText);
                message.code = self.code();
                message.text.insert_str(0, "the text is not there: ");
                message
            }
        }
    }
}

impl Passage {
    pub(super) fn element(site: &Site, range: Range<usize>) -> Self {
        Self::Elements {
            site: site.clone(),
            range,
            is_one: true,
        }
    }

    pub(super) fn plain(text: &Arc<PrimaryText>, offsets: Range<usize>) -> Result<Self, Message> {
        Ok(Self::Plain {
            bytes: text.bytes(&offsets)?,
            text: Arc::clone(text),
            offsets,
        })
    }

    /// The file and the bytes, if it is a part of a document.
    pub(super) fn in_markup(&self) -> Option<(&Site, &Range<usize>)> {
        match self {
            Self::Elements { site, range, .. } => Some((site, range)),
            Self::Stretch { site, stretch } => Some((site, &stretch.range)),
            Self::Plain { .. } | Self::Literal(_) => None,
        }
    }

    /// The offsets that the corpus gives for it.
    pub(super) fn offsets(&self) -> Option<Range<usize>> {
        match self {
            Self::Plain { offsets, .. } => Some(offsets.clone()),
            Self::Stretch { stretch, .. } => {
                let characters = stretch.characters?;
                let start = usize::try_from(characters.offset).ok()?;
                Some(start..start + characters.length)
            }
            Self::Elements { .. } | Self::Literal(_) => None,
        }
    }

    /// Whether `next` goes on where this one ends, with nothing between them.
    pub(super) fn touches(&self, next: &Self) -> bool {
        match (self, next) {
            (
                Self::Plain { text, bytes, .. },
                Self::Plain {
                    text: next_text,
                    bytes: next_bytes,
                    ..
                },
            ) => Arc::ptr_eq(text, next_text) && bytes.end == next_bytes.start,
            (
                Self::Stretch { site, stretch },
                Self::Stretch {
                    site: next_site,
                    stretch: next,
                },
            ) => site.is_same(next_site) && stretch.range.end == next.range.start,
            _ => false,
        }
    }
}

impl Found {
    pub(super) fn missing(message: Message) -> Self {
        Self::with_problem(Problem {
            cause: Cause::Stated(message),
            is_own_link: false,
        })
    }

    pub(super) fn dangling(pointer: &str, error: PointerError, is_own_link: bool) -> Self {
        Self::with_problem(Problem {
            cause: Cause::Pointer(pointer.into(), error),
            is_own_link,
        })
    }

    fn with_problem(problem: Problem) -> Self {
        Self {
            passages: Vec::new(),
            problem: Some(Box::new(problem)),
        }
    }

    /// Whether the text is not there, and nothing stands in for it.
    pub(super) fn is_missing(&self) -> bool {
        self.problem.is_some() && self.passages.is_empty()
    }

    /// The parts in order. The first problem among them is that of the whole.
    pub(super) fn all_of(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut whole = Self::default();
        for mut part in parts {
            if part.is_missing() {
                return part;
            }
            if whole.passages.is_empty() {
                whole.passages = part.passages;
            } else {
                whole.passages.append(&mut part.passages);
            }
            whole.problem = whole.problem.or(part.problem);
        }
        whole
    }
}

impl From<Passage> for Found {
    fn from(passage: Passage) -> Self {
        Self {
            passages: vec![passage],
            problem: None,
        }
    }
}

impl From<Result<Passage, Message>> for Found {
    fn from(passage: Result<Passage, Message>) -> Self {
        passage.map_or_else(Self::missing, Self::from)
    }
}
