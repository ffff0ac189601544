//! The rules that a definition must keep, one function each.

use std::collections::HashSet;

use crate::ast::{Container, Form, Item, Name};
use crate::attributes::{Attributes, Key, Site};
use crate::mistakes::Mistakes;
use crate::names::{fault_as_name, fault_as_word};

/// No attribute on the left goes with another on the right, for the reason given.
const CONFLICTS: &[(&[Key], &[Key], &str)] = {
    use Key::*;
    &[
        (
            &[Skip],
            &[
                Type,
                Rename,
                RenameAll,
                Alias,
                Flatten,
                Base,
                With,
                Symbol,
                String,
                Text,
                Id,
                Datcat,
                Other,
                Transparent,
            ],
            "what is skipped is neither written nor read",
        ),
        (
            &[Flatten, Base],
            &[Flatten, Base],
            "`base` flattens by itself",
        ),
        (
            &[Flatten, Base],
            &[
                Rename, Alias, Default, With, Symbol, String, Text, Id, Datcat,
            ],
            "a flattened field is no feature of its own",
        ),
        (
            &[Id],
            &[Rename, Alias, Symbol, String, Text, Datcat],
            "an `xml:id` is no feature",
        ),
        (&Key::STYLES, &Key::STYLES, "a value is of one kind"),
        (
            &[Untyped],
            &[Type, Rename, Alias],
            "an untyped structure has no type name",
        ),
        (&[Type], &[Rename], "both give the type's name"),
        (
            &[Transparent],
            &[Type, Rename, Alias, Datcat, Other],
            "a transparent variant is written as its content alone",
        ),
    ]
};

pub fn all(container: &Container<'_>, mistakes: &mut Mistakes) {
    for item in std::iter::once(&container.item).chain(container.variants.iter().flatten()) {
        no_conflicts(&item.attributes, mistakes);
        item.fields
            .iter()
            .for_each(|field| no_conflicts(&field.attributes, mistakes));
    }
    for item in container.items() {
        feature_names_are_legal_and_distinct(item, mistakes);
        let ids = item.fields.iter().map(|field| &field.attributes);
        at_most_one(
            ids,
            Key::Id,
            "a structure has one `xml:id`; keep `id` on one field",
            mistakes,
        );
    }
    if container.item.site == Site::Struct {
        let item = &container.item;
        legal_and_distinct(
            "type",
            item.name.with_aliases(&item.attributes),
            fault_as_word,
            mistakes,
        );
    }
    variant_names_are_legal_and_distinct(container, mistakes);
    bare_variants_have_no_name(container, mistakes);
    let variants = container.live_variants().map(|variant| &variant.attributes);
    at_most_one(
        variants,
        Key::Other,
        "only one variant can take the rest; keep `other` on one",
        mistakes,
    );
}

fn no_conflicts(attributes: &Attributes, mistakes: &mut Mistakes) {
    for (at, later) in attributes.settings.iter().enumerate() {
        let conflict = attributes.settings[..at].iter().find_map(|earlier| {
            let reason =
                conflict(earlier.key, later.key).or_else(|| conflict(later.key, earlier.key));
            Some((earlier.key.name(), reason?))
        });
        if let Some((earlier, reason)) = conflict {
            let name = later.key.name();
            mistakes.at(
                later.span,
                format_args!("`{name}` conflicts with `{earlier}`: {reason}; remove one"),
            );
        }
    }
}

fn conflict(a: Key, b: Key) -> Option<&'static str> {
    Some(
        CONFLICTS
            .iter()
            .find(|(left, right, _)| left.contains(&a) && right.contains(&b))?
            .2,
    )
}

fn at_most_one<'a>(
    all: impl Iterator<Item = &'a Attributes>,
    key: Key,
    message: &str,
    mistakes: &mut Mistakes,
) {
    for setting in all.filter_map(|attributes| attributes.get(key)).skip(1) {
        mistakes.at(setting.span, message);
    }
}

fn feature_names_are_legal_and_distinct(item: &Item<'_>, mistakes: &mut Mistakes) {
    if matches!(item.site, Site::Struct | Site::StructVariant) {
        let names = item
            .features()
            .flat_map(|field| field.name.with_aliases(&field.attributes));
        legal_and_distinct("feature", names, fault_as_name, mistakes);
    }
}

fn variant_names_are_legal_and_distinct(container: &Container<'_>, mistakes: &mut Mistakes) {
    let names = |form| {
        let variants = container
            .live_variants()
            .filter(move |it| container.form(it) == form);
        variants.flat_map(|variant| variant.name.with_aliases(&variant.attributes))
    };
    let fault = match container.symbol_style() {
        Key::Symbol => fault_as_word,
        _ => |_: &str| None,
    };
    legal_and_distinct("symbol", names(Form::Symbol), fault, mistakes);
    legal_and_distinct("type", names(Form::Structure), fault_as_word, mistakes);
}

fn legal_and_distinct(
    kind: &str,
    names: impl IntoIterator<Item = Name>,
    fault: fn(&str) -> Option<String>,
    mistakes: &mut Mistakes,
) {
    let mut seen = HashSet::new();
    for Name { text, span } in names {
        if let Some(fault) = fault(&text) {
            let mend = match kind {
                "symbol" => "rename it, or mark the enum `#[fs(string)]`",
                _ => "rename it",
            };
            mistakes.at(
                span,
                format_args!("in TEI the name of a {kind} {fault}; {mend}"),
            );
        } else if !seen.insert(text.clone()) {
            mistakes.at(
                span,
                format_args!("two {kind}s are named `{text}`; rename one"),
            );
        }
    }
}

/// An explicit `transparent` is covered by [`CONFLICTS`].
fn bare_variants_have_no_name(container: &Container<'_>, mistakes: &mut Mistakes) {
    let variants = container
        .live_variants()
        .filter(|it| container.form(it) == Form::Bare);
    for variant in variants.filter(|it| !it.attributes.has(Key::Transparent)) {
        let settings = variant.attributes.settings.iter();
        for setting in settings.filter(|it| it.key != Key::Other) {
            let (name, ident) = (setting.key.name(), variant.ident);
            mistakes.at(setting.span, format_args!("`{ident}` is written as its content alone, so `{name}` has no effect; remove it"));
        }
    }
}
