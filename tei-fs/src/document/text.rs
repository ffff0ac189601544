//! The running text of a stretch of the host document.

use std::ops::Range;

use crate::source::Source;
use crate::xml::{self, TagKind, Tags};

/// The text in a range that begins and ends at tags, without the module's markup and with its
/// white space collapsed. It is read from the tags alone, as the range may span windows.
pub(super) fn text_in(source: &Source, range: Range<usize>) -> String {
    let whole = &source.text()[..range.end];
    let (mut text, mut done) = (String::new(), range.start);
    while let Some(tag) = Tags::new(whole, done).next() {
        text.push_str(&xml::unescape(&whole[done..tag.start]));
        if tag.kind == TagKind::Opaque {
            text.extend(
                whole[tag.range()]
                    .strip_prefix("<![CDATA[")
                    .and_then(|rest| rest.strip_suffix("]]>")),
            );
        }
        done = if tag.opens() && source.is_markup(&tag) {
            tag.element_range().end
        } else {
            tag.end
        };
    }
    if !text.contains(xml::is_space) {
        return text;
    }
    xml::tokens(&text).collect::<Vec<_>>().join(" ")
}

pub(super) fn text_at(source: &Source, offset: usize) -> String {
    source
        .tag_at(offset)
        .map_or_else(String::new, |tag| text_in(source, tag.element_range()))
}
