//! Everyday handling of a value: indexing it, making one from an atom, and changing a feature.

use std::ops::Index;
use std::sync::{Arc, LazyLock};

use smol_str::SmolStr;

use super::{Feature, Labels, Number, Numeric, Origin, Structure, Term, Value};
use crate::diagnostic::{Code, Error};

/// What indexing gives for a part that is not there.
static ABSENT: LazyLock<Value> = LazyLock::new(Value::any);

/// The value of a feature. An absent feature, like any feature of an atom, is [`Value::any`], so
/// indexing never panics. [`Value::get`] tells the two apart.
///
/// ```
/// let word: tei_fs::Value = "[agreement: [case: erg], glosses: <dog, hound>]".parse()?;
/// assert_eq!(word["agreement"]["case"].as_str(), Some("erg"));
/// assert_eq!(word["glosses"][1].as_str(), Some("hound"));
/// assert_eq!(word["tense"]["aspect"].as_str(), None);
/// # Ok::<(), tei_fs::Error>(())
/// ```
impl Index<&str> for Value {
    type Output = Self;

    fn index(&self, name: &str) -> &Self {
        let position = self.features().position(|(own, _)| own == name);
        position.map_or(&ABSENT, |position| &self.indexed_parts()[position])
    }
}

/// One of the [members](Value::members), counted from 0, or [`Value::any`] if there is no such.
impl Index<usize> for Value {
    type Output = Self;

    fn index(&self, position: usize) -> &Self {
        let members = &self.indexed_parts()[self.features().len()..];
        members.get(position).unwrap_or(&ABSENT)
    }
}

impl Value {
    /// The values of the features, then the members.
    fn indexed_parts(&self) -> &[Self] {
        self.parts.get_or_init(|| {
            let features = self.features().map(|(_, value)| value);
            Box::new(features.chain(self.members()).collect())
        })
    }

    /// Gives a structure's feature this value, and returns the one that it had. A new feature
    /// comes last. [`Value::any`] becomes a structure. A feature that shared the old value keeps it.
    ///
    /// ```
    /// use tei_fs::Value;
    ///
    /// let mut noun: Value = "noun[case: abs, rare: +]".parse()?;
    /// noun.set("case", Value::symbol("erg"))?;
    /// noun.set("lemma", "etxe")?;
    /// assert_eq!(noun.remove("rare"), Some(true.into()));
    /// assert_eq!(noun.to_string(), r#"noun[case: erg, lemma: "etxe"]"#);
    /// # Ok::<(), tei_fs::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Code::TypeMismatch`], if this value is no structure.
    pub fn set(&mut self, name: &str, value: impl Into<Self>) -> Result<Option<Self>, Error> {
        if matches!(self.graph().content(), Term::Any) {
            *self = Self::structure::<&str>(None, []);
        }
        if self.as_structure().is_none() {
            let cause = format!("`{}` is no structure, and has no features", self.brief());
            return Err(Error::new(Code::TypeMismatch, cause));
        }

        let old = self.get(name);
        let new = value.into();
        self.change_structure(|structure, labels| {
            let value = labels.adopt(new);
            let mut features = structure.features.iter_mut();
            match features.find(|feature| feature.name == name) {
                Some(feature) => feature.value = value,
                None => structure.features.push(Feature {
                    name: SmolStr::new(name),
                    value,
                    origin: Origin::default(),
                }),
            }
        });
        Ok(old)
    }

    /// Takes a feature out of a structure, and returns its value.
    pub fn remove(&mut self, name: &str) -> Option<Self> {
        let old = self.get(name)?;
        self.change_structure(|structure, _| {
            structure.features.retain(|feature| feature.name != name);
        });
        Some(old)
    }

    /// Changes the structure that [`Value::as_structure`] sees, wherever it is stored: in the term,
    /// behind a label, or as a part of an all-of.
    fn change_structure(&mut self, change: impl FnOnce(&mut Structure, &mut Labels)) {
        let Some(mut structure) = self.as_structure().cloned() else {
            return;
        };
        let graph = self.graph();
        let mut labels = Labels {
            contents: graph.labels.to_vec(),
        };
        change(&mut structure, &mut labels);
        let structure = Term::Structure(Arc::new(structure));

        let mut conjuncts = graph.content().conjuncts().to_vec();
        let is_structure =
            |part: &&mut Term| matches!(graph.with(part).content(), Term::Structure(_));
        if let Some(part) = conjuncts.iter_mut().find(is_structure) {
            match graph.with(part).label() {
                Some(label) => labels.contents[label] = structure,
                None => *part = structure,
            }
        }

        // A negation beside the structure may now hold or fail.
        let content = Term::conjunction(conjuncts);
        let term = match graph.label() {
            Some(label) => {
                labels.contents[label] = content;
                Term::Label(label)
            }
            None => content,
        };
        *self = labels.into_value(term).graph().to_value();
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::binary(truth)
    }
}

/// A string, as in the derives. For a symbol, use [`Value::symbol`].
impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::string(text)
    }
}

/// A string, as in the derives.
impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::string(text)
    }
}

macro_rules! from_numbers {
    ($($number:ty)*) => {$(
        impl From<$number> for Value {
            fn from(number: $number) -> Self {
                Self::numeric(number)
            }
        }
    )*};
}

from_numbers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize f32 f64 Number Numeric);
