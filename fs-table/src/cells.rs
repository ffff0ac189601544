//! A value as the cells of a table, each named by its path.
//!
//! `word[agreement: [number: plural], reading: <[pos: noun], [pos: verb]>]` has the cells `(type)`,
//! `agreement/number`, `reading/pos` and `reading/2/pos`.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use tei_fs::Value;
use tei_fs::value::{Identity, Kind, Organization};

use crate::escape::replace;

// Past these, a value takes one cell, in the notation.
const MAX_DEPTH: usize = 30;
const MAX_MEMBERS: usize = 100;
/// Sharing can double the number of paths at each level.
const MAX_CELLS_WITH_SHARING: usize = 1_000;
/// Each use of a shared node with parts is spelled out again.
const MAX_SHARED_USES: usize = 200;

/// The path of a value that is not taken apart.
const WHOLE: &str = "(value)";

/// What stands at one path of a value.
pub enum Cell<'a> {
    /// The type of a structure.
    Type(&'a str),
    /// A value that has no cells for its parts.
    Value(&'a Value),
    /// What stands beside a structure: negations, and pointers that lead to no value.
    Conditions(&'a [Value]),
}

impl<'a> Cell<'a> {
    /// Symbols, strings and text as they are, truth values as words, and the rest in the notation.
    pub fn text(&self) -> Cow<'a, str> {
        match *self {
            Self::Type(name) => name.into(),
            Self::Value(value) => match value.kind() {
                Kind::Symbol(text) | Kind::String(text) | Kind::Text(text) => text.into(),
                Kind::Binary(true) => "true".into(),
                Kind::Binary(false) => "false".into(),
                // The notation spells it alike, but takes longer.
                Kind::Numeric(numeric)
                    if numeric.min().is_finite() && value.identity().is_none() =>
                {
                    numeric.to_string().into()
                }
                _ => value.to_string().into(),
            },
            Self::Conditions(conditions) => {
                let conditions: Vec<_> = conditions.iter().map(Value::to_string).collect();
                conditions.join(" & ").into()
            }
        }
    }
}

/// Gives `visit` each cell of the value with its path, in the order in which they are written.
pub fn for_each(value: &Value, mut visit: impl FnMut(&str, Cell<'_>)) {
    if value.may_share() && shares_too_much(value) {
        return visit(WHOLE, Cell::Value(value));
    }

    let mut flattener = Flattener {
        visit,
        path: String::with_capacity(64),
        depth: 0,
        shared_ancestors: Vec::new(),
        visited: 0,
    };
    flattener.flatten(value);
}

fn shares_too_much(value: &Value) -> bool {
    let has_parts = |part: &Value| part.features().len() + part.members().len() > 0;
    let mut pending = Vec::new();
    let mut entered = FxHashSet::default();
    let mut uses = 0;

    // Only values with parts are looked at, so a flat structure needs no memory here.
    let mut next = Some(value.clone());
    while let Some(part) = next.take().or_else(|| pending.pop()) {
        if let Some(identity) = part.identity() {
            uses += 1;
            if !entered.insert(identity) {
                continue;
            }
        }
        match part.kind() {
            Kind::Structure => {
                pending.extend(part.features().map(|(_, value)| value).filter(has_parts))
            }
            _ => pending.extend(part.members().filter(has_parts)),
        }
    }
    uses > MAX_SHARED_USES
}

struct Flattener<F> {
    visit: F,
    /// The path to the value in hand.
    path: String,
    /// How many values are on that path.
    depth: usize,
    /// Those of them that are shared. One that is met again is a cycle.
    shared_ancestors: Vec<Identity>,
    /// How many values have been met so far.
    visited: usize,
}

impl<F: FnMut(&str, Cell<'_>)> Flattener<F> {
    fn flatten(&mut self, value: &Value) {
        self.visited += 1;
        if !self.takes_apart(value) {
            let path = match self.path.as_str() {
                "" => WHOLE,
                path => path,
            };
            return (self.visit)(path, Cell::Value(value));
        }

        let shared_outside = self.shared_ancestors.len();
        self.shared_ancestors.extend(value.identity());
        self.depth += 1;

        if let Some(name) = value.type_name() {
            self.under("(type)", |this| (this.visit)(&this.path, Cell::Type(name)));
        }
        for (name, part) in value.features() {
            self.under(&step(name), |this| this.flatten(&part));
        }
        match value.kind() {
            Kind::All => self.conditions(value),
            _ => self.members(value),
        }

        self.depth -= 1;
        self.shared_ancestors.truncate(shared_outside);
    }

    /// The parts of an all-of other than its structure, whose features have their own cells.
    fn conditions(&mut self, all: &Value) {
        let conditions: Vec<_> = all.members().filter(|part| !is_structure(part)).collect();
        if !conditions.is_empty() {
            self.under("(and)", |this| {
                (this.visit)(&this.path, Cell::Conditions(&conditions))
            });
        }
    }

    fn members(&mut self, list: &Value) {
        for (index, member) in list.members().enumerate() {
            // The first of several readings goes in the columns of a single one.
            if index == 0 && is_structure(&member) {
                self.flatten(&member);
            } else {
                self.under(&(index + 1).to_string(), |this| this.flatten(&member));
            }
        }
    }

    /// Whether the value's parts get cells of their own.
    fn takes_apart(&self, value: &Value) -> bool {
        if self.depth >= MAX_DEPTH {
            return false;
        }
        if let Some(identity) = value.identity()
            && (self.visited > MAX_CELLS_WITH_SHARING || self.shared_ancestors.contains(&identity))
        {
            return false;
        }

        match value.kind() {
            // An empty structure needs a cell to be seen at all, unless it is the whole analysis.
            Kind::Structure => {
                value.features().len() > 0 || value.type_name().is_some() || self.path.is_empty()
            }
            Kind::All => value.members().filter(is_structure).count() == 1,
            Kind::Collection(Organization::List) => {
                value.members().len() <= MAX_MEMBERS
                    && value.members().any(|member| is_structure(&member))
            }
            _ => false,
        }
    }

    /// Runs `inside` with one more step on the path.
    fn under(&mut self, step: &str, inside: impl FnOnce(&mut Self)) {
        let outer_length = self.path.len();
        if outer_length > 0 {
            self.path.push('/');
        }
        self.path.push_str(step);

        inside(self);
        self.path.truncate(outer_length);
    }
}

fn is_structure(value: &Value) -> bool {
    value.kind() == Kind::Structure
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
