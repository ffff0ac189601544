//! Moving repeated features into a library.

use std::ops::Range;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::Editor;
use super::stream::{Item, Setting, units};
use crate::diagnostic::Error;
use crate::elements::{FLib, Id, NodeRef, Unchecked};
use crate::resolve::{Markup, Resolver, Unresolver, copied};
use crate::source::{Site, TEI_NAMESPACE};
use crate::value::{Number, Term, Value};
use crate::xml::{self, Edit, Tag};

type Pair = (SmolStr, Term);

/// An `fs`, and those of its features that say nothing but a name and an atom.
struct Holder {
    offset: usize,
    features: Vec<(usize, Pair)>,
}

impl Editor<'_> {
    /// Moves each feature that occurs more than once into a new `fLib`, and points to it by
    /// `feats`. Every value stays equal. Only a feature with an atomic value moves, and only if it
    /// has no id, comment or further attribute.
    pub fn factor(&mut self) -> Result<(), Error> {
        let holders = || {
            let source = self.source();
            self.document
                .stream(move |site, resolver, item, out| match item {
                    Item::Markup { node, .. } if std::ptr::eq(site.source(), source) => {
                        let units =
                            units(node.as_ref()).filter(|unit| unit.setting != Setting::Rule);
                        units.for_each(|unit| find_holders(site, resolver, unit.node, out));
                    }
                    _ => {}
                })
        };
        let mut counts = IndexMap::<Pair, usize>::new();
        for holder in holders() {
            holder?
                .features
                .into_iter()
                .for_each(|(_, pair)| *counts.entry(pair).or_default() += 1);
        }
        let (mut ids, mut library, mut taken) =
            (FxHashMap::default(), Vec::new(), FxHashSet::default());
        for (pair, _) in counts.into_iter().filter(|(_, count)| *count > 1) {
            let value = Value::from(pair.1.clone());
            let mut feature = Unresolver::new(&value, "").feature(&pair.0, &value)?;
            let id = self.fresh_id(&pair.0, &value, &mut taken);
            feature.xml_id = Some(Id::unchecked(&id));
            library.push(feature);
            ids.insert(pair, id);
        }
        let (mut edits, mut first) = (Vec::new(), None);
        for holder in holders() {
            let holder = holder?;
            let moved: Vec<_> = holder
                .features
                .iter()
                .filter_map(|(offset, pair)| Some((*offset, ids.get(pair)?.as_str())))
                .collect();
            if let Some(tag) = self
                .source()
                .tag_at(holder.offset)
                .filter(|_| !moved.is_empty())
            {
                first.get_or_insert(holder.offset);
                self.point_to_library(&tag, &moved, &mut edits);
            }
        }
        if let Some(first) = first {
            self.add_library(first, &FLib::new(library))?;
        }
        self.edits.append(&mut edits);
        Ok(())
    }

    fn fresh_id(&self, name: &str, value: &Value, taken: &mut FxHashSet<String>) -> String {
        let spelling = value.as_str().map_or_else(
            || {
                value
                    .as_bool()
                    .map_or_else(|| value.to_string(), |it| it.to_string())
            },
            str::to_owned,
        );
        let plain = |text: &str| {
            text.chars()
                .take(30)
                .map(|c| {
                    if c.is_alphanumeric() && Id::new(&format!("_{c}")).is_ok() {
                        c
                    } else {
                        '_'
                    }
                })
                .collect::<String>()
        };
        let stem = format!("f.{}.{}", plain(name), plain(&spelling));
        let (mut id, mut number) = (stem.clone(), taken.len());
        let linker = &self.document.linker;
        while linker
            .follow(&linker.home.site(0), 0, &format!("#{id}"))
            .is_ok()
            || !taken.insert(id.clone())
        {
            number += 1;
            id = format!("{stem}.{number}");
        }
        id
    }

    fn point_to_library(&self, fs: &Tag<'_>, moved: &[(usize, &str)], edits: &mut Vec<Edit>) {
        let (source, text) = (self.source(), self.source().text());
        let pointers = moved
            .iter()
            .map(|(_, id)| format!("#{id}"))
            .collect::<Vec<_>>()
            .join(" ");
        edits.push(match fs.attribute("feats") {
            Some(feats) => Edit::insert(feats.value_range.end, format!(" {pointers}")),
            None => Edit::insert(
                text[..fs.end - 1].trim_end_matches(xml::is_space).len(),
                format!(" feats=\"{pointers}\""),
            ),
        });
        let with_margin = |range: Range<usize>| {
            text[..range.start].trim_end_matches(xml::is_space).len()..range.end
        };
        let removed: Vec<_> = moved
            .iter()
            .filter_map(|(offset, _)| source.tag_at(*offset))
            .map(|tag| with_margin(tag.element_range()))
            .collect();
        let is_contiguous = removed.iter().try_fold(fs.end, |end, range| {
            (range.start == end).then_some(range.end)
        });
        match is_contiguous.and_then(|end| {
            source.tag_at(end).filter(|next| {
                next.kind == xml::TagKind::End && xml::trim(&text[end..next.start]).is_empty()
            })
        }) {
            Some(closing) => edits.push(Edit::new(fs.end - 1..closing.end, "/>")),
            None => edits.extend(removed.into_iter().map(|range| Edit::new(range, ""))),
        }
    }

    /// Puts the library where the schema allows one, and if it can, not in the running text.
    fn add_library(&mut self, first_user: usize, library: &FLib) -> Result<(), Error> {
        let source = self.source();
        let mut path = source.ancestors(first_user);
        path.extend(source.tag_at(first_user));
        let outermost = path
            .iter()
            .position(|tag| source.is_markup(tag))
            .unwrap_or(0);
        let is_tei = |tag: &Tag<'_>| source.namespace(tag).is_none_or(|it| it == TEI_NAMESPACE);
        let holder = path[..=outermost]
            .iter()
            .find(|tag| matches!(tag.local_name(), "text" | "fsdDecl") && is_tei(tag));
        let before = match holder {
            Some(holder) => holder.children().next(),
            None if outermost == 0
                || source.namespace(&path[outermost - 1]).as_deref() == Some(TEI_NAMESPACE) =>
            {
                Some(path[outermost])
            }
            None => path.get(1).copied(),
        };
        let Some(before) = before else { return Ok(()) };
        let line_start = self.line_start(before.start);
        let mut writer = self.writer_in_scope(before.start);
        library.as_ref().write(&mut writer);
        let mut text = writer.finish()? + line_start.unwrap_or_default();
        if before.start == path[0].start {
            // A document has one root, so the library and the old root need an element around them.
            text.insert_str(
                0,
                &format!(
                    "<tei:div xmlns:tei=\"{TEI_NAMESPACE}\">{}",
                    line_start.unwrap_or_default()
                ),
            );
            self.edits.push(Edit::insert(
                before.element_range().end,
                format!("{}</tei:div>", line_start.unwrap_or_default()),
            ));
        }
        self.edits.push(Edit::insert(before.start, text));
        Ok(())
    }
}

