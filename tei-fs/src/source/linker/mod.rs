//! Following pointers.
//!
//! A pointer is taken apart in three steps. A private prefix is expanded by a `prefixDef`. The
//! address before the `#` gives a file. The fragment after it is an id or an XPointer, and is sought
//! in that file, or with no address in the pointer's own file, its document and the libraries.

mod files;

use std::path::PathBuf;
use std::sync::Arc;

use fs_xml::address::{percent_decode, scheme};
use fs_xpointer::{ErrorKind, Location, Pointer};
use smol_str::SmolStr;

use super::base::{Base, Context};
use super::prefix::PrefixDefinition;
use super::{Assembly, Cache, Disk, Options, PointerError, Selection, Site, Source, Store, Target};
use crate::diagnostic::nearest_id;

/// The expansion of a prefix may have a prefix again, this many times.
const MAX_EXPANSIONS: usize = 4;

/// How many prefixed pointers are remembered. A tagset has some thousands.
const MOST_EXPANDED: usize = 50_000;

type Found = Result<Selection, PointerError>;

/// Follows the pointers of one text, and keeps the files that they lead to while it lives.
pub(crate) struct Linker {
    /// The document that the text is a part of.
    pub(crate) home: Arc<Assembly>,
    store: Arc<Store>,
    known: Arc<Known>,
    /// The part of `known.addresses` that this thread has used.
    own_addresses: Addresses,
}

/// The file that each address has named.
type Addresses = Cache<(Context, SmolStr), Result<Site, PointerError>>;

/// What the pointers of a text have led to, on any thread.
#[derive(Default)]
struct Known {
    addresses: Addresses,
    /// The same files, by their true paths.
    files: Cache<PathBuf, Site>,
    /// The other texts of documents that ids have led to, by the document's origin and their position.
    texts: Cache<(Context, usize), Option<Site>>,
    /// What each pointer with a prefix has led to.
    expanded: Cache<(Context, SmolStr), Found>,
}

/// Where a pointer stands.
#[derive(Clone, Copy)]
struct Position<'a> {
    site: &'a Site,
    offset: usize,
}

