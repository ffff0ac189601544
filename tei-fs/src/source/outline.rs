//! One quick pass over a file's tags: where to cut it into windows, and where everything is that
//! must be known before the first window is read.

use std::borrow::Cow;
use std::ops::Range;

use super::dialect;
use super::ids::{IdList, Ids};
use super::scopes::{Scopes, declared_prefix};
use super::vocabulary::{Family, is_xinclude};
use crate::elements::is_module_element;
use crate::stack::MAX_DEPTH;
use crate::xml::{Tag, TagKind, Tags, Window};

pub(super) struct Outline {
    pub(super) windows: Vec<Window>,
    pub(super) ids: Ids,
    pub(super) scopes: Scopes,
    pub(super) landmarks: Landmarks,
}

/// Offsets of start tags, in document order.
#[derive(Default)]
pub(super) struct Landmarks {
    /// Each `fsDecl` and `fsdLink`.
    pub(super) declarations: Vec<usize>,
    pub(super) prefix_definitions: Vec<usize>,
    /// Includes in the host document.
    pub(super) includes: Vec<usize>,
    /// Includes inside the module's elements.
    pub(super) inline_includes: Vec<usize>,
    pub(super) first_markup: Option<usize>,
    pub(super) first_foreign: Option<usize>,
    pub(super) first_legacy: Option<usize>,
    pub(super) first_too_deep: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Region {
    Host,
    /// Inside an include, which is kept in one window.
    Include,
    SystemDeclaration,
    /// Directly inside a library, which may be as long as the file and so can be cut.
    Library,
    Markup,
}

struct Open {
    tag: Range<usize>,
    region: Region,
    outer_bindings: usize,
    is_scope: bool,
}

struct Scan<'a> {
    window_size: usize,
    window: Window,
    windows: Vec<Window>,
    open: Vec<Open>,
    bindings: Vec<(&'a str, Cow<'a, str>)>,
    /// The depth and the family of the last outermost element of the module.
    markup: (usize, Family),
    previous_member: &'a str,
    ids: IdList,
    scopes: Scopes,
    landmarks: Landmarks,
}

impl Outline {
    pub(super) fn of(text: &str, window_size: usize) -> Self {
        let (window, windows, open, bindings, ids, scopes, landmarks) = Default::default();
        let markup = (0, Family::Tei);
        let mut scan = Scan {
            window_size,
            window,
            windows,
            open,
            bindings,
            markup,
            previous_member: "",
            ids,
            scopes,
            landmarks,
        };
        for tag in Tags::new(text, 0) {
            if tag.opens() {
                scan.open(&tag);
            }
            if matches!(tag.kind, TagKind::End | TagKind::Empty) {
                scan.close(&tag);
            }
        }
        scan.window.range.end = text.len();
        scan.windows.push(scan.window);
        Self {
            windows: scan.windows,
            ids: scan.ids.index(text),
            scopes: scan.scopes,
            landmarks: scan.landmarks,
        }
    }
}

impl<'a> Scan<'a> {
    #[inline]
    fn open(&mut self, tag: &Tag<'a>) {
        let outer_bindings = self.bindings.len();
        let is_scope = tag.may_have_xml_attributes && self.read_xml_attributes(tag);
        let region = match self
            .open
            .last()
            .map_or(Region::Host, |parent| parent.region)
        {
            outer @ (Region::Host | Region::Include) => self.open_in_host(tag, outer),
            outer => self.open_in_markup(tag, outer),
        };
        self.open.push(Open {
            tag: tag.range(),
            region,
            outer_bindings,
            is_scope,
        });
    }

    #[inline]
    fn close(&mut self, tag: &Tag<'a>) {
        if let Some(closed) = self.open.pop().filter(|closed| closed.is_scope) {
            self.bindings.truncate(closed.outer_bindings);
            self.scopes.close(tag.end);
        }
    }

