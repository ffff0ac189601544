//! A decoded document, and the rewritings that stand between its text and the parser.

use std::ops::Range;
use std::sync::Arc;

use crate::dtd::{self, EntityLoader, NoEntities, PLACEHOLDER, UnreadEntity};
use crate::encoding::{self, Storage};
use crate::error::{Error, ErrorKind, Position};
use crate::mapped::{MappedText, Provenance};
use crate::place::{Place, SourceText};
use crate::rewriting::{Edit, Rewriter, Rewriting, apply, outermost};
use crate::tags::Tags;
use crate::tree::{Cursor, Shortcut, Tree};
use crate::window::Window;

/// A document, as it is stored and as it is parsed.
///
/// Offsets refer to [`File::text`], the text that is parsed. Places refer to the stored text.
pub struct File {
    stored: Arc<SourceText>,
    storage: Storage,
    parsed: MappedText,
    /// Each is made from the one before, and the first from the stored text.
    rewritings: Vec<Rewriting>,
}

/// A part of a file's parsed text that an include brought, straight from one file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IncludedRange<'a> {
    /// Where it stands in the parsed text.
    pub range: Range<usize>,
    /// The name of the file that it is stored in.
    pub name: &'a str,
    /// That file's address, seen from the including document. It is empty for that document.
    pub address: &'a str,
}

impl File {
    /// Reads bytes in the encoding that they announce. `name` is what places print.
    ///
    /// The prolog is checked and the internal subset is applied. Nothing external is read: see
    /// [`File::unread_entities`].
    pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Self, Error> {
        Self::decode_with(name, bytes, &mut NoEntities)
    }

    /// Like [`File::decode`], but with the external entities and DTD subsets that `loader` gives.
    pub fn decode_with(
        name: &str,
        bytes: Vec<u8>,
        loader: &mut dyn EntityLoader,
    ) -> Result<Self, Error> {
        let (text, storage) = encoding::decode(name, bytes)?;
        Self::new(name, text, storage, loader)
    }

    /// Like [`File::decode`], for text that is decoded already.
    pub fn from_text(name: &str, text: &str) -> Result<Self, Error> {
        let (text, storage) = encoding::adopt(text);
        Self::new(name, text, storage, &mut NoEntities)
    }

    fn new(
        name: &str,
        text: String,
        storage: Storage,
        loader: &mut dyn EntityLoader,
    ) -> Result<Self, Error> {
        let stored = SourceText::new(name, text);
        let mut file = Self {
            parsed: MappedText::stored(&stored),
            stored,
            storage,
            rewritings: Vec::new(),
        };
        if let Some(rewriter) = dtd::apply(&file.parsed, loader)? {
            file.adopt(rewriter);
        }
        Ok(file)
    }

    /// The name that places print.
    pub fn name(&self) -> &str {
        self.stored.name()
    }

    /// The text that is parsed.
    #[inline]
    pub fn text(&self) -> &str {
        self.parsed.text()
    }

    pub(crate) fn mapped_text(&self) -> &MappedText {
        &self.parsed
    }

    /// Changes the text that is parsed, but not what is stored. An edit inside another is dropped.
    pub fn rewrite(&mut self, edits: Vec<Edit>) {
        if edits.is_empty() {
            return;
        }

        let mut rewriter = Rewriter::new(&self.parsed);
        let mut kept = 0;
        for edit in outermost(edits) {
            rewriter.keep(kept..edit.range.start);
            let place = self.place(edit.range.start);
            let included_from = &self.parsed.stretch_at(edit.range.start).included_from;
            rewriter.new.write(
                &edit.text,
                place,
                Provenance::Written,
                included_from.as_ref(),
            );
            kept = edit.range.end;
        }
        rewriter.keep(kept..self.text().len());
        self.adopt(rewriter);
    }

    /// Makes the rewriter's new text the one that is parsed.
    pub(crate) fn adopt(&mut self, rewriter: Rewriter) {
        if let Some((text, rewriting)) = rewriter.finish() {
            self.parsed = text;
            self.rewritings.push(rewriting);
        }
    }

    /// Where the text at `offset` is stored. For included text, that is in the included file.
    pub fn place(&self, offset: usize) -> Place {
        self.parsed.place(offset)
    }

    /// The file of that place. Making a place changes a count that all threads share, and this does not.
    pub fn name_at(&self, offset: usize) -> &str {
        self.parsed.stretch_at(offset).place.file()
    }

    /// The line of that place.
    pub fn line_at(&self, offset: usize) -> usize {
        self.parsed.stretch_at(offset).line_of(offset)
    }

