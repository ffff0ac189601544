//! Writing out what pointers stand for.

use rustc_hash::FxHashSet;

use super::Editor;
use super::editor::label_prefix;
use super::stream::{Item, Setting, units};
use crate::diagnostic::Error;
use crate::elements::NodeRef;
use crate::resolve::{Markup, Meaning, Resolver, Role, Unresolver, copied};
use crate::source::Site;
use crate::value::{Term, Value};
use crate::xml::{Edit, Tag};

impl Editor<'_> {
    /// Replaces `feats`, `fVal` and `copyOf` by what they lead to, outside declarations. Every
    /// value stays equal, and every id and comment stays. A pointer is left where it leads to no
    /// value, or where writing it out would lose markup or leave no outermost `fs`.
    pub fn expand(&mut self) -> Result<(), Error> {
        let (document, is_upgrading) = (self.document, self.is_upgrading);
        let edits = document.stream(|site, resolver, item, out| {
            let Item::Markup { node, .. } = item else {
                return;
            };
            let mut expander = Expander {
                editor: Editor {
                    document,
                    edits: Vec::new(),
                    is_upgrading,
                },
                site,
                resolver,
                outermost: None,
            };
            if std::ptr::eq(site.source(), expander.editor.source()) {
                let mut units = units(node.as_ref()).filter(|unit| unit.setting != Setting::Rule);
                out.push(
                    units
                        .try_for_each(|unit| expander.unit(unit.node))
                        .map(|()| expander.editor.edits),
                );
            }
        });
        let edits: Vec<_> = edits.collect::<Result<_, _>>()?;
        self.edits.extend(edits.into_iter().flatten());
        Ok(())
    }
}

struct Expander<'a, 'r> {
    editor: Editor<'a>,
    site: &'a Site,
    resolver: &'a mut Resolver<'r>,
    /// The offset of the unit at hand.
    outermost: Option<usize>,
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
        .any(|child| test(child) || crate::stack::deeper(|| any_inside(child, test)))
}

/// A pointer that leads to no value would mean something else if it were written elsewhere.
fn has_unresolved_feature(structure: &Value) -> bool {
    structure
        .features()
        .any(|(_, value)| value.has_unresolved())
}

fn comments(node: NodeRef<'_>) -> String {
    match node {
        NodeRef::Comment(text) => format!("<!--{text}-->"),
        _ => node
            .children()
            .map(|child| crate::stack::deeper(|| comments(child)))
            .collect(),
    }
}

impl Expander<'_, '_> {
    fn unit(&mut self, node: NodeRef<'_>) -> Result<(), Error> {
        // Taken on its own, a pointer would miss the nearer use of a repeated id.
        let repeats_id = |it: NodeRef<'_>| {
            it.id()
                .is_some_and(|id| self.site.source().find_id(id) != it.offset())
        };
        if !has_pointer(node) && !any_inside(node, &has_pointer) || any_inside(node, &repeats_id) {
            return Ok(());
        }
        self.outermost = node.offset();
        // With sharing, the parts mean more together than each does alone.
        let meaning = self.resolver.resolve(self.site, node)?;
        if !meaning.value.term.has_labels()
            && !any_inside(node, &|it| matches!(Markup::of(it), Markup::Label))
        {
            return self.parts(node);
        }
        if meaning.value.identity().is_none() {
            self.rewrite(node)?;
        }
        Ok(())
    }

    fn parts(&mut self, node: NodeRef<'_>) -> Result<(), Error> {
        if has_pointer(node) && !self.insert_features(node)? && self.rewrite(node)? {
            return Ok(());
        }
        node.children()
            .try_for_each(|child| crate::stack::deeper(|| self.parts(child)))
    }

    /// Writes the element anew from its value, unless that would lose something. Says whether it did.
    fn rewrite(&mut self, node: NodeRef<'_>) -> Result<bool, Error> {
        let is_precious = |it: NodeRef<'_>| {
            it.id().is_some() || matches!(it, NodeRef::Raw(_) | NodeRef::Instruction(_))
        };
        let markup = Markup::of(node);
        let tag = self
            .tag(node)
            .filter(|_| markup.role() != Role::Neither && !any_inside(node, &is_precious));
        let Some(tag) = tag else { return Ok(false) };
        let Meaning { name, value, .. } = self.resolver.resolve(self.site, node)?;
        let is_writable = match markup {
            Markup::Structure { .. } if value.as_structure().is_none() => {
                node.offset() != self.outermost && !value.has_unresolved()
            }
            Markup::Structure { .. } if copied(node).is_none() => !has_unresolved_feature(&value),
            _ => !value.has_unresolved(),
        };
        if is_writable {
            self.editor
                .edits
                .push(Edit::insert(tag.start, comments(node)));
            self.editor.replace_value(&tag, name.as_deref(), &value)?;
        }
        Ok(is_writable)
    }

    /// Puts the features of `feats` before an `fs`'s own, which stay as they are written. Says
    /// whether it could: it cannot if they would have to be unified.
    fn insert_features(&mut self, node: NodeRef<'_>) -> Result<bool, Error> {
        let (
            Markup::Structure {
                feats: Some(feats), ..
            },
            None,
            Some(tag),
        ) = (Markup::of(node), copied(node), self.tag(node))
        else {
            return Ok(false);
        };
        let (Some(attribute), Some(first)) = (tag.attribute("feats"), tag.children().next()) else {
            return Ok(false);
        };
        let value = self
            .resolver
            .resolve_features(self.site, tag.start, feats)?;
        let own: FxHashSet<_> = node
            .children()
            .filter_map(|child| child.attribute("name"))
            .map(crate::xml::trim)
            .collect();
        if has_unresolved_feature(&value) || value.features().any(|(name, _)| own.contains(name)) {
            return Ok(false);
        }
        let left: Vec<_> = value
            .term
            .conjuncts()
            .iter()
            .filter_map(|part| {
                if let Term::Unresolved(it) = part {
                    Some(it.as_str())
                } else {
                    None
                }
            })
            .collect();
        let mut pointers = String::new();
        crate::xml::escape_attribute(&left.join(" "), &mut pointers);
        let kept = if left.is_empty() {
            String::new()
        } else {
            format!(" feats=\"{pointers}\"")
        };
        self.editor
            .edits
            .push(Edit::new(attribute.start - 1..attribute.range().end, kept));
        let text = self.features_before(&first, &value)?;
        self.editor.edits.push(Edit::insert(first.start, text));
        Ok(true)
    }

    fn features_before(&self, first: &Tag<'_>, structure: &Value) -> Result<String, Error> {
        let (prefix, mut text) = (label_prefix(first.start - 1), String::new());
        let mut unresolver = Unresolver::new(structure, &prefix);
        for (name, value) in structure.features() {
            for feature in unresolver.features(name, &value)? {
                let mut writer = self.editor.writer_at(first.start);
                feature.as_ref().write(&mut writer);
                text.extend([
                    &writer.finish()?,
                    self.editor.line_start(first.start).unwrap_or_default(),
                ]);
            }
        }
        Ok(text)
    }

    fn tag<'s>(&self, node: NodeRef<'_>) -> Option<Tag<'s>>
    where
        Self: 's,
    {
        self.editor.source().tag_at(node.offset()?)
    }
}
