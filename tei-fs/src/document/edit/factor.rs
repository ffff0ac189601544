//! Moving repeated features into a library.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Editor;
use super::expand::feature_name;
use super::layout::{end_of_attributes, line_start};
use super::library::as_id_part;
use crate::diagnostic::Error;
use crate::document::jobs::Reach;
use crate::document::scan::{Item, Scan};
use crate::document::units::{Setting, unit_nodes};
use crate::document::walk::Results;
use crate::elements::{FLib, Id, NodeRef, Unchecked};
use crate::resolve::{Markup, Unresolver, copied};
use crate::source::TEI_NAMESPACE;
use crate::stack::deeper;
use crate::value::{Number, Term, Value};
use crate::xml::{self, Edit, Tag, TagKind};

/// An id takes this many characters from a feature's name, and as many from its value.
const ID_PART_LENGTH: usize = 30;

/// A feature that says nothing but a name and an atom.
#[derive(Clone, PartialEq, Eq, Hash)]
struct PlainFeature {
    name: SmolStr,
    value: Term,
}

/// An `fs`, and its plain features with their offsets.
struct Holder {
    offset: usize,
    features: Vec<(usize, PlainFeature)>,
}

impl<'a> Editor<'a> {
    /// Moves each feature that occurs more than once into a new `fLib`, and points to it by
    /// `feats`. Every value stays equal. Only a feature with an atomic value moves, and only if it
    /// has no id, comment or further attribute.
    pub fn factor(&mut self) -> Result<(), Error> {
        let mut counts = IndexMap::<PlainFeature, usize>::new();
        for holder in self.holders() {
            for (_, feature) in holder?.features {
                *counts.entry(feature).or_default() += 1;
            }
        }

        let mut ids = FxHashMap::default();
        let mut members = Vec::new();
        for (feature, _) in counts.into_iter().filter(|(_, count)| *count > 1) {
            let value = Value::from(feature.value.clone());
            let id = self.feature_id(&feature.name, &value);
            let mut member = Unresolver::new(&value, "").feature(&feature.name, &value)?;
            member.xml_id = Some(Id::unchecked(&id));
            members.push(member);
            ids.insert(feature, id);
        }

        let mut edits = Vec::new();
        let mut first_user = None;
        for holder in self.holders() {
            let Holder { offset, features } = holder?;
            let moved = features
                .iter()
                .filter_map(|(offset, feature)| Some((*offset, ids.get(feature)?.as_str())));
            let moved: Vec<_> = moved.collect();
            if !moved.is_empty()
                && let Some(tag) = self.source().tag_at(offset)
            {
                first_user.get_or_insert(offset);
                self.point_to_library(&tag, &moved, &mut edits);
            }
        }

        if let Some(first_user) = first_user {
            self.add_library(first_user, &FLib::new(members))?;
        }
        self.edits.append(&mut edits);
        Ok(())
    }

