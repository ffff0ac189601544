//! A view of one parsed element. Its offsets count bytes from the start of the document.

use super::window::Offsets;

#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    node: roxmltree::Node<'a, 'a>,
    offsets: &'a Offsets<'a>,
}

#[derive(Clone, Copy)]
pub enum Child<'a> {
    Element(Cursor<'a>),
    Text { text: &'a str, offset: usize },
    Comment(&'a str),
    Instruction { target: &'a str, data: &'a str },
}

#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    parsed: roxmltree::Attribute<'a, 'a>,
    owner: Cursor<'a>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(node: roxmltree::Node<'a, 'a>, offsets: &'a Offsets<'a>) -> Self {
        Self { node, offsets }
    }

    #[inline]
    pub(crate) fn local_name(self) -> &'a str {
        self.node.tag_name().name()
    }

    #[inline]
    pub(crate) fn namespace(self) -> Option<&'a str> {
        self.node
            .tag_name()
            .namespace()
            .filter(|uri| !uri.is_empty())
    }

    #[inline]
    pub(crate) fn prefix(self) -> Option<&'a str> {
        let name = self.source_from(self.node.range().start + 1);
        let end = name
            .bytes()
            .position(|byte| byte <= b' ' || matches!(byte, b':' | b'/' | b'>'))?;
        (name.as_bytes()[end] == b':').then(|| &name[..end])
    }

    /// The offset of the start tag.
    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.offsets.map(self.node.range().start)
    }

    /// The offset after the end tag. It is past the window if the element goes on in the next.
    #[inline]
    pub(crate) fn end(self) -> usize {
        self.offsets.map(self.node.range().end)
    }

    #[inline]
    pub(crate) fn attributes(self) -> impl ExactSizeIterator<Item = Attribute<'a>> {
        self.node.attributes().map(move |parsed| Attribute {
            parsed,
            owner: self,
        })
    }

    /// The value of an attribute in no namespace.
    #[inline]
    pub(crate) fn attribute(self, name: &str) -> Option<&'a str> {
        let mut attributes = self.attributes();
        attributes
            .find(|it| it.local_name() == name && it.namespace().is_none())
            .map(Attribute::value)
    }

    #[inline]
    pub(crate) fn children(self) -> impl Iterator<Item = Child<'a>> + Clone {
        self.node.children().map(move |node| self.child(node))
    }

    pub(crate) fn parent(self) -> Option<Self> {
        self.node.parent_element().map(|node| Self { node, ..self })
    }

    pub(crate) fn first_element(self) -> Option<Self> {
        self.node
            .first_element_child()
            .map(|node| Self { node, ..self })
    }

    /// The next element in document order that is not inside this one.
    pub(crate) fn following(self) -> Option<Self> {
        let node = self
            .node
            .ancestors()
            .find_map(|node| node.next_sibling_element())?;
        Some(Self { node, ..self })
    }

    /// The prefixes (`None` for the default) and namespaces that are new on this element.
    #[inline]
    pub(crate) fn declared_namespaces(self) -> impl Iterator<Item = (Option<&'a str>, &'a str)> {
        let addresses = |node: roxmltree::Node<'a, 'a>| node.namespaces().map(std::ptr::from_ref);
        let parent = self.node.parent();
        let unchanged = parent.is_some_and(|parent| addresses(parent).eq(addresses(self.node)));
        self.node
            .namespaces()
            .take(if unchanged { 0 } else { usize::MAX })
            .map(|namespace| (namespace.name(), namespace.uri()))
            .filter(move |&(prefix, uri)| {
                parent.and_then(|it| it.lookup_namespace_uri(prefix)) != Some(uri)
            })
    }

    #[inline]
    fn child(self, node: roxmltree::Node<'a, 'a>) -> Child<'a> {
        let text = || node.text().unwrap_or_default();
        match node.node_type() {
            roxmltree::NodeType::Text => Child::Text {
                text: text(),
                offset: self.offsets.map(node.range().start),
            },
            roxmltree::NodeType::Comment => Child::Comment(text()),
            _ => match node.pi() {
                Some(it) => Child::Instruction {
                    target: it.target,
                    data: it.value.unwrap_or_default(),
                },
                None => Child::Element(Self { node, ..self }),
            },
        }
    }

    fn source_from(self, offset: usize) -> &'a str {
        &self.node.document().input_text()[offset..]
    }
}

impl<'a> Attribute<'a> {
    #[inline]
    pub(crate) fn local_name(self) -> &'a str {
        self.parsed.name()
    }

    #[inline]
    pub(crate) fn namespace(self) -> Option<&'a str> {
        self.parsed.namespace()
    }

    /// The name with its prefix.
    pub(crate) fn qualified_name(self) -> &'a str {
        let name = self.parsed.range_qname();
        &self.owner.source_from(name.start)[..name.len()]
    }

    pub(crate) fn prefix(self) -> Option<&'a str> {
        self.qualified_name()
            .split_once(':')
            .map(|(prefix, _)| prefix)
    }

    #[inline]
    pub(crate) fn value(self) -> &'a str {
        self.parsed.value()
    }

    #[inline]
    pub(crate) fn offset(self) -> usize {
        self.owner.offsets.map(self.parsed.range().start)
    }
}
