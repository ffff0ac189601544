//! One template: how it is made from an element and its value, and how it is filled.

use std::ops::Range;

use smol_str::SmolStr;

use super::slot::Slot;
use crate::resolve::markup::Markup;
use crate::resolve::raw::{is_pointer_attribute, lone_value};
use crate::source::Source;
use crate::value::{Feature, Origin, Structure, Term};
use crate::xml::{Child, Cursor};

/// A longer structure is seldom met twice. This also bounds how deep a template is.
const LONGEST_SPELLING: usize = 4 << 10;

pub(super) struct Template {
    /// In order, each with the range of its atom in the spelling.
    pub(super) slots: Vec<(Slot, Range<usize>)>,
    pub(super) value: Part,
}

/// A term with slots.
pub(super) enum Part {
    /// It is spelt in one piece, and has no structure in it, and so no origin.
    Fixed(Term),
    /// The slot with this number.
    Atom(Slot, usize),
    Structure {
        type_name: Option<SmolStr>,
        features: Vec<FeaturePart>,
        anchor: Anchor,
    },
}

pub(super) struct FeaturePart {
    name: SmolStr,
    value: Part,
    anchor: Anchor,
}

/// Where an element begins, whatever the lengths of the atoms before it.
#[derive(Clone, Copy)]
pub(super) struct Anchor {
    atoms_before: usize,
    /// From the end of the last of those, or from the start of the spelling.
    distance: usize,
}

/// An element that fits a template.
pub(super) struct Filling<'a> {
    pub(super) spelling: &'a str,
    pub(super) atoms: &'a [Range<usize>],
    pub(super) origin: Origin,
}

impl Part {
    /// `None` if an atom is faulty.
    pub(super) fn fill(&self, filling: &Filling<'_>) -> Option<Term> {
        match self {
            Self::Fixed(term) => Some(term.clone()),
            Self::Atom(slot, number) => {
                slot.read(&filling.spelling[filling.atoms[*number].clone()])
            }
            Self::Structure {
                type_name,
                features: parts,
                anchor,
            } => {
                let mut features = Vec::with_capacity(parts.len());
                for part in parts {
                    features.push(Feature {
                        name: part.name.clone(),
                        value: part.value.fill(filling)?,
                        origin: filling.origin_at(part.anchor),
                    });
                }
                Some(Term::from(Structure {
                    type_name: type_name.clone(),
                    features,
                    origin: filling.origin_at(*anchor),
                }))
            }
        }
    }
}

impl Filling<'_> {
    #[inline]
    fn origin_at(&self, anchor: Anchor) -> Origin {
        let last_atom = self.atoms[..anchor.atoms_before].last();
        let offset = last_atom.map_or(0, |atom| atom.end) + anchor.distance;
        Origin(self.origin.0 + offset as u64)
    }
}

impl Template {
    /// `None` if the element is long or not [self-contained](is_self_contained), or has a structure
    /// in anything but a feature.
    pub(super) fn of(source: &Source, element: Cursor<'_>, value: &Term) -> Option<Self> {
        if element.end() - element.offset() > LONGEST_SPELLING || !is_self_contained(element) {
            return None;
        }
        let mut cutter = Cutter {
            source,
            start: element.offset(),
            slots: Vec::new(),
        };
        let value = cutter.structure(element, value)?;
        Some(Self {
            slots: cutter.slots,
            value,
        })
    }
}

/// Whether an element's value follows from its spelling alone, and is no larger than that.
///
/// So it has no pointer and no prefix, and hence no `xml:id`. Nor has it a `vLabel`, whose contents are
/// unified by the document's types, or a `vMerge`, which multiplies alternatives.
fn is_self_contained(element: Cursor<'_>) -> bool {
    let has_plain_attributes = element.attributes().all(|attribute| {
        attribute.prefix().is_none() && !is_pointer_attribute(attribute.local_name())
    });
    let markup = Markup::of_name(element.local_name());

    has_plain_attributes
        && element.prefix().is_none()
        && !matches!(markup, Markup::Label(_) | Markup::Merge(_))
        && child_elements(element).all(is_self_contained)
}

/// Goes through an element and its value side by side, and cuts out the atoms.
struct Cutter<'a> {
    source: &'a Source,
    /// The offset of the outermost element.
    start: usize,
    slots: Vec<(Slot, Range<usize>)>,
}

impl Cutter<'_> {
    fn structure(&mut self, element: Cursor<'_>, value: &Term) -> Option<Part> {
        let Term::Structure(structure) = value else {
            return None;
        };
        if !self.is_at(element, structure.origin) {
            return None;
        }

        let anchor = self.anchor(element);
        let mut children = child_elements(element);
        let mut features = Vec::new();
        for feature in &structure.features {
            let child = children.find(|child| self.is_at(*child, feature.origin))?;
            features.push(FeaturePart {
                name: feature.name.clone(),
                anchor: self.anchor(child),
                value: self.content(child, &feature.value)?,
            });
        }

        Some(Part::Structure {
            type_name: structure.type_name.clone(),
            features,
            anchor,
        })
    }

    /// The value of an `f`.
    fn content(&mut self, feature: Cursor<'_>, value: &Term) -> Option<Part> {
        if value.contains(&|term| matches!(term, Term::Structure(_))) {
            return self.structure(only_element(feature)?, value);
        }

        let Some((slot, atom)) = self.atom(feature, value) else {
            return Some(Part::Fixed(value.clone()));
        };
        self.slots
            .push((slot, atom.start - self.start..atom.end - self.start));
        Some(Part::Atom(slot, self.slots.len() - 1))
    }

    /// The slot for the value of an `f`, and where that is spelt, if it is written in the plain way.
    fn atom(&self, feature: Cursor<'_>, value: &Term) -> Option<(Slot, Range<usize>)> {
        let slot = Slot::of(value)?;
        if slot == Slot::Text {
            return Some((slot, self.only_text(feature)?));
        }

        let element = only_element(feature)?;
        let range = match (slot, Markup::of_name(element.local_name())) {
            (Slot::String, Markup::String) => self.only_text(element)?,
            (Slot::Symbol, Markup::Symbol(_))
            | (Slot::Number, Markup::Numeric { .. })
            | (Slot::Truth, Markup::Binary(_)) => {
                lone_value(&self.source.tag_at(element.offset())?)?
            }
            _ => return None,
        };
        Some((slot, range))
    }

    /// The content of an element that holds nothing but characters, and no CDATA section.
    fn only_text(&self, element: Cursor<'_>) -> Option<Range<usize>> {
        let tag = self.source.tag_at(element.offset())?;
        let content = tag.end..tag.closing()?.start;
        let spelling = self.source.text().get(content.clone())?;
        (!spelling.contains('<')).then_some(content)
    }

    fn is_at(&self, element: Cursor<'_>, origin: Origin) -> bool {
        self.source.origin(element.offset()) == origin
    }

    fn anchor(&self, element: Cursor<'_>) -> Anchor {
        let last_atom = self.slots.last();
        Anchor {
            atoms_before: self.slots.len(),
            distance: element.offset() - self.start - last_atom.map_or(0, |(_, atom)| atom.end),
        }
    }
}

fn child_elements(parent: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    parent.children().filter_map(|child| match child {
        Child::Element(element) => Some(element),
        _ => None,
    })
}

fn only_element(parent: Cursor<'_>) -> Option<Cursor<'_>> {
    let mut elements = child_elements(parent);
    elements.next().filter(|_| elements.next().is_none())
}
