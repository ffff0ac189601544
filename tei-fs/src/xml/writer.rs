//! Writes well-formed XML, or says why it cannot.

use super::XML_NAMESPACE;
use super::syntax::{escape_attribute, escape_text, is_char, is_name};
use crate::diagnostic::{Code, Error};

/// The name of an element or an attribute. The prefix is a wish: a clash gives another.
#[derive(Clone, Copy, Debug)]
pub struct Name<'a> {
    pub(crate) namespace: Option<&'a str>,
    pub(crate) prefix: Option<&'a str>,
    pub(crate) local: &'a str,
}

impl<'a> Name<'a> {
    pub(crate) fn plain(local: &'a str) -> Self {
        Self {
            namespace: None,
            prefix: None,
            local,
        }
    }
}

/// Declares namespaces as they are needed. The first error is kept for [`Writer::finish`].
#[derive(Default)]
pub struct Writer {
    out: String,
    open: Vec<OpenElement>,
    /// The prefixes in scope, innermost last. The default namespace has the empty prefix.
    bindings: Vec<(String, String)>,
    /// The line end and the margin that begin each line, if the output is indented.
    line_start: Option<String>,
    in_start_tag: bool,
    error: Option<Error>,
}

struct OpenElement {
    /// The place of the qualified name in the output.
    name: std::ops::Range<usize>,
    outer_bindings: usize,
    indents: bool,
}

impl Writer {
    /// A writer that adds no white space.
    pub(crate) fn compact() -> Self {
        Self::default()
    }

    /// A writer that puts each child on a line of its own, which begins with `line_start`.
    pub(crate) fn indented(line_start: &str) -> Self {
        Self {
            line_start: Some(line_start.to_owned()),
            ..Self::default()
        }
    }

    /// Takes a binding as made by the document that the output will stand in.
    pub(crate) fn assume(&mut self, prefix: Option<&str>, namespace: &str) {
        self.bindings
            .push((prefix.unwrap_or_default().to_owned(), namespace.to_owned()));
    }

    pub(crate) fn start(&mut self, name: Name<'_>) {
        self.begin_child();
        self.out.push('<');
        let assumed = self.assumed_prefix(name);
        let prefix = name.namespace.and(name.prefix.or(assumed.as_deref()));
        let start = self.out.len();
        self.name(prefix, name.local);
        let indents = self
            .open
            .last()
            .map_or(self.line_start.is_some(), |parent| parent.indents);
        self.open.push(OpenElement {
            name: start..self.out.len(),
            outer_bindings: self.bindings.len(),
            indents,
        });
        self.in_start_tag = true;
        self.declare(prefix, name.namespace.unwrap_or_default());
    }

    /// Binds a prefix on the open start tag, unless it is so bound already.
    pub(crate) fn declare(&mut self, prefix: Option<&str>, namespace: &str) {
        let prefix = prefix.unwrap_or_default();
        let own = self.open.last().map_or(0, |element| element.outer_bindings);
        if self.bound(prefix) == namespace
            || self.bindings[own..].iter().any(|(it, _)| it == prefix)
        {
            return;
        }
        self.out.push(' ');
        match prefix {
            "" => self.name(None, "xmlns"),
            _ => self.name(Some("xmlns"), prefix),
        }
        self.value(namespace);
        self.assume(Some(prefix), namespace);
    }

    pub(crate) fn attribute(&mut self, name: Name<'_>, value: &str) {
        let prefix = name
            .namespace
            .map(|namespace| self.attribute_prefix(name.prefix, namespace));
        self.out.push(' ');
        self.name(prefix.as_deref(), name.local);
        self.value(value);
    }

    /// Adds no white space anywhere inside the open element. Call it before any child of one
    /// that holds text.
    pub(crate) fn keep_layout(&mut self) {
        if let Some(element) = self.open.last_mut() {
            element.indents = false;
        }
    }

    pub(crate) fn text(&mut self, text: &str) {
        self.keep_layout();
        self.begin_child();
        self.check_chars(text);
        escape_text(text, &mut self.out);
    }

