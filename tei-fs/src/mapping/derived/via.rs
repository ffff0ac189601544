//! The three ways in which a field is mapped: by its own impl, by the functions of a `with`
//! module, or by those functions inside an `Option`.

use super::{DeclareFs, Declarer, Decoder, Encoder, FromFs, MappingError, Result, ToFs, Value};
use crate::value::Kind;

pub struct Own;
pub struct With<F>(pub F);
pub struct WithInOption<F>(pub F);

pub trait WriteVia<T: ?Sized> {
    fn write_value(&self, field: &T, encoder: &mut Encoder) -> Result<Value>;

    fn write_feature(&self, field: &T, encoder: &mut Encoder) -> Result<Option<Value>> {
        self.write_value(field, encoder).map(Some)
    }
}

impl<T: ToFs + ?Sized> WriteVia<T> for Own {
    fn write_value(&self, field: &T, encoder: &mut Encoder) -> Result<Value> {
        field.to_fs(encoder)
    }

    fn write_feature(&self, field: &T, encoder: &mut Encoder) -> Result<Option<Value>> {
        field.to_feature(encoder)
    }
}

impl<T: ?Sized, F: Fn(&T, &mut Encoder) -> Result<Value>> WriteVia<T> for With<F> {
    fn write_value(&self, field: &T, encoder: &mut Encoder) -> Result<Value> {
        self.0(field, encoder)
    }
}

impl<T, F: Fn(&T, &mut Encoder) -> Result<Value>> WriteVia<Option<T>> for WithInOption<F> {
    fn write_value(&self, field: &Option<T>, encoder: &mut Encoder) -> Result<Value> {
        match self.write_feature(field, encoder)? {
            Some(value) if is_unspecified(encoder.content(&value)) => Err(MappingError::new(
                "here `None` is written as an unspecified value, so `Some` of one would read \
                 back as `None`",
            )),
            value => Ok(value.unwrap_or_else(Value::any)),
        }
    }

    fn write_feature(&self, field: &Option<T>, encoder: &mut Encoder) -> Result<Option<Value>> {
        field
            .as_ref()
            .map(|content| self.0(content, encoder))
            .transpose()
    }
}

pub trait ReadVia<T> {
    fn read_value(&self, value: &Value, decoder: &mut Decoder<'_>) -> Result<T>;

    fn read_feature(&self, value: Option<&Value>, decoder: &mut Decoder<'_>) -> Result<T> {
        self.read_value(value.ok_or_else(MappingError::missing)?, decoder)
    }
}

impl<T: FromFs> ReadVia<T> for Own {
    fn read_value(&self, value: &Value, decoder: &mut Decoder<'_>) -> Result<T> {
        T::from_fs(value, decoder)
    }

    fn read_feature(&self, value: Option<&Value>, decoder: &mut Decoder<'_>) -> Result<T> {
        T::from_feature(value, decoder)
    }
}

impl<T, F: Fn(&Value, &mut Decoder<'_>) -> Result<T>> ReadVia<T> for With<F> {
    fn read_value(&self, value: &Value, decoder: &mut Decoder<'_>) -> Result<T> {
        self.0(value, decoder)
    }
}

impl<T, F: Fn(&Value, &mut Decoder<'_>) -> Result<T>> ReadVia<Option<T>> for WithInOption<F> {
    fn read_value(&self, value: &Value, decoder: &mut Decoder<'_>) -> Result<Option<T>> {
        (!is_unspecified(value))
            .then(|| self.0(value, decoder))
            .transpose()
    }

    fn read_feature(&self, value: Option<&Value>, decoder: &mut Decoder<'_>) -> Result<Option<T>> {
        match value {
            None => Ok(None),
            // A `Value` or another `Option` can hold it.
            Some(value) if is_unspecified(value) => Ok(self.0(value, decoder).ok()),
            Some(value) => self.0(value, decoder).map(Some),
        }
    }
}

pub(super) fn is_unspecified(value: &Value) -> bool {
    matches!(value.kind(), Kind::Any | Kind::Default)
}

pub trait DeclareVia<T: ?Sized> {
    fn range(&self, declarer: &mut Declarer) -> Value;
    fn is_optional(&self) -> bool;
}

impl<T: DeclareFs + ?Sized> DeclareVia<T> for Own {
    fn range(&self, declarer: &mut Declarer) -> Value {
        declarer.range::<T>()
    }

    fn is_optional(&self) -> bool {
        T::is_optional()
    }
}

macro_rules! declared_by_function {
    ($($via:ident $is_optional:literal)*) => {$(
        impl<T: ?Sized, F: Fn(&mut Declarer) -> Value> DeclareVia<T> for $via<F> {
            fn range(&self, declarer: &mut Declarer) -> Value {
                self.0(declarer)
            }

            fn is_optional(&self) -> bool {
                $is_optional
            }
        }
    )*};
}

declared_by_function!(With false WithInOption true);
