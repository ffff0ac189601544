//! Changes to a document's file, made as edits of its text.

mod analyses;
mod annotate;
mod declare;
mod expand;
mod factor;
mod layout;
mod library;
mod references;
mod replace;
mod upgrade;

use std::fmt;
use std::io::{self, Write};
use std::ops::Range;
use std::path::Path;

use rustc_hash::FxHashSet;

use super::Document;
use crate::diagnostic::{Code, Error, Message, Place};
use crate::source::{OutputFile, Site, Source, compress};
use crate::xml::{Edit, Tag};

/// Changes to a document's file. All other bytes stay as they are, and so do its encoding and line
/// ends. Of two changes, one inside the other, the outer one is made.
///
/// ```
/// let document = tei_fs::Document::parse(r#"<w n='1' ><fs xml:id="a" type="noun"/></w>"#)?;
/// let entry = document.get("a")?.expect("the id is there");
/// let mut editor = document.edit();
/// editor.replace(&entry, &"verb[]".parse()?)?;
/// assert_eq!(editor.to_text(), r#"<w n='1' ><fs xml:id="a" type="verb"/></w>"#);
/// # Ok::<(), tei_fs::Error>(())
/// ```
pub struct Editor<'a> {
    document: &'a Document,
    edits: Vec<Edit>,
    is_upgrading: bool,
    /// Whether the values that the file has may no longer be what they were read as.
    has_replaced_entries: bool,
    /// The ids that the changes bring in.
    new_ids: FxHashSet<String>,

    // These gather many changes to one place, which become edits at the end.
    hosts: analyses::Hosts,
    libraries: library::Libraries,
    declaration: declare::NewDeclaration,

    references: Option<references::References>,
}

impl<'a> Editor<'a> {
    pub(super) fn new(document: &'a Document) -> Self {
        Self {
            document,
            edits: Vec::new(),
            is_upgrading: false,
            has_replaced_entries: false,
            new_ids: FxHashSet::default(),
            hosts: analyses::Hosts::default(),
            libraries: library::Libraries::default(),
            declaration: declare::NewDeclaration::default(),
            references: None,
        }
    }

    /// The changed document as text. Its XML declaration still names the file's encoding.
    pub fn to_text(&self) -> String {
        self.source()
            .file
            .edited_text(self.ordered_edits(), self.keeps_upgrade())
    }

    /// The changed document in the file's encoding, and not gzipped. A character that the encoding
    /// lacks is written as a reference.
    pub fn to_bytes(&self) -> Result<Vec<u8>, Error> {
        self.source()
            .file
            .edited_bytes(self.ordered_edits(), self.keeps_upgrade())
    }

    /// Writes the changed document, gzipped if the name ends in `.gz`. The file at `path`, which
    /// may be the one that was read, is replaced whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        write_file(path, self.to_bytes()?).map_err(|cause| Error::io(path.display(), cause))
    }

    fn keeps_upgrade(&self) -> bool {
        self.is_upgrading && self.source().is_upgraded
    }

    fn ordered_edits(&self) -> Vec<Edit> {
        // Of two replacements of one element, the first in this list counts, and that is to be the later.
        let is_insertion = |edit: &&Edit| edit.range.is_empty();
        let replacements = self.edits.iter().rev().filter(|edit| !is_insertion(edit));
        let mut edits: Vec<_> = replacements
            .chain(self.edits.iter().filter(is_insertion))
            .cloned()
            .collect();

        self.hosts.add_edits(self.source(), &mut edits);
        edits.extend(self.declaration.edit.clone());
        edits.extend(self.libraries.edits());
        edits
    }

    fn source(&self) -> &'a Source {
        self.document.linker.home.root()
    }

    /// The start tag at `offset` of a site, if it is in the file being edited.
    fn own_tag(&self, site: &Site, offset: usize) -> Option<Tag<'a>> {
        let is_root = self.document.linker.is_home(site) && site.is_root();
        self.source()
            .tag_at(offset)
            .filter(|tag| is_root && self.source().file.is_stored_here(tag.range()))
    }

    /// Whether an id is taken, other than by an element in `replaced`.
    fn is_taken(&self, id: &str, replaced: &Range<usize>) -> bool {
        if self.new_ids.contains(id) {
            return true;
        }
        if let Some(offset) = self.source().find_id(id) {
            return !replaced.contains(&offset);
        }
        let linker = &self.document.linker;
        linker.home.find_id(id).is_some()
            || linker
                .libraries()
                .any(|library| library.assembly.find_id(id).is_some())
    }

    /// Takes ids for new elements, all or none.
    fn take_ids<'i>(
        &mut self,
        ids: impl Iterator<Item = &'i String> + Clone,
        replaced: &Range<usize>,
    ) -> Result<(), Error> {
        if let Some(id) = ids.clone().find(|id| self.is_taken(id, replaced)) {
            let message = Message::new(
                Code::Unwritable,
                format!("another element has the id `{id}`"),
            );
            return Err(message.with_subject(id).into_error());
        }
        self.new_ids.extend(ids.cloned());
        Ok(())
    }
}

fn write_file(path: &Path, mut bytes: Vec<u8>) -> io::Result<()> {
    if path
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
    {
        bytes = compress(&bytes)?;
    }
    let mut file = OutputFile::create(path)?;
    file.write_all(&bytes)?;
    file.commit()
}

/// The error for a change to something that the file being edited does not hold.
fn not_here(what: &str, place: Place) -> Error {
    let cause = format!("this {what} is not written in the file being edited, but in another");
    let message = Message::new(Code::Unwritable, cause)
        .with_help("open the file that it is in, and edit that");
    message.into_error().at(place)
}

impl fmt::Debug for Editor<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Editor")
            .field("document", &self.document)
            .field("changes", &self.ordered_edits().len())
            .finish()
    }
}
