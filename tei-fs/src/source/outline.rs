//! One quick pass over a file's tags: where to cut it into windows, and where everything is that
//! must be known before the first window is read.
//!
//! A window may begin at any element of the host document, as each is dealt with on its own. An
//! element of the module must be parsed whole, except a library, which may be as long as the file.

use std::borrow::Cow;
use std::ops::Range;
use std::panic::resume_unwind;
use std::thread::{Builder, ScopedJoinHandle};

use super::ids::{IdList, Ids};
use super::leaps::{DEEPEST_LEAP, Leaps};
use super::legacy;
use super::scopes::{Scopes, declared_prefix};
use super::vocabulary::{Family, is_xinclude};
use crate::elements::is_module_element;
use crate::stack::MAX_DEPTH;
use crate::xml::{File, Tag, TagKind, Tags, Window};

/// More namespaces than any real file has.
const MOST_NAMESPACES: usize = 64;

/// From this length on, the ids of a text are indexed on a second thread.
const LONG_TEXT: usize = 16 << 20;

pub(super) struct Outline {
    pub(super) windows: Vec<Window>,
    pub(super) ids: Ids,
    pub(super) scopes: Scopes,
    pub(super) landmarks: Landmarks,
    /// Where each [`Context`](super::Context) but the first begins, in order.
    context_starts: Vec<usize>,
}

/// What the file has. Offsets are those of start tags, in document order.
#[derive(Default)]
pub(crate) struct Landmarks {
    /// Each `fsDecl` and `fsdLink`.
    pub(crate) declarations: Vec<usize>,
    pub(super) prefix_definitions: Vec<usize>,
    /// The includes that were left standing.
    pub(super) includes: Vec<usize>,
    /// Each `TEI` element, whole.
    pub(crate) texts: Vec<Range<usize>>,
    /// The elements that have a `ptr` for a child.
    pub(super) pointer_holders: Vec<usize>,
    /// Whether it has elements that may analyse a word from elsewhere in the file.
    pub(crate) has_stand_off: bool,
    /// Whether it has elements that are words, or may be.
    pub(crate) has_words: bool,
    /// Whether it has elements of which only one child counts as text.
    pub(crate) has_choices: bool,
    pub(super) namespaces: Vec<String>,

    pub(crate) first_markup: Option<usize>,
    pub(super) first_foreign: Option<usize>,
    pub(super) first_legacy: Option<usize>,
    pub(super) first_too_deep: Option<usize>,
}

/// What an open element is, as far as cutting goes.
#[derive(Clone, Copy, PartialEq)]
enum Region {
    Host,
    /// An `fsdDecl` in the host document, which may hold libraries.
    SystemDeclaration,
    /// A library that is in no other element of the module, or in such an `fsdDecl`.
    Library,
    Markup,
}

struct Open {
    tag: Range<usize>,
    region: Region,
    /// How many prefixes were bound outside it.
    outer_bindings: usize,
    /// Whether it declares a namespace or a base.
    is_scope: bool,
    begins_context: bool,
    /// Its position among the texts, if it is one.
    text: Option<usize>,
}

/// The last outermost element of the module.
#[derive(Clone, Copy)]
struct Outermost {
    depth: usize,
    family: Family,
}

struct Scan<'a> {
    window_size: usize,
    window: Window,
    windows: Vec<Window>,

    open: Vec<Open>,
    bindings: Vec<(Option<&'a str>, Cow<'a, str>)>,
    outermost: Outermost,
    /// The name of the last member of the open library.
    previous_member: &'a str,

    /// `None` if another thread finds them.
    ids: Option<IdList>,
    scopes: Scopes,
    landmarks: Landmarks,
    context_starts: Vec<usize>,
}

impl Outline {
    pub(super) fn of(file: &File, window_size: usize) -> Self {
        if file.text().len() < LONG_TEXT || rayon::current_num_threads() == 1 {
            return Self::scan(file, window_size, None);
        }

        // Not one of rayon's threads: the caller may hold a lock that their other work waits for.
        std::thread::scope(|scope| {
            let indexer = Builder::new().spawn_scoped(scope, || IdList::of(file).index(file));
            Self::scan(file, window_size, indexer.ok())
        })
    }

