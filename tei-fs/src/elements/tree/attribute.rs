//! Attributes and names as a document spells them.

use smol_str::SmolStr;

use crate::xml;

/// An attribute of any kind: declared, foreign or unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AttributeRef<'a> {
    pub(crate) namespace: Option<&'a str>,
    pub(crate) prefix: Option<&'a str>,
    pub(crate) name: &'a str,
    pub(crate) value: &'a str,
}

impl<'a> AttributeRef<'a> {
    /// The name without its prefix.
    pub fn name(self) -> &'a str {
        self.name
    }

    /// The prefix, such as `xml`.
    pub fn prefix(self) -> Option<&'a str> {
        self.prefix
    }

    /// The namespace. Most attributes have none.
    pub fn namespace(self) -> Option<&'a str> {
        self.namespace
    }

    /// The value as it is spelled.
    pub fn value(self) -> &'a str {
        self.value
    }

    pub(crate) fn is_named(self, qualified: &str) -> bool {
        match qualified.strip_suffix(self.name) {
            Some("") => self.namespace.is_none(),
            Some(before) => before
                .strip_suffix(':')
                .is_some_and(|prefix| self.prefix == Some(prefix)),
            None => false,
        }
    }

    pub(crate) fn write(self, writer: &mut xml::Writer) {
        let Self {
            namespace,
            prefix,
            name: local,
            value,
        } = self;
        writer.attribute(
            xml::Name {
                namespace,
                prefix,
                local,
            },
            value,
        );
    }
}

/// The name of an element or an attribute. Its prefix is no part of equality.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tag {
    pub namespace: Option<Box<str>>,
    pub prefix: Option<SmolStr>,
    pub local: SmolStr,
}

impl Tag {
    pub fn new(namespace: Option<&str>, prefix: Option<&str>, local: &str) -> Self {
        Self {
            namespace: namespace.map(Box::from),
            prefix: prefix.map(SmolStr::new),
            local: SmolStr::new(local),
        }
    }

    pub fn as_name(&self) -> xml::Name<'_> {
        xml::Name {
            namespace: self.namespace.as_deref(),
            prefix: self.prefix.as_deref(),
            local: &self.local,
        }
    }
}

impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        self.local == other.local && self.namespace == other.namespace
    }
}

impl Eq for Tag {}

/// An attribute that has no field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub tag: Tag,
    pub value: SmolStr,
}

impl Attribute {
    pub fn read(attribute: xml::Attribute<'_>) -> Self {
        Self {
            tag: Tag::new(
                attribute.namespace(),
                attribute.prefix(),
                attribute.local_name(),
            ),
            value: SmolStr::new(attribute.value()),
        }
    }

    pub fn as_ref(&self) -> AttributeRef<'_> {
        let xml::Name {
            namespace,
            prefix,
            local: name,
        } = self.tag.as_name();
        AttributeRef {
            namespace,
            prefix,
            name,
            value: &self.value,
        }
    }
}
