//! Writing out what pointers stand for.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::Editor;
use super::layout::{label_prefix, line_start};
use crate::diagnostic::Error;
use crate::document::jobs::Reach;
use crate::document::scan::Item;
use crate::document::units::{Setting, unit_nodes};
use crate::elements::NodeRef;
use crate::resolve::{Markup, Meaning, Resolver, Role, Unresolver, copied, is_value_attribute};
use crate::source::Site;
use crate::stack::deeper;
use crate::value::{Origin, Term, Value};
use crate::xml::{self, Edit, Tag};

impl Editor<'_> {
    /// Replaces `feats`, `fVal` and `copyOf` by what they lead to, outside declarations. Every
    /// value stays equal, and every id and comment stays. A pointer is left where it leads to no
    /// value, where it is on a cycle, and where writing it out would lose markup.
    pub fn expand(&mut self) -> Result<(), Error> {
        let document = self.document;
        let is_upgrading = self.is_upgrading;

        let walk = document.walk_unchecked(Reach::Root, |scan, item, results| {
            let Item::Markup(element) = item else {
                return;
            };
            let mut expander = Expander {
                editor: Editor {
                    is_upgrading,
                    ..Editor::new(document)
                },
                site: scan.site,
                resolver: &mut scan.resolver,
                unit: 0..0,
                path: Vec::new(),
            };

            let mut units =
                unit_nodes(element.node()).filter(|(_, setting)| *setting != Setting::Rule);
            let expanded = units.try_for_each(|(node, _)| expander.expand_unit(node));
            results.push(expanded.map(|()| expander.editor.edits));
        });

        let edits: Vec<_> = walk.results().collect::<Result<_, _>>()?;
        self.edits.extend(edits.into_iter().flatten());
        Ok(())
    }
}

struct Expander<'a, 'r> {
    editor: Editor<'a>,
    site: &'a Site,
    resolver: &'a mut Resolver<'r>,
    /// The text of the unit that is being expanded.
    unit: Range<usize>,
    /// The element that is being expanded, after those around it.
    path: Vec<Origin>,
}

/// What is left to do for an element's children, once its own pointer is dealt with.
#[derive(PartialEq)]
enum Children {
    Done,
    ToExpand,
}

impl<'a> Expander<'a, '_> {
    fn expand_unit(&mut self, node: NodeRef<'_>) -> Result<(), Error> {
        if !has_pointer(node) && !any_inside(node, &has_pointer) {
            return Ok(());
        }
        let Some(tag) = self
            .tag(node)
            .filter(|tag| self.site.source().stores_element(tag.start))
        else {
            return Ok(());
        };

        // Taken on its own, a pointer would miss the nearer use of a repeated id.
        let source = self.site.source();
        let repeats_id = |inner: NodeRef<'_>| {
            inner
                .id()
                .is_some_and(|id| source.find_id(id) != inner.offset())
        };
        if any_inside(node, &repeats_id) {
            return Ok(());
        }

        self.unit = tag.element_range();
        self.expand(node)
    }

    fn expand(&mut self, node: NodeRef<'_>) -> Result<(), Error> {
        let Some(offset) = node.offset() else {
            return Ok(());
        };

        self.path.push(self.site.source().origin(offset));
        if !has_pointer(node) || self.write_out(node)? == Children::ToExpand {
            for child in node.children() {
                deeper(|| self.expand(child))?;
            }
        }
        self.path.pop();
        Ok(())
    }

    /// Expands the element's own pointer, if it can.
    fn write_out(&mut self, node: NodeRef<'_>) -> Result<Children, Error> {
        let markup = Markup::of(node);
        let (Some(tag), Role::Feature | Role::Value) = (self.tag(node), markup.role()) else {
            return Ok(Children::Done);
        };
        let Some(Meaning {
            name,
            value,
            defect,
        }) = self.resolver.resolve_alone(self.site, node, &self.path)?
        else {
            return Ok(Children::ToExpand);
        };
        if value.identity().is_some() || self.insert_features(node)? {
            return Ok(Children::ToExpand);
        }

        let is_copy = copied(node).is_some();
        let is_writable = match markup {
            _ if defect.is_some() || has_own_markup(node, is_copy) => false,
            Markup::Structure { .. } if value.as_structure().is_none() => {
                self.path.len() > 1 && !value.has_unresolved()
            }
            Markup::Structure { .. } if !is_copy => !has_unresolved_feature(&value),
            _ => {
                !value.has_unresolved()
                    && !value
                        .members()
                        .any(|member| matches!(member.term, Term::Text(_)))
            }
        };
        if is_writable {
            self.editor
                .edits
                .push(Edit::insert(tag.start, comments(node)));
            self.editor
                .write_value(&tag, name.as_deref(), &value, &self.unit)?;
        }
        Ok(if is_writable || is_copy {
            Children::Done
        } else {
            Children::ToExpand
        })
    }

    /// Puts the features of `feats` before an `fs`'s own, which stay as they are written. Says
    /// whether it could: it cannot if they would have to be unified.
    fn insert_features(&mut self, node: NodeRef<'_>) -> Result<bool, Error> {
        let Markup::Structure {
            feats: Some(feats), ..
        } = Markup::of(node)
        else {
            return Ok(false);
        };
        let (Some(tag), None) = (self.tag(node), copied(node)) else {
            return Ok(false);
        };
        let (Some(attribute), Some(first_child)) = (tag.attribute("feats"), tag.children().next())
        else {
            return Ok(false);
        };

        let brought = self
            .resolver
            .resolve_features(self.site, tag.start, feats)?
            .value;
        let own: FxHashSet<_> = node.children().filter_map(feature_name).collect();
        if has_unresolved_feature(&brought)
            || brought.features().any(|(name, _)| own.contains(name))
        {
            return Ok(false);
        }

        let with_space = attribute.start - 1..attribute.range().end;
        self.editor
            .edits
            .push(Edit::new(with_space, unresolved_feats(&brought)));
        let features = self.features_before(&first_child, &brought)?;
        self.editor
            .edits
            .push(Edit::insert(first_child.start, features));
        Ok(true)
    }

    fn features_before(&self, sibling: &Tag<'_>, structure: &Value) -> Result<String, Error> {
        let source = self.site.source();
        // The sibling's own offset is for the labels that it may get.
        let prefix = label_prefix(sibling.start - 1, &source.text()[self.unit.clone()]);
        let mut unresolver = Unresolver::new(structure, &prefix);

        let mut text = String::new();
        for (name, value) in structure.features() {
            for feature in unresolver.features(name, &value)? {
                let mut writer = self.editor.writer_at(sibling.start);
                feature.as_ref().write(&mut writer);
                text.push_str(&writer.finish()?);
                text.push_str(line_start(source, sibling.start).unwrap_or_default());
            }
        }
        Ok(text)
    }

    fn tag(&self, node: NodeRef<'_>) -> Option<Tag<'a>> {
        self.editor.source().tag_at(node.offset()?)
    }
}