    fn scan(file: &File, window_size: usize, indexer: Option<ScopedJoinHandle<'_, Ids>>) -> Self {
        let text = file.text();
        let mut scan = Scan::new(window_size, indexer.is_none().then(IdList::default));
        let mut leaps = Leaps::new(text);
        let mut tags = Tags::new(text, 0);
        while let Some(tag) = tags.next() {
            if tag.opens() {
                scan.open(&tag);
                if scan.may_leap()
                    && let Some(end_tag) = leaps.over(&tag)
                {
                    tags = Tags::new(text, end_tag);
                }
            }
            if matches!(tag.kind, TagKind::End | TagKind::Empty) {
                scan.close(&tag);
            }
        }
        scan.window.range.end = text.len();
        scan.windows.push(scan.window);
        // In a file that is not well-formed, a text may have no end.
        for tei in &mut scan.landmarks.texts {
            tei.end = tei.end.min(text.len());
        }

        // A holder is noted at its `ptr`, which may come after that of an element inside it.
        scan.landmarks.pointer_holders.sort_unstable();
        scan.landmarks.pointer_holders.dedup();

        let ids = match indexer {
            Some(indexer) => indexer.join().unwrap_or_else(|panic| resume_unwind(panic)),
            None => scan.ids.unwrap_or_default().index(file),
        };
        Self {
            windows: scan.windows,
            ids,
            scopes: scan.scopes,
            landmarks: scan.landmarks,
            context_starts: scan.context_starts,
        }
    }

    #[inline]
    pub(super) fn context_start(&self, offset: usize) -> usize {
        let after = self
            .context_starts
            .partition_point(|&start| start <= offset);
        self.context_starts[..after].last().copied().unwrap_or(0)
    }
}

impl<'a> Scan<'a> {
    fn new(window_size: usize, ids: Option<IdList>) -> Self {
        Self {
            window_size,
            window: Window::default(),
            windows: Vec::new(),
            open: Vec::new(),
            bindings: Vec::new(),
            outermost: Outermost {
                depth: 0,
                family: Family::Tei,
            },
            previous_member: "",
            ids,
            scopes: Scopes::default(),
            landmarks: Landmarks::default(),
            context_starts: Vec::new(),
        }
    }

    #[inline]
    fn open(&mut self, tag: &Tag<'a>) {
        let mut element = Open {
            tag: tag.range(),
            region: Region::Host,
            outer_bindings: self.bindings.len(),
            is_scope: false,
            begins_context: false,
            text: None,
        };
        if tag.may_have_xml_attributes {
            self.read_xml_attributes(tag, &mut element);
        }

        match self
            .open
            .last()
            .map_or(Region::Host, |parent| parent.region)
        {
            Region::Host => self.open_in_host(tag, &mut element),
            outer => element.region = self.open_in_markup(tag, outer),
        }
        if element.begins_context {
            self.context_starts.push(tag.start);
        }
        self.open.push(element);
    }

    #[inline]
    fn close(&mut self, tag: &Tag<'a>) {
        let Some(closed) = self.open.pop() else {
            return;
        };
        if closed.is_scope {
            self.bindings.truncate(closed.outer_bindings);
            self.scopes.close(tag.end);
        }
        if closed.begins_context {
            self.context_starts.push(tag.end);
        }
        if let Some(position) = closed.text {
            self.landmarks.texts[position].end = tag.end;
        }
    }

    /// Whether plain content of the element that has just been opened may be passed over. It must be
    /// read where it might be in an older dialect, or too deep.
    #[inline]
    fn may_leap(&self) -> bool {
        let Outermost { depth, family } = self.outermost;
        family == Family::Tei
            && self
                .open
                .last()
                .is_some_and(|open| open.region == Region::Markup)
            && self.open.len() - depth + DEEPEST_LEAP < MAX_DEPTH
    }

    fn read_xml_attributes(&mut self, tag: &Tag<'a>, element: &mut Open) {
        let mut has_base = false;
        for attribute in tag.attributes() {
            if attribute.name == "xml:id" {
                if let Some(ids) = &mut self.ids {
                    ids.push(&attribute);
                }
            } else if attribute.name == "xml:base" {
                has_base = true;
            } else if let Some(prefix) = declared_prefix(&attribute) {
                self.bind(prefix, attribute.value());
            }
        }

        element.begins_context = has_base;
        element.is_scope = has_base || self.bindings.len() > element.outer_bindings;
        if element.is_scope {
            self.scopes.open(tag, has_base);
        }
    }

    fn bind(&mut self, prefix: &'a str, namespace: Cow<'a, str>) {
        let known = &mut self.landmarks.namespaces;
        if known.len() < MOST_NAMESPACES && !known.iter().any(|known| *known == namespace) {
            known.push(namespace.to_string());
        }
        self.bindings
            .push((Some(prefix).filter(|prefix| !prefix.is_empty()), namespace));
    }

