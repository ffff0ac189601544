//! Derive macros for TEI feature structures.