    fn holders(&self) -> impl Iterator<Item = Result<Holder, Error>> + use<'a> {
        let walk = self
            .document
            .walk_unchecked(Reach::Root, |scan, item, results| {
                let Item::Markup(element) = item else {
                    return;
                };
                for (node, setting) in unit_nodes(element.node()) {
                    if setting != Setting::Rule {
                        find_holders(scan, node, results);
                    }
                }
            });
        walk.results()
    }

    /// Takes an id such as `f.case.erg`.
    fn feature_id(&mut self, name: &str, value: &Value) -> String {
        let spelling = match (value.as_str(), value.as_bool()) {
            (Some(text), _) => text.to_owned(),
            (_, Some(truth)) => truth.to_string(),
            _ => value.to_string(),
        };
        let part = |text: &str| {
            as_id_part(&text.chars().take(ID_PART_LENGTH).collect::<String>()).replace('-', "_")
        };
        let stem = format!("f.{}.{}", part(name), part(&spelling));

        let mut id = stem.clone();
        let mut number = self.new_ids.len();
        while self.is_taken(&id, &(0..0)) {
            number += 1;
            id = format!("{stem}.{number}");
        }
        self.new_ids.insert(id.clone());
        id
    }

    /// Adds the edits that make an `fs` point to the features at these offsets by these ids.
    fn point_to_library(&self, fs: &Tag<'_>, moved: &[(usize, &str)], edits: &mut Vec<Edit>) {
        let source = self.source();
        let text = source.text();
        let pointers: Vec<_> = moved.iter().map(|(_, id)| format!("#{id}")).collect();
        let pointers = pointers.join(" ");
        edits.push(match fs.attribute("feats") {
            Some(feats) => Edit::insert(feats.value_range.end, format!(" {pointers}")),
            None => Edit::insert(end_of_attributes(fs), format!(" feats=\"{pointers}\"")),
        });

        // Each feature goes with the white space before it.
        let mut removed = Vec::new();
        let mut emptied_to = fs.end;
        for feature in moved
            .iter()
            .filter_map(|(offset, _)| source.tag_at(*offset))
        {
            let range = text[..feature.start].trim_end_matches(xml::is_space).len()
                ..feature.element_range().end;
            if range.start == emptied_to {
                emptied_to = range.end;
            }
            removed.push(Edit::new(range, ""));
        }

        let is_closing = |next: &Tag<'_>| {
            next.kind == TagKind::End && xml::trim(&text[emptied_to..next.start]).is_empty()
        };
        match source.tag_at(emptied_to).filter(is_closing) {
            Some(closing) => edits.push(Edit::new(fs.end - 1..closing.end, "/>")),
            None => edits.append(&mut removed),
        }
    }

    fn add_library(&mut self, first_user: usize, library: &FLib) -> Result<(), Error> {
        let source = self.source();
        let Some(sibling) = self.element_after_library(first_user) else {
            return Ok(());
        };
        let separator = line_start(source, sibling.start).unwrap_or_default();
        let mut writer = self.writer_in_scope(sibling.start);
        library.as_ref().write(&mut writer);
        let mut text = writer.finish()? + separator;

        // A document has one root, so the library and the old root need an element around them.
        if source
            .root_tag()
            .is_some_and(|root| root.start == sibling.start)
        {
            text.insert_str(
                0,
                &format!("<tei:div xmlns:tei=\"{TEI_NAMESPACE}\">{separator}"),
            );
            self.edits.push(Edit::insert(
                sibling.element_range().end,
                format!("{separator}</tei:div>"),
            ));
        }
        self.edits.push(Edit::insert(sibling.start, text));
        Ok(())
    }

    /// An element before which the schema allows a library, and which is not in the running text if
    /// that can be helped.
    fn element_after_library(&self, first_user: usize) -> Option<Tag<'a>> {
        let source = self.source();
        let mut path = source.ancestors(first_user);
        path.extend(source.tag_at(first_user));
        let outermost = path
            .iter()
            .position(|tag| source.is_markup(tag))
            .unwrap_or(0);

        let may_begin_with_library =
            |tag: &&Tag<'_>| source.is_tei(tag, "text") || source.is_tei(tag, "fsdDecl");
        if let Some(holder) = path[..=outermost].iter().find(may_begin_with_library) {
            return holder.children().next();
        }
        let is_in_tei = outermost == 0
            || source.namespace(&path[outermost - 1]).as_deref() == Some(TEI_NAMESPACE);
        path.get(if is_in_tei { outermost } else { 1 }).copied()
    }
}

fn find_holders(scan: &mut Scan<'_>, node: NodeRef<'_>, results: &mut Results<Holder>) {
    if copied(node).is_some() {
        return;
    }

    if matches!(Markup::of(node), Markup::Structure { .. })
        && let Some(offset) = node.offset()
        && scan.site.source().stores_element(offset)
    {
        let features = plain_features(scan, node);
        results.push(Ok(Holder { offset, features }));
    }
    for child in node.children() {
        deeper(|| find_holders(scan, child, results));
    }
}

fn plain_features(scan: &mut Scan<'_>, structure: NodeRef<'_>) -> Vec<(usize, PlainFeature)> {
    let mut uses = FxHashMap::<&str, usize>::default();
    for name in structure.children().filter_map(feature_name) {
        *uses.entry(name).or_default() += 1;
    }

    let mut features = Vec::new();
    for child in structure.children() {
        // Repeated features are a list, but repeated pointers would be unified.
        if feature_name(child).is_some_and(|name| uses[name] == 1)
            && is_plain(child)
            && let Ok(meaning) = scan.resolver.resolve(scan.site, child)
            && (meaning.value.term.is_atom() || matches!(meaning.value.term, Term::Text(_)))
            && let (Some(offset), Some(name)) = (child.offset(), meaning.name)
        {
            features.push((
                offset,
                PlainFeature {
                    name,
                    value: meaning.value.term,
                },
            ));
        }
    }
    features
}

/// Whether the element can be written again from its value with nothing lost.
fn is_plain(node: NodeRef<'_>) -> bool {
    let is_respelt = |spelling: &str| {
        spelling
            .parse::<Number>()
            .is_ok_and(|number| number.to_string() != spelling)
    };
    let attributes = match (node, Markup::of(node)) {
        (NodeRef::Text(_), _) => return true,
        (NodeRef::Element(_), Markup::String) => 0,
        (NodeRef::Element(_), Markup::Feature { .. } | Markup::Symbol(_) | Markup::Binary(_)) => 1,
        (NodeRef::Element(_), Markup::Numeric { min, .. }) if !min.is_some_and(is_respelt) => 1,
        _ => return false,
    };
    node.attributes().count() == attributes
        && node.children().count() <= 1
        && node.children().all(is_plain)
}
