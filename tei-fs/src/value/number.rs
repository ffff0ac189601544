//! Exact numbers.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::decimal::ShortDecimal;
use crate::diagnostic::{Code, Error};

/// The most digits, an exponent's zeros included, that a number may have.
const MAX_DIGITS: usize = 4096;

/// An exact rational number, or `INF`, `-INF` or `NaN`. `NaN` equals itself and has no order.
///
/// ```
/// use tei_fs::value::Number;
///
/// assert_eq!("1/2".parse::<Number>()?, "5e-1".parse()?);
/// assert_eq!(Number::from(0.1).to_string(), "0.1");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Number(Repr);

#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// A tagger gives every reading one of these, so they take no allocation.
    Decimal(ShortDecimal),
    /// Never a number that one of those two can hold.
    Big(Arc<BigRational>),
    Infinite {
        negative: bool,
    },
    NotANumber,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NumberError {
    /// The text is not spelt as a number.
    Spelling,
    ZeroDenominator,
    /// It has more than [`MAX_DIGITS`].
    TooLong,
}

impl Number {
    pub(crate) fn parse(text: &str) -> Result<Self, NumberError> {
        if let Ok(small) = text.parse() {
            return Ok(Self(Repr::Small(small)));
        }

        if let Some(short) = short_decimal(text) {
            return Ok(short);
        }

        match text {
            "INF" | "+INF" => Ok(Self(Repr::Infinite { negative: false })),
            "-INF" => Ok(Self(Repr::Infinite { negative: true })),
            "NaN" => Ok(Self(Repr::NotANumber)),
            _ => match text.split_once('/') {
                Some((numerator, denominator)) => fraction(numerator, denominator).map(Self::exact),
                None => decimal(text).map(Self::exact),
            },
        }
    }

    /// Whether this is a whole number.
    pub fn is_integer(&self) -> bool {
        match &self.0 {
            Repr::Small(_) => true,
            Repr::Big(ratio) => ratio.is_integer(),
            _ => false,
        }
    }

    /// Whether this is neither infinite nor `NaN`.
    pub fn is_finite(&self) -> bool {
        matches!(self.0, Repr::Small(_) | Repr::Decimal(_) | Repr::Big(_))
    }

    /// The number, if it is whole and `T` can hold it.
    pub fn to_integer<T: TryFrom<i128> + TryFrom<u128>>(&self) -> Option<T> {
        match &self.0 {
            Repr::Small(small) => T::try_from(i128::from(*small)).ok(),
            Repr::Big(ratio) if ratio.is_integer() => match ratio.numer().to_i128() {
                Some(signed) => T::try_from(signed).ok(),
                None => T::try_from(ratio.numer().to_u128()?).ok(),
            },
            _ => None,
        }
    }

    /// The nearest `f64`. It is infinite if the number is too large.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Repr::Small(small) => *small as f64,
            Repr::Decimal(decimal) => decimal.ratio().to_f64().unwrap_or(f64::NAN),
            Repr::Big(ratio) => ratio.to_f64().unwrap_or(f64::NAN),
            Repr::Infinite { negative: true } => f64::NEG_INFINITY,
            Repr::Infinite { negative: false } => f64::INFINITY,
            Repr::NotANumber => f64::NAN,
        }
    }

    pub(super) fn truncated(&self) -> Self {
        self.map(BigRational::trunc)
    }

    pub(super) fn floor(&self) -> Self {
        self.map(BigRational::floor)
    }

    pub(super) fn ceiling(&self) -> Self {
        self.map(BigRational::ceil)
    }

    pub(super) fn plus(&self, step: i64) -> Self {
        self.map(|ratio| ratio + BigInt::from(step))
    }

    fn exact(ratio: BigRational) -> Self {
        match ratio.numer().to_i64() {
            Some(small) if ratio.is_integer() => Self(Repr::Small(small)),
            _ if let Some(decimal) = ShortDecimal::of(&ratio) => Self(Repr::Decimal(decimal)),
            _ => Self(Repr::Big(Arc::new(ratio))),
        }
    }

    fn ratio(&self) -> Option<BigRational> {
        match &self.0 {
            Repr::Small(small) => Some(BigInt::from(*small).into()),
            Repr::Decimal(decimal) => Some(decimal.ratio()),
            Repr::Big(ratio) => Some(BigRational::clone(ratio)),
            _ => None,
        }
    }

    /// A numerator and a denominator, if each fits in 64 bits.
    fn short_fraction(&self) -> Option<[i128; 2]> {
        match &self.0 {
            Repr::Small(small) => Some([(*small).into(), 1]),
            Repr::Decimal(decimal) => Some([decimal.digits.into(), decimal.unit().into()]),
            Repr::Big(ratio) => Some([
                ratio.numer().to_i64()?.into(),
                ratio.denom().to_i64()?.into(),
            ]),
            _ => None,
        }
    }

    /// Changes a finite number. The others stay as they are.
    fn map(&self, change: impl FnOnce(&BigRational) -> BigRational) -> Self {
        match self.ratio() {
            Some(ratio) => Self::exact(change(&ratio)),
            None => self.clone(),
        }
    }
}

