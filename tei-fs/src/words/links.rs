//! Checking the links between text and analysis.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::finder::is_pointer;
use super::index::WordIndex;
use super::layout::Host;
use crate::diagnostic::Code;
use crate::resolve::Markup;
use crate::source::{Diagnostics, Linker, Site, Source, split_pointers};
use crate::value::Origin;
use crate::xml::Cursor;

/// The structures outside a document that its text points to.
pub(crate) type Distant = IndexMap<Origin, DistantStructure, FxBuildHasher>;

pub(crate) struct DistantStructure {
    pub(crate) site: Site,
    pub(crate) offset: usize,
    /// A host that points to it, whose declaration it is checked against.
    pub(crate) user: Origin,
}

/// Reports the links from a host element that lead nowhere, and notes those that lead outside.
#[inline]
pub(crate) fn check_links(
    linker: &Linker,
    site: &Site,
    host: Cursor<'_>,
    diagnostics: &mut Diagnostics,
    distant: &mut Distant,
) {
    let analyses = host.attribute("ana");
    let is_link = host.local_name() == "link" || analyses.is_some() && host.local_name() == "span";
    if analyses.is_none() && !is_link {
        return;
    }

    let mut check = |pointers: &str| {
        for pointer in split_pointers(pointers) {
            check_link(linker, site, host.offset(), pointer, diagnostics, distant);
        }
    };
    check(analyses.unwrap_or(""));
    if is_link {
        check(host.attribute("target").unwrap_or(""));
        for end in ["from", "to"] {
            check(
                host.attribute(end)
                    .filter(|end| is_pointer(end))
                    .unwrap_or(""),
            );
        }
    }
}

fn check_link(
    linker: &Linker,
    site: &Site,
    offset: usize,
    pointer: &str,
    diagnostics: &mut Diagnostics,
    distant: &mut Distant,
) {
    let selection = match linker.select(site, offset, pointer) {
        Ok(selection) => selection,
        Err(error) => {
            // A layout that has a meaning for the pointer reports it with the word, if need be.
            let follow =
                |host| WordIndex::ask(site.source(), |layout| layout.follow(host, pointer));
            if Host::at(linker, site, offset).and_then(follow).is_none() {
                diagnostics.report_pointer(site, offset, pointer, error, Code::DanglingLink);
            }
            return;
        }
    };

    for (there, target) in selection.elements(site) {
        let source = there.source();
        if linker.is_home(there) || distant.contains_key(&source.origin(target)) {
            continue;
        }
        if source
            .tag_at(target)
            .is_some_and(|tag| matches!(Markup::of_tag(source, &tag), Markup::Structure { .. }))
        {
            let structure = DistantStructure {
                site: there.clone(),
                offset: target,
                user: site.source().origin(offset),
            };
            distant.insert(source.origin(target), structure);
        }
    }
}

/// False only if the host's text is certainly its own, and whole. That spares checking most words.
#[inline]
pub(crate) fn may_point_to_text(source: &Source, host: Cursor<'_>) -> bool {
    let mut attributes = host.attributes();
    attributes.any(|attribute| {
        matches!(
            attribute.local_name(),
            "target" | "from" | "corresp" | "coresp" | "ref"
        )
    }) || host.local_name() == "tag"
        || source.has_unread_entities
        || source.has_ptr_child(host.offset())
}
