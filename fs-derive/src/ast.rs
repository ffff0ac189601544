//! A type's definition, with the names and roles that its attributes give.

use proc_macro2::Span;
use quote::format_ident;
use syn::ext::IdentExt;
use syn::{DeriveInput, Generics, Ident, LitStr, Member, Type};

use crate::attributes::{Attributes, Key, Site};
use crate::mistakes::Mistakes;
use crate::names::Rule;

pub struct Container<'a> {
    pub generics: &'a Generics,
    /// The type itself. An enum has no fields.
    pub item: Item<'a>,
    pub variants: Option<Vec<Item<'a>>>,
}

/// A type or a variant.
pub struct Item<'a> {
    pub ident: &'a Ident,
    pub site: Site,
    /// The name of its type or symbol.
    pub name: Name,
    pub attributes: Attributes,
    pub fields: Vec<Field<'a>>,
}

pub struct Field<'a> {
    pub member: Member,
    /// The variable that a pattern binds it to.
    pub binding: Ident,
    pub ty: &'a Type,
    /// The name of its feature.
    pub name: Name,
    pub attributes: Attributes,
}

#[derive(Clone)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Feature,
    Flattened,
    Base,
    Id,
    Skipped,
}

/// How a variant is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Symbol,
    Structure,
    /// As its content alone: it is `transparent`, or an `other` that holds the value.
    Bare,
    Skipped,
}

impl<'a> Container<'a> {
    pub fn parse(input: &'a DeriveInput, mistakes: &mut Mistakes) -> Self {
        let (ident, attributes) = (&input.ident, &input.attrs);
        let (item, variants) = match &input.data {
            syn::Data::Struct(data) => {
                let sites = [Site::Struct, Site::Struct, Site::Newtype, Site::TupleStruct];
                (
                    Item::parse(ident, attributes, &data.fields, sites, None, mistakes),
                    None,
                )
            }
            syn::Data::Enum(data) => {
                let item = Item::parse(
                    ident,
                    attributes,
                    &syn::Fields::Unit,
                    [Site::Enum; 4],
                    None,
                    mistakes,
                );
                let rule = item.attributes.rule();
                let sites = [
                    Site::UnitVariant,
                    Site::StructVariant,
                    Site::NewtypeVariant,
                    Site::TupleVariant,
                ];
                let variants = data.variants.iter();
                let variants = variants
                    .map(|it| Item::parse(&it.ident, &it.attrs, &it.fields, sites, rule, mistakes));
                (item, Some(variants.collect()))
            }
            syn::Data::Union(data) => {
                mistakes.at(
                    data.union_token.span,
                    "a union has no feature structure; use an enum",
                );
                (
                    Item::parse(
                        ident,
                        &[],
                        &syn::Fields::Unit,
                        [Site::Struct; 4],
                        None,
                        mistakes,
                    ),
                    None,
                )
            }
        };
        Self {
            generics: &input.generics,
            item,
            variants,
        }
    }

    /// The variants that are written and read.
    pub fn live_variants(&self) -> impl Iterator<Item = &Item<'a>> {
        self.variants
            .iter()
            .flatten()
            .filter(|it| self.form(it) != Form::Skipped)
    }

    /// The type and its live variants.
    pub fn items(&self) -> impl Iterator<Item = &Item<'a>> {
        std::iter::once(&self.item).chain(self.live_variants())
    }

    pub fn form(&self, variant: &Item<'_>) -> Form {
        let has = |key| variant.attributes.has(key) || self.item.attributes.has(key);
        match variant.site {
            _ if has(Key::Skip) => Form::Skipped,
            Site::UnitVariant => Form::Symbol,
            Site::NewtypeVariant if has(Key::Transparent) || has(Key::Other) => Form::Bare,
            _ => Form::Structure,
        }
    }

    /// The kind of atom that unit variants are written as.
    pub fn symbol_style(&self) -> Key {
        self.item.attributes.style().unwrap_or(Key::Symbol)
    }

    /// The style of the one field of a newtype or a bare variant.
    pub fn content_style(&self, item: &Item<'_>, field: &Field<'_>) -> Option<Key> {
        let inherited = match item.attributes.has(Key::Other) {
            true => Some(self.symbol_style()),
            false => item.attributes.style(),
        };
        field.attributes.style().or(inherited)
    }
}

