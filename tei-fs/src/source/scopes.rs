//! The elements that declare a namespace or a base: all the context that a fragment needs.

use std::borrow::Cow;
use std::ops::Range;

use crate::xml::{RawAttribute, Tag, Tags};

struct Scope {
    tag: Range<usize>,
    end: usize,
    parent: Option<u32>,
}

#[derive(Default)]
pub(super) struct Scopes {
    scopes: Vec<Scope>,
    innermost_open: Option<u32>,
    pub(super) has_bases: bool,
}

/// The prefix that an attribute declares. That of the default namespace is empty.
pub(super) fn declared_prefix<'a>(attribute: &RawAttribute<'a>) -> Option<&'a str> {
    let rest = attribute.name.strip_prefix("xmlns")?;
    if rest.is_empty() {
        Some(rest)
    } else {
        rest.strip_prefix(':')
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
        if let Some(scope) = self
            .innermost_open
            .map(|index| &mut self.scopes[index as usize])
        {
            scope.end = end;
            self.innermost_open = scope.parent;
        }
    }

    /// The start tags of the scopes that hold `offset`, innermost first. An element is in its own.
    pub(super) fn around(&self, offset: usize) -> impl Iterator<Item = Range<usize>> {
        let last = self.scopes[..self
            .scopes
            .partition_point(|scope| scope.tag.start <= offset)]
            .last();
        let chain = std::iter::successors(last, |scope| Some(&self.scopes[scope.parent? as usize]));
        chain
            .filter(move |scope| offset < scope.end)
            .map(|scope| scope.tag.clone())
    }

    /// The prefixes and namespaces declared around `offset`, innermost first.
    pub(super) fn bindings<'a>(
        &self,
        text: &'a str,
        offset: usize,
    ) -> impl Iterator<Item = (&'a str, Cow<'a, str>)> {
        self.attributes(text, offset)
            .filter_map(|attribute| Some((declared_prefix(&attribute)?, attribute.value())))
    }

    pub(super) fn namespace<'a>(&self, text: &'a str, tag: &Tag<'_>) -> Option<Cow<'a, str>> {
        let prefix = tag.prefix().unwrap_or_default();
        self.bindings(text, tag.start)
            .find(|(it, _)| *it == prefix)
            .map(|(_, uri)| uri)
            .filter(|uri| !uri.is_empty())
    }

    /// The values of `xml:base` around `offset`, outermost first.
    pub(super) fn bases<'a>(&self, text: &'a str, offset: usize) -> Vec<Cow<'a, str>> {
        if !self.has_bases {
            return Vec::new();
        }
        let mut bases: Vec<_> = self
            .attributes(text, offset)
            .filter(|it| it.name == "xml:base")
            .map(|it| it.value())
            .collect();
        bases.reverse();
        bases
    }

    fn attributes<'a>(
        &self,
        text: &'a str,
        offset: usize,
    ) -> impl Iterator<Item = RawAttribute<'a>> {
        self.around(offset)
            .filter_map(|tag| Tags::new(text, tag.start).next())
            .flat_map(|tag| tag.attributes())
    }
}
