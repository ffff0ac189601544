//! The state of declaring a Rust type and all that it reaches.

use std::any::type_name;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::DeclareFs;
use super::style::Style;
use crate::stack::deeper;
use crate::system::{FeatureDeclaration, TypeDeclaration};
use crate::value::Value;

/// What [`DeclareFs`] declares through. It gathers the types that are reached.
pub struct Declarer {
    /// A type that is still being declared keeps its place with `None`.
    types: IndexMap<String, Option<TypeDeclaration>>,
    /// The Rust type and the name of each structure that is declared or being declared.
    reached: FxHashSet<(&'static str, &'static str)>,
    /// The Rust types entered since the last structure.
    open: Vec<&'static str>,
    pub(super) style: Option<Style>,
}

impl Declarer {
    /// The range of another type. Unlike a direct call of [`DeclareFs::range`], it ends on
    /// recursive types: where a range would contain itself, it admits any value.
    pub fn range<T: DeclareFs + ?Sized>(&mut self) -> Value {
        if self.open.contains(&type_name::<T>()) {
            return Value::any();
        }
        self.open.push(type_name::<T>());
        let range = deeper(|| T::range(self));
        self.open.pop();
        range
    }

    /// Adds a type, and gives the range that names it.
    ///
    /// Declarations of one name, as from two uses of a generic type, become one that admits the
    /// structures of both.
    pub fn declare(&mut self, declaration: TypeDeclaration) -> Value {
        let range = structure_range(Some(&declaration.name));
        match self.types.entry(declaration.name.clone()).or_default() {
            Some(earlier) => widen(earlier, declaration),
            vacant => *vacant = Some(declaration),
        }
        range
    }

    pub(crate) fn types_of<T: DeclareFs + ?Sized>() -> impl Iterator<Item = TypeDeclaration> {
        let mut declarer = Self {
            types: IndexMap::new(),
            reached: FxHashSet::default(),
            open: Vec::new(),
            style: None,
        };
        declarer.range::<T>();
        declarer.types.into_values().flatten()
    }

    /// Declares a structure of the Rust type `T`, unless that is done or under way.
    pub(super) fn declare_once<T: ?Sized>(
        &mut self,
        name: &'static str,
        declare: impl FnOnce(&mut Self) -> TypeDeclaration,
    ) -> Value {
        if !self.reached.insert((type_name::<T>(), name)) {
            return structure_range(Some(name));
        }
        self.types.entry(name.to_owned()).or_default();
        let outer = std::mem::take(&mut self.open);
        let declaration = declare(self);
        self.open = outer;
        self.declare(declaration)
    }

    pub(super) fn styled<R>(
        &mut self,
        style: Option<Style>,
        declare: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let outer = std::mem::replace(&mut self.style, style);
        let declared = declare(self);
        self.style = outer;
        declared
    }

    /// The style that numbers and truth values give up their own kind for. Text has no kind.
    pub(super) fn respelling(&self) -> Option<Style> {
        self.style.filter(|style| *style != Style::Text)
    }
}

/// The range of all structures of a type.
pub(super) fn structure_range(type_name: Option<&str>) -> Value {
    Value::structure::<&str>(type_name, [])
}

fn widen(known: &mut TypeDeclaration, mut other: TypeDeclaration) {
    for feature in &mut known.features {
        match other.features.iter().position(|it| it.name == feature.name) {
            Some(at) => widen_feature(feature, other.features.remove(at)),
            None => make_dispensable(feature),
        }
    }
    other.features.iter_mut().for_each(make_dispensable);
    known.features.append(&mut other.features);
    other
        .base_types
        .retain(|base| !known.base_types.contains(base));
    known.base_types.append(&mut other.base_types);
}

fn widen_feature(known: &mut FeatureDeclaration, other: FeatureDeclaration) {
    let [ours, theirs] = [&*known, &other].map(|it| it.defaults.iter().map(|it| &it.value));
    if !ours.eq(theirs) {
        known.defaults.clear();
    }
    known.optional |= other.optional;
    known.range = Value::alternation([known.range.clone(), other.range]);
}

/// A default would be read into the Rust type that lacks the feature, too.
fn make_dispensable(feature: &mut FeatureDeclaration) {
    feature.optional = true;
    feature.defaults.clear();
}

impl std::fmt::Debug for Declarer {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Declarer").finish_non_exhaustive()
    }
}
