//! How a content model is laid out in fields.

use crate::model::{Count, Particle, Rule, Set};

pub(crate) type Slot = (Set, Count);

pub(crate) enum Layout<'a> {
    /// A field for each slot.
    Sequence(Vec<Slot>),
    /// An enum with a variant for each slot.
    Branches(Vec<Slot>),
    Text(Option<&'a Rule>),
    /// One list of all children, whose order an automaton checks.
    Ordered(Slot),
}

impl<'a> Layout<'a> {
    pub fn of(content: &'a Particle) -> Self {
        let slots = || {
            let slots = content
                .parts()
                .iter()
                .map(|part| part.as_slot().filter(|(set, _)| !set.text));
            slots
                .map(|slot| slot.map(|(set, count)| (set.clone(), count)))
                .collect::<Option<Vec<_>>>()
        };
        let layout = match (content, content.as_slot()) {
            (Particle::Empty, _) => Some(Layout::Sequence(Vec::new())),
            (Particle::Data(rule), _) => Some(Layout::Text(Some(rule))),
            (_, Some((set, _))) if !set.has_elements() => Some(Layout::Text(None)),
            (_, Some((set, count))) if !set.text => {
                Some(Layout::Sequence(vec![(set.clone(), count)]))
            }
            (
                _,
                Some((
                    set,
                    Count {
                        max: max @ (1 | Count::MANY),
                        ..
                    },
                )),
            ) => Some(Layout::Sequence(vec![(set.clone(), Count { min: 0, max })])),
            (Particle::Sequence(_), _) => slots()
                .filter(|slots| is_unambiguous(slots))
                .map(Layout::Sequence),
            (Particle::Choice(_), _) => slots()
                .filter(|slots| are_distinct(slots))
                .map(Layout::Branches),
            _ => None,
        };
        layout.unwrap_or_else(|| Layout::Ordered((content.members(), Count::ANY)))
    }

    pub fn slots(&self) -> &[Slot] {
        match self {
            Layout::Sequence(slots) | Layout::Branches(slots) => slots,
            Layout::Text(_) => &[],
            Layout::Ordered(slot) => std::slice::from_ref(slot),
        }
    }
}

/// Whether each child can go in the first slot that has room for it.
fn is_unambiguous(slots: &[Slot]) -> bool {
    slots.iter().enumerate().all(|(index, (set, count))| {
        let later = &slots[index + 1..];
        let reachable = later
            .iter()
            .position(|(_, count)| count.min > 0)
            .map_or(later, |required| &later[..=required]);
        count.min == count.max || reachable.iter().all(|(other, _)| !set.overlaps(other))
    })
}

/// Whether the first child tells the branch.
fn are_distinct(slots: &[Slot]) -> bool {
    let apart =
        |index: usize, set: &Set| slots[..index].iter().all(|(other, _)| !set.overlaps(other));
    slots
        .iter()
        .enumerate()
        .all(|(index, (set, count))| count.min > 0 && apart(index, set))
}
