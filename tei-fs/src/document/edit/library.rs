//! The libraries that hold the analyses which words point to.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::Editor;
use super::layout::{Slot, add_attributes};
use crate::diagnostic::{Code, Error};
use crate::document::jobs::Reach;
use crate::document::scan::Item;
use crate::document::units::Setting;
use crate::document::walk::Results;
use crate::elements::{Id, NodeRef};
use crate::mapping::Encoded;
use crate::source::{Source, TEI_NAMESPACE};
use crate::value::Key;
use crate::xml::{Edit, Tag};

/// The `n` by which a later run knows the library.
const MARK: &str = "analyses";

/// What shares one library: the whole file, or the `TEI` element that begins here if the texts
/// differ in their declarations.
type Scope = Option<usize>;

#[derive(Default)]
pub(super) struct Libraries {
    /// Whether what the file has already is in `present` and `marked`.
    is_surveyed: bool,
    /// The id of each analysis that the file's libraries have.
    present: FxHashMap<(Scope, Key), String>,
    /// Whether a word has been pointed to one of those.
    pub(super) has_reused: bool,
    /// The id of each analysis that is added, by its value and the ids that it brings.
    stored: FxHashMap<(Scope, Key, Vec<String>), String>,
    /// Where the library of an earlier run begins.
    marked: FxHashMap<Scope, usize>,
    growing: IndexMap<Scope, Library>,
    last_number: usize,
}

/// The text that is added to the file for one library.
struct Library {
    /// For its members, in which TEI's is the default namespace.
    slot: Slot,
    opening: String,
    members: String,
    closing: String,
}

/// What a survey of the file finds.
enum Found {
    Library { offset: usize },
    Member { offset: usize, id: String, key: Key },
}

impl Libraries {
    pub(super) fn edits(&self) -> impl Iterator<Item = Edit> {
        let filled = self
            .growing
            .values()
            .filter(|library| !library.members.is_empty());
        filled.map(|library| {
            Edit::insert(
                library.slot.offset,
                [&*library.opening, &library.members, &library.closing].concat(),
            )
        })
    }
}

impl Editor<'_> {
    /// The id under which an analysis of this word is stored.
    pub(super) fn store(&mut self, word: &Tag<'_>, encoded: &Encoded) -> Result<String, Error> {
        self.survey();
        let scope = self.scope_of(word.start);
        let identity = (
            scope,
            encoded.value.key(),
            encoded.ids.iter().cloned().collect(),
        );
        if let Some(id) = self.libraries.stored.get(&identity) {
            return Ok(id.clone());
        }

        let element = encoded.to_element()?;
        let own_id = NodeRef::Element(element.as_ref()).id().map(str::to_owned);
        if let Some(id) = self.find_present(scope, encoded, own_id.as_deref()) {
            self.libraries.has_reused = true;
            self.libraries.stored.insert(identity, id.clone());
            return Ok(id);
        }

        let mut writer = self.library(scope, word)?.slot.writer();
        writer.assume(None, TEI_NAMESPACE);
        element.write(&mut writer);
        let mut markup = writer.finish()?;

        self.take_ids(encoded.ids.iter(), &(0..0))?;
        let id = own_id.unwrap_or_else(|| {
            let id = self.new_id();
            add_attributes(&mut markup, &format!(" xml:id=\"{id}\""));
            id
        });

        let library = self.library(scope, word)?;
        library.members.extend([library.slot.separator(), &markup]);
        self.libraries.stored.insert(identity, id.clone());
        Ok(id)
    }

    /// The id under which the file has this analysis. One with an id of its own must be there.
    fn find_present(
        &self,
        scope: Scope,
        encoded: &Encoded,
        own_id: Option<&str>,
    ) -> Option<String> {
        if self.has_replaced_entries {
            return None;
        }
        if encoded.ids.is_empty() {
            return self
                .libraries
                .present
                .get(&(scope, encoded.value.key()))
                .cloned();
        }

        let entry = self.document.get(own_id?).ok()??;
        let is_equal = entry.name().is_none() && *entry.value() == encoded.value;
        is_equal.then(|| entry.id().unwrap_or_default().to_owned())
    }

    fn scope_of(&self, offset: usize) -> Scope {
        if self.document.declared.is_uniform() {
            return None;
        }
        self.source().text_around(offset).map(|text| text.start)
    }

    /// Notes the analyses that the file's libraries have.
    fn survey(&mut self) {
        if std::mem::replace(&mut self.libraries.is_surveyed, true)
            || !self.source().text().contains("fvLib")
        {
            return;
        }

        let walk = self.document.walk_unchecked(
            Reach::Root,
            |scan, item, results: &mut Results<Found>| {
                let Item::Markup(element) = item else {
                    return;
                };
                let cursor = element.cursor;
                if cursor.local_name() == "fvLib" && cursor.attribute("n") == Some(MARK) {
                    results.push(Ok(Found::Library {
                        offset: cursor.offset(),
                    }));
                }
                if !matches!(cursor.local_name(), "fvLib" | "fsdDecl") {
                    return;
                }

                for unit in element
                    .units(scan)
                    .iter()
                    .filter(|unit| unit.setting == Setting::Library)
                {
                    if let (Some(id), Ok(meaning)) = (&unit.id, &unit.meaning)
                        && meaning.name.is_none()
                        && meaning.defect.is_none()
                        && scan.site.source().find_id(id) == Some(unit.offset)
                    {
                        results.push(Ok(Found::Member {
                            offset: unit.offset,
                            id: id.to_string(),
                            key: meaning.value.key(),
                        }));
                    }
                }
            },
        );

        for found in walk.results().flatten() {
            match found {
                Found::Library { offset } => {
                    self.libraries.marked.insert(self.scope_of(offset), offset);
                }
                Found::Member { offset, id, key } => {
                    let identity = (self.scope_of(offset), key);
                    self.libraries.present.entry(identity).or_insert(id);
                }
            }
        }
    }

    /// An id that nothing has. It begins with the file's own, or its name, so that files which are
    /// tagged one by one can be included in one corpus.
    fn new_id(&mut self) -> String {
        let source = self.source();
        let file_name = source
            .path()
            .and_then(|path| path.file_name()?.to_str())
            .filter(|name| *name != "-");
        let root_id = source.root_tag().and_then(|root| source.id_of(&root));
        let name = root_id
            .as_deref()
            .or(file_name.map(|name| name.trim_end_matches(".gz").trim_end_matches(".xml")));

        let mut stem = name.map_or_else(String::new, |name| format!("{}.", as_id_part(name)));
        if !stem.is_empty() && !stem.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            stem.insert(0, '_');
        }

        loop {
            self.libraries.last_number += 1;
            let id = format!("{stem}fs{}", self.libraries.last_number);
            if !self.is_taken(&id, &(0..0)) {
                self.new_ids.insert(id.clone());
                return id;
            }
        }
    }

    fn library(&mut self, scope: Scope, word: &Tag<'_>) -> Result<&mut Library, Error> {
        if !self.libraries.growing.contains_key(&scope) {
            let library = self
                .marked_library(scope)
                .or_else(|| new_library(self.source(), word));
            let library = library.ok_or_else(|| {
                Error::new(Code::Unwritable, "this file has no place for a library")
                    .at(self.source().place(word.start))
            })?;
            self.libraries.growing.insert(scope, library);
        }
        Ok(&mut self.libraries.growing[&scope])
    }

    fn marked_library(&self, scope: Scope) -> Option<Library> {
        let source = self.source();
        let tag = source.tag_at(*self.libraries.marked.get(&scope)?)?;
        if !source.stores_element(tag.start) || !has_tei_as_default(source, tag.start + 1) {
            return None;
        }
        Some(Library {
            slot: Slot::at_end_of(source, &tag)?,
            opening: String::new(),
            members: String::new(),
            closing: String::new(),
        })
    }
}

