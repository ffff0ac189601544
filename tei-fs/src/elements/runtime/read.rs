//! Reading an element and its descendants, depth first.
//!
//! [`Traversal::push_element`] calls the element's generated `read` function, which calls back into
//! [`OpenElement`] for the attributes and the children, and so into the traversal again.

use super::attributes::{self, PendingAttribute};
use super::child::{Child, TeiNamespace, is_blank, is_same_namespace};
use super::content_model::{ContentCheck, ContentError, Outcome};
use super::fields::Fields;
use super::messages::Parent;
use super::{Bindings, Declaration, Node, Raw, Rest, TEI, Vocabulary, XML, text};
use crate::diagnostic::PendingDiagnostic;
use crate::elements::tree::{Attribute, Instruction, Tag};
use crate::stack::deeper;
use crate::xml::{self, Cursor};

/// Room for the children of a usual structure, so that the stack is allocated once.
const USUAL_STACK: usize = 16;

/// Reads an element that stands in no other that has a struct. `tei_namespace` is the one that the
/// document uses in place of TEI's. What is wrong is added to `diagnostics`, in document order.
pub(in crate::elements) fn read_outermost<'a, E: Vocabulary>(
    cursor: Cursor<'a>,
    tei_namespace: Option<&'a str>,
    diagnostics: &mut Vec<PendingDiagnostic>,
) -> Node<E> {
    let mut traversal = Traversal {
        tei: TeiNamespace(tei_namespace),
        stack: Vec::with_capacity(if cursor.is_empty() { 1 } else { USUAL_STACK }),
        content_errors: Vec::new(),
        diagnostics: Vec::new(),
    };
    let inherited = Inherited {
        namespace: Some(TEI),
        prefix: None,
        preserves_space: false,
    };
    traversal.push_element(cursor, inherited);

    // A parent is checked after its children, although it begins before them.
    if !traversal.diagnostics.is_empty() {
        traversal
            .diagnostics
            .sort_by_key(|diagnostic| diagnostic.offset);
        diagnostics.append(&mut traversal.diagnostics);
    }
    traversal.stack.swap_remove(0).node
}

struct Traversal<'a, E: Vocabulary> {
    tei: TeiNamespace<'a>,
    /// The children read so far of every element that is open, those of the innermost last.
    stack: Vec<Child<E>>,
    /// Those of the element that is being checked, until they are put into words.
    content_errors: Vec<ContentError<E>>,
    diagnostics: Vec<PendingDiagnostic>,
}

/// What an element inherits from those around it.
#[derive(Clone, Copy)]
struct Inherited<'a> {
    /// The namespace and prefix of the nearest of TEI's elements that has a struct.
    namespace: Option<&'a str>,
    prefix: Option<&'a str>,
    preserves_space: bool,
}

/// What text there was among an element's children.
#[derive(Default)]
struct TextFound {
    /// White space was left off the stack.
    dropped: bool,
    /// Some text is on the stack.
    kept: bool,
}

