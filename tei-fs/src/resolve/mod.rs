//! Elements to values, and values to elements.
//!
//! # How an element is resolved
//!
//! The [`Resolver`] walks one outermost element from the top down, and builds its value on the way
//! back up. Three things keep that from being a plain recursion.
//!
//! **A pointer stands for a copy of its target.** The target is found in the file's index, parsed on
//! its own and resolved by the same walk. A corpus points to the same few library entries millions
//! of times, so a result that does not depend on where it was asked for is remembered ([`cache`]).
//! A few lines of pointers can ask for billions of copies, so copies are counted ([`budget`]).
//!
//! **A pointer may lead back to an element that is still being resolved.** That element has no value
//! yet, so the pointer gets a label, and the label gets its content when the element is finished
//! ([`cycles`]).
//!
//! **Some values must be unified**: the contents of one `vLabel`, `feats` with a child of the same
//! name, `fVal` with content. Each such place gets a label too, and the values are bound to it. All
//! bindings are solved at once when the walk is over, because only then is every content known
//! ([`bindings`]).
//!
//! Most structures of a corpus take none of these ways, and differ from an earlier one only in
//! their atoms. Those are not walked at all ([`templates`]).
//!
//! [`markup`] is the only reader of the elements' fields here, and [`raw`] the only one that goes
//! by names.

mod bindings;
mod budget;
mod cache;
mod cycles;
mod markup;
mod merge;
mod pointers;
mod raw;
mod resolver;
mod role;
mod structures;
mod templates;
mod unresolve;
mod values;

pub(crate) use markup::{Declaration, Globals, Markup, copied, text_of};
pub(crate) use raw::{data_category, is_pointer_attribute, is_value_attribute};
pub(crate) use resolver::{Meaning, NamedValue, Resolver};
pub(crate) use role::Role;
pub(crate) use templates::Templates;
pub(crate) use unresolve::Unresolver;
