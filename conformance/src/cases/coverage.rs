//! The cases cover the whole module and every finding.

use std::collections::BTreeSet;
use std::fs;

use anyhow::{Result, ensure};
use roxmltree::NS_XML_URI;
use tei_fs::Code;

use crate::check::Check;
use crate::{oracle, outside};

/// These come from a program's calls, and never from what a file holds.
const CODES_OF_CALLS: [Code; 4] = [
    Code::Io,
    Code::InvalidNotation,
    Code::TypeMismatch,
    Code::Unwritable,
];

pub(super) fn checks() -> [Check; 2] {
    [
        Check::new("cases::cover_every_element_and_attribute", markup),
        Check::new("cases::cover_every_code", codes),
    ]
}

fn codes() -> Result<()> {
    let cases = super::documents()?;
    let covered: BTreeSet<_> = cases
        .iter()
        .flat_map(|case| case.codes())
        .chain(CODES_OF_CALLS)
        .collect();
    let missing: Vec<_> = Code::ALL
        .iter()
        .filter(|code| !covered.contains(code))
        .collect();
    ensure!(missing.is_empty(), "no case expects {missing:?}");
    Ok(())
}

/// Each element, each attribute on the element that declares it, and each attribute of a class on
/// some element, stands in a case that has no finding.
fn markup() -> Result<()> {
    let mut used = BTreeSet::new();
    for path in super::faultless_inputs()? {
        let text = oracle::decode(&oracle::unpack(&path)?)?;
        for element in oracle::parse(&text)?
            .descendants()
            .filter(|node| oracle::is_module_element(*node))
        {
            used.insert(oracle::name(element).to_owned());
            for attribute in element.attributes() {
                let prefix = if attribute.namespace() == Some(NS_XML_URI) {
                    "xml:"
                } else {
                    ""
                };
                let name = format!("@{prefix}{}", attribute.name());
                used.extend([format!("{}{name}", oracle::name(element)), name]);
            }
        }
    }

    let text = fs::read_to_string(outside::home().join("../schemas/iso-fs.rng"))?;
    let schema = oracle::parse(&text)?;
    let attributes = schema
        .descendants()
        .filter(|node| oracle::name(*node) == "attribute")
        .filter_map(|node| {
            let owner = node
                .ancestors()
                .find(|it| oracle::name(*it) == "element")
                .and_then(|it| it.attribute("name"));
            Some(format!(
                "{}@{}",
                owner.unwrap_or_default(),
                node.attribute("name")?
            ))
        });
    let mut missing: Vec<_> = attributes.collect();
    ensure!(
        missing.iter().any(|it| it == "fs@feats"),
        "the schema's attributes were not found"
    );
    missing.extend(oracle::ELEMENTS.map(str::to_owned));
    missing.retain(|it| !used.contains(it));
    ensure!(missing.is_empty(), "no faultless case has {missing:?}");
    Ok(())
}
