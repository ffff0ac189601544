//! The generator, through its public API.

mod customization;
mod errors;
mod relax_ng;
mod releases;
mod scratch;
mod support;
#[cfg(feature = "system")]
mod system;
mod writing;
