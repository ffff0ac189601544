//! Content models in a normal form.

use std::collections::BTreeSet;
use std::fmt;

use super::Rule;
use crate::grammar::Wildcard;
use crate::xml::QName;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Particle {
    Empty,
    NotAllowed,
    /// One member of the set. As in RELAX NG, text may also be absent.
    One(Set),
    Data(Rule),
    Sequence(Vec<Particle>),
    Choice(Vec<Particle>),
    Interleave(Vec<Particle>),
    Repeat(Count, Box<Particle>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Count {
    pub min: usize,
    pub max: usize,
}

/// The children that may stand in one place.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Set {
    pub elements: BTreeSet<QName>,
    pub raw: BTreeSet<QName>,
    pub wildcards: BTreeSet<Wildcard>,
    pub text: bool,
    /// The model class that gave all of `elements`, if one did.
    pub class: Option<String>,
}

impl Count {
    pub const MANY: usize = usize::MAX;
    pub const ONE: Self = Self { min: 1, max: 1 };
    pub const OPTIONAL: Self = Self { min: 0, max: 1 };
    pub const ANY: Self = Self {
        min: 0,
        max: Self::MANY,
    };
    pub const SOME: Self = Self {
        min: 1,
        max: Self::MANY,
    };

    pub fn plus(self, other: Self) -> Self {
        Self {
            min: self.min.saturating_add(other.min),
            max: self.max.saturating_add(other.max),
        }
    }

    /// The count of `self` repeated `outer` times, if that leaves no gaps.
    pub fn times(self, outer: Self) -> Option<Self> {
        (self.min <= 1).then(|| Self {
            min: self.min * outer.min,
            max: self.max.saturating_mul(outer.max),
        })
    }
}

impl Set {
    pub fn text() -> Self {
        Self {
            text: true,
            ..Self::default()
        }
    }

    pub fn has_raw(&self) -> bool {
        !self.raw.is_empty() || !self.wildcards.is_empty()
    }

    pub fn has_elements(&self) -> bool {
        !self.elements.is_empty() || self.has_raw()
    }

    pub fn add(&mut self, other: &Set) {
        if self.elements.is_empty() {
            self.class.clone_from(&other.class);
        } else if !other.elements.is_subset(&self.elements) {
            self.class = None;
        }
        self.elements.extend(other.elements.iter().cloned());
        self.raw.extend(other.raw.iter().cloned());
        self.wildcards.extend(other.wildcards.iter().cloned());
        self.text |= other.text;
    }

    /// Errs towards yes where there are wildcards.
    pub fn overlaps(&self, other: &Set) -> bool {
        let may_match = |a: &Set, b: &Set| !a.wildcards.is_empty() && b.has_raw();
        !self.elements.is_disjoint(&other.elements)
            || !self.raw.is_disjoint(&other.raw)
            || may_match(self, other)
            || may_match(other, self)
    }
}

impl Particle {
    pub fn sequence(parts: Vec<Particle>) -> Self {
        let mut merged: Vec<Particle> = Vec::new();
        for part in parts.into_iter().flat_map(|part| match part {
            Particle::Sequence(inner) => inner,
            Particle::Empty => Vec::new(),
            other => vec![other],
        }) {
            let both = merged
                .last()
                .and_then(Particle::as_slot)
                .zip(part.as_slot());
            match both {
                _ if part == Particle::NotAllowed => return part,
                Some(((first, before), (second, after))) if first == second => {
                    let joined = Particle::repeat(before.plus(after), Particle::One(first.clone()));
                    merged.pop();
                    merged.push(joined);
                }
                _ => merged.push(part),
            }
        }
        Self::several(merged, Particle::Sequence, Particle::Empty)
    }

    pub fn choice(parts: Vec<Particle>) -> Self {
        let (mut set, mut data, mut others, mut optional) =
            (None::<Set>, Vec::new(), Vec::new(), false);
        let mut pending: Vec<_> = parts.into_iter().rev().collect();
        while let Some(part) = pending.pop() {
            match part {
                Particle::NotAllowed => {}
                Particle::Empty => optional = true,
                Particle::Choice(inner) => pending.extend(inner),
                Particle::Repeat(Count::OPTIONAL, inner) => {
                    pending.extend([Particle::Empty, *inner])
                }
                Particle::One(members) => set.get_or_insert_default().add(&members),
                Particle::Data(rule) => data.push(rule),
                other => others.push(other),
            }
        }
        others.extend(set.map(Particle::One));
        others.extend((!data.is_empty()).then(|| Particle::Data(Rule::choice(data))));
        others.sort();
        others.dedup();
        let choice = Self::several(others, Particle::Choice, Particle::NotAllowed);
        if optional {
            Self::repeat(Count::OPTIONAL, choice)
        } else {
            choice
        }
    }

    pub fn interleave(mut parts: Vec<Particle>) -> Self {
        parts.retain(|part| *part != Particle::Empty);
        if parts.contains(&Particle::NotAllowed) {
            return Particle::NotAllowed;
        }
        let is_free = |part: &Particle| match part.as_slot() {
            Some((set, count)) => {
                *set == Set::text() || (count.max == Count::MANY && (count.min == 0 || set.text))
            }
            None => false,
        };
        if parts.len() > 1 && parts.iter().all(is_free) {
            return Self::repeat(
                Count::ANY,
                Particle::One(Particle::Interleave(parts).members()),
            );
        }
        parts.sort();
        Self::several(parts, Particle::Interleave, Particle::Empty)
    }

    pub fn repeat(mut count: Count, part: Particle) -> Self {
        if part.is_nullable() {
            count.min = 0;
        }
        match part {
            _ if count.max == 0 => Particle::Empty,
            _ if count == Count::ONE || (count == Count::OPTIONAL && part.is_nullable()) => part,
            Particle::NotAllowed if count.min > 0 => part,
            Particle::Empty | Particle::NotAllowed => Particle::Empty,
            Particle::One(ref set) if *set == Set::text() => part,
            Particle::Data(rule) if count == Count::OPTIONAL => Particle::Data(rule.or_empty()),
            Particle::Repeat(inner, repeated) => match inner.times(count) {
                Some(total) => Particle::Repeat(total, repeated),
                None => Particle::Repeat(count, Box::new(Particle::Repeat(inner, repeated))),
            },
            _ => Particle::Repeat(count, Box::new(part)),
        }
    }

    fn several(
        mut parts: Vec<Particle>,
        join: fn(Vec<Particle>) -> Particle,
        none: Particle,
    ) -> Self {
        if parts.len() > 1 {
            join(parts)
        } else {
            parts.pop().unwrap_or(none)
        }
    }

    /// The particle as so many members of one set, if it is that.
    pub fn as_slot(&self) -> Option<(&Set, Count)> {
        match self {
            Particle::One(set) => Some((set, Count::ONE)),
            Particle::Repeat(count, part) => match &**part {
                Particle::One(set) => Some((set, *count)),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn parts(&self) -> &[Particle] {
        match self {
            Particle::Sequence(parts) | Particle::Choice(parts) | Particle::Interleave(parts) => {
                parts
            }
            Particle::Repeat(_, part) => std::slice::from_ref(part),
            _ => &[],
        }
    }

    /// Whether content with no children matches.
    pub fn is_nullable(&self) -> bool {
        match self {
            Particle::Empty => true,
            Particle::NotAllowed | Particle::Data(_) => false,
            Particle::One(set) => set.text,
            Particle::Choice(parts) => parts.iter().any(Particle::is_nullable),
            Particle::Repeat(count, _) if count.min == 0 => true,
            _ => self.parts().iter().all(Particle::is_nullable),
        }
    }

    pub fn has_data(&self) -> bool {
        matches!(self, Particle::Data(_)) || self.parts().iter().any(Particle::has_data)
    }

    /// Every child that may stand anywhere in it.
    pub fn members(&self) -> Set {
        let mut all = match self {
            Particle::One(set) => set.clone(),
            _ => Set::default(),
        };
        self.parts()
            .iter()
            .for_each(|part| all.add(&part.members()));
        all
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Count::ONE => Ok(()),
            Count::OPTIONAL => f.write_str("?"),
            Count::ANY => f.write_str("*"),
            Count::SOME => f.write_str("+"),
            Count {
                min,
                max: Count::MANY,
            } => write!(f, "{{{min},}}"),
            Count { min, max } => write!(f, "{{{min},{max}}}"),
        }
    }
}

/// In the manner of RELAX NG's compact syntax. The elements of other modules are not listed.
impl fmt::Display for Particle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let join = |parts: Vec<String>, separator| match &parts[..] {
            [only] => only.clone(),
            _ => format!("({})", parts.join(separator)),
        };
        let parts = || self.parts().iter().map(Particle::to_string).collect();
        f.write_str(&match self {
            Particle::Empty => "empty".to_owned(),
            Particle::NotAllowed => "notAllowed".to_owned(),
            Particle::Data(rule) => rule.to_string(),
            Particle::One(set) => {
                let text = set.text.then(|| "text".to_owned());
                let raw = set.has_raw().then(|| "#other".to_owned());
                join(
                    text.into_iter()
                        .chain(set.elements.iter().map(QName::to_string))
                        .chain(raw)
                        .collect(),
                    " | ",
                )
            }
            Particle::Sequence(_) => join(parts(), ", "),
            Particle::Choice(_) => join(parts(), " | "),
            Particle::Interleave(_) => join(parts(), " & "),
            Particle::Repeat(count, part) => format!("{part}{count}"),
        })
    }
}
