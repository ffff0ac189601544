//! The schema's verdict agrees with Jing's on mutated documents.

use std::collections::HashMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tei_fs::{Code, Document};

use crate::check::{Check, all};
use crate::guidelines::{self, PINNED, PINNED_SOURCE, Release};
use crate::mutation::{self, Subject};
use crate::oracle::{self, TEI};
use crate::values::{findings, is_schema_code};
use crate::{cases, outside};

const NAME: &str = "jing::verdicts_agree";
const SEED: u64 = 24610;
const MUTATIONS: usize = 6000;

pub(crate) fn checks() -> Vec<Check> {
    let has_jing = Command::new("jing").output().is_ok();
    vec![match (
        outside::data(&format!("rng/tei_all-{PINNED}.rng")),
        guidelines::pinned(),
    ) {
        _ if !has_jing => Check::needs(NAME, "jing"),
        (None, _) => Check::needs(NAME, "the published schema in ../shared/rng"),
        (_, None) => Check::needs(NAME, PINNED_SOURCE),
        (Some(schema), Some(release)) => Check::new(NAME, move || agree(&schema, &release)),
    }]
}

fn agree(schema: &Path, release: &Release) -> Result<()> {
    let originals = originals(release)?;
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut subjects = Vec::new();
    while subjects.len() < MUTATIONS {
        subjects.extend(mutation::mutate(
            &originals[random.usize(..originals.len())],
            &mut random,
        )?);
    }
    let unchanged = |text| Subject {
        text,
        change: "no change".to_owned(),
        is_in_other_module: false,
    };
    subjects.extend(originals.into_iter().map(unchanged));

    let rejected = run_jing(schema, &subjects)?;
    ensure!(
        rejected.keys().all(|&index| index < MUTATIONS),
        "Jing rejects a document before it is mutated"
    );
    let is_balanced = (MUTATIONS / 5..MUTATIONS * 4 / 5).contains(&rejected.len());
    ensure!(
        is_balanced,
        "Jing rejects {} mutations, so one verdict is hardly tried",
        rejected.len()
    );
    all(subjects.iter().enumerate().map(
        |(
            index,
            Subject {
                text,
                change,
                is_in_other_module,
            },
        )| {
            let document = Document::parse(text).with_context(|| text.clone())?;
            // What Jing finds is found here too, though a foreign attribute is only a warning.
            let ours = findings(&document, |code| {
                is_schema_code(code) || code == Code::ForeignAttribute
            });
            match (ours.first(), rejected.get(&index)) {
                (Some(fault), None) => anyhow::bail!("{change}: only we reject it: {fault}"),
                // Of other modules' elements only the names are checked, so Jing may be stricter there.
                (None, Some(fault)) if !is_in_other_module => {
                    anyhow::bail!("{change}: only Jing rejects it: {fault}")
                }
                _ => Ok(()),
            }
        },
    ))
}

/// The outermost elements of the Guidelines' valid examples and of our own faultless cases.
fn originals(release: &Release) -> Result<Vec<String>> {
    let examples = release.examples.iter().filter(|it| it.claims_validity);
    let mut texts: Vec<_> = examples.map(|it| it.text.clone()).collect();
    for path in cases::faultless_inputs()? {
        texts.push(oracle::decode(&oracle::unpack(&path)?)?);
    }
    let mut originals = Vec::new();
    // Entities and prefixes are declared outside the element that is cut out.
    for text in texts.iter().filter(|text| !text.contains("<!ENTITY")) {
        for element in oracle::outermost(oracle::parse(text)?.root()) {
            let (name, source) = (
                oracle::name(element),
                oracle::source(element).replace(&format!(" xmlns=\"{TEI}\""), ""),
            );
            if let Some(rest) = source
                .strip_prefix(&format!("<{name}"))
                .filter(|_| element.has_tag_name((TEI, name)))
            {
                let original = format!("<{name} xmlns=\"{TEI}\"{rest}");
                originals.extend(oracle::parse(&original).is_ok().then(|| original.clone()));
            }
        }
    }
    originals.sort();
    originals.dedup();
    Ok(originals)
}

/// Jing's first complaint about each subject that it rejects, by index.
fn run_jing(schema: &Path, subjects: &[Subject]) -> Result<HashMap<usize, String>> {
    let folder = tempfile::tempdir()?;
    fs::copy(schema, folder.path().join("tei_all.rng"))?;
    let roots = oracle::ELEMENTS
        .map(|name| format!("<ref name=\"{name}\"/>"))
        .concat();
    let driver = format!(
        r#"<grammar xmlns="http://relaxng.org/ns/structure/1.0">
             <include href="tei_all.rng"><start><choice>{roots}</choice></start></include>
           </grammar>"#
    );
    fs::write(folder.path().join("any-root.rng"), driver)?;
    let mut jing = Command::new("jing");
    jing.current_dir(folder.path()).arg("any-root.rng");
    for (index, subject) in subjects.iter().enumerate() {
        let name = format!("{index}.xml");
        fs::write(folder.path().join(&name), &subject.text)?;
        jing.arg(name);
    }
    let mut rejected = HashMap::new();
    for line in String::from_utf8_lossy(&jing.output()?.stdout).lines() {
        // Anything but a plain error, such as a fatal one, means that Jing stopped early.
        let complaint = || {
            let (path, rest) = line.split_once(".xml:")?;
            let index = Path::new(path).file_name()?.to_str()?.parse().ok()?;
            Some((
                index,
                rest.split_once(": error: ")?.1.chars().take(200).collect(),
            ))
        };
        let (index, message) = complaint().with_context(|| format!("Jing says: {line}"))?;
        rejected.entry(index).or_insert(message);
    }
    Ok(rejected)
}
