//! Files, includes, ids and pointers. This is the only module that opens a file.
//!
//! | Type | Is |
//! |---|---|
//! | [`Disk`] | the files that may be read: in folders, gzipped, or in a zip |
//! | [`Source`] | one file as it is parsed, with what it includes spliced into its text |
//! | [`Assembly`] | a document: a source, and the texts of a corpus that it includes, loaded as needed |
//! | [`Site`] | one source of an assembly, which is what a pointer is followed from |
//! | [`Linker`] | what follows the pointers of one text, into other documents too |
//! | [`Store`] | what a reader keeps from one document to the next |

#[cfg(feature = "zip")]
mod archive;
#[cfg(not(feature = "zip"))]
#[path = "no_archive.rs"]
mod archive;
mod assembly;
mod base;
mod bytes;
mod cache;
mod copies;
mod diagnostics;
mod dialect;
mod disk;
mod file;
mod ids;
mod include;
mod leaps;
mod legacy;
mod linker;
mod load;
mod memo;
mod options;
mod outline;
mod output;
mod pointer_error;
mod prefix;
mod scopes;
mod store;
mod target;
mod vocabulary;
mod walk;

pub(crate) use assembly::{Assembly, Site};
pub(crate) use base::Context;
pub(crate) use bytes::{compress, read_all};
pub(crate) use cache::Cache;
pub(crate) use diagnostics::Diagnostics;
pub(crate) use dialect::ALTERNATIVES_MARK;
pub use dialect::Dialect;
pub(crate) use disk::{Disk, normalize};
pub(crate) use file::{Source, Surroundings};
pub(crate) use fs_xpointer::{Location, Stretch, split as split_pointers};
pub(crate) use linker::Linker;
pub(crate) use load::Input;
pub(crate) use memo::Resolved;
pub use options::Choice;
pub(crate) use options::Options;
pub use output::OutputFile;
pub(crate) use pointer_error::PointerError;
pub(crate) use scopes::declared_prefix;
pub(crate) use store::Store;
pub(crate) use target::{Selection, Target};
pub(crate) use vocabulary::{GRAF_NAMESPACE, TCF_NAMESPACE, TEI_NAMESPACE, begins_markup};
pub(crate) use walk::list_files;
