//! Parsing a long text one stretch at a time.
//!
//! A tree is several times the size of its text, so the tree of a whole corpus file is never
//! built. A stretch between two tags is not well-formed alone, and lacks the namespaces declared
//! around it. So the start tags that are open at its beginning are read before it, and those that
//! are open at its end count as closed there:
//!
//! ```text
//! the text       <TEI><text><p>one</p><p>two</p></text><back/><back/></TEI>
//! the range                           <p>two</p></text><back/>
//! what is parsed           <TEI><text><p>two</p></text><back/></TEI>
//! ```
//!
//! If the windows cover a text and each is well-formed, so is the text.

use std::ops::Range;

use crate::error::Error;
use crate::tags::{TagKind, Tags};
use crate::tree::{Cursor, Tree};

/// A stretch of a document, made well-formed by repeating the tags that are open around it.
#[derive(Clone, Debug, Default)]
pub struct Window {
    /// The stretch itself.
    pub range: Range<usize>,
    /// The start tags that are repeated before the range, outermost first.
    pub open_before: Vec<Range<usize>>,
    /// The start tags whose end tags are supplied after the range, outermost first.
    pub open_after: Vec<Range<usize>>,
}

impl Window {
    /// One window on all of `text`.
    pub fn whole(text: &str) -> Self {
        Self {
            range: 0..text.len(),
            ..Self::default()
        }
    }

    /// Cuts `text` into windows, and visits each in turn until one fails.
    pub(crate) fn cover(
        text: &str,
        mut visit: impl FnMut(&Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        const SIZE: usize = 32 << 10;

        let mut window = Self::default();
        let mut open = Vec::new();
        let mut open_length = 0;
        for tag in Tags::new(text, 0) {
            // Repeating the open tags must not cost more than the window itself.
            let is_full = tag.start - window.range.start >= SIZE.max(open_length);
            if is_full && !open.is_empty() {
                window.range.end = tag.start;
                window.open_after.clone_from(&open);
                visit(&window)?;
                window.range.start = tag.start;
                window.open_before.clone_from(&open);
            }

            match tag.kind {
                TagKind::Start => {
                    open_length += tag.range().len();
                    open.push(tag.range());
                }
                TagKind::End => {
                    open_length -= open.pop().map_or(0, |start| start.len());
                    if open.is_empty() {
                        // What follows the root must be judged in the window that closes it.
                        break;
                    }
                }
                _ => {}
            }
        }

        window.range.end = text.len();
        window.open_after.clear();
        visit(&window)
    }

    /// Parses the window and hands its root element to `visit`. An error has an offset in `text`.
    pub fn parse<T>(&self, text: &str, visit: impl FnOnce(Cursor<'_>) -> T) -> Result<T, Error> {
        let tree = Tree::parse(text, self, None)?;
        Ok(visit(tree.root()))
    }
}
