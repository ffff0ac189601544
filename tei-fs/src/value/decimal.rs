//! Decimal numbers that need no big integers to be read, compared or printed.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

/// Ten to this power still fits in an `i64`.
const MOST_PLACES: u32 = 18;

/// It has no more places than it needs, so two are equal just if their fields are.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct ShortDecimal {
    /// The number times ten to the power of `places`.
    pub(super) digits: i64,
    pub(super) places: u32,
}

impl ShortDecimal {
    /// Reads digits on both sides of a point, with no sign and no exponent.
    #[inline]
    pub(super) fn parse(text: &str) -> Option<Self> {
        let point = text.bytes().position(|byte| byte == b'.')?;
        if point == 0 || text.len() - ".".len() > MOST_PLACES as usize {
            return None;
        }
        let whole = &text[..point];
        let places = text[point + 1..].trim_end_matches('0');

        let mut digits = 0;
        for byte in whole.bytes().chain(places.bytes()) {
            digits = digits * 10 + i64::from(char::from(byte).to_digit(10)?);
        }
        Some(Self {
            digits,
            places: places.len() as u32,
        })
    }

    /// The ratio, which is in its lowest terms, if it is such a number and no integer.
    pub(super) fn of(ratio: &BigRational) -> Option<Self> {
        let numerator = ratio.numer().to_i64()?;
        let denominator = ratio
            .denom()
            .to_i64()
            .filter(|&denominator| denominator > 1)?;
        let places = (1..=MOST_PLACES).find(|&places| 10_i64.pow(places) % denominator == 0)?;
        Some(Self {
            digits: numerator.checked_mul(10_i64.pow(places) / denominator)?,
            places,
        })
    }

    /// What `digits` is to be divided by.
    #[inline]
    pub(super) fn unit(self) -> i64 {
        10_i64.pow(self.places)
    }

    pub(super) fn ratio(self) -> BigRational {
        BigRational::new(BigInt::from(self.digits), BigInt::from(self.unit()))
    }
}

impl fmt::Display for ShortDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const ZEROS: &str = "000000000000000000";

        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.digits.unsigned_abs());
        let places = self.places as usize;
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));

        let sign = if self.digits < 0 { "-" } else { "" };
        let whole = if whole.is_empty() { "0" } else { whole };
        let zeros = &ZEROS[..places - fraction.len()];
        for piece in [sign, whole, ".", zeros, fraction] {
            f.write_str(piece)?;
        }
        Ok(())
    }
}
