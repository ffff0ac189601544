//! One file, with its external entities, to a tree.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use roxmltree::{Document, EntityResolver, NodeType, ParsingOptions};

use super::tree::{Element, Node, QName, Scope};
use crate::error::{Error, Place, Result};

/// Deeper than any real schema, and shallow enough for the passes that recurse.
pub(super) const MAX_DEPTH: usize = 150;

/// The text of a document or of an external entity.
struct Text {
    file: Arc<Path>,
    text: String,
    line_ends: Vec<usize>,
}

impl Text {
    fn new(file: &Path, text: String) -> Self {
        Self {
            file: file.into(),
            line_ends: memchr::memchr_iter(b'\n', text.as_bytes()).collect(),
            text,
        }
    }

    /// Where `slice` stands, if it was cut from this text.
    fn place_of(&self, slice: &str) -> Option<Place> {
        let offset = (slice.as_ptr().addr()).checked_sub(self.text.as_ptr().addr())?;
        (offset < self.text.len())
            .then(|| self.line(self.line_ends.partition_point(|&end| end < offset) + 1))
    }

    fn line(&self, line: usize) -> Place {
        Place {
            file: Arc::clone(&self.file),
            line,
        }
    }

    /// The text of an entity without its XML declaration.
    fn content(&self) -> &str {
        match self.text.split_once("?>") {
            Some((declaration, rest)) if declaration.starts_with("<?xml ") => rest,
            _ => &self.text,
        }
    }
}

/// Reads a file in the encoding that its byte order mark or its XML declaration names.
pub(super) fn read_file(path: &Path) -> Result<String> {
    let bytes =
        std::fs::read(path).map_err(|e| Error::in_file(path, format!("cannot be read: {e}")))?;
    let (encoding, mark) = encoding_rs::Encoding::for_bom(&bytes)
        .unwrap_or_else(|| (declared_encoding(&bytes).unwrap_or(encoding_rs::UTF_8), 0));
    let (text, malformed) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if malformed {
        let sound = text
            .split(char::REPLACEMENT_CHARACTER)
            .next()
            .unwrap_or_default();
        let place = Text::new(path, String::new()).line(sound.matches('\n').count() + 1);
        return Err(place.error(format!("these bytes are not {}", encoding.name())));
    }
    Ok(text.into_owned())
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let declaration = bytes
        .strip_prefix(b"<?xml ")?
        .split(|&byte| byte == b'>')
        .next()?;
    let (_, rest) = std::str::from_utf8(declaration)
        .ok()?
        .split_once("encoding")?;
    let label = rest.split(['"', '\'']).nth(1)?;
    encoding_rs::Encoding::for_label(label.as_bytes()).map(encoding_rs::Encoding::output_encoding)
}

/// The local file that `href` names, seen from the file `base`.
pub(super) fn local_path(base: &Path, href: &str) -> Result<PathBuf, String> {
    let decoded = percent_encoding::percent_decode_str(href).decode_utf8_lossy();
    let local = decoded.strip_prefix("file://").unwrap_or(&decoded);
    if local.contains("://") {
        return Err(format!(
            "`{href}` is not a local file, and nothing is downloaded: name a copy on disk"
        ));
    }
    Ok(base.parent().unwrap_or(base).join(local))
}

/// Parses `text` as the content of `file`. Also gives the files of the external entities that it read.
pub(crate) fn parse_text(file: &Path, text: String) -> Result<(Rc<Element>, Vec<PathBuf>)> {
    let main = Text::new(file, text);
    let mut entities = Vec::new();
    for system_id in external_entities(&main.text) {
        // An entity that cannot be read matters only if the document uses it.
        let text = local_path(file, &system_id).and_then(|path| match read_file(&path) {
            Ok(text) => Ok(Text::new(&path, text)),
            Err(error) => Err(error.to_string()),
        });
        entities.push((system_id, text));
    }
    let resolver = |_: Option<&str>, wanted: &str| {
        let entity = entities.iter().find(|(id, _)| id == wanted);
        Ok(entity
            .and_then(|(_, text)| text.as_ref().ok())
            .map(Text::content))
    };
    let readable = entities.iter().filter_map(|(_, text)| text.as_ref().ok());
    let texts: Vec<&Text> = std::iter::once(&main).chain(readable).collect();
    let document = parse(&main.text, &resolver).map_err(|error| {
        let unreadable = entities.iter().find_map(|(_, text)| text.as_ref().err());
        match (&error, unreadable) {
            (roxmltree::Error::UnknownEntityReference(..), Some(cause)) => main
                .line(error.pos().row as usize)
                .error(format!("{error} ({cause})")),
            _ => malformed(&texts, &error),
        }
    })?;
    let root = convert(document.root_element(), &texts, &Scope::default(), 0)?;
    Ok((
        root,
        texts[1..]
            .iter()
            .map(|text| text.file.to_path_buf())
            .collect(),
    ))
}