fn find_holders(
    site: &Site,
    resolver: &mut Resolver<'_>,
    node: NodeRef<'_>,
    out: &mut Vec<Result<Holder, Error>>,
) {
    if copied(node).is_some() {
        return;
    }
    if let (Markup::Structure { .. }, Some(offset)) = (Markup::of(node), node.offset()) {
        let mut uses = FxHashMap::<_, usize>::default();
        node.children().for_each(|child| {
            *uses
                .entry(child.attribute("name").map(xml::trim))
                .or_default() += 1
        });
        // Repeated features are a list, but repeated pointers would be unified.
        let movable = node
            .children()
            .filter(|child| is_plain(*child) && uses[&child.attribute("name").map(xml::trim)] == 1);
        let features = movable.filter_map(|child| {
            let meaning = resolver
                .resolve(site, child)
                .ok()
                .filter(|it| it.value.term.is_atom() || matches!(it.value.term, Term::Text(_)))?;
            Some((child.offset()?, (meaning.name?, meaning.value.term)))
        });
        out.push(Ok(Holder {
            offset,
            features: features.collect(),
        }));
    }
    node.children()
        .for_each(|child| crate::stack::deeper(|| find_holders(site, resolver, child, out)));
}

/// Whether the element can be written again from its value with nothing lost.
fn is_plain(node: NodeRef<'_>) -> bool {
    match node {
        NodeRef::Text(_) => true,
        NodeRef::Element(_) => {
            let is_atom_or_feature = matches!(
                node.name(),
                Some("f" | "symbol" | "string" | "binary" | "numeric")
            );
            let is_respelt = |number: &str| {
                number
                    .parse::<Number>()
                    .is_ok_and(|it| it.to_string() != number)
            };
            is_atom_or_feature
                && !(node.name() == Some("numeric")
                    && node.attribute("value").is_some_and(is_respelt))
                && node.attributes().count() == usize::from(node.name() != Some("string"))
                && node.children().count() <= 1
                && node.children().all(is_plain)
        }
        _ => false,
    }
}
