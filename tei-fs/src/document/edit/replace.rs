//! Giving an element another value, without changing any other.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::layout::{add_attributes, label_prefix};
use super::references::References;
use super::{Editor, not_here};
use crate::diagnostic::{Code, Error, Message};
use crate::document::Entry;
use crate::document::entry::Standing;
use crate::elements::{Element, Node, NodeRef};
use crate::mapping::{Encoded, ToFs};
use crate::resolve::{Markup, Role, Unresolver, is_value_attribute};
use crate::source::Source;
use crate::value::Value;
use crate::xml::{self, Edit, Tag, Tags};

/// What becomes of an element's own id.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum OwnId {
    Stays,
    Goes,
}

impl<'a> Editor<'a> {
    /// Gives an entry of this document another value. Its element keeps its id and its other
    /// attributes, so what points to it gets the new value too. All that was inside it goes.
    ///
    /// # Errors
    /// If something outside the element needs what is inside: a label's content, or an element
    /// that it points to. Also if the entry is not written in the file being edited.
    pub fn replace(&mut self, entry: &Entry, value: &Value) -> Result<(), Error> {
        let tag = self.tag_of(entry)?;
        self.note_replaced(&tag)?;
        if let Err(error) = self.ensure_unneeded(&tag, OwnId::Stays) {
            return self.leave_if_equal(&tag, value, error);
        }
        let outermost = outermost_range(self.source(), &tag);
        self.write_value(&tag, entry.name(), value, &outermost)
    }

    /// Like [`replace`](Self::replace), for a Rust value. Its ids are written too, and one of its
    /// own takes the place of the element's.
    ///
    /// # Errors
    /// Those of [`replace`](Self::replace), and if the value cannot be written as TEI.
    pub fn replace_with<T: ToFs + ?Sized>(
        &mut self,
        entry: &Entry,
        value: &T,
    ) -> Result<(), Error> {
        let tag = self.tag_of(entry)?;
        self.note_replaced(&tag)?;
        self.replace_encoded(&tag, entry.name(), &Encoded::new(value)?)
    }

    pub(super) fn replace_encoded(
        &mut self,
        tag: &Tag<'_>,
        name: Option<&str>,
        encoded: &Encoded,
    ) -> Result<(), Error> {
        let source = self.source();
        let prefix = label_prefix(tag.start, &source.text()[outermost_range(source, tag)]);
        let element = encoded.to_element_in(&prefix, name)?;

        let new_id = NodeRef::Element(element.as_ref()).id();
        let own_id = match new_id {
            Some(id) if source.id_of(tag).as_deref() != Some(id) => OwnId::Goes,
            _ => OwnId::Stays,
        };
        if let Err(error) = self.ensure_unneeded(tag, own_id) {
            return match encoded.ids.is_empty() {
                true => self.leave_if_equal(tag, &encoded.value, error),
                false => Err(error),
            };
        }

        // An id that stays on the element is not free for a structure inside it.
        let mut freed = tag.element_range();
        freed.start += usize::from(new_id.is_none());
        let edit = self.replacement(tag, &element)?;
        self.take_ids(encoded.ids.iter(), &freed)?;
        self.edits.push(edit);
        Ok(())
    }

    /// Writes `new` in place of one of this document's [elements](crate::Document::elements) or of
    /// an element inside one. To change a few fields, pass a clone that has them changed.
    ///
    /// This works on the markup, so it is for the caller to keep the ids and labels that others need.
    pub fn replace_element(&mut self, old: &Node, new: &Element) -> Result<(), Error> {
        let Some(tag) = self.tag_of_node(old) else {
            return Err(Error::new(
                Code::Unwritable,
                "the old element was not read from the file being edited",
            ));
        };

        self.note_replaced(&tag)?;

        let mut writer = self.writer_at(tag.start);
        new.write(&mut writer);
        self.edits
            .push(Edit::new(tag.element_range(), writer.finish()?));
        Ok(())
    }

    /// Keeps later words from being pointed to an entry for a value that it may no longer have.
    fn note_replaced(&mut self, tag: &Tag<'_>) -> Result<(), Error> {
        if self.libraries.has_reused {
            let cause = "words have been pointed to the file's own entries for their values, which a replacement could change";
            let message = Message::new(Code::Unwritable, cause)
                .with_help("replace entries first, and annotate after");
            return Err(message.into_error().at(self.source().place(tag.start)));
        }
        self.has_replaced_entries = true;
        Ok(())
    }

