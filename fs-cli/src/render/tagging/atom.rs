//! What is said of a word, as a flat list.

use fs_table::cells::{self, Cell};
use smol_str::SmolStr;
use tei_fs::value::Kind;
use tei_fs::{Value, Word};

/// Something that is said of a word and has no parts: a feature's value, a type or an attribute.
pub struct Atom {
    /// The name of its column in a table.
    pub path: SmolStr,
    pub kind: AtomKind,
    values: Values,
    /// Where the last step of the path begins.
    last_step_at: usize,
}

enum Values {
    One(SmolStr),
    Several(Vec<SmolStr>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum AtomKind {
    Attribute,
    Type,
    String,
    Binary,
    /// A symbol, a number or untyped text.
    Other,
}

impl Atom {
    fn new(path: &str, kind: AtomKind, values: Values) -> Self {
        let slash = path.bytes().rposition(|byte| byte == b'/');
        Self {
            path: path.into(),
            kind,
            values,
            last_step_at: slash.map_or(0, |slash| slash + 1),
        }
    }

    /// One value, or the several of an alternation or a collection.
    pub fn values(&self) -> &[SmolStr] {
        match &self.values {
            Values::One(value) => std::slice::from_ref(value),
            Values::Several(values) => values,
        }
    }

    pub fn last_step(&self) -> &str {
        &self.path[self.last_step_at..]
    }

    pub fn is_feature(&self) -> bool {
        !matches!(self.kind, AtomKind::Attribute | AtomKind::Type)
    }

    /// Whether an option's value means this. It may leave out the first steps of a path.
    pub fn is_named(&self, name: &str) -> bool {
        if self.kind == AtomKind::Attribute {
            return name.strip_prefix("attribute:").unwrap_or(name) == self.path;
        }
        let before = self.path.strip_suffix(name);
        before.is_some_and(|before| before.is_empty() || before.ends_with('/'))
    }

    /// The rest of a feature's path, if it is inside the structure at `path`.
    pub fn path_below(&self, path: &str) -> Option<&str> {
        if !self.is_feature() {
            return None;
        }
        self.path.strip_prefix(path)?.strip_prefix('/')
    }

    /// Of several with one name, the word's own feature is meant, then its attribute, and then the
    /// feature that is least deep.
    pub(super) fn distance(&self) -> usize {
        match self.kind {
            AtomKind::Attribute => 1,
            _ => 2 * self.path.matches('/').count(),
        }
    }
}

/// The atoms of a word's analyses, and then its attributes.
pub(super) fn atoms_of<'a>(
    word: &Word,
    analyses: impl IntoIterator<Item = &'a Value>,
) -> Vec<Atom> {
    let mut atoms = Vec::with_capacity(8);
    for analysis in analyses {
        cells::for_each(analysis, |path, cell| atoms.extend(atom_of(path, cell)));
    }
    for (name, text) in word.attributes() {
        atoms.push(Atom::new(
            name,
            AtomKind::Attribute,
            Values::One(text.into()),
        ));
    }
    atoms
}

fn atom_of(path: &str, cell: Cell<'_>) -> Option<Atom> {
    let (kind, values) = match cell {
        Cell::Type(name) => (AtomKind::Type, Values::One(name.into())),
        Cell::Conditions(_) => return None,
        Cell::Value(value) if matches!(value.kind(), Kind::Alternation | Kind::Collection(_)) => {
            let members = value.members().map(|member| Some(spelling(&member)?.1));
            (
                AtomKind::Other,
                Values::Several(members.collect::<Option<_>>()?),
            )
        }
        Cell::Value(value) => {
            let (kind, text) = spelling(value)?;
            (kind, Values::One(text))
        }
    };
    Some(Atom::new(path, kind, values))
}

/// `None` if the value is not atomic.
fn spelling(value: &Value) -> Option<(AtomKind, SmolStr)> {
    let kind = match value.kind() {
        Kind::String(_) => AtomKind::String,
        Kind::Binary(_) => AtomKind::Binary,
        Kind::Symbol(_) | Kind::Text(_) | Kind::Numeric(_) => AtomKind::Other,
        _ => return None,
    };
    Some((kind, Cell::Value(value).text().into()))
}
