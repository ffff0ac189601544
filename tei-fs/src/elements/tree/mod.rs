//! The parts of an element tree that are the same for every schema.
//!
//! `E` is the `Element` enum of the generated code, which is [`elements::Element`](super::Element)
//! or the one that `fs-gen` made from your own customization. That code has aliases, such as
//! [`Node`](super::Node), which fill it in.

mod attribute;
mod children;
mod node;
mod parsed;
mod raw;

pub use attribute::AttributeRef;
pub(super) use attribute::{Attribute, Tag};
pub use children::Children;
pub use node::{Instruction, Node, NodeRef};
pub use parsed::Parsed;
pub use raw::Raw;
