//! From declared types and ranges to structs and enums.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};
use tei_fs::system::{FeatureDeclaration, TypeDeclaration};
use tei_fs::value::{Kind, Organization};
use tei_fs::{FeatureSystem, Value};

use super::names::{Names, label};
use super::range::{Range, alternatives, integer_holds, is_writable};
use super::shapes::{Body, Content, Feature, Field, Item, Literal, Type, Variant};
use crate::emit::docs::{code, prose};
use crate::error::{Error, Result};

/// A type with more ancestors than this lists all its features, as nested bases would be tiresome.
const MOST_ANCESTORS: usize = 8;

/// A struct for each type, in their order, and then the enums.
pub(super) fn items(system: &FeatureSystem) -> Result<Vec<Item>> {
    let mut names = Names::for_types();
    let structs = system
        .types()
        .map(|it| (it.name.as_str(), names.upper(label(it))))
        .collect();
    let mut lowering = Lowering {
        system,
        structs,
        names,
        enums: Vec::new(),
        known: HashMap::new(),
    };
    let mut items = system
        .types()
        .map(|it| lowering.structure(it))
        .collect::<Result<Vec<_>>>()?;
    if items.len() > 1 {
        let variants = lowering.structure_variants(0..items.len(), &mut Names::for_members());
        let name = lowering.names.upper("any structure");
        let docs = vec!["A structure of any declared type.".to_owned()];
        lowering.enums.push(Item {
            name,
            docs,
            body: Body::Enum {
                of_strings: false,
                variants,
            },
        });
    }
    items.append(&mut lowering.enums);
    Ok(items)
}

struct Lowering<'a> {
    system: &'a FeatureSystem,
    /// The Rust name of each type.
    structs: IndexMap<&'a str, String>,
    names: Names,
    enums: Vec<Item>,
    /// Features of one name and one range share their enum.
    known: HashMap<(String, bool, Vec<Variant>), usize>,
}

/// The feature that a range belongs to.
#[derive(Clone, Copy)]
struct Owner<'a> {
    declaration: &'a TypeDeclaration,
    feature: &'a FeatureDeclaration,
}

