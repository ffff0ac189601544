//! Annotations as rows, with a column for each attribute and each path of features.

use std::borrow::Cow;
use std::collections::HashSet;

use indexmap::IndexSet;
use tei_fs::{Annotation, Value};

use super::cells::cells;
use super::visible_lines;

const FIXED: [&str; 6] = ["file", "line", "id", "element", "text", "pointer"];

/// The columns that some rows need, in the order in which they first do.
#[derive(Default)]
pub struct Columns {
    attributes: IndexSet<String>,
    paths: IndexSet<String>,
}

impl Columns {
    pub fn add(&mut self, annotation: &Annotation, value: &Value) {
        let add = |names: &mut IndexSet<String>, name: &str| {
            if !names.contains(name) {
                names.insert(name.to_owned());
            }
        };
        attributes(annotation).for_each(|(name, _)| add(&mut self.attributes, name));
        cells(value, |path, _| add(&mut self.paths, path));
    }

    pub fn merge(&mut self, later: Self) {
        self.attributes.extend(later.attributes);
        self.paths.extend(later.paths);
    }

    /// The name of each column. A feature gives way to a fixed column, and an attribute to both.
    fn names(&self) -> Vec<String> {
        let mut taken: HashSet<_> = FIXED.map(String::from).into();
        let mut distinct = |prefix: &str, name: &String| {
            let mut name = name.clone();
            while !taken.insert(inert(&name).into()) {
                name.insert_str(0, prefix);
            }
            name
        };
        let paths: Vec<_> = self
            .paths
            .iter()
            .map(|path| distinct("feature:", path))
            .collect();
        let attributes = self
            .attributes
            .iter()
            .map(|name| distinct("attribute:", name));
        FIXED
            .map(String::from)
            .into_iter()
            .chain(attributes)
            .chain(paths)
            .collect()
    }
}

/// A table whose columns are known.
pub struct Table {
    pub columns: Columns,
    pub delimiter: u8,
}

impl Table {
    pub fn header(&self) -> String {
        self.line(&self.columns.names())
    }

    /// The annotation's row, or `None` if it needs a column that the table lacks.
    pub fn row(&self, annotation: &Annotation, value: &Value) -> Option<String> {
        let Columns {
            attributes: names,
            paths,
        } = &self.columns;
        let place = annotation.place();
        let mut row: Vec<Cow<'_, str>> = vec![
            place.file().into(),
            place.line().to_string().into(),
            annotation.id().unwrap_or_default().into(),
            annotation.element().into(),
            annotation.text().into(),
            annotation.pointer().unwrap_or_default().into(),
        ];
        row.resize(FIXED.len() + names.len() + paths.len(), "".into());
        for (name, text) in attributes(annotation) {
            row[FIXED.len() + names.get_index_of(name)?] = text.into();
        }
        let mut fits = true;
        cells(value, |path, cell| match paths.get_index_of(path) {
            Some(index) => row[FIXED.len() + names.len() + index] = cell.spell().into(),
            None => fits = false,
        });
        fits.then(|| self.line(&row))
    }

    fn line(&self, cells: &[impl AsRef<str>]) -> String {
        let mut csv = csv::WriterBuilder::new()
            .delimiter(self.delimiter)
            .buffer_capacity(256)
            .from_writer(Vec::new());
        let written = csv.write_record(cells.iter().map(|cell| inert(cell.as_ref()).into_owned()));
        let bytes = written.ok().and_then(|()| csv.into_inner().ok());
        bytes
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .expect("text can be written to memory")
    }
}

/// The host's attributes, but for those that have a key of their own.
pub fn attributes(annotation: &Annotation) -> impl Iterator<Item = (&str, &str)> {
    annotation.attributes().filter(|&(name, text)| match name {
        "xml:id" | "id" => Some(text) != annotation.id(),
        "ana" => Some(text) != annotation.pointer(),
        _ => true,
    })
}

const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// The cell, behind an apostrophe if a spreadsheet would run it.
fn inert(cell: &str) -> Cow<'_, str> {
    let cell = visible_lines(cell);
    let is_formula = cell.trim_start().starts_with(FORMULA_SIGNS)
        && !matches!(&*cell, "+" | "-")
        && !(cell.starts_with('-') && cell.parse::<f64>().is_ok_and(f64::is_finite));
    if is_formula {
        format!("'{cell}").into()
    } else {
        cell
    }
}