fn integer(text: &str) -> Result<BigInt, NumberError> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(NumberError::Spelling);
    }
    if digits.len() > MAX_DIGITS {
        return Err(NumberError::TooLong);
    }
    text.parse().map_err(|_| NumberError::Spelling)
}

fn fraction(numerator: &str, denominator: &str) -> Result<BigRational, NumberError> {
    let numerator = integer(numerator)?;
    let denominator = integer(denominator)?;
    if denominator.is_zero() {
        return Err(NumberError::ZeroDenominator);
    }
    Ok(BigRational::new(numerator, denominator))
}

fn decimal(text: &str) -> Result<BigRational, NumberError> {
    // Most texts that come here are words, and are turned away before anything is allocated.
    if !text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '+' | '-' | '.')) {
        return Err(NumberError::Spelling);
    }

    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, places) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // Without its point, `.-5` would pass for an integer.
    if places.starts_with(['+', '-']) {
        return Err(NumberError::Spelling);
    }
    let digits = integer(&[whole, places].concat())?;

    // `1e999999999` is short to write, but not to hold.
    let digit_count = whole.trim_start_matches(['+', '-']).len() + places.len();
    let most_zeros = MAX_DIGITS.saturating_sub(digit_count);
    let exponent = match integer(exponent)?.to_i32() {
        Some(exponent) if exponent.unsigned_abs() as usize <= most_zeros => exponent,
        _ => return Err(NumberError::TooLong),
    };

    let shift = exponent - places.len() as i32;
    let scale = BigInt::from(10).pow(shift.unsigned_abs());
    if shift < 0 {
        Ok(BigRational::new(digits, scale))
    } else {
        Ok((digits * scale).into())
    }
}

/// A number that is spelt like `0.75` or `2.0`, and fits in a machine word.
#[inline]
fn short_decimal(text: &str) -> Option<Number> {
    let decimal = ShortDecimal::parse(text)?;
    Some(Number(match decimal.places {
        0 => Repr::Small(decimal.digits),
        _ => Repr::Decimal(decimal),
    }))
}

impl FromStr for Number {
    type Err = Error;

    /// Reads a `double` or `decimal` of XML Schema, or a fraction such as `1/3`.
    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text).map_err(|error| match error {
            NumberError::Spelling => {
                Error::new(Code::InvalidNumber, format!("`{text}` is not a number"))
            }
            NumberError::ZeroDenominator => {
                Error::new(Code::InvalidNumber, format!("`{text}` divides by zero"))
            }
            NumberError::TooLong => Error::new(
                Code::LimitExceeded,
                format!("a number has more than {MAX_DIGITS} digits when written out"),
            ),
        })
    }
}

