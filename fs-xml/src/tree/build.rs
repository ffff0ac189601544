//! Reading a window into a tree, in one pass that also decides whether it is well-formed.

use std::borrow::Cow;

use super::lexer::{Lexer, has_only_xml_characters};
use super::scope::{Mark, Scope};
use super::{
    Binding, Element, Leaf, NO_NAMESPACE, Name, Node, Opening, ParsedAttribute, Refusal, Shortcut,
    Tree, XML_BINDING, unless_empty,
};
use crate::XML_NAMESPACE;
use crate::tags::{TagKind, Tags};
use crate::window::Window;

const XMLNS_NAMESPACE: &str = "http://www.w3.org/2000/xmlns/";

/// Markup seldom has more than one element, or one attribute, in this many bytes.
const USUAL_SPACING: usize = 24;

struct Builder<'a, 's> {
    shortcut: Option<Shortcut<'s>>,
    tree: Tree<'a>,
    lexer: Lexer<'a>,
    open: Vec<Open<'a>>,
    scope: Scope<'a>,
    /// No text before this offset needs a closer look.
    plain_until: usize,
}

/// An element whose end tag is still to come.
struct Open<'a> {
    node: usize,
    written_name: &'a str,
    outer_scope: Mark,
}

pub(super) fn build<'a>(
    text: &'a str,
    window: &Window,
    shortcut: Option<Shortcut<'_>>,
) -> Result<Tree<'a>, Refusal> {
    let range = window.range.clone();
    let mut builder = Builder::new(&text[..range.end], range.len() / USUAL_SPACING);
    builder.shortcut = shortcut;

    // The content of each repeated element begins with the next one, or with the range.
    let beginnings = window.open_before.iter().map(|tag| tag.start);
    for (tag, next) in beginnings
        .clone()
        .zip(beginnings.skip(1).chain([range.start]))
    {
        builder.lexer.position = tag;
        builder.start_tag()?;
        if let Some(Node::Element(element)) = builder.tree.nodes.last_mut() {
            element.content.start = next;
        }
    }

    builder.lexer.position = range.start;
    if !has_only_xml_characters(&text[range.clone()]) {
        return builder
            .lexer
            .refuse("a character follows that XML does not allow");
    }
    if builder.open.is_empty() {
        builder.prolog(range.start == 0)?;
        builder.start_tag()?;
    }
    builder.content()?;

    if builder.open.len() != window.open_after.len() {
        return builder.lexer.refuse("an element is not closed");
    }
    // These elements end somewhere past the window, and any offset past it says so.
    while !builder.open.is_empty() {
        builder.close(range.end, range.end + 1);
    }

    builder.skip_miscellany()?;
    if builder.lexer.position < range.end {
        return builder.lexer.refuse("this stands outside the root element");
    }
    Ok(builder.tree)
}

