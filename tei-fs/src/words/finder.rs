//! Following a host's pointers to its text.
//!
//! A host with no text of its own takes that of what it points to, which may point on in turn. NKJP
//! goes from a named entity to morphology, to a segment, to a `string-range` in a fourth file.

use std::ops::Range;
use std::sync::Arc;

use super::blocks::{Block, block_around};
use super::index::WordIndex;
use super::layout::Host;
use super::passage::{Found, Passage};
use super::primary::PrimaryText;
use super::reading::own_text;
use crate::diagnostic::{Code, Message, Remedy};
use crate::source::{Linker, Location, Selection, Site, Source, Stretch, split_pointers};
use crate::stack::deeper;
use crate::value::Origin;

/// How many pointers in a row are followed, and how many elements one host may lead to in all.
const MAX_CHAIN: usize = 256;
const MAX_STEPS: usize = 100_000;

/// The attributes that point to a host's text. Liner2 writes `coresp`.
const POINTING: [&str; 3] = ["target", "corresp", "coresp"];

pub(super) struct Finder {
    /// The elements whose pointers are being followed.
    open: Vec<Origin>,
    steps: usize,
}

impl Finder {
    pub(super) fn new() -> Self {
        Self {
            open: Vec::new(),
            steps: 0,
        }
    }

    /// What a host points to, or `None` if its text is its own. A `span` is about its targets even
    /// if it has text, which is then a gloss.
    pub(super) fn stand_off(
        &mut self,
        host: Host<'_>,
        has_text: impl Fn() -> bool,
    ) -> Option<Found> {
        if let Some(found) = WordIndex::ask(host.source(), |layout| layout.locate(host)) {
            return Some(found);
        }
        let is_span = host.tag.local_name() == "span";
        if !is_span && has_text() {
            return None;
        }

        let origin = host.source().origin(host.tag.start);
        if self.open.contains(&origin) {
            let cause = "the pointers to the text form a cycle";
            return Some(Found::missing(Message::new(Code::MissingText, cause)));
        }
        if self.open.len() == MAX_CHAIN || self.steps > MAX_STEPS {
            let cause = format!(
                "the way to the text is over {MAX_CHAIN} pointers long, or has over {MAX_STEPS} in all"
            );
            return Some(Found::missing(Message::new(Code::MissingText, cause)));
        }

        self.open.push(origin);
        let found = deeper(|| self.follow_all(host));
        self.open.pop();

        let mut found = found?;
        if let Some(problem) = &found.problem {
            if is_span && !problem.is_own_link && has_text() {
                return None;
            }
            if let Some(spelling) = WordIndex::ask(host.source(), |layout| layout.stand_in(host)) {
                found.passages = vec![Passage::Literal(spelling)];
            }
        }
        Some(found)
    }

    /// The text of the first kind of pointer that the host has.
    fn follow_all(&mut self, host: Host<'_>) -> Option<Found> {
        let [target, others @ ..] = POINTING;
        if let Some(found) = self.follow_attribute(host, target) {
            return Some(found);
        }
        if let Some(from) = host.attribute("from").filter(|from| !from.is_empty()) {
            return Some(self.follow_ends(host, &from));
        }

        if host.source().has_ptr_child(host.tag.start) {
            let pointers = host
                .tag
                .children()
                .filter(|child| child.local_name() == "ptr");
            let found =
                pointers.filter_map(|tag| self.follow_attribute(Host { tag, ..host }, target));
            return Some(Found::all_of(found));
        }
        others
            .into_iter()
            .find_map(|name| self.follow_attribute(host, name))
    }

    fn follow_attribute(&mut self, host: Host<'_>, name: &str) -> Option<Found> {
        let pointers = host.tag.attribute(name)?.value();
        split_pointers(&pointers).next()?;

        let is_link = name == "target"
            && host.tag.local_name() == "span"
            && host.tag.attribute("ana").is_some();
        let found = split_pointers(&pointers).map(|pointer| self.follow(host, pointer, is_link));
        Some(Found::all_of(found))
    }

    /// `is_link` says whether checking the host's links follows this pointer too.
    pub(super) fn follow(&mut self, host: Host<'_>, pointer: &str, is_link: bool) -> Found {
        self.steps += 1;
        if let Some(found) = WordIndex::ask(host.source(), |layout| layout.follow(host, pointer)) {
            return found;
        }

        match host.linker.select(host.site, host.tag.start, pointer) {
            Ok(Selection::Element(target)) => {
                self.element(host.linker, target.site(host.site), target.offset)
            }
            Ok(Selection::Locations(site, locations)) => {
                let found = locations
                    .iter()
                    .map(|location| self.location(host.linker, &site, location, pointer));
                Found::all_of(found)
            }
            Err(error) => Found::dangling(pointer, error, is_link && self.open.len() == 1),
        }
    }

    /// The text that an element has, or stands for.
    fn element(&mut self, linker: &Linker, site: &Site, offset: usize) -> Found {
        let Some(host) = Host::at(linker, site, offset) else {
            return Found::default();
        };
        let (text, end) = own_text(site.source(), &host.tag, None, linker.options().choice);
        match self.stand_off(host, || !text.is_empty()) {
            Some(found) => found,
            None => Passage::element(site, offset..end).into(),
        }
    }

