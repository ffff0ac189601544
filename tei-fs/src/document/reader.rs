use std::fmt;
use std::io::Read;
use std::panic::RefUnwindSafe;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::caches::IdleCaches;
use super::declared::LinkedSystems;
use super::jobs::in_parallel;
use super::{Declared, Document};
use crate::diagnostic::Error;
use crate::source::{
    Assembly, Choice, Dialect, Input, Linker, Options, Store, list_files, read_all,
};
use crate::system::FeatureSystem;

/// The options for reading documents, and the files that their pointers have led to.
///
/// Use one reader for a whole corpus, so that a library is read once. A long file is read on the
/// threads of rayon's current pool. Nothing is ever fetched from a network.
///
/// ```no_run
/// let reader = tei_fs::Reader::new()
///     .library("corpus/tagset.xml")
///     .map("https://example.org/tags/", "corpus/tags");
/// for path in reader.files(["corpus"]) {
///     for diagnostic in reader.check(path?)?.diagnostics() {
///         println!("{diagnostic}");
///     }
/// }
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Reader {
    store: Arc<Store>,
    reusable: Arc<Reusable>,
    system: FeatureSystem,
    default_type: Option<SmolStr>,
    ignores_optional_defaults: bool,
}

/// What has been worked out for one document, and may serve the next. It holds only for the options
/// that it was made under.
#[derive(Default)]
pub(super) struct Reusable {
    pub(super) caches: IdleCaches,
    linked_systems: LinkedSystems,
}

impl Reader {
    /// A reader with the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds declared types. They take the place of a document's own types of the same names.
    pub fn declaration(self, system: FeatureSystem) -> Self {
        let system = if self.system.is_empty() {
            system
        } else {
            FeatureSystem::new(self.system.types().chain(system.types()).cloned())
        };
        Self {
            system,
            ..self.afresh()
        }
    }

    /// Sets the type that untyped outermost structures are checked and completed as.
    pub fn default_type(self, name: impl AsRef<str>) -> Self {
        Self {
            default_type: Some(SmolStr::new(name)),
            ..self.afresh()
        }
    }

    /// Sets whether an omitted optional feature takes its default, as it does unless told otherwise.
    pub fn optional_defaults(self, apply: bool) -> Self {
        Self {
            ignores_optional_defaults: !apply,
            ..self.afresh()
        }
    }

    /// Sets the dialect of markup in no namespace, which is otherwise guessed from its names.
    pub fn dialect(self, dialect: Dialect) -> Self {
        self.with_options(|options| options.dialect = Some(dialect))
    }

    /// Adds a file whose ids and `prefixDef`s are used when a document lacks them.
    pub fn library(self, path: impl Into<PathBuf>) -> Self {
        self.with_options(|options| options.libraries.push(path.into()))
    }

    /// Reads addresses that begin with `prefix` from a folder. The longest prefix wins.
    pub fn map(self, prefix: impl Into<String>, folder: impl Into<PathBuf>) -> Self {
        self.with_options(|options| options.maps.push((prefix.into(), folder.into())))
    }

    /// Reads no file outside this folder, wherever pointers, includes or symbolic links lead.
    pub fn root(self, folder: impl Into<PathBuf>) -> Self {
        self.with_options(|options| options.root = Some(folder.into()))
    }

    /// Sets the primary text for character offsets, where the corpus's own convention does not find
    /// it. It is a file of plain text.
    pub fn text(self, path: impl Into<PathBuf>) -> Self {
        self.with_options(|options| options.text = Some(path.into()))
    }

    /// Sets the side of a `choice` that counts as text.
    pub fn choice(self, choice: Choice) -> Self {
        self.with_options(|options| options.choice = choice)
    }

    /// Makes each structure that stands in an element of this local name an annotation of it.
    pub fn host(self, name: impl Into<String>) -> Self {
        self.with_options(|options| options.hosts.push(name.into()))
    }

    /// Calls `listener` with the name of each text of a corpus as it is reached.
    #[doc(hidden)]
    pub fn on_file(self, listener: impl Fn(&str) + Send + Sync + RefUnwindSafe + 'static) -> Self {
        self.with_options(|options| options.on_text = Some(Arc::new(listener)))
    }

    /// Sets how much text is parsed at a time. No result depends on it, and tests show that.
    #[doc(hidden)]
    pub fn window_size(self, bytes: usize) -> Self {
        self.with_options(|options| options.window_size = bytes)
    }

