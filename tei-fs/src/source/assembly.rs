//! A document: its root file, and the texts that the root includes.
//!
//! A text is loaded when it is needed, and is gone when nothing holds it any more. So a corpus of
//! any size takes the memory of its root and of a few texts.

use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError, Weak};

use rustc_hash::FxHashMap;

use super::disk::true_path;
use super::ids::short_hash;
use super::include::{IncludedText, nothing_included};
use super::load::Origins;
use super::prefix::Prefixes;
use super::{Disk, Input, Source};
use crate::diagnostic::{Diagnostic, Error};
use crate::value::Origin;

/// What the texts of a corpus point to is mostly in the root or in the first texts. This many are
/// searched for an id before all are indexed.
const FIRST_TEXTS: usize = 4;

pub(crate) struct Assembly {
    root: Arc<Source>,
    texts: Vec<Text>,
    disk: Arc<Disk>,
    /// The `prefixDef`s of the texts, for a text that has none of its own.
    pub(super) text_prefixes: Prefixes,
    /// The hash of each id in a text, with the text's position, sorted.
    id_index: OnceLock<Vec<(u32, u32)>>,
    positions: OnceLock<FxHashMap<std::path::PathBuf, usize>>,
}

struct Text {
    include: IncludedText,
    has_declarations: bool,
    origins: OnceLock<Origins>,
    loaded: Mutex<Weak<Source>>,
    /// One of the first texts, once an id has been sought in it. `None` if it is broken.
    kept: OnceLock<Option<Arc<Source>>>,
}

/// One source of an assembly: what a pointer is followed from.
#[derive(Clone)]
pub(crate) struct Site(Arc<SiteParts>);

pub(crate) struct SiteParts {
    pub(crate) assembly: Arc<Assembly>,
    source: Arc<Source>,
}

impl Site {
    #[inline]
    pub(crate) fn source(&self) -> &Source {
        &self.0.source
    }

    pub(crate) fn is_root(&self) -> bool {
        Arc::ptr_eq(&self.0.source, &self.0.assembly.root)
    }

    /// An equal site with a count of its own, so that threads which clone theirs do not contend.
    pub(crate) fn for_one_thread(&self) -> Self {
        self.0.assembly.site(Arc::clone(&self.0.source))
    }

    pub(crate) fn is_same(&self, other: &Self) -> bool {
        self.source().first_origin == other.source().first_origin
    }
}

impl std::ops::Deref for Site {
    type Target = SiteParts;

    #[inline]
    fn deref(&self) -> &SiteParts {
        &self.0
    }
}

impl Assembly {
    /// Loads a document. Neither its root nor its texts are known to be well-formed yet.
    pub(crate) fn load(input: Input<'_>, disk: &Arc<Disk>) -> Result<Arc<Self>, Error> {
        let mut root = Source::load_root(input, disk)?;

        let mut texts = Vec::new();
        let mut text_prefixes = Prefixes::default();
        for include in std::mem::take(&mut root.included_texts) {
            let mut text = Text {
                include,
                has_declarations: false,
                origins: OnceLock::new(),
                loaded: Mutex::default(),
                kept: OnceLock::new(),
            };
            if text.include.may_declare
                && let Ok(source) = text.load(disk)
            {
                text_prefixes.absorb(&source.prefixes);
                text.has_declarations = !source.landmarks().declarations.is_empty();
            }
            texts.push(text);
        }

        Ok(Arc::new(Self {
            root: Arc::new(root),
            texts,
            disk: Arc::clone(disk),
            text_prefixes,
            id_index: OnceLock::new(),
            positions: OnceLock::new(),
        }))
    }

    pub(crate) fn root(&self) -> &Source {
        &self.root
    }

    pub(crate) fn root_site(self: &Arc<Self>) -> Site {
        self.site(Arc::clone(&self.root))
    }

    fn site(self: &Arc<Self>, source: Arc<Source>) -> Site {
        let assembly = Arc::clone(self);
        Site(Arc::new(SiteParts { assembly, source }))
    }

    /// For each text, the offset of its include in the root, and its size.
    pub(crate) fn texts(&self) -> impl ExactSizeIterator<Item = (usize, usize)> {
        self.texts
            .iter()
            .map(|text| (text.include.offset, text.include.size))
    }

    /// Loads a text, unless it is in memory.
    pub(crate) fn text(self: &Arc<Self>, position: usize) -> Result<Site, Error> {
        Ok(self.site(self.texts[position].load(&self.disk)?))
    }

