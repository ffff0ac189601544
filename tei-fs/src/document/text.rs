//! The running text of the host document.

use std::ops::Range;

use crate::source::{Linker, Site, Source};
use crate::xml::{self, TagKind, Tags};

/// The text in a range that begins and ends at tags, without the module's markup and with its
/// white space collapsed. It is read from the tags alone, as the range may span windows.
fn text_in(source: &Source, range: Range<usize>) -> String {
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
    xml::collapse(&text).into_owned()
}

/// The text of an element, or of what it stands for.
pub(super) fn text_of_host(linker: &Linker, site: &Site, offset: usize) -> String {
    // Word forms may point to tokens that point to characters, but no further.
    const MOST_STEPS: usize = 2;
    text_within(linker, site, offset, MOST_STEPS)
}

fn text_within(linker: &Linker, site: &Site, offset: usize, steps: usize) -> String {
    let Some(tag) = site.source().tag_at(offset) else {
        return String::new();
    };
    let own = text_in(site.source(), tag.element_range());
    if steps == 0 || !own.is_empty() && tag.local_name() != "span" {
        return own;
    }
    let follow = |pointer: &str| {
        linker
            .follow(site, offset, pointer)
            .ok()
            .map(|it| (it.site(site).clone(), it.offset))
    };
    let stand_off = || {
        if let Some(targets) = tag.attribute("target").map(|it| it.value()) {
            let texts = xml::tokens(&targets)
                .filter_map(follow)
                .map(|(site, at)| text_within(linker, &site, at, steps - 1));
            return Some(
                texts
                    .filter(|text| !text.is_empty())
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        }
        let end = |name| follow(xml::trim(&tag.attribute(name)?.value()));
        let (there, from) = end("from")?;
        let to = end("to")
            .filter(|(other, to)| std::ptr::eq(other.source(), there.source()) && *to >= from)
            .map_or(from, |(_, to)| to);
        Some(text_in(
            there.source(),
            from..there.source().tag_at(to)?.element_range().end,
        ))
    };
    stand_off().filter(|text| !text.is_empty()).unwrap_or(own)
}
