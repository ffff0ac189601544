//! External entities, of which early releases of TEI are put together.
//!
//! They are spliced into the text before it is parsed. roxmltree 0.21 can resolve them itself, but it panics on one
//! that holds a reference, and does not say which file a node came from.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::files::{local_path, read_file};
use crate::error::{Place, Result};

const MAX_NESTING: usize = 16;
const MAX_SPLICES: usize = 20_000;
const MAX_BYTES: usize = 256 << 20;

/// What hides references; a declaration, with the address if it is external; a reference.
static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let literal = r#"(?:"[^"]*"|'[^']*')"#;
    let declaration = format!(
        r"<!ENTITY\s+(?<parameter>%\s+)?(?<name>\S+)\s+(?:(?:SYSTEM|PUBLIC\s+{literal})\s+(?<address>{literal})|{literal})"
    );
    let markup =
        format!(r"(?s)<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|{declaration}|[&%][^\s&%;<>]+;");
    Regex::new(&markup).expect("the pattern is valid")
});

/// A document's text with its external entities in place.
#[derive(Default)]
pub(super) struct Expanded {
    pub text: String,
    pub entity_files: Vec<PathBuf>,
    /// The offset at which each stretch from one file begins, and its place there.
    stretches: Vec<(usize, Place)>,
    line_ends: Vec<usize>,
    /// By `&name` or `%name`: the file that declares it, and its address.
    declared: BTreeMap<String, (PathBuf, String)>,
}

impl Expanded {
    pub fn new(file: &Path, text: &str) -> Result<Self> {
        let mut expanded = Self::default();
        expanded.splice(file, text, 0)?;
        Ok(expanded)
    }

    pub fn place(&self, offset: usize) -> Place {
        let (start, place) = &self.stretches[self
            .stretches
            .partition_point(|(start, _)| *start <= offset)
            - 1];
        let lines_before = |offset: usize| self.line_ends.partition_point(|&end| end < offset);
        Place {
            line: place.line + lines_before(offset) - lines_before(*start),
            ..place.clone()
        }
    }

    fn push(&mut self, text: &str) {
        let start = self.text.len();
        self.line_ends
            .extend(memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| start + at));
        self.text.push_str(text);
    }

    fn splice(&mut self, file: &Path, text: &str, depth: usize) -> Result<()> {
        self.stretches.push((
            self.text.len(),
            Place {
                file: file.into(),
                line: 1,
            },
        ));
        let mut copied = 0;
        if depth > 0 && text.starts_with("<?xml ") {
            copied = text.find("?>").map_or(0, |end| end + 2);
            self.push(&text[..copied].replace(|c| c != '\n', ""));
        }
        let has_entities = depth > 0 || text.contains("<!ENTITY");
        // Capturing is slow, so only what may be a declaration is looked at twice.
        for found in MARKUP.find_iter(if has_entities { text } else { "" }) {
            if found.as_str().starts_with("<!ENTITY") {
                self.declare(file, found.as_str());
            } else if let Some((base, address)) = self
                .declared
                .get(found.as_str().trim_end_matches(';'))
                .cloned()
            {
                self.push(&text[copied..found.start()]);
                copied = found.end();
                let here = self.place(self.text.len());
                if depth == MAX_NESTING
                    || self.entity_files.len() == MAX_SPLICES
                    || self.text.len() > MAX_BYTES
                {
                    return Err(here.error(format!(
                        "the entity `{}` includes itself, or expands without measure",
                        found.as_str()
                    )));
                }
                let path = local_path(&base, &address).map_err(|cause| here.error(cause))?;
                if !path.is_file() {
                    return Err(here.error(format!("there is no file {}", path.display())));
                }
                self.entity_files.push(path.clone());
                self.splice(&path, &read_file(&path)?, depth + 1)?;
                self.stretches.push((self.text.len(), here));
            }
        }
        self.push(&text[copied..]);
        Ok(())
    }

    fn declare(&mut self, file: &Path, declaration: &str) {
        if let Some(parts) = MARKUP.captures(declaration)
            && let Some(address) = parts
                .name("address")
                .map(|quoted| &quoted.as_str()[1..quoted.len() - 1])
        {
            let sign = if parts.name("parameter").is_some() {
                '%'
            } else {
                '&'
            };
            let entry = self.declared.entry(format!("{sign}{}", &parts["name"]));
            entry.or_insert_with(|| (file.to_owned(), address.to_owned()));
        }
    }
}
