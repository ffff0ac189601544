//! What the prose of the pinned release says of its examples.

use anyhow::{Context, Result, ensure};
use tei_fs::Value;
use tei_fs::value::{Kind, Organization};

use super::Release;
use crate::check::same;
use crate::values::value;

/// `values` are those of [`features_of`](super::features_of) the example.
pub(super) fn check(release: &Release, example: &str, values: &[Value]) -> Result<()> {
    let at = |path: &str| part(values, 0, path);
    match example {
        "FSFL/2" => {
            same(
                "the segments of the library",
                values,
                &release.values("FSFL/3")?[..],
            )?;
            let matrix = release.values("FSBI/1")?;
            ensure!(
                values[2].subsumes(&matrix[0])? && values[2].features().len() == 7,
                "the third segment is [s]"
            );
            Ok(())
        }
        "FSFL/4" => same(
            "the copy",
            &at("dental-fricative")?,
            &release.values("FSFL/3")?[0],
        ),
        "FSSY/5" => admits(
            &at("houseNumber")?,
            &["3418", "3429", "3440"],
            &["3417", "3441"],
        ),
        "FSSY/6" => admits(
            &at("dailyRainFall")?,
            &["0", "1/3", "1.3"],
            &["-0.1", "1.31"],
        ),
        "FSSY/7" => same(
            "the truncated range",
            &at("dailyRainFall")?,
            &value("0 | 1")?,
        ),
        "FSSY/8" => {
            ensure!(
                matches!(at("voice")?.kind(), Kind::Text(_)),
                "text in `f` has no type"
            );
            same(
                "text read as a symbol",
                &at("voice")?.unify(&value("active")?)?,
                &value("active")?,
            )
        }
        "FSSY/10" => same("the tag", &at("POS")?, &value("NN")?),
        "FSST/5" => same(
            "the type of the category",
            &at("syntax/pos")?.type_name(),
            &Some("verb"),
        ),
        "FSVAR/1" | "vLabel/1" | "vLabel/2" => shares_number(&values[0]),
        "FSVAR/2" => shares_number(&at("class")?),
        "FSSS/1" => {
            is_collection(&at("forenames")?, Organization::List, 2)?;
            is_collection(&at("siblings")?, Organization::Set, 2)
        }
        "FSSS/3" => is_collection(&at("agreement")?, Organization::Set, 2),
        "FSSS/4" => is_collection(&at("maf")?, Organization::List, 2),
        "FSSS/5" => admits(&at("siblings")?, &["{}"], &["<>", "bag{}", "{x}"]),
        "FVALT/1" => admits(&at("number.of.bathrooms")?, &["2 | 3"], &["1", "4"]),
        "FVALT/2" => admits(&at("number.of.bathrooms")?, &["2", "3"], &["2.5", "4"]),
        "FVALT/3" => same("alternatives", &at("rooms")?.members().len(), &2),
        "FVALT/4" => same("alternatives", &at("rooms")?.members().len(), &3),
        "FVALT/5" => {
            let with = |last| format!(r#"{{{last}, "good view", "alarm system"}}"#);
            let (one, other, both) = (
                with(r#""pool""#),
                with(r#""jacuzzi""#),
                with(r#""pool", "jacuzzi""#),
            );
            admits(&at("selling.points")?, &[&one, &other], &[&both])
        }
        "FVALT/6" => admits(
            &at("selling.points")?,
            &[r#"{"pool", "good view"}"#],
            &[r#"{"pool", "jacuzzi"}"#],
        ),
        "FVNOT/1" => admits(&at("number.of.bathrooms")?, &["1", "3"], &["2", "2.0"]),
        "FVCOLL/1" => is_collection(&at("genders")?, Organization::Set, 2),
        "FVCOLL/2" => same(
            "the merge",
            &at("genders")?,
            &value("<masculine, feminine, neuter>")?,
        ),
        "vMerge/1" | "vMerge/2" | "vMerge/3" => is_collection(&at("value")?, Organization::List, 4),
        "numeric/3" | "numeric/5" | "numeric/6" => same(
            "nine integers",
            &at("value")?,
            &value("42 | 43 | 44 | 45 | 46 | 47 | 48 | 49 | 50")?,
        ),
        "FSBO/1" => same("an empty feature", &at("gender")?, &Value::any()),
        "FDFD/3" => admits(&at("value")?, &["+", "-"], &["true", "1"]),
        "FDFD/4" => same("conjunctions", &at("value")?.members().len(), &8),
        "FDFD/5" => same("complementizers", &at("value")?.members().len(), &5),
        "FDFD/6" => admits(
            &values[0],
            &["Agreement[]", "Agreement[undeclared: x]"],
            &["[]", "GPSG[]"],
        ),
        "FDFD/7" => admits(&at("value")?, &[r#""to""#], &[r#""""#]),
        _ => Ok(()),
    }
}

fn part(values: &[Value], index: usize, path: &str) -> Result<Value> {
    values
        .get(index)
        .and_then(|value| value.at(path.split('/')))
        .with_context(|| format!("nothing is at {path}"))
}

fn admits(general: &Value, admitted: &[&str], excluded: &[&str]) -> Result<()> {
    for (notations, expected) in [(admitted, true), (excluded, false)] {
        for notation in notations {
            same(
                &format!("{general} subsumes {notation}"),
                &general.subsumes(&value(notation)?)?,
                &expected,
            )?;
        }
    }
    Ok(())
}

fn is_collection(value: &Value, organization: Organization, size: usize) -> Result<()> {
    same(
        "the collection",
        &(value.kind(), value.members().len()),
        &(Kind::Collection(organization), size),
    )
}

fn shares_number(structure: &Value) -> Result<()> {
    let whole = std::slice::from_ref(structure);
    let (noun, verb) = (
        part(whole, 0, "nominal/nm-num")?,
        part(whole, 0, "verbal/vb-num")?,
    );
    ensure!(
        noun.identity().is_some() && noun.identity() == verb.identity(),
        "the two numbers are one node"
    );
    same("the verb's number", &verb.as_str(), &Some("singular"))
}