    fn open_in_host(&mut self, tag: &Tag<'a>, element: &mut Open) {
        let name = tag.local_name();
        // An included text is read between two windows.
        let is_include = name == "include" && is_xinclude(self.namespace(tag));
        if is_include || self.window_is_full(tag) {
            self.cut(tag.start);
        }

        let landmarks = &mut self.landmarks;
        match name {
            "w" | "pc" | "seg" | "token" | "tok" => landmarks.has_words = true,
            "span" | "link" | "wordForm" | "analysis" => landmarks.has_stand_off = true,
            "choice" | "subst" | "app" => landmarks.has_choices = true,
            "ptr" => landmarks
                .pointer_holders
                .extend(self.open.last().map(|parent| parent.tag.start)),
            "prefixDef" => landmarks.prefix_definitions.push(tag.start),
            "include" if is_include => landmarks.includes.push(tag.start),
            "TEI" => {
                element.begins_context = true;
                element.text = Some(landmarks.texts.len());
                landmarks.texts.push(tag.start..usize::MAX);
            }
            _ if is_module_element(name) || legacy::is_legacy_name(name) => {
                element.region = self.open_outermost(tag);
            }
            _ => {}
        }
    }

    /// An element of the host document that has a name of the module, now or formerly.
    fn open_outermost(&mut self, tag: &Tag<'a>) -> Region {
        let name = tag.local_name();
        let family = Family::of(self.namespace(tag));
        if family.is_some_and(|family| legacy::is_legacy_outermost(tag, family)) {
            self.landmarks.first_legacy.get_or_insert(tag.start);
        }

        let Some(family) = family.filter(|family| family.begins_with(name)) else {
            if name == "fs" {
                self.landmarks.first_foreign.get_or_insert(tag.start);
            }
            return Region::Host;
        };
        self.landmarks.first_markup.get_or_insert(tag.start);
        self.outermost = Outermost {
            depth: self.open.len(),
            family,
        };

        if name == "fsdDecl" {
            return Region::SystemDeclaration;
        }
        // A library here can be cut, just like one in an `fsdDecl`.
        self.open_in_markup(tag, Region::SystemDeclaration)
    }

    #[inline]
    fn open_in_markup(&mut self, tag: &Tag<'a>, outer: Region) -> Region {
        let Outermost { depth, family } = self.outermost;
        if self.open.len() - depth >= MAX_DEPTH {
            self.landmarks.first_too_deep.get_or_insert(tag.start);
        }
        if family != Family::Tei
            && self.landmarks.first_legacy.is_none()
            && legacy::is_legacy(tag, family)
        {
            self.landmarks.first_legacy = Some(tag.start);
        }

        // Between two like members, each part of a library is valid if the whole is.
        if outer == Region::Library {
            let follows_like = self.previous_member == tag.name();
            self.previous_member = tag.name();
            let is_usual = matches!(tag.local_name(), "f" | "fs" | "symbol" | "string");
            if follows_like && is_usual && self.window_is_full(tag) {
                self.cut(tag.start);
            }
        }

        match tag.local_name() {
            "fsDecl" | "fsdLink" => self.landmarks.declarations.push(tag.start),
            "fLib" | "fvLib" if outer == Region::SystemDeclaration => {
                self.previous_member = "";
                return Region::Library;
            }
            _ => {}
        }
        Region::Markup
    }

    fn namespace(&self, tag: &Tag<'_>) -> Option<&str> {
        let prefix = tag.prefix();
        let (_, namespace) = self.bindings.iter().rfind(|(bound, _)| *bound == prefix)?;
        Some(namespace)
    }

    /// A deep document has longer windows, so that repeating its open tags stays cheap.
    fn window_is_full(&self, next: &Tag<'_>) -> bool {
        let depth = self.open.len();
        next.start - self.window.range.start >= self.window_size.max(depth * depth / 4)
    }

    fn cut(&mut self, offset: usize) {
        if self.open.is_empty() {
            return;
        }

        let open: Vec<_> = self
            .open
            .iter()
            .map(|element| element.tag.clone())
            .collect();
        let next = Window {
            range: offset..offset,
            open_before: open.clone(),
            open_after: Vec::new(),
        };
        let mut full = std::mem::replace(&mut self.window, next);
        full.range.end = offset;
        full.open_after = open;
        self.windows.push(full);
    }
}
