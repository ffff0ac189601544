//! From the address in a pointer to the document that it names.

use std::path::{Path, PathBuf};

use smol_str::SmolStr;

use super::{BaseRef, Linker};
use crate::diagnostic::Error;
use crate::source::{PointerError, Site};
use crate::value::Origin;

impl Linker {
    /// The file that an address names when it stands at `offset`.
    pub(crate) fn locate(
        &self,
        from: &Site,
        offset: usize,
        address: &str,
    ) -> Result<PathBuf, PointerError> {
        self.disk().locate(&from.source().base_at(offset), address)
    }

    /// The document that an address names when it stands at `offset`, if that can be read.
    pub(crate) fn file_named(&self, from: &Site, offset: usize, address: &str) -> Option<Site> {
        self.open(BaseRef::At(from.source(), offset), address).ok()
    }

    /// Notes that a pointer in another document has led to this further file.
    pub(crate) fn note_further_file(&self, site: &Site) {
        self.store.copies.add(site.source());
    }

    /// Whether what is at an origin is written in this document, even if it was read for another.
    pub(crate) fn is_written_at_home(&self, origin: Origin) -> bool {
        let is_own_file = |path: PathBuf| {
            self.home.root().canonical_path.as_ref() == Some(&path)
                || self.home.text_at(&path).is_some()
        };
        self.home.contains(origin) || self.store.copies.path_of(origin).is_some_and(is_own_file)
    }

    pub(super) fn open(&self, base: BaseRef<'_>, address: &str) -> Result<Site, PointerError> {
        let context = match base {
            BaseRef::At(source, offset) => source.context(offset),
            BaseRef::Known(base) => base.context,
        };
        let key = || (context, SmolStr::new(address));
        self.own_addresses.get_or_make(key(), usize::MAX, || {
            let addresses = &self.known.addresses;
            let site =
                addresses.get_or_make(key(), usize::MAX, || self.open_anew(base, address))?;
            Ok(site.for_one_thread())
        })
    }

    fn open_anew(&self, base: BaseRef<'_>, address: &str) -> Result<Site, PointerError> {
        let path = match base {
            BaseRef::At(source, offset) => self.disk().locate(&source.base_at(offset), address)?,
            BaseRef::Known(base) => self.disk().locate(base, address)?,
        };
        self.open_path(&path)
            .map_err(|error| PointerError::unreadable(&error))
    }

    /// The document in a file, which is well-formed. It may be a part of this one.
    pub(crate) fn open_path(&self, path: &Path) -> Result<Site, Error> {
        let canonical = self.disk().admit(path)?.unwrap_or_else(|| path.to_owned());
        if self.home.root().canonical_path.as_ref() == Some(&canonical) {
            return Ok(self.home.root_site());
        }
        if let Some(known) = self.known.files.get(&canonical) {
            return Ok(known);
        }

        let site = match self.home.text_at(&canonical) {
            Some(text) => text,
            None => self.store.get(path, &canonical)?.root_site(),
        };
        Ok(self.known.files.get_or_make(canonical, usize::MAX, || site))
    }
}
