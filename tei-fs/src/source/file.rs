//! One file, decoded and outlined, from which any element can be read on its own.

use std::any::Any;
use std::borrow::Cow;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use fs_xml::address;
use smol_str::SmolStr;

use super::Diagnostics;
use super::base::{Base, Context};
use super::include::IncludedText;
use super::memo::Memo;
use super::outline::{Landmarks, Outline};
use super::prefix::Prefixes;
use super::vocabulary::{Family, TEI_NAMESPACE};
use crate::diagnostic::{Code, Diagnostic, Error, Message, PendingDiagnostic, Place};
use crate::elements::{self, Node};
use crate::value::Origin;
use crate::xml::{self, Cursor, File, Tag, TagKind, Tags, Window};

/// What a higher layer keeps with a source. The bounds keep documents as safe to share as they are.
pub(crate) trait Attachment: Any + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Send + Sync + UnwindSafe + RefUnwindSafe> Attachment for T {}

/// The namespaces, the base and the `TEI` text that hold at a place.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Surroundings {
    context: Context,
    /// Where the innermost element that declares a namespace or a base begins.
    scope: Option<usize>,
}

pub(crate) struct Source {
    pub(crate) file: File,
    pub(super) outline: Outline,
    /// What relative addresses start from.
    pub(super) path: Option<PathBuf>,
    pub(super) canonical_path: Option<PathBuf>,
    /// Whether the file's last rewriting is the one from another dialect.
    pub(crate) is_upgraded: bool,
    /// What was found while loading.
    pub(super) diagnostics: Vec<Diagnostic>,
    pub(super) included_texts: Vec<IncludedText>,
    /// How many other files are spliced into its text.
    pub(crate) included_files: usize,
    pub(crate) has_unread_entities: bool,
    pub(super) first_origin: u64,
    pub(super) prefixes: Prefixes,

    pub(crate) memo: Memo,
    pub(super) has_value_pointers: OnceLock<bool>,
    pub(super) pointer_index: fs_xpointer::Index,
    pub(super) word_index: OnceLock<Box<dyn Attachment>>,
}

impl Source {
    #[inline]
    pub(crate) fn text(&self) -> &str {
        self.file.text()
    }

    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    pub(crate) fn landmarks(&self) -> &Landmarks {
        &self.outline.landmarks
    }

    pub(crate) fn windows(&self) -> &[Window] {
        &self.outline.windows
    }

    /// What the layer that finds words has worked out about this file. It is made on first use.
    #[inline]
    pub(crate) fn word_index<T: Attachment>(&self, make: impl FnOnce() -> T) -> &T {
        let index: &dyn Any = &**self.word_index.get_or_init(|| Box::new(make()));
        index.downcast_ref().expect("one type is ever attached")
    }

    pub(crate) fn place(&self, offset: usize) -> Place {
        self.file.place(offset)
    }

    pub(crate) fn error(&self, diagnostic: PendingDiagnostic) -> Error {
        self.file.diagnostic(diagnostic).into()
    }

    #[inline]
    pub(crate) fn origin(&self, offset: usize) -> Origin {
        Origin(self.first_origin + offset as u64)
    }

    /// The offset that an origin stands for, if it is in this file.
    pub(crate) fn offset_of(&self, origin: Origin) -> Option<usize> {
        let offset = usize::try_from(origin.0.checked_sub(self.first_origin)?).ok()?;
        (offset < self.text().len()).then_some(offset)
    }

    #[inline]
    pub(crate) fn context(&self, offset: usize) -> Context {
        Context(self.origin(self.outline.context_start(offset)))
    }

    /// What holds just outside the element at `offset`.
    pub(crate) fn surroundings(&self, offset: usize) -> Surroundings {
        let mut scopes = self.outline.scopes.around(offset);
        Surroundings {
            context: self.context(offset),
            scope: scopes.find(|tag| tag.start < offset).map(|tag| tag.start),
        }
    }

    /// Fails if the element at `offset` needs an entity that is not read.
    #[inline]
    pub(crate) fn ensure_complete(&self, offset: usize) -> Result<(), Error> {
        if !self.has_unread_entities {
            return Ok(());
        }

        // Only text and attributes count. A note or a description says nothing about a value.
        let range = self.element_range(offset);
        let is_in_value = |at: usize| {
            self.ancestors(at)
                .iter()
                .all(|tag| tag.start < offset || self.is_markup(tag))
        };
        let Some(entity) = self
            .file
            .unread_entities(range)
            .find(|entity| is_in_value(entity.offset))
        else {
            return Ok(());
        };
        let message = unread_entity(Code::UnreadValue, entity.name);
        Err(self.error(message.at(entity.offset)))
    }