    /// Says whether the element is a scope.
    fn read_xml_attributes(&mut self, tag: &Tag<'a>) -> bool {
        let (outer_bindings, mut has_base) = (self.bindings.len(), false);
        for attribute in tag.attributes() {
            match attribute.name {
                "xml:id" => self.ids.push(&attribute),
                "xml:base" => has_base = true,
                _ => self
                    .bindings
                    .extend(declared_prefix(&attribute).map(|prefix| (prefix, attribute.value()))),
            }
        }
        let is_scope = has_base || self.bindings.len() > outer_bindings;
        if is_scope {
            self.scopes.open(tag, has_base);
        }
        is_scope
    }

    fn open_in_host(&mut self, tag: &Tag<'a>, outer: Region) -> Region {
        let name = tag.local_name();
        let is_include = name == "include" && is_xinclude(self.namespace(tag));
        // What is included is read between two windows.
        if outer == Region::Host && (is_include || self.window_is_full(tag)) {
            self.cut(tag.start);
        }
        if is_include {
            self.landmarks.includes.push(tag.start);
            return Region::Include;
        }
        if name == "prefixDef" {
            self.landmarks.prefix_definitions.push(tag.start);
        }
        if !is_module_element(name) && !dialect::is_draft_name(name) {
            return outer;
        }
        let family = Family::of(self.namespace(tag));
        if family.is_some_and(|family| dialect::is_legacy_outermost(tag, family)) {
            self.landmarks.first_legacy.get_or_insert(tag.start);
        }
        let Some(family) = family.filter(|family| family.begins_with(name)) else {
            if name == "fs" {
                self.landmarks.first_foreign.get_or_insert(tag.start);
            }
            return outer;
        };
        self.landmarks.first_markup.get_or_insert(tag.start);
        self.markup = (self.open.len(), family);
        match name {
            "fsdDecl" if outer == Region::Host => Region::SystemDeclaration,
            _ if outer == Region::Host => self.open_in_markup(tag, Region::SystemDeclaration),
            _ => self.open_in_markup(tag, Region::Markup),
        }
    }

    #[inline]
    fn open_in_markup(&mut self, tag: &Tag<'a>, outer: Region) -> Region {
        let (depth, family) = self.markup;
        if self.open.len() - depth >= MAX_DEPTH {
            self.landmarks.first_too_deep.get_or_insert(tag.start);
        }
        if family != Family::Tei && dialect::is_legacy(tag, family) {
            self.landmarks.first_legacy.get_or_insert(tag.start);
        }
        // Between two like members, each part of a library is valid if the whole is.
        if outer == Region::Library
            && std::mem::replace(&mut self.previous_member, tag.name()) == tag.name()
            && matches!(tag.local_name(), "f" | "fs" | "symbol" | "string")
            && self.window_is_full(tag)
        {
            self.cut(tag.start);
        }
        match tag.local_name() {
            "fsDecl" | "fsdLink" => self.landmarks.declarations.push(tag.start),
            "include" if is_xinclude(self.namespace(tag)) => {
                self.landmarks.inline_includes.push(tag.start)
            }
            "fLib" | "fvLib" if outer == Region::SystemDeclaration => {
                self.previous_member = "";
                return Region::Library;
            }
            _ => {}
        }
        Region::Markup
    }

    fn namespace(&self, tag: &Tag<'_>) -> Option<&str> {
        let prefix = tag.prefix().unwrap_or_default();
        self.bindings
            .iter()
            .rev()
            .find(|(it, _)| *it == prefix)
            .map(|(_, uri)| &**uri)
    }

    /// A deep document has longer windows, so that repeating its open tags stays cheap.
    fn window_is_full(&self, next: &Tag<'_>) -> bool {
        next.start - self.window.range.start
            >= self.window_size.max(self.open.len() * self.open.len() / 4)
    }

    fn cut(&mut self, at: usize) {
        if self.open.is_empty() {
            return;
        }
        let open: Vec<_> = self
            .open
            .iter()
            .map(|element| element.tag.clone())
            .collect();
        let next = Window {
            range: at..at,
            open_before: open.clone(),
            open_after: Vec::new(),
        };
        let full = std::mem::replace(&mut self.window, next);
        self.windows.push(Window {
            range: full.range.start..at,
            open_after: open,
            ..full
        });
    }
}