    pub(crate) fn comment(&mut self, text: &str) {
        if text.contains("--") || text.ends_with('-') {
            self.fail(format!(
                "a comment cannot hold `--` or end in `-`: {text:?}"
            ));
        }
        self.begin_child();
        self.check_chars(text);
        self.out.extend(["<!--", text, "-->"]);
    }

    pub(crate) fn instruction(&mut self, target: &str, data: &str) {
        if !is_name(target) || target.eq_ignore_ascii_case("xml") || data.contains("?>") {
            self.fail(format!(
                "{target:?} with {data:?} is not a processing instruction"
            ));
        }
        self.begin_child();
        self.check_chars(data);
        self.out.extend([
            "<?",
            target,
            if data.is_empty() { "" } else { " " },
            data,
            "?>",
        ]);
    }

    pub(crate) fn end(&mut self) {
        let Some(element) = self.open.pop() else {
            return;
        };
        self.bindings.truncate(element.outer_bindings);
        if std::mem::take(&mut self.in_start_tag) {
            return self.out.push_str("/>");
        }
        if element.indents {
            self.new_line();
        }
        self.out.push_str("</");
        self.out.extend_from_within(element.name);
        self.out.push('>');
    }

    /// Makes [`Writer::finish`] fail, unless an earlier error does.
    pub(crate) fn fail(&mut self, message: String) {
        self.error
            .get_or_insert_with(|| Error::new(Code::Unwritable, message));
    }

    pub(crate) fn finish(self) -> Result<String, Error> {
        self.error.map_or(Ok(self.out), Err)
    }

    fn bound(&self, prefix: &str) -> &str {
        let unbound = if prefix == "xml" { XML_NAMESPACE } else { "" };
        self.bindings
            .iter()
            .rev()
            .find(|(it, _)| it == prefix)
            .map_or(unbound, |(_, uri)| uri)
    }

    /// The prefix that the surrounding document has for a name that wishes for none.
    fn assumed_prefix(&self, name: Name<'_>) -> Option<String> {
        let namespace = name
            .namespace
            .filter(|&it| name.prefix.is_none() && self.bound("") != it)?;
        let assumed = &self.bindings[..self
            .open
            .first()
            .map_or(self.bindings.len(), |it| it.outer_bindings)];
        assumed
            .iter()
            .map(|(prefix, _)| prefix)
            .find(|prefix| self.bound(prefix) == namespace)
            .cloned()
    }

    fn attribute_prefix(&mut self, wish: Option<&str>, namespace: &str) -> String {
        if namespace == XML_NAMESPACE {
            return "xml".to_owned();
        }
        let stem = wish.filter(|wish| !wish.is_empty()).unwrap_or("ns");
        let mut prefix = stem.to_owned();
        let mut attempt = 0;
        while !["", namespace].contains(&self.bound(&prefix)) {
            attempt += 1;
            prefix = format!("{stem}{attempt}");
        }
        self.declare(Some(&prefix), namespace);
        prefix
    }

    fn begin_child(&mut self) {
        if std::mem::take(&mut self.in_start_tag) {
            self.out.push('>');
        }
        if self.open.last().is_some_and(|parent| parent.indents) {
            self.new_line();
        }
    }

    fn new_line(&mut self) {
        self.out
            .push_str(self.line_start.as_deref().unwrap_or_default());
        self.out.extend(std::iter::repeat_n("  ", self.open.len()));
    }

    fn name(&mut self, prefix: Option<&str>, local: &str) {
        if let Some(part) = prefix
            .into_iter()
            .chain([local])
            .find(|it| !is_name(it) || it.contains(':'))
        {
            self.fail(format!("{part:?} is not an XML name"));
        }
        if let Some(prefix) = prefix {
            self.out.extend([prefix, ":"]);
        }
        self.out.push_str(local);
    }

    fn value(&mut self, value: &str) {
        self.check_chars(value);
        self.out.push_str("=\"");
        escape_attribute(value, &mut self.out);
        self.out.push('"');
    }

    fn check_chars(&mut self, text: &str) {
        if let Some(c) = text.chars().find(|&c| !is_char(c)) {
            self.fail(format!(
                "XML cannot carry the character U+{:04X} in {text:?}",
                u32::from(c)
            ));
        }
    }
}
