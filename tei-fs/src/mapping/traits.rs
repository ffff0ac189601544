//! The three traits. Their hidden items are how derived types are flattened into one another.

use super::derived::{FeatureDeclarer, FeatureReader, FeatureWriter, Shape};
use super::{Declarer, Decoder, Encoder, MappingError};
use crate::value::Value;

/// A Rust value that can be written as a feature value.
///
/// It is usually [derived](macro@crate::ToFs). An impl by hand writes its parts with
/// [`Encoder::write`]:
///
/// ```
/// use tei_fs::mapping::{Encoder, MappingError, to_value};
/// use tei_fs::{ToFs, Value};
///
/// struct Tone(Vec<u8>);
///
/// impl ToFs for Tone {
///     fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
///         Ok(Value::structure(Some("tone"), [("levels", encoder.write(&self.0)?)]))
///     }
/// }
///
/// assert_eq!(to_value(&Tone(vec![3, 5]))?.to_string(), "tone[levels: <3, 5>]");
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be written as a feature value",
    note = "derive `ToFs` for it, or mark the field `#[fs(with = \"module\")]` or `#[fs(skip)]`"
)]
pub trait ToFs {
    /// This as a value.
    fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError>;

    /// This as the value of a feature, or `None` to omit the feature.
    fn to_feature(&self, encoder: &mut Encoder) -> Result<Option<Value>, MappingError> {
        self.to_fs(encoder).map(Some)
    }

    #[doc(hidden)]
    const SHAPE: Shape = Shape::OTHER;

    #[doc(hidden)]
    fn write_features(&self, _: &mut FeatureWriter<'_>) -> Result<(), MappingError> {
        Err(Shape::not_flattenable::<Self>())
    }
}

/// A Rust value that can be read from a feature value.
///
/// It is usually [derived](macro@crate::FromFs). An impl by hand reads its parts with
/// [`Decoder::read`] and [`Decoder::feature`]:
///
/// ```
/// use tei_fs::mapping::{Decoder, MappingError, from_value};
/// use tei_fs::{FromFs, Value};
///
/// struct Tone(Vec<u8>);
///
/// impl FromFs for Tone {
///     fn from_fs(value: &Value, decoder: &mut Decoder) -> Result<Self, MappingError> {
///         decoder.feature(value, "levels").map(Tone)
///     }
/// }
///
/// assert_eq!(from_value::<Tone>(&"[levels: <3, 5>]".parse()?)?.0, [3, 5]);
/// # Ok::<(), tei_fs::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read from a feature value",
    note = "derive `FromFs` for it, or mark the field `#[fs(with = \"module\")]` or `#[fs(skip)]`"
)]
pub trait FromFs: Sized {
    /// Reads a value.
    fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError>;

    /// Reads the value of a feature, which is `None` if the feature is omitted.
    fn from_feature(
        value: Option<&Value>,
        decoder: &mut Decoder<'_>,
    ) -> Result<Self, MappingError> {
        Self::from_fs(value.ok_or_else(MappingError::missing)?, decoder)
    }

    /// Whether a document's structure is meant for this type, though reading it may yet fail.
    /// Typed iteration passes over the others.
    fn recognizes(_value: &Value, _decoder: &Decoder<'_>) -> bool {
        true
    }

    #[doc(hidden)]
    const SHAPE: Shape = Shape::OTHER;

    #[doc(hidden)]
    fn read_features(_: &mut FeatureReader<'_, '_>) -> Result<Self, MappingError> {
        Err(Shape::not_flattenable::<Self>())
    }
}

/// A Rust type whose values can be described in a feature system declaration.
///
/// It is usually [derived](macro@crate::DeclareFs). An impl by hand gives a range, as
/// [`FeatureDeclaration::range`](crate::system::FeatureDeclaration::range) describes it:
///
/// ```
/// use tei_fs::mapping::Declarer;
/// use tei_fs::{DeclareFs, Value};
///
/// struct Stress(u8);
///
/// impl DeclareFs for Stress {
///     fn range(_: &mut Declarer) -> Value {
///         Value::alternation([0, 1, 2].map(Value::numeric))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no range to declare",
    note = "derive `DeclareFs` for it, or mark the field `#[fs(with = \"module\")]` or `#[fs(skip)]`"
)]
pub trait DeclareFs {
    /// The range of a feature of this type. The types that it names go into `declarer`.
    fn range(declarer: &mut Declarer) -> Value;

    /// Whether a feature of this type may be omitted.
    fn is_optional() -> bool {
        false
    }

    #[doc(hidden)]
    const SHAPE: Shape = Shape::OTHER;

    #[doc(hidden)]
    fn declare_features(_: &mut FeatureDeclarer<'_>) {}
}