/// Prints a decimal where one is exact, and otherwise a fraction.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(small) => write!(f, "{small}"),
            Repr::Decimal(decimal) => decimal.fmt(f),
            Repr::Big(ratio) => {
                f.write_str(&exact_decimal(ratio).unwrap_or_else(|| ratio.to_string()))
            }
            Repr::Infinite { negative } => f.write_str(if *negative { "-INF" } else { "INF" }),
            Repr::NotANumber => f.write_str("NaN"),
        }
    }
}

/// The ratio with a decimal point, unless it is whole, or its digits never end or are too many.
fn exact_decimal(ratio: &BigRational) -> Option<String> {
    // The digits end if the denominator has no prime factors but 2 and 5.
    let twos = u32::try_from(ratio.denom().trailing_zeros()?).ok()?;
    let mut other_factors = ratio.denom() >> twos;
    let mut fives = 0;
    while (&other_factors % 5_u8).is_zero() {
        other_factors /= 5_u8;
        fives += 1;
    }
    let places = twos.max(fives);
    if !other_factors.is_one() || places == 0 {
        return None;
    }

    // Zeros in front leave at least one digit before the point.
    let digits = (ratio.numer().abs() * BigInt::from(10).pow(places) / ratio.denom()).to_string();
    let digits = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
    if digits.len() > MAX_DIGITS {
        return None;
    }

    let (whole, fraction) = digits.split_at(digits.len() - places as usize);
    let sign = if ratio.is_negative() { "-" } else { "" };
    Some(format!("{sign}{whole}.{fraction}"))
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (&self.0, &other.0) {
            (Repr::Small(a), Repr::Small(b)) => Some(a.cmp(b)),
            (a, b) if a == b => Some(Ordering::Equal),
            (Repr::NotANumber, _) | (_, Repr::NotANumber) => None,
            (Repr::Infinite { negative: true }, _) | (_, Repr::Infinite { negative: false }) => {
                Some(Ordering::Less)
            }
            (Repr::Infinite { .. }, _) | (_, Repr::Infinite { .. }) => Some(Ordering::Greater),
            _ => match (self.short_fraction(), other.short_fraction()) {
                // Denominators are positive, and the products cannot overflow.
                (Some([a, b]), Some([c, d])) => Some((a * d).cmp(&(c * b))),
                _ => self.ratio().partial_cmp(&other.ratio()),
            },
        }
    }
}

macro_rules! from_integers {
    ($($integer:ty)*) => {$(
        impl From<$integer> for Number {
            fn from(integer: $integer) -> Self {
                match integer.to_i64() {
                    Some(small) => Self(Repr::Small(small)),
                    None => Self::exact(BigInt::from(integer).into()),
                }
            }
        }
    )*};
}

from_integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! from_floats {
    ($($float:ty)*) => {$(
        /// The shortest decimal that reads back as the same float.
        impl From<$float> for Number {
            fn from(float: $float) -> Self {
                if float.is_infinite() {
                    return Self(Repr::Infinite { negative: float < 0.0 });
                }
                Self::parse(&format!("{float:e}")).unwrap_or(Self(Repr::NotANumber))
            }
        }
    )*};
}

from_floats!(f32 f64);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_and_long_decimals_print_alike() {
        for (spelling, printed) in [
            ("0.50", "0.5"),
            ("-0.05", "-0.05"),
            ("12.00", "12"),
            ("0.0", "0"),
            ("-25/8", "-3.125"),
            ("1/3", "1/3"),
            ("-0.000000000000000001", "-0.000000000000000001"),
            ("-9223372036854775808e-1", "-922337203685477580.8"),
            ("9223372036854775809e-1", "922337203685477580.9"),
            ("1e-18", "0.000000000000000001"),
            ("1e-19", "0.0000000000000000001"),
            ("9223372036854775807/2", "4611686018427387903.5"),
        ] {
            let number = Number::parse(spelling).unwrap();
            assert_eq!(number.to_string(), printed);
            assert_eq!(Number::parse(printed).unwrap(), number);
        }
    }
}
