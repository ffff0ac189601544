use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use smol_str::SmolStr;

use super::{Declared, Document};
use crate::diagnostic::Error;
use crate::source::{Assembly, Dialect, Input, Linker, Options, Store, list_files, read_all};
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
    system: FeatureSystem,
    default_type: Option<SmolStr>,
    ignores_optional_defaults: bool,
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
        Self { system, ..self }
    }

    /// Sets the type that untyped outermost structures are checked and completed as.
    pub fn default_type(self, name: impl AsRef<str>) -> Self {
        Self {
            default_type: Some(SmolStr::new(name)),
            ..self
        }
    }

    /// Sets whether an omitted optional feature takes its default, as it does unless told otherwise.
    pub fn optional_defaults(self, apply: bool) -> Self {
        Self {
            ignores_optional_defaults: !apply,
            ..self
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

    /// Sets how much text is parsed at a time. No result depends on it, and tests show that.
    #[doc(hidden)]
    pub fn window_size(self, bytes: usize) -> Self {
        self.with_options(|options| options.window_size = bytes)
    }

    /// The files that these files and folders stand for, in sorted order within each folder.
    ///
    /// In a folder, these are the files that end in `.xml`, `.tei`, `.fsd` or `.tcf`, with or
    /// without `.gz`, and are not hidden. A file that another of them includes is left out, since
    /// it is read as part of that one.
    pub fn files<P: AsRef<Path>>(
        &self,
        paths: impl IntoIterator<Item = P>,
    ) -> Vec<Result<PathBuf, Error>> {
        let paths: Vec<_> = paths
            .into_iter()
            .map(|path| path.as_ref().to_owned())
            .collect();
        list_files(&paths, &self.store.options)
    }

    /// Reads a file, which may be gzipped.
    ///
    /// # Errors
    /// If the file or a library cannot be read, is not well-formed, or passes a limit. All other
    /// faults are [`Document::diagnostics`].
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.load(Input::Path(path.as_ref()))?.verified()
    }

    /// Like [`open`](Self::open), but finds the diagnostics in the same pass over the file, which
    /// is quicker if they are going to be asked for.
    pub fn check(&self, path: impl AsRef<Path>) -> Result<Document, Error> {
        self.load(Input::Path(path.as_ref()))?.checked()
    }

    /// Reads a stream of bytes. Its pointers are relative to the current folder.
    pub fn read(&self, name: &str, input: impl Read) -> Result<Document, Error> {
        self.load(Input::Bytes(name, read_all(name, input, 0)?))?
            .verified()
    }

    /// Reads a text. Its pointers lead to no file but libraries and mapped addresses.
    pub fn parse(&self, text: &str) -> Result<Document, Error> {
        self.load(Input::Text(text))?.verified()
    }

    fn with_options(self, change: impl FnOnce(&mut Options)) -> Self {
        let mut options = self.store.options.clone();
        change(&mut options);
        Self {
            store: Arc::new(Store::new(options)),
            ..self
        }
    }

    fn load(&self, input: Input<'_>) -> Result<Document, Error> {
        let linker = Linker::new(
            Assembly::load(input, &self.store.options)?,
            Arc::clone(&self.store),
        )?;
        let declared = Declared::read(&linker, &self.system, !self.ignores_optional_defaults);
        Ok(Document {
            linker,
            declared,
            default_type: self.default_type.clone(),
            report: OnceLock::new(),
        })
    }
}

impl Document {
    fn verified(self) -> Result<Self, Error> {
        let home = &self.linker.home;
        let verify = |segment: &crate::source::Segment| {
            if segment.source == 0 {
                home.root().parse(&segment.window, |_| ())
            } else {
                Ok(())
            }
        };
        super::stream::in_parallel(home.segments(), verify)
            .into_iter()
            .collect::<Result<(), _>>()?;
        Ok(self)
    }

    fn checked(mut self) -> Result<Self, Error> {
        self.report = self.find_faults()?.into();
        Ok(self)
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("options", &self.store.options)
            .finish_non_exhaustive()
    }
}
