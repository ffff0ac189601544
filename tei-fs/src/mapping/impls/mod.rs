//! The traits for the types of the standard library, and for dynamic values.

mod atoms;
mod collections;
mod dynamic;
mod maps;
mod numbers;
mod option;
mod pointers;

pub(super) use collections::{collection_range, read_collection};