    /// The references in a range of the parsed text whose entities were not read, in order.
    /// Each stands there as one [`PLACEHOLDER`].
    pub fn unread_entities(&self, range: Range<usize>) -> impl Iterator<Item = UnreadEntity<'_>> {
        self.parsed
            .stretches_in(range)
            .filter_map(|(_, stretch)| match &stretch.provenance {
                Provenance::UnreadEntity(name) => Some(UnreadEntity {
                    name,
                    offset: stretch.start,
                }),
                _ => None,
            })
    }

    /// The address of the file that the text at `offset` was included from, if it was.
    pub fn included_from(&self, offset: usize) -> Option<&str> {
        self.parsed.stretch_at(offset).included_from.as_deref()
    }

    /// What includes have brought, in order. An include inside an included file cuts that file's
    /// range in two.
    pub fn included_ranges(&self) -> Vec<IncludedRange<'_>> {
        let mut ranges: Vec<IncludedRange<'_>> = Vec::new();
        for (range, stretch) in self.parsed.stretches_in(0..self.text().len()) {
            let Some(address) = stretch.included_from.as_deref() else {
                continue;
            };
            match ranges.last_mut() {
                // Two inclusions of one file have equal addresses, but not the same one.
                Some(last)
                    if last.range.end == range.start && std::ptr::eq(last.address, address) =>
                {
                    last.range.end = range.end;
                }
                _ => ranges.push(IncludedRange {
                    range,
                    name: stretch.place.file(),
                    address,
                }),
            }
        }
        ranges
    }

    /// Whether no include brought any of `range`, so that an edit of it changes just what it says.
    /// An empty range, where text would be inserted, may be at the edge of included text.
    pub fn is_stored_here(&self, range: Range<usize>) -> bool {
        if range.is_empty() {
            let before = range.start.checked_sub(1);
            return self.included_from(range.start).is_none()
                || before.is_none_or(|before| self.included_from(before).is_none());
        }
        self.parsed
            .stretches_in(range)
            .all(|(_, stretch)| stretch.included_from.is_none())
    }

    /// Whether the attribute whose name is at `offset` is in no file, but was added by XInclude to
    /// keep an element's namespaces, base or language.
    pub fn is_fix_up(&self, offset: usize) -> bool {
        self.parsed.stretch_at(offset).provenance == Provenance::FixUp
    }

    /// Gives an error that has an offset in this file its place.
    pub fn locate(&self, error: Error) -> Error {
        match *error.position() {
            Position::Offset(offset) => error.at(self.place(offset)),
            Position::Nowhere | Position::Place(_) => error,
        }
    }

    /// Parses a window of this file, and hands its root element to `visit`.
    pub fn parse<T>(
        &self,
        window: &Window,
        visit: impl FnOnce(Cursor<'_>) -> T,
    ) -> Result<T, Error> {
        window
            .parse(self.text(), visit)
            .map_err(|error| self.locate(error))
    }

    /// Parses a window of this file, but for the elements that `shortcut` knows.
    pub fn parse_with(&self, window: &Window, shortcut: Shortcut<'_>) -> Result<Tree<'_>, Error> {
        Tree::parse(self.text(), window, Some(shortcut)).map_err(|error| self.locate(error))
    }

    /// Checks that the whole text is well-formed.
    pub fn verify(&self) -> Result<(), Error> {
        Window::cover(self.text(), |window| self.parse(window, |_| ()))
    }

    /// The tag at `offset` as it is stored, or as it is parsed if it is only in an entity's text.
    pub fn stored_tag(&self, offset: usize) -> &str {
        let stretch = self.parsed.stretch_at(offset);
        let distance = if stretch.is_verbatim() {
            offset - stretch.start
        } else {
            0
        };
        let text = match stretch.place.text_from().get(distance..) {
            Some(stored) if stored.starts_with('<') => stored,
            _ => self.text().get(offset..).unwrap_or_default(),
        };
        Tags::new(text, 0)
            .next()
            .map_or("", |tag| &text[tag.range()])
    }

    /// The stored text with these edits. With `keep_last`, the last rewriting is stored too.
    ///
    /// An edit inside an entity's text or an included text spells all of that text out, in place
    /// of the reference or the include. [`File::is_stored_here`] tells of the second beforehand.
    pub fn edited_text(&self, edits: Vec<Edit>, keep_last: bool) -> String {
        apply(self.stored.text(), &self.stored_edits(edits, keep_last))
    }

    /// The bytes of [`File::edited_text`], stored as this file is. What is not edited keeps its bytes.
    ///
    /// A new character that the encoding lacks becomes a reference. It is an error where XML allows
    /// none, as in a comment.
    pub fn edited_bytes(&self, edits: Vec<Edit>, keep_last: bool) -> Result<Vec<u8>, Error> {
        let edits = self.stored_edits(edits, keep_last);
        self.check_placeholders(&edits)?;
        self.storage
            .encode(self.stored.text(), &edits)
            .map_err(|error| match *error.position() {
                Position::Offset(offset) => error.at(self.stored.place(offset)),
                Position::Nowhere | Position::Place(_) => error,
            })
    }

    /// Fails if an edit of the stored text would store a placeholder in place of its reference.
    fn check_placeholders(&self, edits: &[Edit]) -> Result<(), Error> {
        // With no unread entity about, the character is the user's own.
        if let Some(edit) = edits.iter().find(|edit| edit.text.contains(PLACEHOLDER))
            && self.unread_entities(0..self.text().len()).next().is_some()
        {
            let message = "this would be written without the text of an entity that was not read";
            return Err(Error::new(ErrorKind::Unwritable, message)
                .with_help("declare the entity in the file's own DOCTYPE")
                .at(self.stored.place(edit.range.start)));
        }
        Ok(())
    }

    /// Carries edits of the parsed text back through each rewriting, to the stored text.
    fn stored_edits(&self, mut edits: Vec<Edit>, keep_last: bool) -> Vec<Edit> {
        let mut rewritings = self.rewritings.iter().rev();
        if keep_last && let Some(last) = rewritings.next() {
            edits = last.edits_before(outermost(edits));
            // What the last rewriting did to included text belongs in other files.
            let own = last
                .edits()
                .filter(|(after, _)| self.is_stored_here(after.clone()));
            edits.extend(own.map(|(_, edit)| edit));
        }
        for rewriting in rewritings {
            edits = rewriting.edits_before(outermost(edits));
        }
        outermost(edits)
    }
}
