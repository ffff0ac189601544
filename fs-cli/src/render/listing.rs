//! The formats of `show`, `query` and `unify`.

use tei_fs::{Entry, Error, Value};

use super::escape::visible_xml;
use super::{html, json, latex, matrix::matrix, visible};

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

impl Format {
    /// What comes before and after all the values.
    pub fn frame(self) -> [&'static str; 2] {
        match self {
            Self::Latex => [latex::START, latex::END],
            Self::Html => [html::START, html::END],
            _ => ["", ""],
        }
    }

    pub fn render(self, listed: Listed<'_>) -> Result<String, Error> {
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
                let xml = name.map_or_else(|| value.to_xml(), |name| value.to_feature_xml(name))?;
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