pub(super) fn feature_name(node: NodeRef<'_>) -> Option<&str> {
    match Markup::of(node) {
        Markup::Feature { name, .. } => name.map(xml::trim),
        _ => None,
    }
}

/// The attribute for the pointers of a `feats` that led nowhere, or nothing if there are none.
fn unresolved_feats(brought: &Value) -> String {
    let mut pointers = Vec::new();
    for part in brought.term.conjuncts() {
        if let Term::Unresolved(pointer) = part {
            pointers.push(pointer.as_str());
        }
    }
    if pointers.is_empty() {
        return String::new();
    }

    let mut escaped = String::new();
    xml::escape_attribute(&pointers.join(" "), &mut escaped);
    format!(" feats=\"{escaped}\"")
}

fn has_pointer(node: NodeRef<'_>) -> bool {
    copied(node).is_some()
        || matches!(
            Markup::of(node),
            Markup::Structure { feats: Some(_), .. }
                | Markup::Feature {
                    pointer: Some(_),
                    ..
                }
        )
}

fn any_inside(node: NodeRef<'_>, test: &impl Fn(NodeRef<'_>) -> bool) -> bool {
    node.children()
        .any(|child| test(child) || deeper(|| any_inside(child, test)))
}

/// A pointer that leads to no value would mean something else if it were written elsewhere.
fn has_unresolved_feature(structure: &Value) -> bool {
    structure
        .features()
        .any(|(_, value)| value.has_unresolved())
}

/// Whether something is inside the element that its value does not say, comments aside.
fn has_own_markup(node: NodeRef<'_>, is_copy: bool) -> bool {
    let may_hold_text = matches!(Markup::of(node), Markup::Feature { .. } | Markup::String);
    let text_is_value =
        !is_copy && may_hold_text && node.children().all(|child| child.name().is_none());

    node.children().any(|child| match child {
        NodeRef::Comment(_) => false,
        NodeRef::Text(text) => !text_is_value && !xml::trim(text).is_empty(),
        NodeRef::Element(_) if !is_copy => {
            let markup = Markup::of(child);
            let has_further_attribute = child.attributes().any(|attribute| {
                attribute.namespace().is_some()
                    || attribute.name() == "sameAs"
                    || !is_value_attribute(attribute.name())
            });
            matches!(markup, Markup::Label(_))
                || markup.role() == Role::Neither
                || has_further_attribute
                || deeper(|| has_own_markup(child, copied(child).is_some()))
        }
        _ => true,
    })
}

fn comments(node: NodeRef<'_>) -> String {
    match node {
        NodeRef::Comment(text) => format!("<!--{text}-->"),
        _ => node
            .children()
            .map(|child| deeper(|| comments(child)))
            .collect(),
    }
}
