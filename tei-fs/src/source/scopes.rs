//! The elements that declare a namespace or a base: all the context that a fragment needs.

use std::borrow::Cow;
use std::ops::Range;

use crate::xml::{RawAttribute, Tag, Tags};

struct Scope {
    tag: Range<usize>,
    /// Where its element ends.
    end: usize,
    parent: Option<u32>,
}

/// The scopes of a file in document order. Each knows the one around it.
#[derive(Default)]
pub(super) struct Scopes {
    scopes: Vec<Scope>,
    innermost_open: Option<u32>,
    has_bases: bool,
}

/// The prefix that an attribute declares. That of the default namespace is empty.
pub(crate) fn declared_prefix<'a>(attribute: &RawAttribute<'a>) -> Option<&'a str> {
    match attribute.name {
        "xmlns" => Some(""),
        name => name.strip_prefix("xmlns:"),
    }
}

impl Scopes {
    pub(super) fn open(&mut self, tag: &Tag<'_>, has_base: bool) {
        self.has_bases |= has_base;
        self.scopes.push(Scope {
            tag: tag.range(),
            end: usize::MAX,
            parent: self.innermost_open,
        });
        self.innermost_open = u32::try_from(self.scopes.len() - 1).ok();
    }

    pub(super) fn close(&mut self, end: usize) {
        let Some(innermost) = self.innermost_open else {
            return;
        };
        let scope = &mut self.scopes[innermost as usize];
        scope.end = end;
        self.innermost_open = scope.parent;
    }

    /// The start tags of the scopes that hold `offset`, innermost first. An element is in its own.
    pub(super) fn around(&self, offset: usize) -> impl Iterator<Item = Range<usize>> {
        // Each of them is the last scope to begin before the offset, or is around that one.
        let after = self
            .scopes
            .partition_point(|scope| scope.tag.start <= offset);
        let last = self.scopes[..after].last();
        let chain = std::iter::successors(last, |scope| Some(&self.scopes[scope.parent? as usize]));

        let holding = chain.filter(move |scope| offset < scope.end);
        holding.map(|scope| scope.tag.clone())
    }

    /// The prefixes and namespaces declared around `offset`, innermost first.
    pub(super) fn bindings<'a>(
        &self,
        text: &'a str,
        offset: usize,
    ) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        let attributes = self.attributes(text, offset);
        attributes.filter_map(|attribute| Some((declared_prefix(&attribute)?, attribute.value())))
    }

    pub(super) fn namespace<'a>(&self, text: &'a str, tag: &Tag<'_>) -> Option<Cow<'a, str>> {
        // Comparing with an empty string is a call of `memcmp`, which shows in a profile.
        let is_its_prefix = |bound: &str| tag.prefix().map_or(bound.is_empty(), |own| own == bound);
        let (_, namespace) = self
            .bindings(text, tag.start)
            .find(|(bound, _)| is_its_prefix(bound))?;
        (!namespace.is_empty()).then_some(namespace)
    }

    /// Each `xml:base` around `offset`, outermost first.
    pub(super) fn bases<'a>(&self, text: &'a str, offset: usize) -> Vec<RawAttribute<'a>> {
        if !self.has_bases {
            return Vec::new();
        }
        let attributes = self.attributes(text, offset);
        let mut bases: Vec<_> = attributes
            .filter(|attribute| attribute.name == "xml:base")
            .collect();
        bases.reverse();
        bases
    }

    fn attributes<'a>(
        &self,
        text: &'a str,
        offset: usize,
    ) -> impl Iterator<Item = RawAttribute<'a>> {
        let tags = self
            .around(offset)
            .filter_map(|tag| Tags::new(text, tag.start).next());
        tags.flat_map(|tag| tag.attributes())
    }
}