    /// The first element with this id.
    #[inline]
    pub(crate) fn find_id(&self, id: &str) -> Option<usize> {
        self.outline.ids.find(self.text(), id)
    }

    /// The element that this id means to a pointer at `offset`. Where included files repeat an id,
    /// that is the one in the pointer's own file.
    #[inline]
    pub(crate) fn find_id_from(&self, id: &str, offset: usize) -> Option<usize> {
        let first = self.find_id(id)?;
        if self.included_files == 0 {
            return Some(first);
        }
        let own_file = self.file.included_from(offset);
        let own = self.outline.ids.repeat_in(id, own_file);
        Some(own.unwrap_or(first))
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = &str> {
        self.outline.ids.iter(self.text())
    }

    /// The id of the element at `offset`. Hosts outside TEI call it `id`.
    pub(crate) fn id_at(&self, offset: usize) -> Option<SmolStr> {
        self.id_of(&self.tag_at(offset)?)
    }

    pub(crate) fn id_of(&self, tag: &Tag<'_>) -> Option<SmolStr> {
        let mut id = None;
        for attribute in tag.attributes() {
            match attribute.name {
                "xml:id" => return Some(xml::trim(&attribute.value()).into()),
                "id" if !self.is_markup(tag) => id = Some(xml::trim(&attribute.value()).into()),
                _ => {}
            }
        }
        id
    }

    /// What an address that stands at `offset` is resolved against.
    pub(crate) fn base_at(&self, offset: usize) -> Base {
        let mut address = String::new();
        for base in self.outline.scopes.bases(self.text(), offset) {
            address = address::resolve(&address, xml::trim(&base.value()));
        }
        Base {
            file: self.path.clone(),
            address,
            context: self.context(offset),
        }
    }

    /// Whether an author's `xml:base` is around `offset`, and not only one that an include added.
    pub(super) fn has_written_base(&self, offset: usize) -> bool {
        let bases = self.outline.scopes.bases(self.text(), offset);
        bases.iter().any(|base| !self.file.is_fix_up(base.start))
    }

    #[inline]
    pub(crate) fn tag_at(&self, offset: usize) -> Option<Tag<'_>> {
        Tags::new(self.text(), offset).next()
    }

    /// The whole element at `offset`, or an empty range if no tag follows.
    pub(crate) fn element_range(&self, offset: usize) -> Range<usize> {
        self.tag_at(offset)
            .map_or(offset..offset, |tag| tag.element_range())
    }

    /// Whether the element at `offset` is in this very file, with all that is inside it.
    pub(crate) fn stores_element(&self, offset: usize) -> bool {
        self.included_files == 0 || self.file.is_stored_here(self.element_range(offset))
    }

    /// Whether the element at `offset` has a `ptr` for a child.
    #[inline]
    pub(crate) fn has_ptr_child(&self, offset: usize) -> bool {
        self.landmarks()
            .pointer_holders
            .binary_search(&offset)
            .is_ok()
    }

    /// False only if no value in the file points to another. The text is searched once.
    pub(crate) fn may_have_value_pointers(&self) -> bool {
        let search = || {
            ["feats", "fVal", "copyOf"]
                .iter()
                .any(|name| self.text().contains(name))
        };
        *self.has_value_pointers.get_or_init(search)
    }