    fn tag_of_node(&self, node: &Node) -> Option<Tag<'a>> {
        let source = self.source();
        let offset = node.as_ref().offset()?;
        if !source.text().get(offset..)?.starts_with('<') {
            return None;
        }
        let tag = source
            .tag_at(offset)
            .filter(|tag| tag.opens() && source.file.is_stored_here(tag.range()))?;
        (source.read_at(offset).ok()? == *node).then_some(tag)
    }

    fn tag_of(&self, entry: &Entry) -> Result<Tag<'a>, Error> {
        match self.own_tag(&entry.site, entry.offset) {
            Some(tag) if entry.standing != Standing::Supplied => Ok(tag),
            _ => Err(not_here("entry", entry.place())),
        }
    }

    /// An element that cannot be written anew may have the wanted value already.
    fn leave_if_equal(
        &mut self,
        tag: &Tag<'_>,
        value: &Value,
        refusal: Error,
    ) -> Result<(), Error> {
        let site = self.document.linker.home.root_site();
        let present = self.document.resolver().resolve_at(&site, tag.start);
        if present.is_ok_and(|present| present.value == *value) {
            return Ok(());
        }
        Err(refusal)
    }

    /// Fails if a value outside an element depends on what is inside it.
    pub(super) fn ensure_unneeded(&mut self, tag: &Tag<'_>, own_id: OwnId) -> Result<(), Error> {
        let source = self.source();
        let range = tag.element_range();
        let refuse = |cause: String| {
            let message = Message::new(Code::Unwritable, cause)
                .with_help("replace an element that holds both");
            Err(message.into_error().at(source.place(tag.start)))
        };

        if let Some(name) = label_needed_outside(source, tag) {
            return refuse(format!(
                "this element has the content of the label `{name}`, which is also used outside it"
            ));
        }

        let references = self
            .references
            .get_or_insert_with(|| References::of(&self.document.linker));
        let mut entering = references.entering(&range);
        match entering.find(|reference| {
            reference.target != tag.start || !reference.is_by_id || own_id == OwnId::Goes
        }) {
            Some(reference) => refuse(format!(
                "a pointer at {} leads into this element, and would lose its target",
                reference.place
            )),
            None => Ok(()),
        }
    }

    /// Writes a value in the place of an element of the `outermost` one, with no look at what needs it.
    pub(super) fn write_value(
        &mut self,
        tag: &Tag<'_>,
        name: Option<&str>,
        value: &Value,
        outermost: &Range<usize>,
    ) -> Result<(), Error> {
        let prefix = label_prefix(tag.start, &self.source().text()[outermost.clone()]);
        let element = Unresolver::new(value, &prefix).element(name, value)?;
        self.edits.push(self.replacement(tag, &element)?);
        Ok(())
    }

    /// The edit that puts `new` in the place of an element, with those of that one's attributes
    /// that are no part of its value.
    fn replacement(&self, old: &Tag<'_>, new: &Element) -> Result<Edit, Error> {
        let mut writer = self.writer_at(old.start);
        new.write(&mut writer);
        let mut text = writer.finish()?;

        let is_same_kind = new.as_ref().name() == old.local_name();
        let new_tag = Tags::new(&text, 0).next();
        let mut kept = String::new();
        for attribute in old.attributes() {
            let name = attribute.name;
            let is_written_anew =
                name == "xmlns" || new_tag.is_some_and(|tag| tag.attribute(name).is_some());
            if !is_written_anew
                && !is_value_attribute(name)
                && (is_same_kind || name.starts_with("xml"))
            {
                kept.push(' ');
                kept.push_str(&self.source().text()[attribute.range()]);
            }
        }

        add_attributes(&mut text, &kept);
        Ok(Edit::new(old.element_range(), text))
    }
}

/// The outermost value or `f` that an element is in, or is. Labels are local to that.
fn outermost_range(source: &Source, tag: &Tag<'_>) -> Range<usize> {
    let ancestors = source.ancestors(tag.start);
    let outermost = ancestors
        .iter()
        .find(|outer| Role::at(source, outer.start) != Role::Neither);
    outermost.unwrap_or(tag).element_range()
}

/// A label that gets content inside an element, and is used outside it too.
fn label_needed_outside(source: &Source, tag: &Tag<'_>) -> Option<String> {
    let inside = tag.element_range();
    if !source.text()[inside.clone()].contains("vLabel") {
        return None;
    }

    // Labels that hold one another say that they are one value, so any child counts as content.
    let outermost = outermost_range(source, tag);
    let mut defined_inside = Vec::new();
    let mut used_outside = FxHashSet::default();
    for label in Tags::new(&source.text()[..outermost.end], outermost.start).filter(Tag::opens) {
        let (Markup::Label(_), Some(name)) =
            (Markup::of_tag(source, &label), label.attribute("name"))
        else {
            continue;
        };
        let name = xml::collapse(&name.value()).into_owned();
        if !inside.contains(&label.start) {
            used_outside.insert(name);
        } else {
            let has_content = label.children().next().is_some();
            defined_inside.push((name, has_content || is_bound(source, &label, tag)));
        }
    }

    let mut needed = defined_inside
        .into_iter()
        .filter(|(name, has_content)| *has_content && used_outside.contains(name));
    needed.next().map(|(name, _)| name)
}

/// Whether an empty label gets content from where it stands in `element`: directly in another label,
/// or in an `f` whose value is unified with what a pointer brings.
fn is_bound(source: &Source, label: &Tag<'_>, element: &Tag<'_>) -> bool {
    let ancestors = source.ancestors(label.start);
    let is_in_label = ancestors
        .last()
        .is_some_and(|parent| parent.local_name() == "vLabel");
    let mut inside = ancestors
        .iter()
        .filter(|outer| outer.start >= element.start);
    is_in_label
        || inside.any(|outer| {
            outer.local_name() == "vLabel"
                || outer
                    .attribute("fVal")
                    .or(outer.attribute("feats"))
                    .is_some()
        })
}
