//! Passing over the content of a structure in which a scan of the tags would find nothing.
//!
//! Most tags of a tagged corpus are in such structures, and searching for a few bytes is several
//! times as fast as reading them.

use std::sync::LazyLock;

use memchr::memchr2;
use memchr::memmem::Finder;

use crate::xml::{Tag, TagKind};

/// No longer content is passed over. As a level takes at least `<a></a>`, this bounds its depth.
const LONGEST_LEAP: usize = 2 << 10;
pub(super) const DEEPEST_LEAP: usize = LONGEST_LEAP / "<a></a>".len();

static XML: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("xml"));
static FS: LazyLock<Finder<'static>> = LazyLock::new(|| Finder::new("fs"));

/// It must be asked about the tags of one text, in order.
pub(super) struct Leaps<'a> {
    text: &'a str,
    /// Where the next `xml` is, and the next `!` or `?`. One search serves until it is passed.
    next_xml: usize,
    next_mark: usize,
    /// Up to here a search has failed. Trying again for each tag in between would take quadratic time.
    retry_from: usize,
}

impl<'a> Leaps<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            next_xml: 0,
            next_mark: 0,
            retry_from: 0,
        }
    }

    /// The offset of the end tag of an `fs`, if there is nothing but plain elements and text before
    /// it: no attribute that begins with `xml`, no comment or the like, and no part of a declaration.
    #[inline]
    pub(super) fn over(&mut self, tag: &Tag<'_>) -> Option<usize> {
        if tag.kind != TagKind::Start || tag.end < self.retry_from || tag.name() != "fs" {
            return None;
        }

        let rest = &self.text.as_bytes()[tag.end..];
        if self.next_xml <= tag.end {
            self.next_xml = tag.end + XML.find(rest).unwrap_or(rest.len());
        }
        if self.next_mark <= tag.end {
            self.next_mark = tag.end + memchr2(b'!', b'?', rest).unwrap_or(rest.len());
        }

        let limit = self
            .next_xml
            .min(self.next_mark)
            .min(tag.end + LONGEST_LEAP);
        let end_tag = end_tag_in(&rest[..limit - tag.end]);
        if end_tag.is_none() {
            self.retry_from = limit;
        }
        Some(tag.end + end_tag?)
    }
}

/// Where the `</fs>` is that ends some content. Without comments, each `<` in that begins a tag.
fn end_tag_in(content: &[u8]) -> Option<usize> {
    let mut depth = 0;
    let mut done = 0;
    loop {
        let name = done + FS.find(&content[done..])?;
        done = name + "fs".len();

        match (&content[..name], &content[done..]) {
            ([.., b'<', b'/'], [b'>', ..]) if depth == 0 => return Some(name - "</".len()),
            ([.., b'<', b'/'], [b'>', ..]) => depth -= 1,
            ([.., b'<'], after) => depth += usize::from(!is_empty_element(after)?),
            // Another name, or an odd spelling of this one.
            ([.., b'<', b'/'] | [.., b':'], _) => return None,
            _ => {}
        }
    }
}

/// Whether the tag that goes on so after `<fs` ends in `/>`. `None` if that is not plain to see, or if
/// its name is a longer one.
fn is_empty_element(after_name: &[u8]) -> Option<bool> {
    if !matches!(after_name.first()?, b' ' | b'>' | b'/') {
        return None;
    }

    let inside = &after_name[..after_name.iter().position(|&byte| byte == b'>')?];
    let quotes = inside.iter().filter(|&&byte| byte == b'"').count();
    let is_outside_values = quotes % 2 == 0 && !inside.contains(&b'\'');
    is_outside_values.then(|| inside.ends_with(b"/"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::xml::Tags;

    fn leap(text: &str) -> Option<usize> {
        Leaps::new(text).over(&Tags::new(text, 0).next().unwrap())
    }

    #[test]
    fn a_leap_ends_at_the_structure_s_own_end_tag() {
        for content in [
            "",
            r#"<f name="offset">cliffs/fs</f>"#,
            r#"<f name="a"><fs/></f><f name="b"><fs type="t"/></f>"#,
            r#"<f name="a"><fs type="t"><f name="b"><fs></fs></f></fs></f>"#,
        ] {
            let text = format!(r#"<fs xml:id="a">{content}</fs><fs></fs><!-- -->"#);
            assert_eq!(leap(&text), text.find("</fs><fs></fs><!--"), "{content}");
        }
    }

    fn random_content(random: &mut fastrand::Rng, depth: usize) -> String {
        const NAMES: &[&str] = &["fs", "fs", "fs", "f", "f", "f", "t:fs", "fsDecl", "ifs"];
        const ATTRIBUTES: &[&str] = &[
            "",
            "",
            "",
            "",
            " ",
            "\n",
            " n='>'",
            " n=\"/>\"",
            " n=\"fs\"",
        ];
        const TEXTS: &[&str] = &["", "", "", "fs", "/fs>", "a:fs", "\"", "<!--</fs>-->"];

        let mut content = String::new();
        for _ in 0..random.usize(..=depth.min(2)) {
            let [name, attributes, text] =
                [NAMES, ATTRIBUTES, TEXTS].map(|all| all[random.usize(..all.len())]);
            content += &match random_content(random, depth - 1) {
                inner if inner.is_empty() => format!("{text}<{name}{attributes}/>"),
                inner => format!("{text}<{name}{attributes}>{inner}</{name}>"),
            };
        }
        content
    }

    #[test]
    fn any_leap_ends_where_a_scan_of_the_tags_does() {
        let mut random = fastrand::Rng::with_seed(19);
        let mut leaps = 0;
        for _ in 0..20_000 {
            let content = random_content(&mut random, 3);
            if let Some(end_tag) = leap(&format!("<fs>{content}</fs></fs>")) {
                assert_eq!(end_tag, "<fs>".len() + content.len(), "{content}");
                assert!(!content.contains("fsDecl"), "{content}");
                leaps += usize::from(content.contains("<fs"));
            }
        }
        assert!(leaps > 500, "only {leaps} leaps passed an inner structure");
    }

    #[test]
    fn nothing_of_note_is_passed_over() {
        for content in [
            r#"<f xml:id="a"/>"#,
            r#"<f xmlns=""/>"#,
            "<!-- </fs> -->",
            "<![CDATA[</fs>]]>",
            "<?p </fs>?>",
            "<fsDecl/>",
            "<t:fsdLink/>",
            r#"<fs n="/>"></fs>"#,
            r#"<fs n='"/>'></fs>"#,
            "<fs\n></fs>",
            "<fs></fs >",
            &"<f/>".repeat(LONGEST_LEAP),
        ] {
            assert_eq!(leap(&format!("<fs>{content}</fs></fs>")), None, "{content}");
        }
    }
}