/// A library after all the text, where it moves no character offset and no element's number.
fn new_library(source: &Source, word: &Tag<'_>) -> Option<Library> {
    let mut path = source.ancestors(word.start);
    path.push(*word);

    let mut wrappers = vec![format!("fvLib n=\"{MARK}\"")];
    let mut slot = match path.iter().rposition(|tag| source.is_tei(tag, "TEI")) {
        Some(position) if has_stand_off(&path[position]) => {
            wrappers.insert(0, "standOff".to_owned());
            Slot::after(source, path.get(position + 1)?)
        }
        _ => Slot::at_end_of(
            source,
            path.iter()
                .find(|tag| source.is_tei(tag, "text"))
                .unwrap_or(&path[0]),
        )?,
    };
    if !has_tei_as_default(source, slot.offset) {
        wrappers[0] += &format!(" xmlns=\"{TEI_NAMESPACE}\"");
    }

    let mut opening = String::new();
    let mut closing = String::new();
    for wrapper in &wrappers {
        let name = wrapper.split(' ').next().unwrap_or_default();
        opening += &format!("{}<{wrapper}>", slot.separator());
        closing.insert_str(0, &format!("{}</{name}>", slot.separator()));
        slot = slot.inner();
    }
    Some(Library {
        slot,
        opening,
        members: String::new(),
        closing,
    })
}

/// `standOff` came with release 4.0 of P5, so a text that names an earlier one goes without.
fn has_stand_off(tei: &Tag<'_>) -> bool {
    let version = tei.attribute("version").map(|version| version.spelling);
    version.is_none_or(|version| !matches!(version.split('.').next(), Some("1" | "2" | "3")))
}

fn has_tei_as_default(source: &Source, offset: usize) -> bool {
    let mut bindings = source.outer_bindings(offset).into_iter();
    bindings
        .find(|(prefix, _)| prefix.is_empty())
        .is_some_and(|(_, namespace)| namespace == TEI_NAMESPACE)
}

/// The text with `_` for each character that an id cannot have.
pub(super) fn as_id_part(text: &str) -> String {
    let is_allowed =
        |c: char| (c.is_alphanumeric() || c == '-') && Id::new(&format!("_{c}")).is_ok();
    text.chars()
        .map(|c| if is_allowed(c) { c } else { '_' })
        .collect()
}