    /// The files that these files and folders stand for, in sorted order within each folder.
    ///
    /// In a folder, these are the files that end in `.xml`, `.tei`, `.fsd` or `.tcf`, with or
    /// without `.gz`, and are not hidden. A file that another of them includes is left out, since
    /// it is read as part of that one. A zip is read like a folder, and a file in it is named
    /// `a.zip/inner/path.xml`.
    pub fn files<P: AsRef<Path>>(
        &self,
        paths: impl IntoIterator<Item = P>,
    ) -> Vec<Result<PathBuf, Error>> {
        let paths: Vec<_> = paths
            .into_iter()
            .map(|path| path.as_ref().to_owned())
            .collect();
        list_files(&paths, &self.store.disk)
    }

    /// About how long the text of one of those files is. `None` for a pipe.
    #[doc(hidden)]
    pub fn size_of(&self, path: impl AsRef<Path>) -> Option<u64> {
        self.store.disk.size_of(path.as_ref())
    }

    /// Reads a file, which may be gzipped.
    ///
    /// # Errors
    /// If the file or a library cannot be read, is not well-formed, or passes a limit. All other
    /// faults are [`Document::diagnostics`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.load_input(Input::Path(path.as_ref()))?.verified()
    }

    /// Like [`open`](Self::open), but finds the diagnostics in the same pass over the file, which
    /// is quicker if they are going to be asked for.
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.load_input(Input::Path(path.as_ref()))?.checked()
    }

    /// Like [`open`](Self::open), but leaves all parsing to the document's iterators, which saves a
    /// pass. If the file is not well-formed, each of them ends with that error.
    ///
    /// # Errors
    /// If the file or a library cannot be read or decoded, or passes a limit.
    pub fn load(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.load_input(Input::Path(path.as_ref()))
    }

    /// Reads a stream of bytes. Its pointers are relative to the current folder.
    pub fn read(&self, name: &str, input: impl Read) -> Result<Document, Error> {
        self.load_input(Input::Bytes(name, read_all(name, input, 0)?))?
            .verified()
    }

    /// Reads a text. Its pointers lead to no file but libraries and mapped addresses.
    pub fn parse(&self, text: &str) -> Result<Document, Error> {
        self.load_input(Input::Text(text))?.verified()
    }

    /// Reads a stream of bytes whose pointers, like those of a text, lead to no file.
    pub(super) fn read_alone(&self, input: impl Read) -> Result<Document, Error> {
        self.load_input(Input::LoneBytes(read_all("<input>", input, 0)?))?
            .verified()
    }

    fn with_options(self, change: impl FnOnce(&mut Options)) -> Self {
        let mut options = self.store.options().clone();
        change(&mut options);
        Self {
            store: Arc::new(Store::new(options)),
            ..self.afresh()
        }
    }

    /// The same reader, with nothing kept that an option bears on.
    fn afresh(self) -> Self {
        Self {
            reusable: Arc::default(),
            ..self
        }
    }

    fn load_input(&self, input: Input<'_>) -> Result<Document, Error> {
        let home = Assembly::load(input, &self.store.disk)?;
        self.store.load_libraries().map_err(Error::clone)?;

        let linker = Arc::new(Linker::new(home, Arc::clone(&self.store)));
        let read = || Declared::read(&linker, &self.system, !self.ignores_optional_defaults);
        Ok(Document {
            declared: self.reusable.linked_systems.get_or_read(&linker, read),
            linker,
            default_type: self.default_type.clone(),
            reusable: Arc::clone(&self.reusable),
            checks_while_read: false,
            report: OnceLock::new(),
        })
    }
}

impl Document {
    fn verified(self) -> Result<Self, Error> {
        let root = self.linker.home.root();
        let verdicts = in_parallel(root.windows(), |window| root.file.parse(window, |_| ()));
        verdicts.into_iter().collect::<Result<(), _>>()?;
        Ok(self)
    }

    fn checked(self) -> Result<Self, Error> {
        self.walk_to_check()?;
        Ok(self)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let options = self.store.options();
        f.debug_struct("Reader")
            .field("libraries", &options.libraries)
            .field("maps", &options.maps)
            .field("root", &options.root)
            .finish_non_exhaustive()
    }
}