impl<'a, E: Vocabulary> Traversal<'a, E> {
    #[inline]
    fn declaration(&self, cursor: Cursor<'a>) -> Option<&'static Declaration<E>> {
        let name = cursor.local_name();
        let namespace = cursor.namespace();
        // The namespace that stands for TEI's may also be that of elements which a project added.
        E::declaration(self.tei.canonical(namespace), name)
            .or_else(|| E::declaration(namespace.unwrap_or_default(), name))
    }

    /// Reads an element onto the stack. Its struct is large, so it is put there with no step between.
    fn push_element(&mut self, cursor: Cursor<'a>, inherited: Inherited<'a>) {
        let first_child = self.stack.len();
        let Some(declaration) = self.declaration(cursor) else {
            self.push_children(cursor, inherited, true);
            let raw = self.raw(cursor, first_child);
            return self
                .stack
                .push(Child::new(raw.into(), None, cursor.offset()));
        };

        let mut open = OpenElement {
            traversal: self,
            cursor,
            declaration,
            inherited,
            rest: Rest::at(cursor.offset()),
            first_child,
        };
        open.keep_namespaces();
        let node = match (declaration.read)(&mut open) {
            Some(element) => Node::Element(element),
            None => open.take_incomplete().into(),
        };
        self.stack
            .push(Child::new(node, Some(declaration), cursor.offset()));
    }

    /// The element as it was written, with the children that are on the stack.
    #[cold]
    fn raw(&mut self, cursor: Cursor<'a>, first_child: usize) -> Raw<E> {
        Raw {
            tag: Tag::new(cursor.namespace(), cursor.prefix(), cursor.local_name()),
            attributes: cursor.attributes().map(Attribute::read).collect(),
            children: self
                .stack
                .drain(first_child..)
                .map(|child| child.node)
                .collect(),
            bindings: bindings(cursor),
            offset: Some(cursor.offset()),
            has_layout: false,
            is_teis: false,
        }
    }

    /// Reads the children onto the stack.
    #[inline]
    fn push_children(
        &mut self,
        parent: Cursor<'a>,
        inherited: Inherited<'a>,
        keep_white_space: bool,
    ) -> TextFound {
        let mut text_found = TextFound::default();
        for child in parent.children() {
            // No diagnostic is ever about a comment or an instruction, so they need no offset.
            match child {
                // Most elements are empty, and go no deeper, so they skip the look at the call stack.
                xml::Child::Element(cursor) if cursor.is_empty() => {
                    self.push_element(cursor, inherited)
                }
                xml::Child::Element(cursor) => deeper(|| self.push_element(cursor, inherited)),
                xml::Child::Text { text, .. } if !keep_white_space && is_blank(text) => {
                    text_found.dropped = true;
                }
                xml::Child::Text { text, offset } => {
                    text_found.kept = true;
                    self.stack
                        .push(Child::leaf(Node::Text(text.to_owned()), offset));
                }
                xml::Child::Comment(text) => self
                    .stack
                    .push(Child::leaf(Node::Comment(text.to_owned()), 0)),
                xml::Child::Instruction { target, data } => {
                    let instruction = Instruction {
                        target: target.to_owned(),
                        data: data.to_owned(),
                    };
                    self.stack
                        .push(Child::leaf(Node::Instruction(instruction), 0));
                }
            }
        }
        text_found
    }
}

/// One element while its generated `read` function runs.
pub struct OpenElement<'t, 'a, E: Vocabulary> {
    traversal: &'t mut Traversal<'a, E>,
    cursor: Cursor<'a>,
    declaration: &'static Declaration<E>,
    /// What its children inherit, once its own name and attributes have been read.
    inherited: Inherited<'a>,
    rest: Rest<E>,
    /// Where its children begin on the stack.
    first_child: usize,
}

impl<'a, E: Vocabulary> OpenElement<'_, 'a, E> {
    /// Hands each attribute to generated code, which stores it.
    #[inline]
    pub fn attributes(&mut self, mut store: impl FnMut(PendingAttribute<'_, 'a, E>)) {
        let diagnostics = &mut self.traversal.diagnostics;
        for attribute in self.cursor.attributes() {
            let namespace = attribute.namespace().unwrap_or_default();
            if attribute.local_name() == "space" && namespace == XML {
                self.inherited.preserves_space |= xml::trim(attribute.value()) == "preserve";
            }
            store(PendingAttribute {
                attribute,
                namespace,
                owner: self.declaration,
                rest: &mut self.rest,
                diagnostics,
            });
        }

        if !self.declaration.exclusive.is_empty() {
            attributes::check_exclusions(self.cursor, self.declaration, diagnostics);
        }
    }

    /// Reads and checks the content. Gives nothing if the element cannot have its struct, for want
    /// of a child or of a required attribute. Its children are read and checked all the same.
    #[inline]
    pub fn children(&mut self, has_required_attributes: bool) -> Option<Fields<'_, E>> {
        if !has_required_attributes {
            attributes::report_missing(
                self.cursor,
                self.declaration,
                &mut self.traversal.diagnostics,
            );
        }

