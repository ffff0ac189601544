//! Writing out what pointers stand for.

use rustc_hash::FxHashSet;

use super::Editor;
use super::editor::{VALUE_ATTRIBUTES, label_prefix};
use super::stream::{Item, Setting, units};
use crate::diagnostic::Error;
use crate::elements::NodeRef;
use crate::resolve::{Markup, Meaning, Resolver, Role, Unresolver, copied};
use crate::source::Site;
use crate::value::{Origin, Term, Value};
use crate::xml::{Edit, Tag};

impl Editor<'_> {
    /// Replaces `feats`, `fVal` and `copyOf` by what they lead to, outside declarations. Every
    /// value stays equal, and every id and comment stays. A pointer is left where it leads to no
    /// value, where it is on a cycle, and where writing it out would lose markup.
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
                ancestors: Vec::new(),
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
    ancestors: Vec<Origin>,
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

/// Whether something is inside the element that its value does not say, comments aside.
fn has_own_markup(node: NodeRef<'_>, is_copy: bool) -> bool {
    let holds_text = |node: NodeRef<'_>| {
        matches!(node.name(), Some("f" | "string")) && node.children().all(|it| it.name().is_none())
    };
    node.children().any(|child| match child {
        NodeRef::Comment(_) => false,
        NodeRef::Text(text) => !crate::xml::trim(text).is_empty() && (is_copy || !holds_text(node)),
        NodeRef::Element(_)
            if !is_copy
                && !matches!(Markup::of(child), Markup::Label)
                && Markup::of(child).role() != Role::Neither =>
        {
            child.attributes().any(|it| {
                it.namespace().is_some()
                    || it.name() == "sameAs"
                    || !VALUE_ATTRIBUTES.contains(&it.name())
            }) || crate::stack::deeper(|| has_own_markup(child, copied(child).is_some()))
        }
        _ => true,
    })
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
        self.parts(node)
    }

    fn parts(&mut self, node: NodeRef<'_>) -> Result<(), Error> {
        if has_pointer(node) && self.write_out(node)? {
            return Ok(());
        }
        self.ancestors.extend(
            node.offset()
                .map(|offset| self.site.source().origin(offset)),
        );
        node.children()
            .try_for_each(|child| crate::stack::deeper(|| self.parts(child)))?;
        self.ancestors
            .truncate(self.ancestors.len() - usize::from(node.offset().is_some()));
        Ok(())
    }

    /// Expands the element's own pointer, if it can. Says whether that deals with its children too.
    fn write_out(&mut self, node: NodeRef<'_>) -> Result<bool, Error> {
        let markup = Markup::of(node);
        let Some(tag) = self.tag(node).filter(|_| markup.role() != Role::Neither) else {
            return Ok(true);
        };
        let Meaning { name, value, flaw } = self.resolver.resolve(self.site, node)?;
        // On a cycle, the element means more in its place than it does alone.
        let is_ancestor = |term: &Term| matches!(term, Term::Structure(it) if self.ancestors.contains(&it.origin));
        if value.identity().is_some() || value.has_term(is_ancestor) {
            return Ok(false);
        }
        if self.insert_features(node)? {
            return Ok(false);
        }
        let is_copy = copied(node).is_some();
        let is_writable = match markup {
            _ if flaw.is_some() || has_own_markup(node, is_copy) => false,
            Markup::Structure { .. } if value.as_structure().is_none() => {
                !self.ancestors.is_empty() && !value.has_unresolved()
            }
            Markup::Structure { .. } if !is_copy => !has_unresolved_feature(&value),
            _ => {
                !value.has_unresolved()
                    && !value.members().any(|it| matches!(it.term, Term::Text(_)))
            }
        };
        if is_writable {
            self.editor
                .edits
                .push(Edit::insert(tag.start, comments(node)));
            self.editor.replace_value(&tag, name.as_deref(), &value)?;
        }
        Ok(is_writable || is_copy)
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
