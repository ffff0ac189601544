//! Documents that are large in one way only, to show that time grows in step with each.

use crate::corpus::{FOOTER, feature_declaration, header, symbols};

pub(crate) struct Dimension {
    pub(crate) name: &'static str,
    /// The smaller of the two sizes that are compared.
    pub(crate) size: usize,
    pub(crate) has_faults: bool,
    pub(crate) document: fn(usize) -> String,
}

pub(crate) const DIMENSIONS: [Dimension; 4] = [
    Dimension {
        name: "features to a structure",
        size: 20_000,
        has_faults: false,
        document: features,
    },
    Dimension {
        name: "alternatives to a range",
        size: 20_000,
        has_faults: false,
        document: alternatives,
    },
    Dimension {
        name: "types",
        size: 5_000,
        has_faults: false,
        document: types,
    },
    Dimension {
        name: "faults reported",
        size: 20_000,
        has_faults: true,
        document: faults,
    },
];

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn feature(name: &str, symbol: &str) -> String {
    format!("<f name=\"{name}\"><symbol value=\"{symbol}\"/></f>")
}

fn one_type(features: &str, body: &str) -> String {
    header(&format!("<fsDecl type=\"t\">{features}</fsDecl>")) + body + FOOTER
}

fn features(count: usize) -> String {
    let declared = each(count, |n| {
        feature_declaration(&format!("f{n}"), &symbols(["x", "y"]))
    });
    one_type(
        &declared,
        &format!(
            "<fs type=\"t\">{}</fs>",
            each(count, |n| feature(&format!("f{n}"), "x") + "\n")
        ),
    )
}

fn alternatives(count: usize) -> String {
    let declared = feature_declaration("a", &symbols((0..count).map(|n| format!("v{n}"))));
    one_type(
        &declared,
        &each(count, |n| {
            format!("<fs type=\"t\">{}</fs>\n", feature("a", &format!("v{n}")))
        }),
    )
}

/// Each type has a feature of its own. They form lines of 500, each based on the one before.
fn types(count: usize) -> String {
    let declared = each(count, |n| {
        let base = if n % 500 == 0 {
            String::new()
        } else {
            format!(" baseTypes=\"t{}\"", n - 1)
        };
        format!(
            "<fsDecl type=\"t{n}\"{base}>{}</fsDecl>",
            feature_declaration(&format!("f{n}"), &symbols(["x", "y"]))
        )
    });
    header(&declared)
        + &each(count, |n| {
            format!(
                "<fs type=\"t{n}\">{}</fs>\n",
                feature(&format!("f{n}"), "x")
            )
        })
        + FOOTER
}

fn faults(count: usize) -> String {
    let declared = feature_declaration("case", &symbols(["nominative", "genitive"]));
    one_type(
        &declared,
        &each(count, |n| {
            format!(
                "<fs type=\"t\">{}</fs>\n",
                feature("case", &format!("genitive{n}"))
            )
        }),
    )
}