        let keep_white_space = self.keeps_white_space();
        let text_found =
            self.traversal
                .push_children(self.cursor, self.inherited, keep_white_space);
        if text_found.dropped && (text_found.kept || self.could_be_blank_text()) {
            self.restore_white_space();
        }

        let Outcome::Complete { branch } = self.check_content(text_found.kept) else {
            return None;
        };
        if !has_required_attributes {
            return None;
        }

        let stack = &mut self.traversal.stack;
        if text_found.kept {
            text::merge_pieces(&mut stack[self.first_child..]);
        }
        let rest = std::mem::take(&mut self.rest);
        Some(Fields::new(stack.drain(self.first_child..), rest, branch))
    }

    /// The element as it was written, when a required part is missing. Its children are still on the stack.
    #[cold]
    fn take_incomplete(&mut self) -> Raw<E> {
        let mut raw = self.traversal.raw(self.cursor, self.first_child);
        raw.has_layout = !self.keeps_white_space();
        raw.is_teis = self.declaration.namespace == TEI;
        raw
    }

    #[inline]
    fn check_content(&mut self, has_text: bool) -> Outcome {
        let traversal = &mut *self.traversal;
        let check = ContentCheck {
            content: &self.declaration.content,
            children: &mut traversal.stack[self.first_child..],
            tei: traversal.tei,
            errors: &mut traversal.content_errors,
        };
        let outcome = check.run(has_text);

        if !traversal.content_errors.is_empty() {
            self.report_content_errors();
        }
        outcome
    }

    #[cold]
    fn report_content_errors(&mut self) {
        let traversal = &mut *self.traversal;
        let parent = Parent {
            declaration: self.declaration,
            offset: self.cursor.offset(),
            children: &traversal.stack[self.first_child..],
            tei: traversal.tei,
        };
        for error in traversal.content_errors.drain(..) {
            traversal.diagnostics.push(parent.diagnostic(error));
        }
    }

    #[inline]
    fn keeps_white_space(&self) -> bool {
        self.inherited.preserves_space || self.declaration.content.is_prose()
    }

    /// In `<f name="a"> </f>` the space lays out nothing, and is written back as it was.
    #[inline]
    fn could_be_blank_text(&self) -> bool {
        self.declaration.content.is_text_or_element() && self.cursor.first_element().is_none()
    }

    /// White space is layout only among elements, which is known only once all children are read.
    #[cold]
    fn restore_white_space(&mut self) {
        let stack = &mut self.traversal.stack;
        let mut already_read = stack.split_off(self.first_child).into_iter();
        for child in self.cursor.children() {
            match child {
                xml::Child::Text { text, offset } if is_blank(text) => {
                    stack.push(Child::leaf(Node::Text(text.to_owned()), offset));
                }
                _ => stack.extend(already_read.next()),
            }
        }
    }

    /// Keeps the element's prefix, namespace and declarations, unless writing would choose the same.
    #[inline]
    fn keep_namespaces(&mut self) {
        let namespace = self.cursor.namespace();
        let prefix = self.cursor.prefix();

        let mut is_usual = prefix.is_none();
        if is_same_namespace(Some(self.declaration.namespace), Some(TEI)) {
            is_usual = is_same_namespace(namespace, self.inherited.namespace)
                && prefix == self.inherited.prefix;
            self.inherited.namespace = namespace;
            self.inherited.prefix = prefix;
        }
        if !is_usual {
            self.rest.extras_mut().tag = Some(Tag::new(namespace, prefix, self.declaration.name));
        }

        if self.cursor.declared_namespaces().next().is_some() {
            let bindings = bindings(self.cursor);
            if !bindings.is_empty() {
                self.rest.extras_mut().bindings = bindings;
            }
        }
    }
}

/// The declarations on an element, but for the one that its own name implies.
fn bindings(cursor: Cursor<'_>) -> Bindings {
    cursor
        .declared_namespaces()
        .filter(|(prefix, _)| *prefix != cursor.prefix())
        .map(|(prefix, namespace)| (prefix.map(Box::from), Box::from(namespace)))
        .collect()
}
