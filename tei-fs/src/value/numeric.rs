//! Closed ranges of numbers. A single number is a range too.

use std::cmp::Ordering;
use std::fmt;

use super::Number;

/// A number, all the numbers between two bounds, or only the integers between them.
///
/// ```
/// use tei_fs::value::Numeric;
///
/// let storeys = Numeric::integers(1.9, 4.2).expect("the bounds are in order");
/// assert_eq!(storeys.to_string(), "int(1..4)");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Numeric {
    min: Number,
    max: Number,
    /// Never set on a single number.
    integers_only: bool,
}

impl Numeric {
    /// Every number from `min` to `max`, or `None` if the bounds are not in order.
    pub fn range(min: impl Into<Number>, max: impl Into<Number>) -> Option<Self> {
        let min = min.into();
        let max = max.into();
        (min <= max).then_some(Self {
            min,
            max,
            integers_only: false,
        })
    }

    /// The integers between the bounds, each cut toward zero first, as `trunc` does.
    pub fn integers(min: impl Into<Number>, max: impl Into<Number>) -> Option<Self> {
        Self::whole(min.into().truncated(), max.into().truncated())
    }

    /// The lower bound.
    pub fn min(&self) -> &Number {
        &self.min
    }

    /// The upper bound.
    pub fn max(&self) -> &Number {
        &self.max
    }

    /// Whether this is a range that leaves out the numbers between its integers.
    pub fn integers_only(&self) -> bool {
        self.integers_only
    }

    /// The number, if there is just one.
    pub fn as_number(&self) -> Option<&Number> {
        (self.min == self.max).then_some(&self.min)
    }

    /// The integers between bounds that are whole or infinite, or `None` if there are none.
    fn whole(min: Number, max: Number) -> Option<Self> {
        let is_single = min == max;
        // `INF` may bound the integers, but is not one of them.
        let has_integers = if is_single {
            min.is_finite()
        } else {
            min < max
        };
        has_integers.then_some(Self {
            min,
            max,
            integers_only: !is_single,
        })
    }

    #[inline]
    pub(crate) fn contains(&self, number: &Number) -> bool {
        self.min <= *number && *number <= self.max && (!self.integers_only || number.is_integer())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Option<Self> {
        // Bounds have no order only if one of them is `NaN`, which meets no other number.
        let min = if self.min.partial_cmp(&other.min)?.is_ge() {
            &self.min
        } else {
            &other.min
        };
        let max = if self.max <= other.max {
            &self.max
        } else {
            &other.max
        };

        if self.integers_only || other.integers_only {
            return Self::whole(min.ceiling(), max.floor());
        }
        Self::range(min.clone(), max.clone())
    }

    /// The integers of this range that are in none of the `holes`.
    pub(super) fn integers_outside(&self, holes: &[&Self]) -> Vec<Self> {
        let mut rest = Vec::new();
        // The least integer that no hole so far has reached.
        let mut from = self.min.clone();
        for hole in self.overlaps(holes) {
            rest.extend(Self::whole(from.clone(), hole.min.plus(-1)));
            if hole.max >= from {
                from = hole.max.plus(1);
            }
        }
        rest.extend(Self::whole(from, self.max.clone()));
        rest
    }

    /// Whether each number of this range is in one of the `ranges`.
    pub(super) fn is_covered_by(&self, ranges: &[&Self]) -> bool {
        if self.integers_only {
            return self.integers_outside(ranges).is_empty();
        }

        // How far up from the lower bound the pieces so far leave no gap.
        let mut reached = None;
        for piece in self.overlaps(ranges) {
            // A gap between closed ranges is open, so integers alone can never fill it.
            if piece.integers_only {
                continue;
            }
            let from = reached.as_ref().unwrap_or(&self.min);
            if piece.min <= *from && piece.max >= *from {
                reached = Some(piece.max);
            }
        }
        reached.as_ref() == Some(&self.max)
    }

    /// The parts of `others` that lie in this range, by their lower bounds.
    fn overlaps(&self, others: &[&Self]) -> Vec<Self> {
        let mut overlaps: Vec<_> = others
            .iter()
            .filter_map(|other| self.intersection(other))
            .collect();
        overlaps.sort_by(|a, b| a.min.partial_cmp(&b.min).unwrap_or(Ordering::Equal));
        overlaps
    }
}

impl<T: Into<Number>> From<T> for Numeric {
    fn from(number: T) -> Self {
        let number = number.into();
        Self {
            min: number.clone(),
            max: number,
            integers_only: false,
        }
    }
}

impl fmt::Display for Numeric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_number() {
            Some(number) => write!(f, "{number}"),
            None if self.integers_only => write!(f, "int({}..{})", self.min, self.max),
            None => write!(f, "{}..{}", self.min, self.max),
        }
    }
}

impl fmt::Debug for Numeric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
