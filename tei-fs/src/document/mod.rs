//! The front door: a whole file, its links to text, and editing it.

mod caches;
mod check;
mod checked_values;
mod declared;
mod defects;
mod edit;
mod entry;
mod from_element;
mod jobs;
mod library_writer;
mod outermost;
mod reader;
mod repeats;
mod report;
mod scan;
mod typed;
mod units;
mod walk;
mod words;

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use declared::Declared;
pub use edit::Editor;
pub use entry::Entry;
pub use library_writer::LibraryWriter;
pub use reader::Reader;
use reader::Reusable;
use report::Report;
pub use report::Summary;
use scan::Item;
pub use typed::{declaration, from_reader, from_str, to_string, to_writer};
use units::Setting;

use crate::diagnostic::{Diagnostic, Error};
use crate::elements::Node;
use crate::resolve::{Resolver, Role};
use crate::source::Linker;
use crate::system::FeatureSystem;
use crate::value::Value;

/// A well-formed XML file, with the files that it includes.
///
/// It holds the text and an index of ids. Its iterators parse the text a window at a time, so they
/// need little more memory however long the file is. The texts that a `teiCorpus` includes are
/// loaded as they are reached, and let go after.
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
    linker: Arc<Linker>,
    declared: Declared,
    default_type: Option<SmolStr>,
    reusable: Arc<Reusable>,
    /// Whether the first iterator that runs to its end also makes the report.
    checks_while_read: bool,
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
        let walk = self.walk(|scan, item, results| {
            let Item::Markup(element) = item else {
                return;
            };
            // A library that fills several windows is read whole where it begins.
            let start = element.cursor.offset();
            if element.cursor.end() > element.window.end && start >= element.window.start {
                results.push(scan.site.source().read_at(start));
            } else if start >= element.window.start {
                results.push(Ok(element.to_node()));
            }
        });
        walk.results().flatten()
    }

    /// Each outermost `fs`, also in a library, and each `f` outside any structure or library.
    ///
    /// A pointer that leads to no value stays in the value as
    /// [`Kind::Unresolved`](crate::value::Kind::Unresolved). An error is a limit passed, and the
    /// entries after it still follow.
    pub fn entries(&self) -> impl Iterator<Item = Result<Entry, Error>> {
        self.map_entries(|entry| entry)
    }

    /// [`entries`](Self::entries), with `map` run on the threads that read.
    #[doc(hidden)]
    pub fn map_entries<T: Send>(
        &self,
        map: impl Fn(Entry) -> T + Sync,
    ) -> impl Iterator<Item = Result<T, Error>> {
        let walk = self.walk(move |scan, item, results| {
            let Item::Markup(element) = item else {
                return;
            };
            for unit in element.units(scan) {
                if unit.is_structure() || unit.is_loose_feature() {
                    results.push(unit.to_entry(scan.site).map(&map));
                }
                results.extend(
                    unit.inner_structures(scan.site)
                        .into_iter()
                        .map(&map)
                        .map(Ok),
                );
            }
        });
        walk.results()
    }

    /// Each value of any kind, and each `f`, that stands outside all other markup of the module.
    #[doc(hidden)]
    pub fn outermost_values(&self) -> impl Iterator<Item = Result<Entry, Error>> {
        let walk = self.walk(|scan, item, results| {
            if let Item::Markup(element) = item {
                let in_host = element
                    .units(scan)
                    .iter()
                    .filter(|unit| unit.setting == Setting::Host);
                results.extend(in_host.map(|unit| unit.to_entry(scan.site)));
            }
        });
        walk.results()
    }

    /// The `fs`, `f` or other value with this `xml:id`, at any depth.
    pub fn get(&self, id: &str) -> Result<Option<Entry>, Error> {
        let Some((site, offset)) = self.linker.home.find_id(id) else {
            return Ok(None);
        };
        let source = site.source();
        if Role::at(source, offset) == Role::Neither {
            return Ok(None);
        }

        let meaning = self.resolver().resolve_at(&site, offset)?;
        let ancestors = source.ancestors(offset);
        let is_nested = ancestors
            .iter()
            .any(|tag| Role::at(source, tag.start) != Role::Neither);
        Ok(Some(
            Entry::new(&site, offset, Some(id.into()), meaning).nested_if(is_nested),
        ))
    }

    /// Every `xml:id` in the document.
    #[doc(hidden)]
    pub fn ids(&self) -> impl Iterator<Item = String> {
        let home = &self.linker.home;
        let texts = (0..home.texts().len()).filter_map(|position| home.text(position).ok());
        let sites = std::iter::once(home.root_site()).chain(texts);
        sites.flat_map(|site| site.source().ids().map(str::to_owned).collect::<Vec<_>>())
    }

    /// The entry with its most general valid extension as its value. What stands in the way of
    /// that is among the [`diagnostics`](Self::diagnostics).
    pub fn complete(&self, entry: &Entry) -> Entry {
        let system = self.declared.at(entry.origin());
        entry.with_value(system.complete(&self.typed(entry)).value)
    }

    /// Makes the first iterator that runs to its end find the [`diagnostics`](Self::diagnostics) on
    /// its way, so that asking for them after it costs no second pass.
    #[must_use]
    pub fn checked_while_read(self) -> Self {
        Self {
            checks_while_read: true,
            ..self
        }
    }

    /// Starts a set of changes to the file. Files that it includes are not changed.
    pub fn edit(&self) -> Editor<'_> {
        Editor::new(self)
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
        if self.report.get().is_none() {
            // A failure is in the report too.
            let _ = self.walk_to_check();
        }
        self.report
            .get()
            .expect("a walk that checks leaves a report")
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Document")
            .field("name", &self.name())
            .finish_non_exhaustive()
    }
}
