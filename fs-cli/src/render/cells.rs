//! A value as the cells of a table, each named by its path.

use std::borrow::Cow;
use std::collections::HashSet;

use tei_fs::Value;
use tei_fs::value::{Identity, Kind, Organization};

use super::escape::replace;

// Past these, a value takes one cell, in the notation.
const MAX_DEPTH: usize = 30;
const MAX_MEMBERS: usize = 100;
/// Sharing can double the number of paths at each level.
const MAX_CELLS_WITH_SHARING: usize = 1_000;
/// Each use of a shared node with parts is spelled out again.
const MAX_USES: usize = 200;

const WHOLE: &str = "(value)";

pub enum Cell<'a> {
    Type(&'a str),
    Value(&'a Value),
    /// What stands beside a structure: negations, and pointers that lead to no value.
    Conditions(&'a [Value]),
}

impl Cell<'_> {
    pub fn spell(&self) -> String {
        match self {
            Self::Type(name) => (*name).to_owned(),
            Self::Conditions(parts) => parts
                .iter()
                .map(Value::to_string)
                .collect::<Vec<_>>()
                .join(" & "),
            Self::Value(value) => match value.kind() {
                Kind::Symbol(text) | Kind::String(text) | Kind::Text(text) => text.to_owned(),
                Kind::Binary(truth) => truth.to_string(),
                _ => value.to_string(),
            },
        }
    }
}

/// Gives `put` each cell with its path, such as `readings/2/case`.
pub fn cells(value: &Value, mut put: impl FnMut(&str, Cell<'_>)) {
    if is_tangled(value) {
        return put(WHOLE, Cell::Value(value));
    }
    Flattener {
        put,
        path: String::new(),
        ancestors: Vec::new(),
        count: 0,
    }
    .value(value);
}

fn is_tangled(value: &Value) -> bool {
    let (mut open, mut seen, mut uses) = (vec![value.clone()], HashSet::new(), 0);
    while let Some(part) = open.pop() {
        if let Some(identity) = part.identity() {
            uses += usize::from(part.features().len() + part.members().len() > 0);
            if !seen.insert(identity) {
                continue;
            }
        }
        match part.kind() {
            Kind::Structure => open.extend(part.features().map(|(_, value)| value)),
            _ => open.extend(part.members()),
        }
    }
    uses > MAX_USES
}

struct Flattener<F> {
    put: F,
    path: String,
    ancestors: Vec<Option<Identity>>,
    count: usize,
}

impl<F: FnMut(&str, Cell<'_>)> Flattener<F> {
    fn value(&mut self, value: &Value) {
        self.count += 1;
        if !self.opens(value) {
            let path = if self.path.is_empty() {
                WHOLE
            } else {
                &self.path
            };
            return (self.put)(path, Cell::Value(value));
        }
        self.ancestors.push(value.identity());
        if let Some(name) = value.type_name() {
            self.under("(type)", |this| (this.put)(&this.path, Cell::Type(name)));
        }
        for (name, part) in value.features() {
            self.under(&step(name), |this| this.value(&part));
        }
        let mut conditions = Vec::new();
        for (index, member) in value.members().enumerate() {
            match member.kind() {
                // An all-of's structure gave the features above.
                Kind::Structure if value.kind() == Kind::All => {}
                _ if value.kind() == Kind::All => conditions.push(member),
                // The first of several readings goes in the columns of a single one.
                Kind::Structure if index == 0 => self.value(&member),
                _ => self.under(&(index + 1).to_string(), |this| this.value(&member)),
            }
        }
        if !conditions.is_empty() {
            self.under("(and)", |this| {
                (this.put)(&this.path, Cell::Conditions(&conditions))
            });
        }
        self.ancestors.pop();
    }

    /// Whether the value's parts get columns of their own.
    fn opens(&self, value: &Value) -> bool {
        let has_parts = match value.kind() {
            Kind::Structure => {
                value.features().len() > 0 || value.type_name().is_some() || self.path.is_empty()
            }
            Kind::All => {
                value
                    .members()
                    .filter(|member| member.kind() == Kind::Structure)
                    .count()
                    == 1
            }
            Kind::Collection(Organization::List) => {
                value.members().len() <= MAX_MEMBERS
                    && value
                        .members()
                        .any(|member| member.kind() == Kind::Structure)
            }
            _ => false,
        };
        let identity = value.identity();
        let repeats = identity.is_some()
            && (self.count > MAX_CELLS_WITH_SHARING || self.ancestors.contains(&identity));
        has_parts && !repeats && self.ancestors.len() < MAX_DEPTH
    }

    fn under(&mut self, step: &str, inside: impl FnOnce(&mut Self)) {
        let outer = self.path.len();
        self.path.extend([if outer == 0 { "" } else { "/" }, step]);
        inside(self);
        self.path.truncate(outer);
    }
}

/// A feature's name, spelled so that it cannot pass for several steps, a member or `(type)`.
fn step(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        return format!("\\{name}").into();
    }
    replace(
        name,
        |c| matches!(c, '/' | '\\' | '('),
        |c| format!("\\{c}"),
    )
}