fn parse<'a>(
    text: &'a str,
    resolver: &'a EntityResolver<'a>,
) -> Result<Document<'a>, roxmltree::Error> {
    let options = ParsingOptions {
        allow_dtd: true,
        entity_resolver: Some(resolver),
        ..ParsingOptions::default()
    };
    Document::parse_with_options(text, options)
}

/// The parser borrows each entity's text, so a first pass learns which to read.
fn external_entities(text: &str) -> Vec<String> {
    let wanted = RefCell::new(Vec::new());
    if text.contains("<!ENTITY") {
        let record = |_: Option<&str>, system_id: &str| {
            wanted.borrow_mut().push(system_id.to_owned());
            Ok(Some(""))
        };
        // The second pass reports what is wrong.
        drop(parse(text, &record));
    }
    wanted.into_inner()
}

/// The parser does not say which entity a fault is in, so each is tried alone.
fn malformed(texts: &[&Text], error: &roxmltree::Error) -> Error {
    use roxmltree::Error::{UnknownEntityReference, UnknownNamespace};
    let report = |text: &Text, error: &roxmltree::Error| {
        let line = match error {
            roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
                text.text.lines().count()
            }
            _ => error.pos().row as usize,
        };
        text.line(line.max(1))
            .error(format!("malformed XML: {error}"))
    };
    let in_entity = texts[1..].iter().find_map(|text| {
        match Document::parse(&format!("<entity>{}</entity>", text.content())) {
            Ok(_) | Err(UnknownEntityReference(..) | UnknownNamespace(..)) => None,
            Err(error) => Some(report(text, &error)),
        }
    });
    in_entity.unwrap_or_else(|| report(texts[0], error))
}

fn convert(
    node: roxmltree::Node<'_, '_>,
    texts: &[&Text],
    outer: &Scope,
    depth: usize,
) -> Result<Rc<Element>> {
    let tag = node.tag_name();
    let place = texts.iter().find_map(|text| text.place_of(tag.name()));
    let place = place.unwrap_or_else(|| texts[0].line(1));
    if depth > MAX_DEPTH {
        return Err(place.error(format!("elements nest more than {MAX_DEPTH} deep")));
    }
    let bindings = || {
        node.namespaces()
            .map(|bound| (bound.name().unwrap_or_default(), bound.uri()))
    };
    let scope = if bindings().eq(outer.iter().map(|(prefix, uri)| (&**prefix, &**uri))) {
        Rc::clone(outer)
    } else {
        bindings()
            .map(|(prefix, uri)| (prefix.to_owned(), uri.to_owned()))
            .collect()
    };
    let mut children = Vec::new();
    for child in node.children() {
        let text = || child.text().unwrap_or_default().to_owned();
        children.push(match (child.node_type(), child.pi()) {
            (_, Some(pi)) => Node::Instruction(
                pi.target.to_owned(),
                pi.value.unwrap_or_default().to_owned(),
            ),
            (NodeType::Element, _) => Node::Element(convert(child, texts, &scope, depth + 1)?),
            (NodeType::Comment, _) => Node::Comment(text()),
            _ => Node::Text(text()),
        });
    }
    let attributes = node.attributes().map(|attribute| {
        let name = QName::new(attribute.namespace().unwrap_or_default(), attribute.name());
        (name, attribute.value().to_owned())
    });
    Ok(Rc::new(Element {
        name: QName::new(tag.namespace().unwrap_or_default(), tag.name()),
        attributes: attributes.collect(),
        children,
        place,
        scope,
    }))
}
