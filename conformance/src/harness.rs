//! The suite can fail: its checks are fed faulty writers and wrong expectations.

use anyhow::{Result, bail, ensure};

use crate::check::{Check, all};
use crate::guidelines::{self, Example, Expectation, Release};
use crate::{cases, survival};

const MARKUP: &str = r##"<fs xmlns="http://www.tei-c.org/ns/1.0" n="7" feats="#lost">
  <!-- heard once -->
  <f name="form"><string> aho </string></f>
  <f name="weight"><numeric value="1.50"/></f>
</fs>"##;

pub(crate) fn checks() -> Vec<Check> {
    vec![
        Check::new("harness::catches_a_faulty_writer", faulty_writers),
        Check::new("harness::catches_a_wrong_expectation", wrong_expectations),
        Check::new("harness::catches_a_wrong_case", wrong_cases),
    ]
}

fn fails(outcome: Result<()>, cause: &str) -> Result<()> {
    let Err(error) = outcome else {
        bail!("the check passed, and should have failed over {cause}")
    };
    ensure!(
        format!("{error:#}").contains(cause),
        "the check failed, but not over {cause}: {error:#}"
    );
    Ok(())
}

fn faulty_writers() -> Result<()> {
    survival::markup(MARKUP)?;
    let damages = [
        (r#" n="7""#, ""),
        ("<!-- heard once -->", ""),
        (" aho ", "aho"),
        ("1.50", "1.5"),
    ];
    all(damages.map(|(old, new)| {
        fails(
            survival::markup_written_by(MARKUP, |node| Ok(node.to_xml()?.replace(old, new))),
            "written markup",
        )
    }))
}

fn wrong_expectations() -> Result<()> {
    let example = Example {
        name: "own/1".to_owned(),
        text: MARKUP.to_owned(),
        has_markup: true,
        is_in_chapter: false,
        claims_validity: true,
    };
    let release = Release::new("0", vec![example.clone()])?;
    let right = Expectation::counted(&example, |_| false)?;
    let run = |change: fn(&mut Expectation)| {
        let mut expected = right.clone();
        change(&mut expected);
        guidelines::parse(&release, &example, &expected)?;
        guidelines::resolve(&release, &example, &expected)
    };
    run(|_| {})?;
    fails(run(|it| it.counts.elements += 1), "counts")?;
    fails(run(|it| it.is_valid = Some(false)), "verdict")?;
    fails(run(|it| it.dangling.clear()), "dangling")
}

fn wrong_cases() -> Result<()> {
    let right = r##"
        about = "A case that is then made wrong."
        findings = ["1 dangling-pointer"]
        values = ['[form: " aho ", weight: 3/2] & ref("#lost")']
        wording.dangling-pointer = ["#lost"]
    "##;
    let run = |old: &str, new: &str| {
        let folder = tempfile::tempdir()?;
        std::fs::write(folder.path().join("case.xml"), MARKUP)?;
        std::fs::write(folder.path().join("case.toml"), right.replace(old, new))?;
        cases::run(&folder.path().join("case.toml"))
    };
    run("", "")?;
    fails(run("1 dangling", "2 dangling"), "findings")?;
    fails(run("1 dangling-pointer", "1 wrong-target"), "findings")?;
    fails(run("3/2", "2/3"), "values")?;
    fails(run(r##"["#lost"]"##, r##"["#found"]"##), "does not say")?;
    fails(run("values", "valeus"), "unknown field")
}
