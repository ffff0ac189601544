//! The formats of `show`, `query` and `unify`.

use tei_fs::{Entry, Value};

use super::escape::visible_xml;
use super::{html, json, latex, matrix::matrix, visible};
use crate::run::Stop;

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Attribute-value matrices
    #[default]
    Matrix,
    /// One value a line, as `query` and `unify` read it
    Notation,
    /// One object a line
    Json,
    /// TEI elements, with pointers resolved
    Xml,
    /// A LaTeX document
    Latex,
    /// One self-contained page
    Html,
}

/// A value to print.
#[derive(Clone, Copy)]
pub enum Listed<'a> {
    /// One that stands in a file.
    Entry(&'a Entry),
    /// One that was computed.
    Result(&'a Value),
}

/// What stands before and after all the values of a run.
#[derive(Clone, Copy, Default)]
pub struct Frame {
    pub start: &'static str,
    pub end: &'static str,
    /// A single value is a whole document without it.
    pub only_for_several: bool,
}

impl Format {
    pub fn frame(self) -> Frame {
        let (start, end) = match self {
            Self::Latex => (latex::START, latex::END),
            Self::Html => (html::START, html::END),
            Self::Xml => ("<div xmlns=\"http://www.tei-c.org/ns/1.0\">\n", "</div>\n"),
            _ => return Frame::default(),
        };
        Frame {
            start,
            end,
            only_for_several: self == Self::Xml,
        }
    }

    pub fn render(self, listed: Listed<'_>) -> Result<String, Stop> {
        let (entry, value) = match listed {
            Listed::Entry(entry) => (Some(entry), entry.value()),
            Listed::Result(value) => (None, value),
        };
        let name = entry.and_then(Entry::name);
        Ok(match self {
            Self::Matrix => match entry {
                Some(entry) => format!("{}\n{}\n", visible(&caption(entry)), matrix(name, value)),
                None => matrix(name, value),
            },
            Self::Notation => {
                let feature = name.map(|name| Value::structure(None, [(name, value.clone())]));
                format!(
                    "{}\n",
                    visible(&feature.as_ref().unwrap_or(value).to_string())
                )
            }
            Self::Json => {
                let mut object =
                    entry.map_or_else(json::Object::new, |entry| json::Object::at(&entry.place()));
                if let Some(entry) = entry {
                    object.text("id", entry.id());
                }
                if name.is_some() {
                    object.text("name", name);
                }
                object.value("value", value);
                object.into_line()
            }
            Self::Xml => {
                let xml = name.map_or_else(|| value.to_xml(), |name| value.to_feature_xml(name));
                let xml = xml.map_err(|cause| match entry {
                    Some(entry) => Stop::at(entry.place(), cause),
                    None => cause.into(),
                })?;
                format!("{}\n", visible_xml(xml.trim_end()))
            }
            Self::Latex => latex::paragraph(entry.map(caption).as_deref(), name, value),
            Self::Html => html::figure(entry.map(caption).as_deref(), name, value),
        })
    }
}

/// Where an entry stands, and its id.
pub fn caption(entry: &Entry) -> String {
    let place = entry.place();
    let id = entry.id().map(|id| format!(" #{id}"));
    format!(
        "{}:{}{}",
        place.file(),
        place.line(),
        id.unwrap_or_default()
    )
}
