//! Writing structs, tuples and variants.

use smol_str::SmolStr;

use super::{Encoder, Field, HELD, MappingError, Own, Result, Shape, Style, ToFs, Value, WriteVia};
use crate::value::{Feature, Labels, Organization, Origin, Structure, Term};

pub fn write_struct<T: ToFs + ?Sized>(source: &T, encoder: &mut Encoder) -> Result<Value> {
    write_structure(const { &T::SHAPE }, encoder, |features| {
        source.write_features(features)
    })
}

pub fn write_structure(
    shape: &'static Shape,
    encoder: &mut Encoder,
    write: impl FnOnce(&mut FeatureWriter<'_>) -> Result<()>,
) -> Result<Value> {
    let mut writer = FeatureWriter {
        // A style reaches the values of a map, but not into a struct.
        entry_style: encoder.style.filter(|_| !shape.is_struct()),
        encoder,
        shape,
        features: Vec::with_capacity(shape.features.len()),
        labels: Labels::default(),
        origin: None,
    };
    write(&mut writer)?;
    writer.finish()
}

/// The features of one structure, which flattened parts add to.
pub struct FeatureWriter<'a> {
    encoder: &'a mut Encoder,
    shape: &'static Shape,
    features: Vec<Feature>,
    labels: Labels,
    origin: Option<Origin>,
    entry_style: Option<Style>,
}

impl FeatureWriter<'_> {
    pub fn write<T: ?Sized>(
        &mut self,
        field: Field,
        via: impl WriteVia<T>,
        source: &T,
    ) -> Result<()> {
        self.add(field.name, field.style, |encoder| {
            via.write_feature(source, encoder)
        })
    }

    /// Omits the feature only if its default, which reading would take, is omitted too.
    pub fn write_or<T>(
        &mut self,
        field: Field,
        via: impl WriteVia<T>,
        source: &T,
        default: impl FnOnce() -> T,
    ) -> Result<()> {
        self.add(field.name, field.style, |encoder| {
            let value = via.write_value(source, encoder)?;
            let is_omitted = |it| matches!(via.write_feature(it, &mut Encoder::new()), Ok(None));
            let omits =
                matches!(value.term, Term::Any) && is_omitted(source) && is_omitted(&default());
            Ok((!omits).then_some(value))
        })
    }

    pub fn write_list(&mut self, write: impl FnOnce(&mut Encoder) -> Result<Value>) -> Result<()> {
        self.add(HELD.name, None, |encoder| write(encoder).map(Some))
    }

    pub fn write_id<T: ?Sized>(&mut self, via: impl WriteVia<T>, source: &T) -> Result<()> {
        let Some(id) = via.write_feature(source, &mut Encoder::new())? else {
            return Ok(());
        };
        let id = id
            .as_str()
            .ok_or_else(|| MappingError::expected("an id that is a string", &id))?;
        match self.origin.replace(self.encoder.identify(id)?) {
            Some(_) => Err(MappingError::new(
                "a structure and a part flattened into it both have an id",
            )),
            None => Ok(()),
        }
    }

    pub(in crate::mapping) fn write_entry(&mut self, name: &str, source: &impl ToFs) -> Result<()> {
        self.ensure_free(name)?;
        self.add(name, self.entry_style, |encoder| {
            source.to_fs(encoder).map(Some)
        })
    }

    /// Adds the features of a dynamic value, which go on sharing among themselves.
    pub(in crate::mapping) fn splice(&mut self, source: &Value) -> Result<()> {
        match self.labels.adopt(source.to_fs(self.encoder)?) {
            Term::Structure(structure) if structure.type_name.is_none() => {
                structure
                    .features
                    .iter()
                    .try_for_each(|it| self.ensure_free(&it.name))?;
                self.features.extend(structure.features.iter().cloned());
                Ok(())
            }
            _ => Err(MappingError::expected(
                "an untyped structure to flatten",
                source,
            )),
        }
    }

    pub(in crate::mapping) fn count(&self) -> usize {
        self.features.len()
    }

    fn ensure_free(&self, name: &str) -> Result<()> {
        if self.shape.knows(name) {
            return Err(
                MappingError::new("a flattened entry has the name of a field").in_feature(name),
            );
        }
        Ok(())
    }

    fn add(
        &mut self,
        name: &str,
        style: Option<Style>,
        write: impl FnOnce(&mut Encoder) -> Result<Option<Value>>,
    ) -> Result<()> {
        let value = self
            .encoder
            .styled(style, |encoder| encoder.placed(true, write));
        if let Some(value) = value.map_err(|error| error.in_feature(name))? {
            self.features.push(Feature {
                name: SmolStr::new(name),
                value: self.labels.adopt(value),
                origin: Origin::default(),
            });
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Value> {
        let mut repeated = None;
        Feature::merge_repeats(&mut self.features, |features| {
            repeated = Some(features[0].name.clone());
            Term::Any
        });
        if let Some(name) = repeated {
            return Err(MappingError::new("two features have this name").in_feature(&name));
        }
        let structure = Structure {
            type_name: self
                .shape
                .is_typed
                .then(|| SmolStr::new_static(self.shape.name)),
            features: self.features,
            origin: self.origin.unwrap_or_default(),
        };
        Ok(self.labels.into_value(structure.into()))
    }
}

/// Writes the one value that a variant holds: a struct's own features, or else one feature.
pub fn write_held<T: ToFs>(
    features: &mut FeatureWriter<'_>,
    style: Option<Style>,
    source: &T,
) -> Result<()> {
    if T::SHAPE.is_struct() {
        return source.write_features(features);
    }
    features.write(Field { style, ..HELD }, Own, source)
}

/// Writes the content of a newtype. The style of a field that holds it wins over its own.
pub fn write_content<R>(
    encoder: &mut Encoder,
    style: Option<Style>,
    write: impl FnOnce(&mut Encoder) -> R,
) -> R {
    encoder.styled(encoder.style.or(style), write)
}

pub fn write_member<T: ?Sized>(
    encoder: &mut Encoder,
    position: usize,
    style: Option<Style>,
    via: impl WriteVia<T>,
    source: &T,
) -> Result<Value> {
    write_content(encoder, style, |encoder| {
        encoder.placed(false, |encoder| via.write_value(source, encoder))
    })
    .map_err(|error| error.in_member(position))
}

pub fn list(members: impl IntoIterator<Item = Value>) -> Value {
    Value::collection(Organization::List, members)
}

pub fn write_symbol(encoder: &Encoder, style: Style, name: &str) -> Result<Value> {
    encoder.spell(style, name)
}
