//! Alternations, negations, bags and sets.

use std::ops::{Deref, DerefMut};

use super::impls::{collection_range, read_collection};
use super::{DeclareFs, Declarer, Decoder, Encoder, FromFs, MappingError, ToFs};
use crate::value::{Kind, Organization, Value};

/// One of several values: a `vAlt`. Equality ignores order and repeats.
///
/// One alternative is written as that value alone, and any single value reads as one
/// alternative. With none, it cannot be written.
///
/// ```
/// use tei_fs::{Alternation, mapping::to_value};
///
/// assert_eq!(to_value(&Alternation::from([1, 3]))?.to_string(), "1 | 3");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Alternation<T>(pub Vec<T>);

/// Members in no order, with repeats: a `vColl` with `org="bag"`. Equality ignores order.
///
/// ```
/// use tei_fs::{Bag, mapping::to_value};
///
/// assert_eq!(to_value(&Bag::from([2, 1, 2]))?.to_string(), "bag{2, 1, 2}");
/// assert_eq!(Bag::from([2, 1, 2]), Bag::from([1, 2, 2]));
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bag<T>(pub Vec<T>);

/// A `vColl` with `org="set"`, for members that the sets of the standard library cannot hold.
/// Equality ignores order and repeats.
///
/// ```
/// use tei_fs::mapping::{Set, to_value};
///
/// assert_eq!(to_value(&Set::from([0.5, 2.0, 0.5]))?.to_string(), "{0.5, 2}");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Set<T>(pub Vec<T>);

/// Any value but this one: a `vNot`.
///
/// ```
/// use tei_fs::{Negation, mapping::to_value};
///
/// assert_eq!(to_value(&Negation(3))?.to_string(), "~3");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Negation<T>(pub T);

macro_rules! like_a_vec {
    ($($wrapper:ident)*) => {$(
        impl<T> Deref for $wrapper<T> {
            type Target = Vec<T>;

            fn deref(&self) -> &Vec<T> {
                &self.0
            }
        }

        impl<T> DerefMut for $wrapper<T> {
            fn deref_mut(&mut self) -> &mut Vec<T> {
                &mut self.0
            }
        }

        impl<T> From<Vec<T>> for $wrapper<T> {
            fn from(members: Vec<T>) -> Self {
                Self(members)
            }
        }

        impl<T, const N: usize> From<[T; N]> for $wrapper<T> {
            fn from(members: [T; N]) -> Self {
                Self(members.into())
            }
        }

        impl<T> FromIterator<T> for $wrapper<T> {
            fn from_iter<I: IntoIterator<Item = T>>(members: I) -> Self {
                Self(Vec::from_iter(members))
            }
        }

        impl<T> IntoIterator for $wrapper<T> {
            type Item = T;
            type IntoIter = std::vec::IntoIter<T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.into_iter()
            }
        }

        impl<'a, T> IntoIterator for &'a $wrapper<T> {
            type Item = &'a T;
            type IntoIter = std::slice::Iter<'a, T>;

            fn into_iter(self) -> Self::IntoIter {
                self.0.iter()
            }
        }

        impl<T: Eq> Eq for $wrapper<T> {}
    )*};
}

like_a_vec!(Alternation Bag Set);

fn same_members<T: PartialEq>(a: &[T], b: &[T]) -> bool {
    a == b || a.iter().all(|it| b.contains(it)) && b.iter().all(|it| a.contains(it))
}

impl<T: PartialEq> PartialEq for Alternation<T> {
    fn eq(&self, other: &Self) -> bool {
        same_members(self, other)
    }
}

impl<T: PartialEq> PartialEq for Set<T> {
    fn eq(&self, other: &Self) -> bool {
        same_members(self, other)
    }
}

impl<T: PartialEq> PartialEq for Bag<T> {
    fn eq(&self, other: &Self) -> bool {
        let count = |bag: &Self, member| bag.iter().filter(|it| *it == member).count();
        let as_often = |member| matches!(count(self, member), n @ 1.. if n == count(other, member));
        self.0 == other.0 || self.len() == other.len() && self.iter().all(as_often)
    }
}

impl<T: ToFs> ToFs for Alternation<T> {
    fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
        if self.is_empty() {
            return Err(MappingError::new(
                "an alternation needs at least one alternative",
            ));
        }
        let alternatives = encoder.members(self)?;
        let merges = |it: &Value| match encoder.content(it).kind() {
            Kind::Alternation => true,
            Kind::Any => self.len() > 1,
            _ => it.term.is_nothing(),
        };
        match alternatives.iter().position(merges) {
            Some(at) => Err(MappingError::new(
                "an alternative that is unspecified, impossible or itself an alternation would \
                 merge with the others",
            )
            .in_member(at)),
            None => Ok(Value::alternation(alternatives)),
        }
    }
}

impl<T: FromFs> FromFs for Alternation<T> {
    fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError> {
        decoder.members(value, value.kind() == Kind::Alternation)
    }
}

impl<T: DeclareFs> DeclareFs for Alternation<T> {
    fn range(declarer: &mut Declarer) -> Value {
        declarer.range::<T>()
    }
}

macro_rules! collections {
    ($($wrapper:ident)*) => {$(
        impl<T> Default for $wrapper<T> {
            fn default() -> Self {
                Self(Vec::new())
            }
        }

        impl<T: ToFs> ToFs for $wrapper<T> {
            fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
                Ok(Value::collection(Organization::$wrapper, encoder.members(self)?))
            }
        }

        impl<T: FromFs> FromFs for $wrapper<T> {
            fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError> {
                read_collection(value, Organization::$wrapper, decoder)
            }
        }

        impl<T: DeclareFs> DeclareFs for $wrapper<T> {
            fn range(declarer: &mut Declarer) -> Value {
                collection_range::<T>(Organization::$wrapper, declarer)
            }
        }
    )*};
}

collections!(Bag Set);

impl<T: ToFs> ToFs for Negation<T> {
    fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
        let excluded = encoder.enclosed(&self.0)?;
        let cancels = |it: &Value| matches!(encoder.content(it).kind(), Kind::Negation | Kind::All);
        let is_alternation = excluded.kind() == Kind::Alternation;
        if cancels(&excluded) || is_alternation && excluded.members().any(|it| cancels(&it)) {
            return Err(MappingError::new(
                "a negation directly inside a negation would cancel out",
            ));
        }
        Ok(Value::negation(excluded))
    }
}

impl<T: FromFs> FromFs for Negation<T> {
    fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError> {
        match (value.kind(), value.members().next()) {
            (Kind::Negation, Some(excluded)) => decoder.read(&excluded).map(Self),
            _ => Err(MappingError::expected("a negation", value)),
        }
    }
}

/// A check first narrows a negation by the range, so the range is that of `T`.
impl<T: DeclareFs> DeclareFs for Negation<T> {
    fn range(declarer: &mut Declarer) -> Value {
        declarer.range::<T>()
    }
}