    fn location(
        &mut self,
        linker: &Linker,
        site: &Site,
        location: &Location,
        pointer: &str,
    ) -> Found {
        match location {
            Location::Element(offset) => self.element(linker, site, *offset),
            Location::Attribute { start, .. } => {
                let attribute = crate::xml::RawAttribute::at(site.source().text(), *start);
                let value = attribute.map(|attribute| attribute.value().into_owned());
                Passage::Literal(value.unwrap_or_default()).into()
            }
            Location::Point(_) => Found::default(),
            Location::Stretch(stretch) if is_astray(site.source(), stretch) => {
                let cause = format!("`{pointer}` counts beyond the end of its element");
                let message = Message::new(Code::OffsetOutOfRange, cause)
                    .with_subject(pointer)
                    .with_help("check that this is the text that was annotated");
                Found::missing(message)
            }
            Location::Stretch(stretch) => Passage::Stretch {
                site: site.clone(),
                stretch: stretch.clone(),
            }
            .into(),
        }
    }

    /// All from what `from` points to through what `to` does.
    fn follow_ends(&mut self, host: Host<'_>, from: &str) -> Found {
        let to = host.attribute("to").filter(|to| !to.is_empty());
        let is_link = host.tag.local_name() == "span"
            && host.tag.attribute("ana").is_some()
            && is_pointer(from);

        let first = self.end(host, from, is_link);
        if first.is_missing()
            && let Some(offsets) = host.numeric_ends()
        {
            return given_text(host)
                .and_then(|text| Passage::plain(&text, offsets))
                .into();
        }
        if first.is_missing() {
            return first;
        }
        let Some(to) = to else {
            return first;
        };
        let last = self.end(host, &to, is_link);
        if last.is_missing() {
            return last;
        }

        match (first.passages.first(), last.passages.last()) {
            (Some(start), Some(end)) if first.problem.is_none() && last.problem.is_none() => between(start, end).unwrap_or_else(|| {
                let cause = format!("no text runs from `{from}` to `{to}`: the second is before the first, or in another file");
                Found::missing(Message::new(Code::MissingText, cause).with_subject(from))
            }),
            _ => Found {
                passages: Vec::new(),
                problem: first.problem.or(last.problem),
            },
        }
    }

    /// One end of a span. Here a point has a meaning, and so has an element with no text.
    fn end(&mut self, host: Host<'_>, pointer: &str, is_link: bool) -> Found {
        if pointer.ends_with(')')
            && let Ok(Selection::Locations(site, locations)) =
                host.linker.select(host.site, host.tag.start, pointer)
            && let [Location::Point(point)] = &locations[..]
            && let Some(stretch) = point.to(point)
        {
            return Passage::Stretch { site, stretch }.into();
        }
        self.follow(host, pointer, is_link)
    }
}

/// Whether a stretch has left its element for another paragraph, or for none. TEI lets the count run
/// on through the document, which is meant from one word into the next. Beyond that, it is a stale
/// offset.
fn is_astray(source: &Source, stretch: &Stretch) -> bool {
    let Some(counted) = stretch.characters.filter(|counted| counted.leaves_node) else {
        return false;
    };
    let is_inside = |block: &Block| {
        block.range.start <= stretch.range.start && stretch.range.end <= block.range.end
    };
    !block_around(source, counted.node).is_some_and(is_inside)
}

/// Whether `from` or `to` has a pointer. Outside TEI, they mostly have character offsets.
pub(super) fn is_pointer(end: &str) -> bool {
    end.contains('#') || end.contains(':') && end.starts_with(char::is_alphabetic)
}

/// The passage from the start of one through the end of another in the same text.
fn between(start: &Passage, end: &Passage) -> Option<Found> {
    if let (
        Passage::Plain {
            text,
            offsets: first,
            ..
        },
        Passage::Plain {
            text: other,
            offsets: last,
            ..
        },
    ) = (start, end)
    {
        return Arc::ptr_eq(text, other)
            .then(|| Passage::plain(text, first.start..last.end).into());
    }

    let (site, first) = start.in_markup()?;
    let (other, last) = end.in_markup()?;
    if !site.is_same(other) || last.start < first.start {
        return None;
    }
    let range: Range<usize> = first.start..last.end;
    let site = site.clone();

    let passage = match (start, end) {
        (Passage::Elements { is_one, .. }, Passage::Elements { .. }) => Passage::Elements {
            site,
            is_one: *is_one && first == last,
            range,
        },
        _ => {
            let starts_in_cdata =
                matches!(start, Passage::Stretch { stretch, .. } if stretch.starts_in_cdata);
            let stretch = Stretch {
                range,
                starts_in_cdata,
                characters: None,
            };
            Passage::Stretch { site, stretch }
        }
    };
    Some(passage.into())
}

/// The primary text that the reader was given, for offsets that name none.
fn given_text(host: Host<'_>) -> Result<Arc<PrimaryText>, Message> {
    let read = || match &host.linker.options().text {
        Some(path) => PrimaryText::read(host.linker.disk(), path),
        None => {
            let cause = "the text is not there: `from` and `to` count characters in a text that the file does not name";
            Err(Message::new(Code::MissingText, cause).with_remedy(Remedy::Text))
        }
    };
    WordIndex::of(host.source())
        .given_text
        .get_or_init(read)
        .clone()
}
