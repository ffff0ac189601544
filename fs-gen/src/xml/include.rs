//! Loading files and following their XIncludes.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::files::{local_path, read_file};
use super::ns;
use super::parse::{MAX_DEPTH, parse_text};
use super::tree::{Element, Node};
use crate::error::Result;

/// A TEI release is about 1,000 files. Includes that multiply stop here.
const MAX_LOADS: usize = 20_000;

/// Opens the files of a schema, and remembers them so that a build script can watch them.
#[derive(Default)]
pub(crate) struct Loader {
    pub files: BTreeSet<PathBuf>,
    including: Vec<PathBuf>,
    loads: usize,
}

impl Loader {
    /// The root element of a file, with entities and XIncludes expanded.
    pub fn load(&mut self, path: &Path) -> Result<Rc<Element>> {
        self.load_at(path, 0)
    }

    /// The file that `href`, written on `from`, names. It must exist.
    pub fn locate(&mut self, from: &Element, href: &str) -> Result<PathBuf> {
        let path = local_path(&from.place.file, href).map_err(|cause| from.error(cause))?;
        self.loads += 1;
        if self.loads > MAX_LOADS {
            return Err(from.error(format!("more than {MAX_LOADS} files are included")));
        }
        if !(path.is_file() || path.is_dir()) {
            return Err(from.error(format!("there is no file {}", path.display())));
        }
        Ok(path)
    }

    fn load_at(&mut self, path: &Path, depth: usize) -> Result<Rc<Element>> {
        let (mut root, entities) = parse_text(path, &read_file(path)?)?;
        self.files.insert(path.to_owned());
        self.files.extend(entities);
        self.including
            .push(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        let expanded = self.expand(&mut root, depth);
        self.including.pop();
        expanded.map(|()| root)
    }

    fn expand(&mut self, element: &mut Rc<Element>, depth: usize) -> Result<()> {
        if depth > MAX_DEPTH {
            return Err(element.error(format!("elements nest more than {MAX_DEPTH} deep")));
        }
        let element = Rc::make_mut(element);
        let mut index = 0;
        while let Some(child) = element.children.get_mut(index) {
            match child {
                Node::Element(child) if is_xinclude(child, "include") => {
                    let nodes = self.include(child, depth + 1)?;
                    let count = nodes.len();
                    element.children.splice(index..=index, nodes);
                    index += count;
                    continue;
                }
                Node::Element(child) => self.expand(child, depth + 1)?,
                _ => {}
            }
            index += 1;
        }
        Ok(())
    }

    fn include(&mut self, include: &Element, depth: usize) -> Result<Vec<Node>> {
        let href = include.required("href")?;
        let fallback = include
            .elements()
            .find(|child| is_xinclude(child, "fallback"));
        let path = match (self.locate(include, href), fallback) {
            (Ok(path), _) => path,
            (Err(error), None) => return Err(error),
            (Err(_), Some(fallback)) => {
                let mut fallback = Rc::clone(fallback);
                self.expand(&mut fallback, depth)?;
                return Ok(fallback.children.clone());
            }
        };
        if include.attribute("parse") == Some("text") {
            let text = read_file(&path)?;
            self.files.insert(path);
            return Ok(vec![Node::Text(text)]);
        }
        if path
            .canonicalize()
            .is_ok_and(|path| self.including.contains(&path))
        {
            return Err(include.error(format!("`{href}` includes itself")));
        }
        let root = self.load_at(&path, depth)?;
        let Some(pointer) = include.attribute("xpointer") else {
            return Ok(vec![Node::Element(root)]);
        };
        let id = pointer
            .strip_prefix("element(")
            .and_then(|rest| rest.strip_suffix(')'));
        match root.find_id(id.unwrap_or(pointer)) {
            Some(target) => Ok(vec![Node::Element(target)]),
            None => Err(include.error(format!(
                "the xpointer `{pointer}` is not an xml:id in `{href}`"
            ))),
        }
    }
}

fn is_xinclude(element: &Element, local: &str) -> bool {
    ns::XINCLUDE
        .iter()
        .any(|namespace| element.is(namespace, local))
}