impl<'a> Item<'a> {
    /// `sites` are what it is with no fields, named ones, one unnamed one, and several.
    fn parse(
        ident: &'a Ident,
        attributes: &[syn::Attribute],
        fields: &'a syn::Fields,
        [unit, named, newtype, tuple]: [Site; 4],
        rule: Option<Rule>,
        mistakes: &mut Mistakes,
    ) -> Self {
        let mut parsed: Vec<_> = fields
            .iter()
            .zip(0..)
            .map(|(it, at)| Field::parse(it, at, mistakes))
            .collect();
        let live = parsed
            .iter()
            .filter(|it| it.role() != Role::Skipped)
            .count();
        let site = match fields {
            syn::Fields::Unit => unit,
            syn::Fields::Named(_) => named,
            syn::Fields::Unnamed(_) if live == 1 => newtype,
            syn::Fields::Unnamed(_) => tuple,
        };
        let attributes = Attributes::parse(attributes, site, mistakes);
        for field in &mut parsed {
            if let Member::Named(ident) = &field.member {
                field.name = Name::of(ident, &field.attributes, attributes.rule());
            }
        }
        Self {
            ident,
            site,
            name: Name::of(ident, &attributes, rule),
            attributes,
            fields: parsed,
        }
    }

    pub fn live_fields(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields
            .iter()
            .filter(|field| field.role() != Role::Skipped)
    }

    pub fn features(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields
            .iter()
            .filter(|field| field.role() == Role::Feature)
    }

    pub fn flattened(&self) -> impl Iterator<Item = &Field<'a>> {
        self.fields
            .iter()
            .filter(|field| matches!(field.role(), Role::Flattened | Role::Base))
    }

    /// The one field of a newtype, or of a variant like one.
    pub fn content(&self) -> Option<&Field<'a>> {
        let is_newtype = matches!(self.site, Site::Newtype | Site::NewtypeVariant);
        self.live_fields().next().filter(|_| is_newtype)
    }

    /// That field, if its own impl maps it, so that its features may serve as this item's.
    pub fn held(&self) -> Option<&Field<'a>> {
        self.content()
            .filter(|field| !field.attributes.has(Key::With))
    }
}

impl<'a> Field<'a> {
    fn parse(field: &'a syn::Field, position: usize, mistakes: &mut Mistakes) -> Self {
        let (member, site) = match &field.ident {
            Some(ident) => (Member::Named(ident.clone()), Site::NamedField),
            None => (Member::from(position), Site::UnnamedField),
        };
        Self {
            member,
            binding: format_ident!("__field{position}"),
            ty: &field.ty,
            name: Name {
                text: "value".to_owned(),
                span: Span::call_site(),
            },
            attributes: Attributes::parse(&field.attrs, site, mistakes),
        }
    }

    pub fn role(&self) -> Role {
        let roles = [
            (Key::Skip, Role::Skipped),
            (Key::Base, Role::Base),
            (Key::Flatten, Role::Flattened),
            (Key::Id, Role::Id),
        ];
        let given = roles.into_iter().find(|(key, _)| self.attributes.has(*key));
        given.map_or(Role::Feature, |(_, role)| role)
    }
}

impl Name {
    fn of(ident: &Ident, attributes: &Attributes, rule: Option<Rule>) -> Self {
        let own = ident.unraw().to_string();
        attributes.name().map_or_else(
            || Self {
                text: rule.map_or_else(|| own.clone(), |rule| rule(&own)),
                span: ident.span(),
            },
            Self::from,
        )
    }

    /// This name, and then the aliases among `attributes`.
    pub fn with_aliases(&self, attributes: &Attributes) -> Vec<Self> {
        let aliases = attributes.texts(Key::Alias).map(Self::from);
        std::iter::once(self.clone()).chain(aliases).collect()
    }
}

impl From<&LitStr> for Name {
    fn from(text: &LitStr) -> Self {
        Self {
            text: text.value(),
            span: text.span(),
        }
    }
}
