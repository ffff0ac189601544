//! TEI feature structures.
