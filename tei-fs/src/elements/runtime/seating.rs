//! Checking an element's children against its content model, and giving each a seat.

use super::reader::is_blank;
use super::{Content, Datatype, Declaration, Members, Node, Reading, Slot, State, Vocabulary};

/// A child that has been read.
pub(super) struct Entry<E: Vocabulary> {
    pub node: Node<E>,
    /// Also set for a raw element that is ours but incomplete.
    pub declaration: Option<&'static Declaration<E>>,
    pub offset: usize,
    pub seat: Seat,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Seat {
    /// In the field with this index.
    Field(usize),
    Extra,
    /// An extra that stood after this many bytes of the text seated before it.
    Within(usize),
    /// Text that has been joined to the text seated before it.
    Joined,
}

impl<E: Vocabulary> Entry<E> {
    pub fn text(text: &str, offset: usize) -> Self {
        Self {
            node: Node::Text(text.to_owned()),
            declaration: None,
            offset,
            seat: Seat::Extra,
        }
    }

    #[inline]
    fn is_element(&self) -> bool {
        matches!(self.node, Node::Element(_) | Node::Raw(_))
    }

    /// An incomplete element has been reported already. It takes its turn, but no field can hold it.
    #[inline]
    fn is_broken(&self) -> bool {
        self.declaration.is_some() && matches!(self.node, Node::Raw(_))
    }

    fn has_words(&self) -> bool {
        matches!(&self.node, Node::Text(text) if !is_blank(text))
    }
}

/// How far a sequence of slots has been filled.
#[derive(Default)]
struct Progress {
    slot: usize,
    /// The children that have taken a turn in that slot, and those of them that it holds.
    turns: usize,
    held: usize,
    incomplete: bool,
}

impl<E: Vocabulary> Reading<'_, '_, '_, E> {
    /// Gives the branch that a choice took, or 0. Gives nothing if a field cannot be filled.
    #[inline]
    pub(super) fn seat_children(&mut self, has_text: bool) -> Option<usize> {
        let content = &self.declaration.content;
        let branch = match content {
            Content::Sequence([]) if self.reader.stack.len() == self.base => Some(0),
            Content::Sequence(slots) => self.seat_in_sequence(slots).then_some(0),
            Content::Choice(slots) => self.seat_in_choice(slots),
            Content::Text(datatype) => return self.seat_text_only(*datatype).then_some(0),
            Content::Ordered(_, states) => return self.seat_in_order(states).then_some(0),
        };
        if has_text {
            self.seat_text();
        }
        branch
    }

    #[inline]
    fn indices(&self) -> std::ops::Range<usize> {
        self.base..self.reader.stack.len()
    }

    #[inline]
    pub(super) fn fits(&self, index: usize, members: &Members<E>) -> bool {
        let entry = &self.reader.stack[index];
        match (entry.declaration, &entry.node) {
            (Some(declaration), _) => members.has(declaration),
            (None, Node::Raw(raw)) => {
                members.has_raw(self.reader.canonical(raw.namespace()), raw.name())
            }
            _ => false,
        }
    }

    #[inline]
    fn seat_in_sequence(&mut self, slots: &[Slot<E>]) -> bool {
        let mut progress = Progress::default();
        let (mut last_chances, mut several_values) = (None, false);
        for index in self.indices() {
            if !self.reader.stack[index].is_element() {
                continue;
            }
            let has_room = |slot: usize| slot > progress.slot || progress.turns < slots[slot].max;
            let target = (progress.slot..slots.len())
                .find(|&slot| has_room(slot) && self.fits(index, slots[slot].members));
            // A child that would skip a required slot which a later child fills is the one out of place.
            let target = target.filter(|&target| {
                (progress.slot..target).all(|skipped| {
                    let turns = if skipped == progress.slot {
                        progress.turns
                    } else {
                        0
                    };
                    turns >= slots[skipped].min
                        || last_chances.get_or_insert_with(|| self.last_chances(slots))[skipped]
                            <= index
                })
            });
            let Some(target) = target else {
                if !(self.declaration.content.is_text_or_element()
                    && self.fits(index, slots[0].members))
                {
                    self.report_unexpected(index);
                } else if !std::mem::replace(&mut several_values, true) {
                    self.report_several_values(index);
                }
                continue;
            };
            self.advance(&mut progress, slots, target);
            progress.turns += 1;
            let entry = &mut self.reader.stack[index];
            if !entry.is_broken() {
                entry.seat = Seat::Field(target);
                progress.held += 1;
            }
        }
        self.advance(&mut progress, slots, slots.len());
        !progress.incomplete
    }

