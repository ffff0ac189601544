//! Bringing a document's markup up to current TEI.

use super::Editor;
use super::stream::Item;
use crate::diagnostic::Error;
use crate::elements::NodeRef;
use crate::resolve::{Markup, Role};
use crate::source::{Source, TEI_NAMESPACE};
use crate::xml::{Edit, Tag};

impl Editor<'_> {
    /// Writes the markup as current TEI: with today's names for the ISO draft's, in TEI's
    /// namespace, and with a `vColl` around several values in one `f`. No value changes.
    ///
    /// Call it before other changes, which are then written to match.
    pub fn upgrade(&mut self) {
        if std::mem::replace(&mut self.is_upgrading, true) {
            return;
        }
        let source = self.source();
        let is_tei = |tag: &Tag<'_>| {
            matches!(tag.name(), "TEI" | "teiCorpus") && source.namespace(tag).is_none()
        };
        let root = source.root_tag().filter(is_tei);
        self.edits
            .extend(root.map(|root| into_tei_namespace(&root)));
        let edits = self
            .document
            .stream(|site, _, item, out: &mut Vec<Result<Edit, Error>>| {
                let Item::Markup {
                    cursor,
                    node,
                    window,
                    ..
                } = item
                else {
                    return;
                };
                if !std::ptr::eq(site.source(), source) {
                    return;
                }
                let has_namespace = cursor
                    .namespace()
                    .map_or(root.is_some(), |it| it == TEI_NAMESPACE);
                let tag = source
                    .tag_at(cursor.offset())
                    .filter(|tag| !has_namespace && tag.start >= window.start);
                out.extend(tag.map(|tag| Ok(into_tei_namespace(&tag))));
                let mut pending = vec![node.as_ref()];
                while let Some(node) = pending.pop() {
                    out.extend(collect_values(source, node).into_iter().flatten().map(Ok));
                    pending.extend(node.children());
                }
            });
        self.edits.extend(edits.flatten());
    }
}

fn into_tei_namespace(tag: &Tag<'_>) -> Edit {
    let name = tag
        .prefix()
        .map_or("xmlns".to_owned(), |prefix| format!("xmlns:{prefix}"));
    match tag.attribute(&name) {
        Some(own) => Edit::new(own.value_range, TEI_NAMESPACE),
        None => Edit::insert(tag.name_range().end, format!(" {name}=\"{TEI_NAMESPACE}\"")),
    }
}

/// Early releases of P5 allowed several values in an `f`. A `vColl` cannot hold every kind.
fn collect_values(source: &Source, node: NodeRef<'_>) -> Option<[Edit; 2]> {
    let values: Vec<_> = node
        .children()
        .filter(|child| Markup::of(*child).role() == Role::Value)
        .collect();
    let can_be_member =
        |value: &NodeRef<'_>| !matches!(Markup::of(*value), Markup::Negation | Markup::Merge);
    if Markup::of(node).role() != Role::Feature
        || values.len() < 2
        || !values.iter().all(can_be_member)
    {
        return None;
    }
    let name = source
        .tag_at(node.offset()?)?
        .prefix()
        .map_or("vColl".to_owned(), |prefix| format!("{prefix}:vColl"));
    let end = source.tag_at(values.last()?.offset()?)?.element_range().end;
    Some([
        Edit::insert(values[0].offset()?, format!("<{name} org=\"list\">")),
        Edit::insert(end, format!("</{name}>")),
    ])
}