/// What a relative address is resolved against. A pointer's own base is worked out only if needed.
#[derive(Clone, Copy)]
enum BaseRef<'a> {
    At(&'a Source, usize),
    Known(&'a Base),
}

impl Linker {
    pub(crate) fn new(home: Arc<Assembly>, store: Arc<Store>) -> Self {
        Self {
            home,
            store,
            known: Arc::default(),
            own_addresses: Cache::default(),
        }
    }

    /// An equal linker with counts and locks of its own, so that threads do not contend for them.
    pub(crate) fn for_one_thread(&self) -> Self {
        Self {
            home: Arc::clone(&self.home),
            store: Arc::clone(&self.store),
            known: Arc::clone(&self.known),
            own_addresses: Cache::default(),
        }
    }

    /// A linker for another text of the same document.
    pub(crate) fn fresh(&self) -> Self {
        Self::new(Arc::clone(&self.home), Arc::clone(&self.store))
    }

    /// Whether a site is in this document, and not in one that it points to.
    #[inline]
    pub(crate) fn is_home(&self, site: &Site) -> bool {
        Arc::ptr_eq(&site.assembly, &self.home)
    }

    pub(crate) fn disk(&self) -> &Disk {
        &self.store.disk
    }

    pub(crate) fn options(&self) -> &Options {
        self.store.options()
    }

    pub(crate) fn libraries(&self) -> impl Iterator<Item = Site> {
        self.store.libraries().iter().map(Assembly::root_site)
    }

    /// Follows a pointer that stands on the element at `offset`, and must lead to one element.
    #[inline]
    pub(crate) fn follow(
        &self,
        from: &Site,
        offset: usize,
        pointer: &str,
    ) -> Result<Target, PointerError> {
        match self.select(from, offset, pointer)? {
            Selection::Element(target) => Ok(target),
            Selection::Locations(site, locations) => match locations[..] {
                [Location::Element(offset)] => Ok(Target::in_site((site, offset))),
                _ => Err(PointerError::NotOneElement(locations.len())),
            },
        }
    }

    /// Follows a pointer that stands on the element at `offset`.
    #[inline]
    pub(crate) fn select(&self, from: &Site, offset: usize, pointer: &str) -> Found {
        let source = from.source();
        if let Some(id) = pointer.strip_prefix('#')
            && let Some(found) = source.find_id_from(id, offset)
        {
            return Ok(Selection::Element(Target::local(found)));
        }

        let position = Position { site: from, offset };
        let base = BaseRef::At(source, offset);
        if scheme(pointer).is_none() {
            return self.follow_address(position, base, pointer);
        }
        let key = (source.context(offset), pointer.into());
        self.known.expanded.get_or_make(key, MOST_EXPANDED, || {
            self.follow_prefixed(position, base, pointer, MAX_EXPANSIONS)
        })
    }

    /// Whether a `prefixDef` defines this prefix for a pointer at `offset`.
    pub(crate) fn defines(&self, from: &Site, offset: usize, prefix: &str) -> bool {
        let position = Position { site: from, offset };
        self.definitions(position, prefix).next().is_some()
    }

    /// The definitions of a prefix, nearest first: those of the pointer's own text, of the corpus
    /// around it, of its other texts, and of the libraries.
    fn definitions<'a>(
        &'a self,
        position: Position<'a>,
        prefix: &'a str,
    ) -> impl Iterator<Item = &'a PrefixDefinition> {
        let source = position.site.source();
        let text = source.text_around(position.offset).map(|text| text.start);
        let assembly = &position.site.assembly;
        let near = [
            source.prefixes.of_text(prefix, text),
            source.prefixes.of_text(prefix, None),
            assembly.root().prefixes.of_text(prefix, None),
        ];

        let documents = std::iter::once(assembly).chain(self.store.libraries());
        let far = documents.flat_map(move |document| {
            [
                document.root().prefixes.all(prefix),
                document.text_prefixes.all(prefix),
            ]
        });
        near.into_iter()
            .chain(far)
            .flatten()
            .map(|definition| &**definition)
    }

    /// Follows a pointer that may have a private prefix.
    fn follow_prefixed(
        &self,
        position: Position<'_>,
        base: BaseRef<'_>,
        pointer: &str,
        expansions: usize,
    ) -> Found {
        let (Some(prefix), 1..) = (scheme(pointer), expansions) else {
            return self.follow_address(position, base, pointer);
        };

        let rest = &pointer[prefix.len() + 1..];
        let mut is_defined = false;
        for definition in self.definitions(position, prefix) {
            is_defined = true;
            if let Some(expanded) = definition.expand(rest) {
                return self.follow_expansion(
                    position,
                    base,
                    definition,
                    &expanded,
                    expansions - 1,
                );
            }
        }

        // It may yet be an address, or an id with a colon in it.
        match self.follow_address(position, base, pointer) {
            Err(PointerError::Unmapped(_))
                if !rest.starts_with("//") && (is_defined || !is_registered(prefix)) =>
            {
                match self.find_id(position, pointer) {
                    Some(target) => Ok(Selection::Element(target)),
                    None if is_defined => Err(PointerError::NoMatch),
                    None => Err(PointerError::UnknownPrefix(prefix.to_owned())),
                }
            }
            found => found,
        }
    }

    /// TEI means a relative file from the pointer's place. Corpora mean it from the definition's,
    /// or from the root's, unless they say otherwise with `xml:base`. The first that exists counts.
    fn follow_expansion(
        &self,
        position: Position<'_>,
        own_base: BaseRef<'_>,
        definition: &PrefixDefinition,
        expanded: &str,
        expansions: usize,
    ) -> Found {
        let root = BaseRef::At(position.site.assembly.root(), 0);
        let mut bases = [BaseRef::Known(&definition.base), root, own_base];
        if position.site.source().has_written_base(position.offset) {
            bases.rotate_right(1);
        }

        let [first, others @ ..] = bases;
        let follow = |base| self.follow_prefixed(position, base, expanded, expansions);
        let is_absent = |found: &Found| matches!(found, Err(PointerError::NoFile(_)));
        let found = follow(first);
        if !is_absent(&found) {
            return found;
        }
        others
            .into_iter()
            .map(follow)
            .find(|other| !is_absent(other))
            .unwrap_or(found)
    }

    /// Ids are sought from `position`, and files from `base`.
    fn follow_address(&self, position: Position<'_>, base: BaseRef<'_>, pointer: &str) -> Found {
        let Some((address, fragment)) = pointer.split_once('#') else {
            return self
                .follow_bare(position, base, pointer)
                .map(Selection::Element);
        };

        if address.is_empty() {
            let found = self.find_nearby(position, fragment);
            // Under an `xml:base`, a fragment alone may be meant in the file that it names.
            if found.is_err()
                && position.site.source().has_written_base(position.offset)
                && let Ok(site) = self.open(base, "")
            {
                return self.find_in(&site, fragment).or(found);
            }
            return found;
        }

        match self.open(base, address) {
            Ok(site) => self.find_in(&site, fragment),
            // A library may be the user's copy of the file that is not there.
            Err(error) => {
                let mut in_libraries = self
                    .libraries()
                    .map(|library| self.find_in(&library, fragment));
                in_libraries.find(Result::is_ok).unwrap_or(Err(error))
            }
        }
    }

    /// A pointer without `#` names a whole file. Corpora also write ids so.
    fn follow_bare(
        &self,
        position: Position<'_>,
        base: BaseRef<'_>,
        word: &str,
    ) -> Result<Target, PointerError> {
        let whole_file = || {
            let site = self.open(base, word)?;
            let root = site.source().root_tag().ok_or(PointerError::NoId)?.start;
            Ok(Target::in_site((site, root)))
        };

        let endings = [".xml", ".gz", ".tei", ".fsd"];
        if word.contains(['/', ':']) || endings.iter().any(|ending| word.ends_with(ending)) {
            return whole_file();
        }
        if let Some(mut target) = self.find_id(position, word) {
            target.lacks_hash = target.site.is_none();
            return Ok(target);
        }
        if word.contains('.')
            && let Ok(target) = whole_file()
        {
            return Ok(target);
        }

        if word.is_empty() || !self.store.libraries().is_empty() {
            return Err(PointerError::NoId);
        }
        Err(PointerError::BareId)
    }

    /// Seeks a fragment that has no address: in its own file, the document, and the libraries.
    fn find_nearby(&self, position: Position<'_>, fragment: &str) -> Found {
        let site = position.site;
        find_fragment(
            fragment,
            |id| self.find_id(position, id),
            |pointer| {
                let own = evaluate(site, pointer);
                match &own {
                    Err(error) if error.kind() == ErrorKind::NoSuchId => {
                        let elsewhere = self.find_id(position, error.subject());
                        elsewhere.map_or(own, |target| evaluate(target.site(site), pointer))
                    }
                    Err(error) if error.kind() == ErrorKind::NoMatch => {
                        // Searching every text for every pointer would take quadratic time.
                        let root = std::iter::once(site.assembly.root_site());
                        let others = root
                            .chain(site.assembly.first_texts())
                            .chain(self.libraries());
                        let mut found = others
                            .filter(|other| !other.is_same(site))
                            .map(|other| evaluate(&other, pointer));
                        found.find(Result::is_ok).unwrap_or(own)
                    }
                    _ => own,
                }
            },
        )
    }

    /// Seeks a fragment in the file that an address has named.
    fn find_in(&self, site: &Site, fragment: &str) -> Found {
        let find_id = |id: &str| match site.source().find_id(id) {
            Some(offset) => Some(Target::in_site((site.clone(), offset))),
            None if site.is_root() => self.find_in_document(&site.assembly, id),
            None => None,
        };
        find_fragment(fragment, find_id, |pointer| evaluate(site, pointer))
    }

    /// An id belongs to its own file first, then to the document, then to the libraries.
    fn find_id(&self, position: Position<'_>, id: &str) -> Option<Target> {
        if let Some(offset) = position.site.source().find_id_from(id, position.offset) {
            return Some(Target::local(offset));
        }
        let mut documents = std::iter::once(&position.site.assembly).chain(self.store.libraries());
        documents.find_map(|document| self.find_in_document(document, id))
    }

    fn find_in_document(&self, document: &Arc<Assembly>, id: &str) -> Option<Target> {
        let found = document.find_id_with(id, |position, load| {
            let key = (document.root().context(0), position);
            self.known.texts.get_or_make(key, usize::MAX, load)
        });
        found.map(Target::in_site)
    }

    /// The pointer that a dangling one is likely a misspelling of.
    pub(in crate::source) fn suggest(
        &self,
        from: &Site,
        offset: usize,
        pointer: &str,
    ) -> Option<String> {
        let (address, id) = pointer.split_once('#').unwrap_or(("", pointer));
        let mut sites = Vec::new();
        if address.is_empty() {
            sites.extend([from.clone(), from.assembly.root_site()]);
            sites.extend(self.libraries());
        } else {
            sites.push(self.file_named(from, offset, address)?);
        }

        let near = nearest_id(id, sites.iter().flat_map(|site| site.source().ids()))?;
        Some(format!("{}{near}", &pointer[..pointer.len() - id.len()]))
    }
}