    #[inline]
    fn advance(&mut self, progress: &mut Progress, slots: &[Slot<E>], target: usize) {
        for slot in &slots[progress.slot..target] {
            if progress.turns < slot.min {
                self.report_too_few(slots, slot, progress.turns);
            }
            progress.incomplete |= progress.held < slot.min;
            (progress.turns, progress.held) = (0, 0);
        }
        progress.slot = target;
    }

    /// For each slot, the last child that fits it and no later slot, or 0.
    #[cold]
    fn last_chances(&self, slots: &[Slot<E>]) -> Vec<usize> {
        let mut last = vec![0; slots.len()];
        for index in self.indices() {
            if let Some(slot) = slots
                .iter()
                .rposition(|slot| self.fits(index, slot.members))
            {
                last[slot] = index;
            }
        }
        last
    }

    fn seat_in_choice(&mut self, slots: &[Slot<E>]) -> Option<usize> {
        let branch = self
            .indices()
            .find_map(|index| slots.iter().position(|slot| self.fits(index, slot.members)));
        let Some(branch) = branch else {
            self.seat_in_sequence(&[]);
            self.report_missing(slots.iter().map(|slot| slot.members));
            return None;
        };
        self.seat_in_sequence(&slots[branch..=branch])
            .then_some(branch)
    }

    fn seat_text(&mut self) {
        let content = &self.declaration.content;
        let children = &self.reader.stack[self.base..];
        let stands_alone = || {
            let has_value = self
                .indices()
                .any(|index| self.fits(index, content.slots()[0].members));
            !has_value && children.iter().any(Entry::has_words)
        };
        let is_welcome = content.is_prose() || (content.is_text_or_element() && stands_alone());
        for index in self.indices() {
            let entry = &mut self.reader.stack[index];
            if is_welcome && matches!(entry.node, Node::Text(_)) {
                entry.seat = Seat::Field(0);
            } else if entry.has_words() {
                self.report_text(index);
            }
        }
    }

    fn seat_text_only(&mut self, datatype: Option<&Datatype>) -> bool {
        self.seat_in_sequence(&[]);
        self.seat_text();
        let Some(datatype) = datatype else {
            return true;
        };
        let pieces = self.reader.stack[self.base..]
            .iter()
            .filter_map(|entry| match &entry.node {
                Node::Text(text) => Some(text.as_str()),
                _ => None,
            });
        let text: String = pieces.collect();
        let is_valid = datatype.accepts(&text);
        if !is_valid {
            self.report_invalid_text(&text, datatype);
        }
        is_valid
    }

    fn seat_in_order(&mut self, states: &[State<E>]) -> bool {
        let (mut state, mut complete) = (&states[0], true);
        for index in self.indices() {
            let entry = &self.reader.stack[index];
            let is_text = matches!(entry.node, Node::Text(_));
            let edge = state.edges.iter().find(|(members, _)| {
                if is_text {
                    members.text
                } else {
                    self.fits(index, members)
                }
            });
            match edge {
                // White space may stand anywhere, so it takes no turn.
                Some((_, next)) if !is_text || entry.has_words() => {
                    state = &states[*next];
                    complete &= !entry.is_broken();
                }
                _ if entry.is_element() => {
                    self.report_unexpected(index);
                    continue;
                }
                _ if entry.has_words() => {
                    self.report_text(index);
                    continue;
                }
                _ if is_text && self.declaration.content.is_prose() => {}
                _ => continue,
            }
            self.reader.stack[index].seat = Seat::Field(0);
        }
        if !state.accepts {
            self.report_missing(state.edges.iter().map(|(members, _)| *members));
        }
        complete && state.accepts
    }

    /// Makes one text of the pieces that only extras, such as comments, keep apart.
    pub(super) fn join_text(&mut self) {
        let children = &mut self.reader.stack[self.base..];
        let mut open: Option<(usize, usize)> = None;
        for index in 0..children.len() {
            if children[index].seat == Seat::Extra {
                continue;
            }
            let (earlier, [entry, ..]) = children.split_at_mut(index) else {
                break;
            };
            open = match (&entry.node, open) {
                (Node::Text(piece), Some((first, latest))) => {
                    if let Node::Text(text) = &mut earlier[first].node {
                        let within = Seat::Within(text.len());
                        text.push_str(piece);
                        earlier[latest + 1..]
                            .iter_mut()
                            .for_each(|extra| extra.seat = within);
                    }
                    entry.seat = Seat::Joined;
                    Some((first, index))
                }
                (Node::Text(_), None) => Some((index, index)),
                _ => None,
            };
        }
    }
}
