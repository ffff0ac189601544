//! A view of one parsed element. Its offsets count bytes from the start of the document.

use super::{Element, Leaf, NO_NAMESPACE, Node, ParsedAttribute, Tree, unless_empty};

/// An element of a parsed window.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    tree: &'a Tree<'a>,
    element: &'a Element<'a>,
}

/// What an element may hold.
#[derive(Clone, Copy)]
pub enum Child<'a> {
    /// An element.
    Element(Cursor<'a>),
    /// Character data, CDATA sections included.
    Text {
        /// The characters, with references replaced.
        text: &'a str,
        /// Where they begin.
        offset: usize,
    },
    /// The text of a comment.
    Comment(&'a str),
    /// A processing instruction.
    Instruction {
        /// The name after `<?`.
        target: &'a str,
        /// The rest.
        data: &'a str,
    },
}

/// An attribute of a parsed element.
#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    tree: &'a Tree<'a>,
    parsed: &'a ParsedAttribute<'a>,
}

#[derive(Clone)]
struct Children<'a> {
    tree: &'a Tree<'a>,
    /// The nodes of the children that are still to come, with their descendants.
    nodes: &'a [Node<'a>],
    /// Where the last child ended, and where the content does.
    position: usize,
    end: usize,
}

impl<'a> Cursor<'a> {
    /// The first element among these nodes.
    #[inline]
    pub(super) fn first_of(tree: &'a Tree<'a>, nodes: &'a [Node<'a>]) -> Option<Self> {
        nodes.iter().find_map(|node| match node {
            Node::Element(element) => Some(Self { tree, element }),
            Node::Leaf(..) => None,
        })
    }

    /// The name without its prefix.
    #[inline]
    pub fn local_name(self) -> &'a str {
        self.element.name.local
    }

    /// The namespace, if the element is in one.
    #[inline]
    pub fn namespace(self) -> Option<&'a str> {
        unless_empty(&self.tree.bindings[self.element.namespace].namespace)
    }

    /// The prefix that the name is written with.
    #[inline]
    pub fn prefix(self) -> Option<&'a str> {
        unless_empty(self.element.name.prefix)
    }

    /// The offset of the start tag.
    #[inline]
    pub fn offset(self) -> usize {
        self.element.range.start
    }

    /// The offset after the end tag. It is past the window if the element goes on in the next.
    #[inline]
    pub fn end(self) -> usize {
        self.element.range.end
    }

    /// The attributes in order, without namespace declarations.
    #[inline]
    pub fn attributes(self) -> impl ExactSizeIterator<Item = Attribute<'a>> {
        let tree = self.tree;
        let own = &tree.attributes[self.element.attributes.clone()];
        own.iter().map(move |parsed| Attribute { tree, parsed })
    }

    /// The value of an attribute in no namespace.
    #[inline]
    pub fn attribute(self, name: &str) -> Option<&'a str> {
        self.attributes()
            .find(|attribute| attribute.local_name() == name && attribute.namespace().is_none())
            .map(Attribute::value)
    }

    /// Whether there is nothing in it, not even white space.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.element.content.is_empty()
    }

    /// What the element holds, in order.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Child<'a>> + Clone {
        Children {
            tree: self.tree,
            nodes: self.descendants(),
            position: self.element.content.start,
            end: self.element.content.end,
        }
    }

    /// The element around this one.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        Self::first_of(self.tree, &self.tree.nodes[self.element.parent?..])
    }

    /// The first element inside this one.
    #[inline]
    pub fn first_element(self) -> Option<Self> {
        Self::first_of(self.tree, self.descendants())
    }

    /// The next element in document order that is not inside this one.
    #[inline]
    pub fn following(self) -> Option<Self> {
        Self::first_of(self.tree, &self.tree.nodes[self.element.descendants.end..])
    }

    /// The prefixes (`None` for the default) and namespaces that are new on this element.
    #[inline]
    pub fn declared_namespaces(self) -> impl Iterator<Item = (Option<&'a str>, &'a str)> {
        let declared = self.tree.bindings[self.element.declarations.clone()].iter();
        declared
            .filter(|binding| binding.is_new)
            .map(|binding| (unless_empty(binding.prefix), &*binding.namespace))
    }

    #[inline]
    fn descendants(self) -> &'a [Node<'a>] {
        &self.tree.nodes[self.element.descendants.clone()]
    }
}

impl<'a> Iterator for Children<'a> {
    type Item = Child<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Child<'a>> {
        let (range, descendants) = match self.nodes.first() {
            Some(Node::Element(element)) => (element.range.clone(), element.descendants.len()),
            Some(Node::Leaf(range, _)) => (range.clone(), 0),
            None => (self.end..self.end, 0),
        };

        // What lies before the next node is text.
        let offset = self.position;
        if offset < range.start {
            self.position = range.start;
            let text = &self.tree.text[offset..range.start];
            return Some(Child::Text { text, offset });
        }

        let node = self.nodes.first()?;
        self.nodes = &self.nodes[1 + descendants..];
        self.position = range.end;
        Some(match node {
            Node::Element(element) => Child::Element(Cursor {
                tree: self.tree,
                element,
            }),
            Node::Leaf(_, Leaf::Text(text)) => Child::Text { text, offset },
            Node::Leaf(_, Leaf::Comment(text)) => Child::Comment(text),
            Node::Leaf(_, Leaf::Instruction { target, data }) => {
                Child::Instruction { target, data }
            }
        })
    }
}

impl<'a> Attribute<'a> {
    /// The name without its prefix.
    #[inline]
    pub fn local_name(self) -> &'a str {
        self.parsed.name.local
    }

    /// The namespace, if the name has a prefix.
    #[inline]
    pub fn namespace(self) -> Option<&'a str> {
        match self.parsed.namespace {
            NO_NAMESPACE => None,
            binding => Some(&self.tree.bindings[binding].namespace),
        }
    }

    /// The name with its prefix.
    pub fn qualified_name(self) -> &'a str {
        &self.tree.text[self.parsed.start..][..self.parsed.name.len()]
    }

    /// The prefix that the name is written with.
    pub fn prefix(self) -> Option<&'a str> {
        unless_empty(self.parsed.name.prefix)
    }

    /// The normalized value.
    #[inline]
    pub fn value(self) -> &'a str {
        &self.parsed.value
    }

    /// The offset of the name.
    #[inline]
    pub fn offset(self) -> usize {
        self.parsed.start
    }
}