/// Seeks a fragment as an XPointer if it looks like one, and else, or failing that, as an id.
fn find_fragment(
    fragment: &str,
    find_id: impl Fn(&str) -> Option<Target>,
    evaluate: impl FnOnce(&Pointer) -> Result<Selection, fs_xpointer::Error>,
) -> Found {
    let is_xpointer = fragment.ends_with(')') && fragment.contains('(');
    let mut error = PointerError::NoId;
    if is_xpointer {
        match Pointer::parse(fragment).and_then(|pointer| evaluate(&pointer)) {
            Ok(selection) => return Ok(selection),
            Err(cause) => error = PointerError::of_xpointer(&cause),
        }
    }

    // Corpora make ids of their tags, with brackets and `%` in them.
    let decoded = percent_decode(fragment);
    let mut target = find_id(&decoded);
    if target.is_none() && decoded != fragment {
        target = find_id(fragment);
    }
    target.map(Selection::Element).ok_or(error)
}

fn evaluate(site: &Site, pointer: &Pointer) -> Result<Selection, fs_xpointer::Error> {
    let source = site.source();
    let locations = pointer.evaluate(source.text(), &source.pointer_index, &|id| {
        source.find_id(id)
    })?;
    Ok(Selection::Locations(site.clone(), locations.into()))
}

/// Whether a scheme names things in the world, and is no corpus's own prefix.
fn is_registered(scheme: &str) -> bool {
    matches!(scheme, "urn" | "doi" | "hdl" | "mailto")
}
