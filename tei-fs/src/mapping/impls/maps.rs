//! Maps, as untyped structures with any features.

use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasher, Hash};

use crate::mapping::declarer::structure_range;
use crate::mapping::derived::{
    FeatureDeclarer, FeatureReader, FeatureWriter, Shape, read_struct, write_struct,
};
use crate::mapping::{DeclareFs, Declarer, Decoder, Encoder, FromFs, MappingError, ToFs};
use crate::value::Value;

macro_rules! maps {
    ($([$($hasher:ident)?] $map:ty, sorted here: $sort:literal, read if [$($bounds:tt)*];)*) => {$(
        impl<K: ToFs, V: ToFs, $($hasher)?> ToFs for $map {
            const SHAPE: Shape = Shape::OPEN;

            fn to_fs(&self, encoder: &mut Encoder) -> Result<Value, MappingError> {
                write_struct(self, encoder)
            }

            fn write_features(&self, features: &mut FeatureWriter<'_>) -> Result<(), MappingError> {
                let named = self.iter().map(|(key, value)| Ok((name_of(key)?, value)));
                let mut named = named.collect::<Result<Vec<_>, MappingError>>()?;
                if $sort {
                    named.sort_by(|(a, _), (b, _)| a.cmp(b));
                }
                named.into_iter().try_for_each(|(name, value)| features.write_entry(&name, value))
            }
        }

        impl<K: FromFs, V: FromFs, $($hasher)?> FromFs for $map where $($bounds)* {
            const SHAPE: Shape = Shape::OPEN;

            fn from_fs(value: &Value, decoder: &mut Decoder<'_>) -> Result<Self, MappingError> {
                read_struct(value, decoder)
            }

            fn read_features(features: &mut FeatureReader<'_, '_>) -> Result<Self, MappingError> {
                features.read_entries::<K, V, Self>()
            }
        }

        impl<K, V: DeclareFs, $($hasher)?> DeclareFs for $map {
            const SHAPE: Shape = Shape::OPEN;

            fn range(declarer: &mut Declarer) -> Value {
                // TEI has no range for features of any name, but their types are still reached.
                declarer.range::<V>();
                structure_range(None)
            }

            fn declare_features(features: &mut FeatureDeclarer<'_>) {
                features.reach::<V>();
            }
        }
    )*};
}

maps! {
    [] BTreeMap<K, V>, sorted here: false, read if [K: Ord];
    [S] HashMap<K, V, S>, sorted here: true, read if [K: Eq + Hash, S: BuildHasher + Default];
}

fn name_of(key: &impl ToFs) -> Result<String, MappingError> {
    let key = Encoder::new().write(key)?;
    let name = key.as_str().map(str::to_owned);
    name.ok_or_else(|| MappingError::expected("a key that can name a feature", &key))
}
