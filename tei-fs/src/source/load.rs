//! From bytes to a [`Source`]: decoding, includes, dialects and the outline.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use super::bytes::decompress;
use super::include::{self, Inclusion};
use super::memo::Memo;
use super::outline::Outline;
use super::prefix::Prefixes;
use super::{Disk, Source, dialect};
use crate::diagnostic::{Code, Error, Message};
use crate::stack::MAX_DEPTH;
use crate::value::Origin;
use crate::xml::File;

/// Where a document comes from.
pub(crate) enum Input<'a> {
    Path(&'a Path),
    /// Bytes under a name. Their pointers are relative to the current folder.
    Bytes(&'a str, Vec<u8>),
    /// Bytes whose pointers lead to no file.
    LoneBytes(Vec<u8>),
    /// Text, whose pointers lead to no file.
    Text(&'a str),
}

/// The origins that belong to one file. No two files share any, so that a value can hold parts from
/// several.
#[derive(Clone, Copy)]
pub(super) struct Origins {
    pub(super) first: u64,
    length: usize,
}

impl Origins {
    fn reserve(length: usize) -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(1);
        let first = NEXT.fetch_add(length as u64 + 1, Ordering::Relaxed);
        Self { first, length }
    }

    pub(super) fn contains(&self, origin: Origin) -> bool {
        (self.first..self.first + self.length as u64).contains(&origin.0)
    }
}

impl Source {
    /// Loads the root of a document. It is not yet known to be well-formed.
    pub(super) fn load_root(input: Input<'_>, disk: &Disk) -> Result<Self, Error> {
        Self::load(input, disk, true, &OnceLock::new())
    }

    /// Loads a text of a corpus. It gets the same origins each time.
    pub(super) fn load_text(
        path: &Path,
        disk: &Disk,
        origins: &OnceLock<Origins>,
    ) -> Result<Self, Error> {
        Self::load(Input::Path(path), disk, false, origins)
    }

    fn load(
        input: Input<'_>,
        disk: &Disk,
        defers_texts: bool,
        origins: &OnceLock<Origins>,
    ) -> Result<Self, Error> {
        let mut canonical_path = None;
        let (mut file, path) = match input {
            Input::Path(path) => {
                canonical_path = disk.admit(path)?;
                (disk.decode(path)?, Some(path.to_owned()))
            }
            Input::Bytes(name, bytes) => {
                let file = File::decode(name, decompress(name, bytes)?)?;
                (file, Some(PathBuf::from("-")))
            }
            Input::LoneBytes(bytes) => (
                File::decode("<input>", decompress("<input>", bytes)?)?,
                None,
            ),
            Input::Text(text) => (File::from_text("<text>", text)?, None),
        };

        let identity = canonical_path.as_deref();
        let Inclusion {
            failures,
            mut texts,
            files,
        } = include::resolve(&mut file, path.as_deref(), identity, disk, defers_texts);
        let mut diagnostics = failures;

        let options = &disk.options;
        let mut outline = Outline::of(&file, options.window_size);
        let upgrade = dialect::upgrade(&file, &outline, options.dialect);
        diagnostics.extend(upgrade.diagnostics);
        let is_upgraded = !upgrade.edits.is_empty();
        if is_upgraded {
            file.rewrite(upgrade.edits);
            outline = Outline::of(&file, options.window_size);
            for (text, &offset) in texts.iter_mut().zip(&outline.landmarks.includes) {
                text.offset = offset;
            }
        }

        if let Some(offset) = outline.landmarks.first_too_deep {
            let cause =
                format!("feature structure markup nests more than {MAX_DEPTH} elements deep");
            return Err(Error::new(Code::LimitExceeded, cause).at(file.place(offset)));
        }
        let length = file.text().len();
        let origins = *origins.get_or_init(|| Origins::reserve(length));
        if origins.length != length {
            let cause = format!("{}: the file changed while it was read", file.name());
            return Err(Message::new(Code::Io, cause).into_error());
        }

        let has_unread_entities = file.unread_entities(0..length).next().is_some();
        let mut source = Self {
            file,
            has_unread_entities,
            outline,
            path,
            canonical_path,
            is_upgraded,
            diagnostics,
            included_texts: texts,
            included_files: files,
            first_origin: origins.first,
            prefixes: Prefixes::default(),
            memo: Memo::default(),
            has_value_pointers: OnceLock::new(),
            pointer_index: fs_xpointer::Index::default(),
            word_index: OnceLock::new(),
        };
        source.read_prefix_definitions();
        Ok(source)
    }

    fn read_prefix_definitions(&mut self) {
        for offset in self.outline.landmarks.prefix_definitions.clone() {
            let Some(tag) = crate::xml::Tags::new(self.file.text(), offset).next() else {
                continue;
            };
            let scope = self.text_around(offset);
            let base = self.base_at(offset);
            if let Err(message) = self.prefixes.define(&tag, scope, base) {
                self.diagnostics
                    .push(self.file.diagnostic(message.at(offset)));
            }
        }
    }
}