    pub(crate) fn root_tag(&self) -> Option<Tag<'_>> {
        Tags::new(self.text(), 0).find(Tag::opens)
    }

    pub(crate) fn namespace(&self, tag: &Tag<'_>) -> Option<Cow<'_, str>> {
        self.outline.scopes.namespace(self.text(), tag)
    }

    /// Whether the file declares a namespace that begins so.
    pub(crate) fn declares_namespace(&self, beginning: &str) -> bool {
        let mut namespaces = self.landmarks().namespaces.iter();
        namespaces.any(|namespace| namespace.starts_with(beginning))
    }

    /// Whether the tag opens an element of the module.
    #[inline]
    pub(crate) fn is_markup(&self, tag: &Tag<'_>) -> bool {
        elements::is_module_element(tag.local_name())
            && Family::of(self.namespace(tag).as_deref()).is_some()
    }

    /// Whether the tag opens the element of this name, in TEI's namespace or in none.
    pub(crate) fn is_tei(&self, tag: &Tag<'_>, name: &str) -> bool {
        tag.local_name() == name
            && self
                .namespace(tag)
                .is_none_or(|namespace| namespace == TEI_NAMESPACE)
    }

    /// The prefixes and namespaces that hold at `offset`, innermost first. If an element begins
    /// there, those that it declares itself are left out.
    pub(crate) fn outer_bindings(&self, offset: usize) -> Vec<(&str, Cow<'_, str>)> {
        let scopes = &self.outline.scopes;
        match scopes.around(offset).find(|tag| tag.start < offset) {
            Some(outer) => scopes.bindings(self.text(), outer.start).collect(),
            None => Vec::new(),
        }
    }

    /// The start tags of the elements around the one at `offset`, outermost first. It scans from
    /// the start of a window, so it is too slow to ask of every word.
    pub(crate) fn ancestors(&self, offset: usize) -> Vec<Tag<'_>> {
        let windows = self.windows();
        let after = windows.partition_point(|window| window.range.start <= offset);
        let window = &windows[after.saturating_sub(1)];

        let repeated = window.open_before.iter();
        let mut open: Vec<_> = repeated.filter_map(|tag| self.tag_at(tag.start)).collect();
        for tag in Tags::new(self.text(), window.range.start) {
            match tag.kind {
                _ if tag.start >= offset => break,
                TagKind::Start => open.push(tag),
                TagKind::End => drop(open.pop()),
                _ => {}
            }
        }
        open
    }

    /// The innermost `TEI` element that `offset` is in.
    pub(crate) fn text_around(&self, offset: usize) -> Option<Range<usize>> {
        let texts = &self.landmarks().texts;
        let before = &texts[..texts.partition_point(|text| text.start <= offset)];
        before.iter().rfind(|text| offset < text.end).cloned()
    }

    /// Parses the element at `offset`.
    pub(crate) fn parse_at<T>(
        &self,
        offset: usize,
        visit: impl FnOnce(Cursor<'_>) -> T,
    ) -> Result<T, Error> {
        // Of the elements around it, only those that declare a namespace or a base matter.
        let scopes = self.outline.scopes.around(offset);
        let mut context: Vec<_> = scopes.filter(|tag| tag.start < offset).collect();
        context.reverse();
        let window = Window {
            range: self.element_range(offset),
            open_before: context.clone(),
            open_after: context,
        };

        self.file.parse(&window, |mut cursor| {
            for _ in &window.open_before {
                cursor = cursor.first_element().unwrap_or(cursor);
            }
            visit(cursor)
        })
    }

    /// Reads the module's element at `offset`. What is wrong with it is reported with its window.
    pub(crate) fn read_at(&self, offset: usize) -> Result<Node, Error> {
        self.parse_at(offset, |cursor| elements::read(cursor, &mut Vec::new()))
    }

    pub(super) fn verify(&self) -> Result<(), Error> {
        let mut windows = self.windows().iter();
        windows.try_for_each(|window| self.file.parse(window, |_| ()))
    }

    /// What is known to be wrong without parsing.
    pub(crate) fn load_diagnostics(&self) -> Vec<Diagnostic> {
        let mut found = self.diagnostics.clone();

        let is_in_text = |offset| {
            self.text_around(offset).is_some_and(|text| {
                self.file.included_from(text.start) == self.file.included_from(offset)
            })
        };
        for duplicate in self.outline.ids.conflicts(&self.file, is_in_text) {
            let id = &duplicate.id;
            let message = Message::new(
                Code::DuplicateId,
                format!("the id `{id}` is used twice in this document"),
            )
            .with_subject(id)
            .with_help("give each element an id of its own");
            let diagnostic = Diagnostic::new(message, self.place(duplicate.again));
            found.push(diagnostic.with_related(Some(self.place(duplicate.first))));
        }

        let mut entities = Diagnostics::default();
        for entity in self.file.unread_entities(0..self.text().len()) {
            entities.report_once(
                self,
                entity.offset,
                unread_entity(Code::UnreadEntity, entity.name),
            );
        }
        found.append(&mut entities.into_vec());

        if let Some(tag) = self
            .landmarks()
            .first_foreign
            .and_then(|offset| self.tag_at(offset))
        {
            let namespace = self.namespace(&tag).unwrap_or_default();
            let cause = format!("`fs` in the namespace `{namespace}` is not read");
            let message = Message::new(Code::ForeignNamespace, cause)
                .with_subject(namespace)
                .with_help(format!("TEI's namespace is `{TEI_NAMESPACE}`"));
            found.push(Diagnostic::new(message, self.place(tag.start)));
        }
        found
    }
}

fn unread_entity(code: Code, name: &str) -> Message {
    let cause = format!(
        "the entity `&{name};` has no text in this file, and external DTDs and entities are never read"
    );
    Message::new(code, cause)
        .with_subject(name)
        .with_help("write the character itself")
}
