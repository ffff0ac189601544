//! Why a pointer leads nowhere, and the list that reports each cause once.

use std::path::PathBuf;

use indexmap::IndexMap;

use super::Source;
use crate::diagnostic::{Code, Diagnostic, Note};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Miss {
    /// The file is there, but the id is not. This and `NoMatch` are reported every time.
    NoId,
    NoMatch,
    /// Without `#`, and no library is given in which it could be an id.
    BareId,
    NoFile(PathBuf),
    Unreadable(String),
    Unmapped(String),
    NoLocation(String),
    UnknownPrefix(String),
    Scheme(String),
}

impl Miss {
    pub(super) fn cause(&self) -> String {
        match self {
            Self::NoId => "no element has that id".to_owned(),
            Self::NoMatch => "it fits the `matchPattern` of no `prefixDef` for its prefix".to_owned(),
            Self::BareId => {
                "a pointer without `#` names neither a file nor an id here; if the ids are in another file, give it with `--library FILE`".to_owned()
            }
            Self::NoFile(path) => format!(
                "the file `{}` does not exist; put it there, or give the file that has its ids with `--library FILE`",
                path.display()
            ),
            Self::Unreadable(cause) => format!("the file cannot be read: {cause}"),
            Self::Unmapped(address) => {
                let folder = address.rfind('/').map_or(&**address, |slash| &address[..=slash]);
                format!("`{address}` is never fetched; name a local copy with `--map {folder}=DIR`")
            }
            Self::NoLocation(address) => format!("`{address}` is not read, as a document parsed from text opens no file"),
            Self::UnknownPrefix(prefix) => format!(
                "no `prefixDef` defines `{prefix}:`; read the corpus root that has one, or give that file with `--library FILE`"
            ),
            Self::Scheme(scheme) => format!("the pointer scheme `{scheme}(…)` is not followed; point to an `xml:id`"),
        }
    }

    /// `dangling` is the code for a target that is not there.
    fn code(&self, dangling: Code) -> Code {
        match self {
            Self::NoId | Self::NoMatch | Self::BareId => dangling,
            Self::UnknownPrefix(_) | Self::Scheme(_) => Code::UnsupportedPointer,
            _ => Code::MissingFile,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Findings {
    each: Vec<Diagnostic>,
    /// For each cause, its first finding and how many there were.
    counted: IndexMap<(Code, Cause), (Diagnostic, usize)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Cause {
    Miss(Miss),
    /// A habit of the whole file, which its code names.
    Habit,
}

impl Findings {
    pub(crate) fn push(&mut self, diagnostic: Diagnostic) {
        self.each.push(diagnostic);
    }

    pub(crate) fn extend(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.each.extend(diagnostics);
    }

    pub(crate) fn note(&mut self, source: &Source, note: Note) {
        self.push(source.file.diagnostic(note));
    }

    pub(crate) fn habit(&mut self, source: &Source, offset: usize, code: Code, message: &str) {
        self.counted
            .entry((code, Cause::Habit))
            .or_insert_with(|| (Diagnostic::new(code, source.place(offset), message), 0))
            .1 += 1;
    }

    pub(crate) fn miss(
        &mut self,
        source: &Source,
        offset: usize,
        pointer: &str,
        miss: Miss,
        dangling: Code,
    ) {
        let code = miss.code(dangling);
        let describe = |miss: &Miss| {
            let cause = match (miss, pointer) {
                (_, "" | "#") => "it is empty".to_owned(),
                (Miss::NoId, _) if pointer.starts_with('#') => {
                    miss.cause() + "; if another file has it, give that with `--library FILE`"
                }
                _ => miss.cause(),
            };
            Diagnostic::new(
                code,
                source.place(offset),
                format!("`{pointer}` leads nowhere: {cause}"),
            )
        };
        match miss {
            Miss::NoId | Miss::NoMatch => self.push(describe(&miss)),
            _ => {
                self.counted
                    .entry((code, Cause::Miss(miss.clone())))
                    .or_insert_with(|| (describe(&miss), 0))
                    .1 += 1
            }
        }
    }

    /// Adds the findings of a later part of the document.
    pub(crate) fn append(&mut self, mut later: Self) {
        self.each.append(&mut later.each);
        for (cause, (first, count)) in later.counted {
            self.counted.entry(cause).or_insert((first, 0)).1 += count;
        }
    }

    pub(crate) fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        for ((code, cause), (first, count)) in self.counted {
            let things = if cause == Cause::Habit {
                "place"
            } else {
                "pointer"
            };
            let message = format!(
                "{} ({count} {things}{})",
                first.message(),
                if count == 1 { "" } else { "s" }
            );
            self.each
                .push(Diagnostic::new(code, first.place().clone(), message));
        }
        self.each
    }
}
