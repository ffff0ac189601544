//! Random values, with a leaning toward the awkward ones.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet, VecDeque};
use std::ops::RangeInclusive;

use fastrand::Rng;
use tei_fs::mapping::Set;
use tei_fs::{Alternation, Bag, Negation, Shared, Value};

pub trait Sample {
    /// `room` bounds the depth of recursive types.
    fn sample(rng: &mut Rng, room: usize) -> Self;
}

/// The source of the parts of a value.
pub struct Parts<'a>(pub &'a mut Rng, pub usize);

impl Parts<'_> {
    pub fn any<T: Sample>(&mut self) -> T {
        T::sample(self.0, self.1)
    }
}

/// Implements [`Sample`] by a choice among expressions. With no room left, the first is taken.
macro_rules! samples {
    ($parts:ident; $($([$($parameter:ident),*])? for $ty:ty => $($choice:expr),+;)*) => {$(
        impl<$($($parameter: Sample),*)?> Sample for $ty {
            #[allow(unused_variables)]
            fn sample(rng: &mut fastrand::Rng, room: usize) -> Self {
                let choices: &[fn(&mut Parts<'_>) -> Self] = &[$(|$parts| $choice),+];
                let choice = if room == 0 { 0 } else { rng.usize(..choices.len()) };
                choices[choice](&mut Parts(rng, room.saturating_sub(1)))
            }
        }
    )*};
}

pub(crate) use samples;

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl Sample for $integer {
            fn sample(rng: &mut Rng, _: usize) -> Self {
                [Self::MIN, Self::MAX, 0, rng.$integer(..)][rng.usize(..4)]
            }
        }
    )*};
}

integers!(u8 i16 u32 i64 u64 i128 u128);

macro_rules! floats {
    ($($float:ident $bits:ident)*) => {$(
        impl Sample for $float {
            fn sample(rng: &mut Rng, _: usize) -> Self {
                let any = Some(Self::from_bits(rng.$bits(..))).filter(|it| !it.is_nan()).unwrap_or(0.1);
                [Self::NEG_INFINITY, Self::MIN_POSITIVE, Self::MAX, -0.0, rng.$float(), any][rng.usize(..6)]
            }
        }
    )*};
}

floats!(f32 u32 f64 u64);

impl Sample for char {
    fn sample(rng: &mut Rng, _: usize) -> Self {
        rng.choice("a1 \t\n\r<&>\"']ŋ語𐌰".chars().collect::<Vec<_>>())
            .unwrap()
    }
}

impl Sample for String {
    fn sample(rng: &mut Rng, _: usize) -> Self {
        Vec::<char>::sample(rng, 1).into_iter().collect()
    }
}

impl<T: Sample> Sample for Vec<T> {
    fn sample(rng: &mut Rng, room: usize) -> Self {
        let length = if room == 0 { 0 } else { rng.usize(..4) };
        (0..length).map(|_| T::sample(rng, room - 1)).collect()
    }
}

impl<T: Sample> Sample for Alternation<T> {
    fn sample(rng: &mut Rng, room: usize) -> Self {
        (0..rng.usize(1..3)).map(|_| T::sample(rng, room)).collect()
    }
}

impl Sample for Value {
    fn sample(rng: &mut Rng, _: usize) -> Self {
        let notations = [
            "_",
            "a | ~b",
            "[q: y] & ~[p: x]",
            "#1 [next: #1]",
            "<#1 a, #1, ~b, _>",
            "1/3",
            "{}",
        ];
        rng.choice(notations).unwrap().parse().unwrap()
    }
}

fn ordered<T: PartialOrd>((a, b): (T, T)) -> RangeInclusive<T> {
    if a <= b { a..=b } else { b..=a }
}

fn gather<T, C: FromIterator<T>>(members: Vec<T>) -> C {
    members.into_iter().collect()
}

fn entries<T, C: FromIterator<(String, T)>>(values: Vec<T>) -> C {
    ["k", "ŋ", "k.2"]
        .map(String::from)
        .into_iter()
        .zip(values)
        .collect()
}

samples! {
    p;
    for bool => false, true;
    for RangeInclusive<i16> => ordered(p.any());
    for RangeInclusive<f64> => ordered(p.any());
    for BTreeSet<String> => gather::<String, _>(p.any());
    for HashSet<u8> => gather::<u8, _>(p.any());
    [T] for Option<T> => None, Some(p.any()), Some(p.any());
    [T] for Box<T> => Box::new(p.any());
    [T] for Shared<T> => Shared::new(p.any());
    [T] for Negation<T> => Negation(p.any());
    [T] for Bag<T> => Bag(p.any());
    [T] for Set<T> => Set(p.any());
    [T] for VecDeque<T> => gather::<T, _>(p.any());
    [T] for BTreeMap<String, T> => entries::<T, _>(p.any());
    [T] for HashMap<String, T> => entries::<T, _>(p.any());
    [T] for [T; 2] => [p.any(), p.any()];
    [T] for (T,) => (p.any(),);
    [T, U] for (T, U) => (p.any(), p.any());
}
