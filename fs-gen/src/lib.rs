//! Generates Rust from TEI schemas.
