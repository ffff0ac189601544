//! A text that knows where each of its parts is stored.
//!
//! The text that is parsed may be pieced together from several files, and from markup that is in
//! none. It is cut into [`Stretch`]es, each with one origin. Copying a range copies its stretches
//! too, so the way to the stored text is always one step, however many rewritings lie between.

use std::ops::Range;
use std::sync::Arc;

use crate::place::{Place, SourceText};

/// How a stretch relates to the stored text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Provenance {
    /// It is stored just so.
    Verbatim,
    /// It is stored just so, in the external entity at this address, seen from its document.
    ExternalEntity(Arc<str>),
    /// It stands for what is stored at one place, as an entity's text does for the reference.
    Written,
    /// It is an attribute that XInclude added.
    FixUp,
    /// It is the placeholder for a reference to the entity of this name.
    UnreadEntity(Arc<str>),
}

/// A part of a text with one origin. It reaches to the start of the next.
#[derive(Clone)]
pub(crate) struct Stretch {
    pub(crate) start: usize,
    pub(crate) place: Place,
    pub(crate) provenance: Provenance,
    /// If an include brought it, the address of its file. Each inclusion has an `Arc` of its own.
    pub(crate) included_from: Option<Arc<str>>,
}

impl Stretch {
    pub(crate) fn is_verbatim(&self) -> bool {
        matches!(
            self.provenance,
            Provenance::Verbatim | Provenance::ExternalEntity(_)
        )
    }

    fn place_of(&self, offset: usize) -> Place {
        if self.is_verbatim() {
            self.place.advanced(offset - self.start)
        } else {
            self.place.clone()
        }
    }

    /// The line of [`Stretch::place_of`].
    pub(crate) fn line_of(&self, offset: usize) -> usize {
        let distance = if self.is_verbatim() {
            offset - self.start
        } else {
            0
        };
        self.place.line_after(distance)
    }
}

/// A text and its stretches. A clone shares both.
#[derive(Clone)]
pub(crate) struct MappedText {
    text: Arc<String>,
    /// In order, and never empty. The first starts at 0.
    stretches: Arc<Vec<Stretch>>,
}

impl MappedText {
    pub(crate) fn stored(source: &Arc<SourceText>) -> Self {
        Self::whole(source, Provenance::Verbatim)
    }

    pub(crate) fn external(source: &Arc<SourceText>, address: &str) -> Self {
        Self::whole(source, Provenance::ExternalEntity(address.into()))
    }

    fn whole(source: &Arc<SourceText>, provenance: Provenance) -> Self {
        let whole = Stretch {
            start: 0,
            place: source.place(0),
            provenance,
            included_from: None,
        };
        Self {
            text: source.shared_text(),
            stretches: Arc::new(vec![whole]),
        }
    }

    #[inline]
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn shared_text(&self) -> Arc<String> {
        Arc::clone(&self.text)
    }

    pub(crate) fn place(&self, offset: usize) -> Place {
        self.stretch_at(offset).place_of(offset)
    }

    pub(crate) fn stretch_at(&self, offset: usize) -> &Stretch {
        &self.stretches[self.index_at(offset)]
    }

    /// The stretches that overlap `range`, each with the part that does.
    pub(crate) fn stretches_in(
        &self,
        range: Range<usize>,
    ) -> impl Iterator<Item = (Range<usize>, &Stretch)> {
        (self.index_at(range.start)..self.stretches.len()).map_while(move |index| {
            let stretch = &self.stretches[index];
            let end = match self.stretches.get(index + 1) {
                Some(next) => next.start,
                None => self.text.len(),
            };
            let overlap = stretch.start.max(range.start)..end.min(range.end);
            (!overlap.is_empty()).then_some((overlap, stretch))
        })
    }

    fn index_at(&self, offset: usize) -> usize {
        let stretches = &self.stretches;
        stretches.partition_point(|stretch| stretch.start <= offset) - 1
    }
}

/// Builds a [`MappedText`] from front to back.
#[derive(Default)]
pub(crate) struct MappedTextBuilder {
    text: String,
    stretches: Vec<Stretch>,
}

impl MappedTextBuilder {
    pub(crate) fn with_capacity(bytes: usize) -> Self {
        Self {
            text: String::with_capacity(bytes),
            stretches: Vec::new(),
        }
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    /// Appends a range of another text. What no include had brought there is marked as
    /// `included_from` that address, if one is given.
    pub(crate) fn copy(
        &mut self,
        from: &MappedText,
        range: Range<usize>,
        included_from: Option<&Arc<str>>,
    ) {
        for (part, stretch) in from.stretches_in(range) {
            self.stretches.push(Stretch {
                start: self.text.len(),
                place: stretch.place_of(part.start),
                provenance: stretch.provenance.clone(),
                included_from: stretch.included_from.as_ref().or(included_from).cloned(),
            });
            self.text.push_str(&from.text[part]);
        }
    }

    /// Appends markup that is not stored, but stands for what is at `place`.
    pub(crate) fn write(
        &mut self,
        text: &str,
        place: Place,
        provenance: Provenance,
        included_from: Option<&Arc<str>>,
    ) {
        // Entities within entities write many small parts, all for one reference.
        let continues_last = self.stretches.last().is_some_and(|last| {
            provenance == Provenance::Written
                && last.provenance == provenance
                && last.place == place
                && last.included_from.is_none()
                && included_from.is_none()
        });
        if !text.is_empty() && !continues_last {
            self.stretches.push(Stretch {
                start: self.text.len(),
                place,
                provenance,
                included_from: included_from.cloned(),
            });
        }
        self.text.push_str(text);
    }

    /// Keeps the character data before this point and after it from being read together, as `]]>`
    /// or as one CR LF, where they come from different texts.
    pub(crate) fn separate(&mut self, place: &Place, included_from: Option<&Arc<str>>) {
        if self.text.ends_with([']', '\r']) {
            self.write(
                "<![CDATA[]]>",
                place.clone(),
                Provenance::Written,
                included_from,
            );
        }
    }

    /// `end` is the place for the offset after the last character.
    pub(crate) fn finish(mut self, end: Place) -> MappedText {
        self.stretches.push(Stretch {
            start: self.text.len(),
            place: end,
            provenance: Provenance::Written,
            included_from: None,
        });
        MappedText {
            text: Arc::new(self.text),
            stretches: Arc::new(self.stretches),
        }
    }
}