impl Lowering<'_> {
    fn structure(&mut self, declaration: &TypeDeclaration) -> Result<Item> {
        let type_name = declaration.name.clone();
        if !is_writable(Value::structure::<&str>(Some(&type_name), [])) {
            return Err(Error::new(format!(
                "TEI allows no type named {type_name:?}"
            )));
        }
        let (bases, inherited) = self.separable_bases(declaration).unwrap_or_default();
        let (mut names, mut own) = (Names::for_members(), Vec::new());
        for feature in self
            .system
            .features_of(&type_name)
            .iter()
            .filter(|it| !inherited.contains(&it.name))
        {
            own.push(self.field(
                Owner {
                    declaration,
                    feature,
                },
                &mut names,
            )?);
        }
        let bases = bases.into_iter().map(|base| Field {
            name: names.lower(&self.structs[base]),
            docs: vec![format!(
                "The features that it inherits from [`{}`].",
                self.structs[base]
            )],
            ty: Type::Item(base),
            feature: None,
        });
        let fields = bases.chain(own).collect();
        Ok(Item {
            name: self.structs[type_name.as_str()].clone(),
            docs: vec![
                prose(declaration.description.as_ref()),
                format!("A structure of type {}.", code(&type_name)),
            ],
            body: Body::Struct {
                type_name,
                datcat: declaration.datcat.clone(),
                fields,
            },
        })
    }

    /// The bases and their features, unless a feature comes from two places.
    fn separable_bases(
        &self,
        declaration: &TypeDeclaration,
    ) -> Option<(IndexSet<usize>, HashSet<String>)> {
        let system = self.system;
        let inherits =
            |base: &str| base != declaration.name && system.is_subtype(&declaration.name, base);
        let bases = declaration.base_types.iter().filter(|base| inherits(base));
        let bases: IndexSet<_> = bases
            .filter_map(|base| self.structs.get_index_of(base.as_str()))
            .collect();
        let mut inherited = HashSet::new();
        for (base, _) in bases
            .iter()
            .filter_map(|base| self.structs.get_index(*base))
        {
            system
                .features_of(base)
                .into_iter()
                .all(|it| inherited.insert(it.name))
                .then_some(())?;
        }
        let overrides = declaration
            .features
            .iter()
            .any(|feature| inherited.contains(&feature.name));
        let is_deep = !bases.is_empty()
            && self
                .structs
                .keys()
                .filter(|it| inherits(it))
                .nth(MOST_ANCESTORS)
                .is_some();
        (!overrides && !is_deep).then_some((bases, inherited))
    }

    fn field(&mut self, owner: Owner<'_>, names: &mut Names) -> Result<Field> {
        let Owner {
            declaration,
            feature,
        } = owner;
        if !is_writable(Value::structure(None, [(&feature.name, Value::any())])) {
            let (feature, owner) = (&feature.name, &declaration.name);
            return Err(Error::new(format!(
                "TEI allows no feature named {feature:?}, as `{owner}` has"
            )));
        }
        let ty = self.of_range(&alternatives(&feature.range), owner, false);
        let name = names.lower(&feature.name);
        let default = match &feature.defaults[..] {
            [only] if only.condition.is_none() => self.literal(&only.value, &ty),
            _ => None,
        };
        let may_be_absent = default.is_none() && (feature.optional || !feature.defaults.is_empty());
        let description = feature
            .description
            .as_ref()
            .map(|it| prose(Some(it)))
            .filter(|it| !it.is_empty());
        Ok(Field {
            docs: vec![
                description.unwrap_or_else(|| format!("The feature {}.", code(&feature.name))),
            ],
            ty: if may_be_absent {
                Type::Optional(ty.into())
            } else {
                ty
            },
            feature: Some(Feature {
                name: feature.name.clone(),
                datcat: feature.datcat.clone(),
                default: default.map(|it| (names.lower(&format!("default {name}")), it)),
            }),
            name,
        })
    }

    fn of_range(&mut self, options: &[Value], owner: Owner<'_>, is_member: bool) -> Type {
        let mut range = Range::new(options);
        if range.is_dynamic
            || range
                .types
                .iter()
                .any(|it| !self.structs.contains_key(it.as_str()))
        {
            return Type::Any;
        }
        if let Some(&first) = range.organizations.first() {
            // A single value reads as a collection of one, so one collection serves for both.
            let is_single = |it: &&Value| !matches!(it.kind(), Kind::Collection(_));
            let singles = options.iter().filter(is_single).cloned();
            let members: Vec<_> = singles
                .chain(range.members)
                .chain(range.tuples.iter().flatten().flat_map(alternatives))
                .collect();
            let is_uniform =
                range.tuples.is_empty() && range.organizations.iter().all(|it| *it == first);
            let organization = if is_uniform {
                first
            } else {
                Organization::List
            };
            return Type::Collection(organization, self.of_range(&members, owner, true).into());
        }
        // Lists of strings to pick from are suggestions in practice.
        range.strings.is_open |=
            !range.strings.is_empty() && (is_member || !range.symbols.is_empty());
        match self.of_single_values(&range, owner) {
            ty if ty != Type::Any && owner.feature.underspecified => Type::Alternation(ty.into()),
            ty => ty,
        }
    }

    fn of_single_values(&mut self, range: &Range, owner: Owner<'_>) -> Type {
        let mut names = Names::for_members();
        let closed = [&range.symbols, &range.strings]
            .into_iter()
            .filter(|it| it.is_closed());
        let atoms = closed.flat_map(|it| &it.listed);
        let mut variants: Vec<_> = atoms
            .map(|it| Variant {
                name: names.upper(it),
                content: Content::Atom(it.clone()),
            })
            .collect();
        let is_admitted = |name: &str| {
            range
                .types
                .iter()
                .any(|base| self.system.is_subtype(name, base))
        };
        let types = self
            .structs
            .keys()
            .enumerate()
            .take(if range.types.is_empty() {
                0
            } else {
                usize::MAX
            });
        let types = types
            .filter(|(_, name)| is_admitted(name))
            .map(|(at, _)| at);
        variants.extend(self.structure_variants(types, &mut names));
        // Untyped text takes the first that fits, so the strings come last.
        let number = range.number_type().map(|it| {
            if owner.feature.underspecified {
                Type::Numeric
            } else {
                it
            }
        });
        let mut others = vec![
            ("number", number),
            ("truth", range.has_truths.then_some(Type::Truth)),
        ];
        others.extend(
            range
                .tuples
                .iter()
                .map(|members| ("tuple", Some(self.tuple(members, owner)))),
        );
        others.push(("symbol", range.symbols.is_open.then_some(Type::Symbol)));
        others.push(("text", range.strings.is_open.then_some(Type::String)));
        for (name, ty) in others {
            variants.extend(ty.map(|ty| Variant {
                name: names.upper(name),
                content: Content::Transparent(ty),
            }));
        }
        match &variants[..] {
            [] => Type::Any,
            [
                Variant {
                    content: Content::Structure(ty) | Content::Transparent(ty),
                    ..
                },
            ] => ty.clone(),
            _ => self.enumeration(variants, range.strings.is_closed(), owner),
        }
    }

    fn tuple(&mut self, members: &[Value], owner: Owner<'_>) -> Type {
        let members = members
            .iter()
            .map(|member| self.of_range(&alternatives(member), owner, false));
        // An attribute cannot reach just one member of a tuple.
        Type::Tuple(
            members
                .map(|ty| if ty.holds_symbols() { Type::Any } else { ty })
                .collect(),
        )
    }

    fn structure_variants(
        &self,
        structs: impl Iterator<Item = usize>,
        names: &mut Names,
    ) -> Vec<Variant> {
        let variant = |at: usize| Variant {
            name: names.exactly(&self.structs[at]),
            content: Content::Structure(Type::Item(at)),
        };
        structs.map(variant).collect()
    }

    fn enumeration(&mut self, variants: Vec<Variant>, of_strings: bool, owner: Owner<'_>) -> Type {
        let feature = &owner.feature.name;
        let next = self.structs.len() + self.enums.len();
        let at = *self
            .known
            .entry((feature.clone(), of_strings, variants.clone()))
            .or_insert(next);
        if at == next {
            let name = match self.names.is_free(feature) {
                true => self.names.upper(feature),
                false => self
                    .names
                    .upper(&format!("{} {feature}", label(owner.declaration))),
            };
            let docs = vec![format!("A value of the feature {}.", code(feature))];
            self.enums.push(Item {
                name,
                docs,
                body: Body::Enum {
                    of_strings,
                    variants,
                },
            });
        }
        Type::Item(at)
    }

    /// A default as a Rust expression, if it is a single atom of the field's type.
    fn literal(&self, value: &Value, ty: &Type) -> Option<Literal> {
        match (ty, value.kind()) {
            (Type::Truth, _) => value.as_bool().map(Literal::Truth),
            (Type::Integer(integer), _) => {
                let number = value.as_number().filter(|it| integer_holds(integer, it))?;
                Some(Literal::Number(number.to_string()))
            }
            (Type::Float, _) => {
                let float = Some(value.as_number()?.to_f64()).filter(|it| it.is_finite())?;
                Some(Literal::Number(format!("{float:?}")))
            }
            (Type::String, Kind::String(text)) | (Type::Symbol, Kind::Symbol(text)) => {
                Some(Literal::Text(text.to_owned()))
            }
            (&Type::Item(at), Kind::Symbol(text) | Kind::String(text)) => {
                let Body::Enum { variants, .. } =
                    &self.enums[at.checked_sub(self.structs.len())?].body
                else {
                    return None;
                };
                let variant = variants
                    .iter()
                    .find(|it| matches!(&it.content, Content::Atom(atom) if atom == text))?;
                Some(Literal::Variant(at, variant.name.clone()))
            }
            _ => None,
        }
    }
}