impl<'a> Builder<'a, '_> {
    fn new(text: &'a str, room: usize) -> Self {
        let given = |prefix, namespace| Binding {
            prefix,
            namespace: Cow::Borrowed(namespace),
            is_new: false,
        };
        Self {
            shortcut: None,
            tree: Tree {
                text,
                nodes: Vec::with_capacity(room),
                attributes: Vec::with_capacity(room),
                bindings: vec![given("", ""), given("xml", XML_NAMESPACE)],
            },
            lexer: Lexer { text, position: 0 },
            open: Vec::new(),
            scope: Scope::new(),
            plain_until: 0,
        }
    }

    /// Passes all before the root. [`crate::File`] has checked the XML declaration and the DOCTYPE.
    fn prolog(&mut self, begins_document: bool) -> Result<(), Refusal> {
        let next_tag = |lexer: &Lexer<'a>| {
            let tag = Tags::new(lexer.text, lexer.position).next();
            tag.filter(|tag| begins_document && tag.start == lexer.position)
        };

        // Some tools write a byte order mark before one that is there already.
        self.lexer.take("\u{FEFF}");
        self.lexer.skip_space();
        if let Some(tag) = next_tag(&self.lexer).filter(|tag| tag.is_xml_declaration()) {
            self.lexer.position = tag.end;
        }
        self.skip_miscellany()?;
        if let Some(tag) = next_tag(&self.lexer).filter(|tag| tag.kind == TagKind::Doctype) {
            self.lexer.position = tag.end;
        }
        self.skip_miscellany()
    }

    /// Passes what may stand outside the root: white space, comments and processing instructions.
    fn skip_miscellany(&mut self) -> Result<(), Refusal> {
        loop {
            self.lexer.skip_space();
            if self.comment_or_instruction()?.is_none() {
                return Ok(());
            }
        }
    }

    /// Reads to the end of the root, or of the window.
    fn content(&mut self) -> Result<(), Refusal> {
        while !self.open.is_empty() {
            self.text()?;
            let start = self.lexer.position;
            match self.lexer.rest() {
                [] => break,
                [_, b'/', ..] => self.end_tag()?,
                [_, b'!' | b'?', ..] => match self.comment_or_instruction()? {
                    Some(leaf) => self.push_leaf(start, leaf),
                    None => {
                        return self
                            .lexer
                            .refuse("this is neither a comment nor a CDATA section");
                    }
                },
                _ => self.start_tag()?,
            }
        }
        Ok(())
    }

    /// Passes the text up to the next markup, and makes a node of it unless it reads as it is spelt.
    #[inline(always)]
    fn text(&mut self) -> Result<(), Refusal> {
        let start = self.lexer.position;
        if self.plain_until < start {
            // One search serves many texts. A `]` may begin a stray `]]>`.
            let rest = self.lexer.rest();
            let escape = memchr::memchr3(b'&', b'\r', b']', rest).unwrap_or(rest.len());
            self.plain_until = start + escape;
        }

        let end = self.lexer.next_markup();
        if end <= self.plain_until && !self.lexer.text.as_bytes()[end..].starts_with(b"<![") {
            self.lexer.position = end;
            return Ok(());
        }

        let characters = self.lexer.characters()?;
        self.push_leaf(start, Leaf::Text(characters));
        Ok(())
    }

    fn comment_or_instruction(&mut self) -> Result<Option<Leaf<'a>>, Refusal> {
        if self.lexer.take("<!--") {
            return Ok(Some(Leaf::Comment(self.lexer.comment()?)));
        }
        if self.lexer.take("<?") {
            let (target, data) = self.lexer.instruction()?;
            return Ok(Some(Leaf::Instruction { target, data }));
        }
        Ok(None)
    }

    fn push_leaf(&mut self, start: usize, leaf: Leaf<'a>) {
        let range = start..self.lexer.position;
        self.tree.nodes.push(Node::Leaf(range, leaf));
    }

    fn start_tag(&mut self) -> Result<(), Refusal> {
        let start = self.lexer.position;
        self.lexer.expect("<")?;
        let name = self.lexer.name()?;

        let parent = self.open.last().map(|parent| parent.node);
        let open = Open {
            node: self.tree.nodes.len(),
            written_name: &self.lexer.text[start + 1..self.lexer.position],
            outer_scope: self.scope.mark(),
        };
        let first_attribute = self.tree.attributes.len();
        let first_declaration = self.tree.bindings.len();
        let is_empty = self.attributes()?;

        let declarations = &self.tree.bindings[first_declaration..];
        if has_repeats(declarations, |binding| binding.prefix) {
            self.lexer.position = start;
            return self.lexer.refuse("this tag declares a prefix twice");
        }
        self.resolve_attributes(first_attribute)?;
        let namespace = match name.prefix {
            "" => self.scope.default_namespace(),
            "xmlns" => return self.lexer.refuse("no element may have the prefix `xmlns`"),
            prefix => self.bound(prefix)?,
        };

        let content = self.lexer.position;
        let known_end = self.shortcut.as_mut().and_then(|shortcut| {
            shortcut(&Opening {
                offset: start,
                depth: self.open.len(),
                namespace: unless_empty(&self.tree.bindings[namespace].namespace),
                local_name: name.local,
            })
        });
        self.lexer.position = known_end.unwrap_or(content);

        self.tree.nodes.push(Node::Element(Element {
            range: start..self.lexer.position,
            content: content..content,
            name,
            parent,
            descendants: open.node + 1..open.node + 1,
            attributes: first_attribute..self.tree.attributes.len(),
            declarations: first_declaration..self.tree.bindings.len(),
            namespace,
        }));
        if is_empty || known_end.is_some() {
            self.scope.return_to(open.outer_scope);
        } else {
            self.open.push(open);
        }
        Ok(())
    }

    /// Reads the rest of a start tag, and says whether that is the whole element.
    #[inline(always)]
    fn attributes(&mut self) -> Result<bool, Refusal> {
        loop {
            let has_space = self.lexer.skip_space();
            if self.lexer.take(">") {
                return Ok(false);
            }
            if self.lexer.take("/>") {
                return Ok(true);
            }
            if !has_space {
                return self
                    .lexer
                    .refuse("a space or the end of the tag is needed here");
            }

            let start = self.lexer.position;
            let name = self.lexer.name()?;
            let value = self.lexer.value()?;
            match (name.prefix, name.local) {
                ("", "xmlns") => self.declare("", value)?,
                ("xmlns", prefix) => self.declare(prefix, value)?,
                _ => self.tree.attributes.push(ParsedAttribute {
                    start,
                    name,
                    namespace: NO_NAMESPACE,
                    value,
                }),
            }
        }
    }

    /// Adds a binding to the scope.
    fn declare(&mut self, prefix: &'a str, namespace: Cow<'a, str>) -> Result<(), Refusal> {
        if namespace == XMLNS_NAMESPACE || (prefix == "xml") != (namespace == XML_NAMESPACE) {
            return self
                .lexer
                .refuse("this prefix or this namespace is reserved");
        }

        let outer = self
            .scope
            .get(prefix)
            .filter(|&outer| outer != NO_NAMESPACE);
        let is_new = prefix != "xml"
            && outer.is_none_or(|outer| self.tree.bindings[outer].namespace != namespace);
        let position = self.tree.bindings.len();
        self.tree.bindings.push(Binding {
            prefix,
            namespace,
            is_new,
        });
        self.scope.bind(prefix, position);
        Ok(())
    }

    /// The position of the binding that holds for a prefix.
    #[inline]
    fn bound(&self, prefix: &str) -> Result<usize, Refusal> {
        if prefix == "xml" {
            return Ok(XML_BINDING);
        }
        match self.scope.get(prefix) {
            Some(position) => Ok(position),
            None => self.lexer.refuse("a prefix in this tag is not declared"),
        }
    }

    /// Finds the namespaces of a tag's attributes, which a later attribute may have declared.
    #[inline(always)]
    fn resolve_attributes(&mut self, first: usize) -> Result<(), Refusal> {
        for position in first..self.tree.attributes.len() {
            let Name { prefix, .. } = self.tree.attributes[position].name;
            if !prefix.is_empty() {
                self.tree.attributes[position].namespace = self.bound(prefix)?;
            }
        }

        let is_repeated = has_repeats(&self.tree.attributes[first..], |attribute| {
            let namespace = &self.tree.bindings[attribute.namespace].namespace;
            (attribute.name.local, namespace)
        });
        if is_repeated {
            return self.lexer.refuse("this tag has an attribute twice");
        }
        Ok(())
    }

    #[inline(always)]
    fn end_tag(&mut self) -> Result<(), Refusal> {
        let start = self.lexer.position;
        self.lexer.position += "</".len();

        let name = self.open.last().map_or("", |open| open.written_name);
        if !self.lexer.take(name) {
            return self
                .lexer
                .refuse("this is not the name of the element that is open");
        }
        self.lexer.skip_space();
        self.lexer.expect(">")?;
        self.close(start, self.lexer.position);
        Ok(())
    }

    #[inline(always)]
    fn close(&mut self, content_end: usize, end: usize) {
        let Some(open) = self.open.pop() else {
            return;
        };
        self.scope.return_to(open.outer_scope);

        let next = self.tree.nodes.len();
        if let Node::Element(element) = &mut self.tree.nodes[open.node] {
            element.content.end = content_end;
            element.range.end = end;
            element.descendants.end = next;
        }
    }
}

#[inline(always)]
fn has_repeats<'i, T, K: Ord>(items: &'i [T], key: impl Fn(&'i T) -> K) -> bool {
    /// Up to this many items, comparing each with each beats sorting.
    const FEW: usize = 16;

    if items.len() > FEW {
        let mut keys: Vec<_> = items.iter().map(key).collect();
        keys.sort_unstable();
        return keys.windows(2).any(|pair| pair[0] == pair[1]);
    }
    (1..items.len()).any(|later| {
        let wanted = key(&items[later]);
        items[..later].iter().any(|earlier| key(earlier) == wanted)
    })
}
