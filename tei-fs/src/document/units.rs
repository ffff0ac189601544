//! The pieces of markup that are resolved and checked on their own.

use smallvec::SmallVec;
use smol_str::SmolStr;

use super::Entry;
use crate::diagnostic::Error;
use crate::elements::NodeRef;
use crate::resolve::{Declaration, Globals, Markup, Meaning, Resolver, Role};
use crate::source::{ALTERNATIVES_MARK, Site};
use crate::value::Value;

/// A value or an `f` that is not inside another, nor inside an `fsDecl`.
#[derive(Clone)]
pub(super) struct Unit {
    pub(super) offset: usize,
    /// What to add to the origins in its value, which may have been read from a like element.
    pub(super) shift: u64,
    pub(super) id: Option<SmolStr>,
    pub(super) setting: Setting,
    pub(super) shape: Shape,
    pub(super) meaning: Result<Meaning, Error>,
}

/// Those of one outermost element. Most are just one.
pub(super) type Units = SmallVec<[Unit; 1]>;

/// What a unit stands in.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Host,
    Library,
    /// A part of a declaration that stands on its own, such as a `cond`.
    Rule,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Structure,
    Feature,
    OtherValue,
}

impl Unit {
    pub(super) fn resolve(
        site: &Site,
        resolver: &mut Resolver<'_>,
        node: NodeRef<'_>,
        setting: Setting,
    ) -> Self {
        Self {
            offset: node.offset().unwrap_or(0),
            shift: 0,
            id: node.id().map(SmolStr::new),
            setting,
            shape: Shape::of(node),
            meaning: resolver.resolve(site, node),
        }
    }

    /// An outermost `fs` without an id, whose value is known without resolving it.
    pub(super) fn of_structure(offset: usize, value: Value) -> Self {
        Self {
            offset,
            shift: 0,
            id: None,
            setting: Setting::Host,
            shape: Shape::Structure,
            meaning: Ok(Meaning {
                name: None,
                value,
                defect: None,
            }),
        }
    }

    pub(super) fn is_structure(&self) -> bool {
        self.shape == Shape::Structure && self.setting != Setting::Rule
    }

    pub(super) fn is_loose_feature(&self) -> bool {
        self.shape == Shape::Feature && self.setting == Setting::Host
    }

    pub(super) fn to_entry(&self, site: &Site) -> Result<Entry, Error> {
        let entry = Entry::new(site, self.offset, self.id.clone(), self.meaning.clone()?);
        Ok(entry.shifted(self.shift))
    }

    /// The outermost `fs` elements in a library's `f`, or in a value that is no structure itself.
    pub(super) fn inner_structures(&self, site: &Site) -> Vec<Entry> {
        let may_hold_any = self
            .meaning
            .as_ref()
            .is_ok_and(|meaning| !meaning.value.term.is_atom());
        if !may_hold_any
            || self.setting == Setting::Rule
            || self.is_structure()
            || self.is_loose_feature()
        {
            return Vec::new();
        }
        self.to_entry(site)
            .map(|entry| entry.outermost_written_structures())
            .unwrap_or_default()
    }
}

impl Shape {
    fn of(node: NodeRef<'_>) -> Self {
        let is_fs = |node| matches!(Markup::of(node), Markup::Structure { .. });
        match Markup::of(node) {
            Markup::Structure { .. } => Self::Structure,
            Markup::Feature { .. } => Self::Feature,
            // A structure that contains itself is written inside a `vLabel`.
            Markup::Label(_) if node.children().any(is_fs) => Self::Structure,
            // P4's structure with an `fAlt` has become an alternation of structures.
            Markup::Alternation if Globals::of(node).n == Some(ALTERNATIVES_MARK) => {
                Self::Structure
            }
            _ => Self::OtherValue,
        }
    }
}

/// The elements of the units in an outermost element, in document order.
pub(super) fn unit_nodes(outermost: NodeRef<'_>) -> impl Iterator<Item = (NodeRef<'_>, Setting)> {
    // The next node is kept apart from the others, so that a lone structure allocates nothing.
    let mut first = Some((outermost, Setting::Host));
    let mut pending = Vec::new();

    std::iter::from_fn(move || {
        loop {
            let (node, setting) = first.take().or_else(|| pending.pop())?;
            let inner_setting = match Markup::of(node) {
                markup if markup.role() != Role::Neither => return Some((node, setting)),
                Markup::NoElement | Markup::Declaration(Declaration::Type { .. }) => continue,
                Markup::Declaration(Declaration::Link { .. } | Declaration::Description) => setting,
                Markup::Declaration(_) => Setting::Rule,
                _ if setting == Setting::Rule => Setting::Rule,
                _ => Setting::Library,
            };

            let earlier = pending.len();
            pending.extend(node.children().map(|child| (child, inner_setting)));
            pending[earlier..].reverse();
        }
    })
}
