//! The front door: a whole file, its links to text, and editing it.

mod annotation;
mod check;
mod declared;
mod editor;
mod entry;
mod expand;
mod factor;
mod library_writer;
mod links;
mod reader;
mod stream;
mod text;
mod typed;
mod upgrade;

use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use smol_str::SmolStr;

pub use annotation::Annotation;
use check::Report;
pub use check::Summary;
use declared::Declared;
pub use editor::Editor;
pub use entry::Entry;
pub use library_writer::{LibraryWriter, to_string};
pub use reader::Reader;
use stream::Item;
pub use typed::{declaration, from_str};

use crate::diagnostic::{Diagnostic, Error};
use crate::elements::Node;
use crate::resolve::{Resolver, Role};
use crate::source::Linker;
use crate::system::FeatureSystem;
use crate::value::Value;

/// A well-formed XML file, with the files that it includes.
///
/// It holds the text and an index of ids. Its iterators parse the text again, a window at a time,
/// so they need little more memory however long the file is.
///
/// ```
/// let document = tei_fs::Document::parse(
///     r##"<text xmlns="http://www.tei-c.org/ns/1.0">
///           <w ana="#erg">txakurrak</w>
///           <fs xml:id="erg"><f name="case"><symbol value="ergative"/></f></fs>
///         </text>"##,
/// )?;
/// assert!(document.diagnostics().is_empty());
/// for annotation in document.annotations() {
///     let annotation = annotation?;
///     assert_eq!(format!("{} {}", annotation.text(), annotation.value()), "txakurrak [case: ergative]");
/// }
/// # Ok::<(), tei_fs::Error>(())
/// ```
pub struct Document {
    linker: Linker,
    declared: Declared,
    default_type: Option<SmolStr>,
    report: OnceLock<Report>,
}

impl Document {
    /// Reads a file with the default options; see [`Reader::open`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        Reader::new().open(path)
    }

    /// Reads a text with the default options, and touches no file; see [`Reader::parse`].
    pub fn parse(text: &str) -> Result<Self, Error> {
        Reader::new().parse(text)
    }

    /// The name that places in this document show.
    pub fn name(&self) -> &str {
        self.linker.home.root().file.name()
    }

    /// The types that the document declares or links to, and those that the [`Reader`] was given.
    /// Where the texts of a corpus declare one name differently, it has the first; each text is
    /// checked and completed by its own.
    pub fn system(&self) -> &FeatureSystem {
        &self.declared.system
    }

    /// What is wrong with its markup, its pointers and its declarations, and where its structures
    /// break these. They are in order of file and place.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.report().diagnostics
    }

    /// How many structures there are, and how many had no declaration to be checked against.
    pub fn summary(&self) -> Summary {
        self.report().summary
    }

    /// The outermost elements of the module, with includes carried out and under today's names.
    pub fn elements(&self) -> impl Iterator<Item = Node> {
        let nodes = self.stream(|site, _, item, out| match item {
            // A library that fills several windows is read whole where it begins.
            Item::Markup { cursor, window, .. } if cursor.offset() < window.start => {}
            Item::Markup { cursor, window, .. } if cursor.end() > window.end => {
                out.push(site.source().read_at(cursor.offset()))
            }
            Item::Markup { node, .. } => out.push(Ok(node.clone())),
            Item::Host(_) => {}
        });
        nodes.flatten()
    }

    /// Each outermost `fs`, also in a library, and each `f` outside any structure or library.
    ///
    /// A pointer that leads to no value stays in the value as
    /// [`Kind::Unresolved`](crate::value::Kind::Unresolved). An error is a limit passed, and the
    /// entries after it still follow.
    pub fn entries(&self) -> impl Iterator<Item = Result<Entry, Error>> {
        self.stream(|site, resolver, item, out| {
            let Item::Markup { node, .. } = item else {
                return;
            };
            let units = stream::units(node.as_ref()).filter(stream::Unit::is_entry);
            out.extend(units.map(|unit| Entry::resolve(site, resolver, unit.node)));
        })
    }

    /// The `fs`, `f` or other value with this `xml:id`, at any depth.
    pub fn get(&self, id: &str) -> Result<Option<Entry>, Error> {
        let Some((site, offset)) = self.linker.home.find_id(id) else {
            return Ok(None);
        };
        if Role::at(site.source(), offset) == Role::Neither {
            return Ok(None);
        }
        let meaning = self.resolver().resolve_at(&site, offset)?;
        let source = site.source();
        let is_nested = source
            .ancestors(offset)
            .iter()
            .any(|tag| Role::at(source, tag.start) != Role::Neither);
        Ok(Some(
            Entry::new(&site, offset, Some(id), meaning).nested_if(is_nested),
        ))
    }

    /// The entry with its most general valid extension as its value. What stands in the way of
    /// that is among the [`diagnostics`](Self::diagnostics).
    pub fn complete(&self, entry: &Entry) -> Entry {
        entry.with_value(
            self.declared
                .at(entry.origin())
                .complete(&self.typed(entry))
                .value,
        )
    }

    /// Each piece of text with its analysis, in document order.
    pub fn annotations(&self) -> impl Iterator<Item = Result<Annotation, Error>> {
        self.stream(|site, resolver, item, out| {
            annotation::collect(&self.linker, site, resolver, &item, out)
        })
    }

    /// Starts a set of changes to the file. Files that it includes are not changed.
    pub fn edit(&self) -> Editor<'_> {
        Editor::new(self)
    }

    /// The entry's value with its declared defaults, and otherwise as it is written.
    fn with_defaults(&self, entry: &Entry) -> Value {
        self.declared
            .at(entry.origin())
            .with_defaults(&self.typed(entry))
    }

    /// The entry's value, with the default type if it is an untyped outermost structure.
    fn typed(&self, entry: &Entry) -> Value {
        let value = entry.value().clone();
        if entry.is_outermost_structure() {
            self.with_default_type(value)
        } else {
            value
        }
    }

    fn with_default_type(&self, value: Value) -> Value {
        match &self.default_type {
            Some(name) => value.typed_by_default(name),
            None => value,
        }
    }

    fn resolver(&self) -> Resolver<'_> {
        Resolver::new(&self.linker, self.system().hierarchy())
    }

    fn report(&self) -> &Report {
        // Not `get_or_init`: a thread that waits in there could be given work that waits for it.
        self.report.get().unwrap_or_else(|| {
            let report = self.find_faults().unwrap_or_else(Report::from);
            self.report.get_or_init(|| report)
        })
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("name", &self.name())
            .finish_non_exhaustive()
    }
}