    /// A text that pointers may lead into. A broken one is no part of the document.
    fn sound_text(self: &Arc<Self>, position: usize) -> Option<Site> {
        let text = &self.texts[position];
        let load = || {
            text.load(&self.disk)
                .ok()
                .filter(|source| source.verify().is_ok())
        };
        let source = if position < FIRST_TEXTS {
            text.kept.get_or_init(load).clone()
        } else {
            load()
        };
        Some(self.site(source?))
    }

    /// What to report of a text that could not be read.
    pub(crate) fn text_failure(&self, position: usize, error: &Error) -> Diagnostic {
        nothing_included(error, self.root.place(self.texts[position].include.offset))
    }

    /// The text that is the file at this true path.
    pub(super) fn text_at(self: &Arc<Self>, path: &Path) -> Option<Site> {
        let positions = self.positions.get_or_init(|| {
            let paths = self
                .texts
                .iter()
                .map(|text| true_path(&text.include.path).ok());
            let numbered = paths.enumerate().rev();
            numbered
                .filter_map(|(position, path)| Some((path?, position)))
                .collect()
        });
        self.sound_text(*positions.get(path)?)
    }

    /// The first texts, which are kept once they have been asked for.
    pub(super) fn first_texts(self: &Arc<Self>) -> impl Iterator<Item = Site> {
        let positions = 0..self.texts.len().min(FIRST_TEXTS);
        positions.filter_map(|position| self.sound_text(position))
    }

    /// Each text that declares types.
    pub(crate) fn declaring_texts(self: &Arc<Self>) -> impl Iterator<Item = Site> {
        let declaring = self.texts.iter().filter(|text| text.has_declarations);
        declaring.filter_map(|text| {
            let source = text.load(&self.disk).ok()?;
            source.verify().ok()?;
            Some(self.site(source))
        })
    }

    pub(crate) fn has_declarations(&self) -> bool {
        !self.root.landmarks().declarations.is_empty()
            || self.texts.iter().any(|text| text.has_declarations)
    }

    /// Each `fsDecl` and `fsdLink`, those of the root first.
    pub(crate) fn declarations(self: &Arc<Self>) -> impl Iterator<Item = (Site, usize)> {
        std::iter::once(self.root_site())
            .chain(self.declaring_texts())
            .flat_map(|site| {
                let offsets = site.source().landmarks().declarations.clone();
                offsets
                    .into_iter()
                    .map(move |offset| (site.clone(), offset))
            })
    }

    /// Whether what is at an origin is written in this document.
    pub(super) fn contains(&self, origin: Origin) -> bool {
        let mut texts = self.texts.iter().filter_map(|text| text.origins.get());
        self.root.offset_of(origin).is_some() || texts.any(|origins| origins.contains(origin))
    }

    /// The first source that has the id, and the offset there. `load` gets the text at a position,
    /// and may keep it.
    pub(crate) fn find_id_with(
        self: &Arc<Self>,
        id: &str,
        load: impl Fn(usize, &dyn Fn() -> Option<Site>) -> Option<Site>,
    ) -> Option<(Site, usize)> {
        if let Some(offset) = self.root.find_id(id) {
            return Some((self.root_site(), offset));
        }
        let found_in = |site: Site| site.source().find_id(id).map(|offset| (site, offset));
        if let Some(found) = self.first_texts().find_map(found_in) {
            return Some(found);
        }

        let index = self.id_index.get_or_init(|| self.index_ids());
        let hash = short_hash(id);
        let candidates = index[index.partition_point(|(other, _)| *other < hash)..].iter();
        let positions = candidates
            .take_while(|(other, _)| *other == hash)
            .map(|(_, position)| *position as usize);
        positions
            .filter_map(|position| load(position, &|| self.sound_text(position)))
            .find_map(found_in)
    }

    pub(crate) fn find_id(self: &Arc<Self>, id: &str) -> Option<(Site, usize)> {
        self.find_id_with(id, |_, load| load())
    }

    fn index_ids(&self) -> Vec<(u32, u32)> {
        let mut index = Vec::new();
        for (text, position) in self.texts.iter().zip(0..).skip(FIRST_TEXTS) {
            if let Ok(source) = text.load(&self.disk) {
                index.extend(source.ids().map(|id| (short_hash(id), position)));
            }
        }
        index.sort_unstable();
        index.shrink_to_fit();
        index
    }
}

impl Text {
    fn load(&self, disk: &Disk) -> Result<Arc<Source>, Error> {
        // Threads that ask at once wait for one loading.
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(source) = loaded.upgrade() {
            return Ok(source);
        }

        let source = Arc::new(Source::load_text(&self.include.path, disk, &self.origins)?);
        *loaded = Arc::downgrade(&source);
        Ok(source)
    }
}
