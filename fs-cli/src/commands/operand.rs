//! Tells apart the three forms of an operand: `FILE`, `FILE#ID` and notation.

use std::path::Path;

use tei_fs::value::Kind;
use tei_fs::{Document, Value};

use crate::run::Stop;

pub enum Operand<'a> {
    Notation(Value),
    File(&'a Path, Option<&'a str>),
}

impl<'a> Operand<'a> {
    pub fn parse(text: &'a str) -> Result<Self, Stop> {
        // Both a file's name and an id may hold `#`, so the longest name that exists wins.
        let splits = text
            .rmatch_indices('#')
            .map(|(at, _)| (&text[..at], Some(&text[at + 1..])));
        let readings: Vec<_> = [(text, None)].into_iter().chain(splits).collect();
        let is_file =
            |name: &str| name != "-" && Path::new(name).metadata().is_ok_and(|it| !it.is_dir());
        if let Some(&(name, id)) = readings.iter().find(|(name, _)| is_file(name)) {
            return Ok(Self::File(Path::new(name), id));
        }
        if text.starts_with("--") {
            return Err(Stop::Refused(format!("there is no option `{text}`")));
        }
        let has_extension = |name: &str| {
            [".xml", ".tei", ".gz"]
                .iter()
                .any(|end| name.to_lowercase().ends_with(end))
        };
        let named = readings
            .iter()
            .map(|(name, _)| *name)
            .find(|name| has_extension(name));
        let name = named.unwrap_or(readings[readings.len() - 1].0);
        let missing = format!("there is no file `{name}`");
        match text.parse::<Value>() {
            Ok(value) if value.kind() == Kind::Symbol(text) && text.contains(['.', '/', '\\']) => {
                Err(Stop::Refused(format!(
                    "{missing}; if you mean the symbol, write \"'{text}'\""
                )))
            }
            Ok(value) => Ok(Self::Notation(value)),
            Err(_) if named.is_some() && !name.contains('"') || is_word(name) && name != text => {
                Err(Stop::Refused(missing))
            }
            Err(error) => Err(error.into()),
        }
    }
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && !text.contains(|c| "[<{(|&~'\"".contains(c))
}

/// The value with that id, or the only one in the file.
pub fn value_in(document: &Document, id: Option<&str>) -> Result<Value, Stop> {
    let file = document.name();
    let refuse = |reason| Err(Stop::Refused(reason));
    let entries: Vec<_> = match id {
        Some(id) => document.get(id)?.into_iter().collect(),
        None => document.entries().take(2).collect::<Result<_, _>>()?,
    };
    match (&entries[..], id) {
        ([entry], _) => Ok(match entry.name() {
            Some(name) => Value::structure(None, [(name, entry.value().clone())]),
            None => entry.value().clone(),
        }),
        ([], Some(id)) => refuse(format!(
            "{file} has no structure, feature or value with the id `{id}`"
        )),
        ([], None) => refuse(format!("{file} holds no structure")),
        ([first, ..], _) => refuse(format!(
            "{file} holds several structures; name one, as in {file}#{}",
            first.id().unwrap_or("ID")
        )),
    }
}
