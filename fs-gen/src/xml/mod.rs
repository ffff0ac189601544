//! Schema sources as trees in which every element knows its file and line.

mod entities;
mod files;
mod include;
mod parse;
mod serialize;
mod tree;

pub(crate) use include::Loader;
pub(crate) use parse::parse_text;
pub(crate) use serialize::{escape, serialize};
pub(crate) use tree::{Element, Node, QName};

/// The namespaces that the generator reads.
pub(crate) mod ns {
    pub const TEI: &str = "http://www.tei-c.org/ns/1.0";
    pub const EXAMPLES: &str = "http://www.tei-c.org/ns/Examples";
    pub const RNG: &str = "http://relaxng.org/ns/structure/1.0";
    pub const ANNOTATIONS: &str = "http://relaxng.org/ns/compatibility/annotations/1.0";
    pub const XSD: &str = "http://www.w3.org/2001/XMLSchema-datatypes";
    pub const XML: &str = "http://www.w3.org/XML/1998/namespace";
    /// TEI 2.3.0 uses the namespace of a draft.
    pub const XINCLUDE: [&str; 2] = [
        "http://www.w3.org/2001/XInclude",
        "http://www.w3.org/2003/XInclude",
    ];
    /// Our own annotations, in an ODD and in the RELAX NG that we write.
    pub const GEN: &str = "urn:tei-fs:generator";
}
