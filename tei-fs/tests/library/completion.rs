//! Completion depends on what a declaration says, and not on the order in which it says it.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use tei_fs::{Code, Document, FeatureSystem, Value};

use crate::{TEI, seeded, value};

const NAMES: [&str; 4] = ["a", "b", "c", "d"];

/// A feature with a truth value.
fn features() -> impl Strategy<Value = String> {
    (select(&NAMES[..]), any::<bool>()).prop_map(|(name, truth)| feature(name, truth))
}

fn constraints() -> impl Strategy<Value = String> {
    (features(), features(), any::<bool>()).prop_map(|(first, second, both_ways)| match both_ways {
        true => format!("<bicond><fs>{first}</fs><iff/><fs>{second}</fs></bicond>"),
        false => format!("<cond><fs>{first}</fs><then/><fs>{second}</fs></cond>"),
    })
}

fn defaults() -> impl Strategy<Value = String> {
    let plain = any::<bool>()
        .prop_map(|truth| format!(r#"<vDefault><binary value="{truth}"/></vDefault>"#));
    let conditional = (features(), any::<bool>()).prop_map(|(condition, truth)| {
        format!(
            r#"<vDefault><if><fs>{condition}</fs><then/><binary value="{truth}"/></if></vDefault>"#
        )
    });
    prop_oneof![Just(String::new()), plain, conditional]
}

fn declare(defaults: &[String]) -> Vec<String> {
    let range = r#"<vRange><vAlt><binary value="true"/><binary value="false"/></vAlt></vRange>"#;
    let declared = NAMES.iter().zip(defaults);
    declared
        .map(|(name, default)| format!(r#"<fDecl name="{name}">{range}{default}</fDecl>"#))
        .collect()
}

fn system(features: &[String], constraints: &[String]) -> FeatureSystem {
    let inside = format!(
        "{}<fsConstraints>{}</fsConstraints>",
        features.concat(),
        constraints.concat()
    );
    let document =
        Document::parse(&format!(r#"<fsDecl {TEI} type="t">{inside}</fsDecl>"#)).unwrap();
    document.system().clone()
}

fn structures() -> impl Strategy<Value = Value> {
    let values = prop::collection::vec(select(&["+", "-", "+ | -", "_"][..]), 4);
    (subsequence(&NAMES[..], 0..4), values).prop_map(|(names, values)| {
        let features: Vec<_> = names
            .iter()
            .zip(values)
            .map(|(name, value)| format!("{name}: {value}"))
            .collect();
        value(&format!("t[{}]", features.join(", ")))
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn completion_ignores_order_and_is_done_at_once(
        defaults in prop::collection::vec(defaults(), 4),
        mut constraints in prop::collection::vec(constraints(), 0..4),
        structure in structures(),
        seed in any::<u64>(),
    ) {
        let mut features = declare(&defaults);
        let system = system(&features, &constraints);
        let completion = system.complete(&structure);
        let is_valid = completion.faults.is_empty();

        let mut random = fastrand::Rng::with_seed(seed);
        random.shuffle(&mut features);
        random.shuffle(&mut constraints);
        let shuffled = self::system(&features, &constraints).complete(&structure);
        prop_assert_eq!(shuffled.faults.is_empty(), is_valid);

        if is_valid {
            prop_assert_eq!(&shuffled.value, &completion.value);
            prop_assert!(system.ensure_subsumes(&structure, &completion.value).is_ok());

            let again = system.complete(&completion.value);
            prop_assert!(again.faults.is_empty());
            prop_assert_eq!(again.value, completion.value.clone());

            let rewritten = Document::parse(&system.to_xml().unwrap()).unwrap();
            prop_assert_eq!(rewritten.system().complete(&structure).value, completion.value);
        }
    }

    #[test]
    fn writing_a_default_out_changes_nothing(
        defaults in prop::collection::vec(defaults(), 4),
        constraints in prop::collection::vec(constraints(), 0..6),
        structure in structures(),
    ) {
        let system = system(&declare(&defaults), &constraints);
        let completion = system.complete(&structure);
        if completion.faults.is_empty() {
            for (name, supplied) in completion.value.features() {
                let written_out = structure.unify(&Value::structure(Some("t"), [(name, supplied)])).unwrap();
                prop_assert_eq!(&system.complete(&written_out).value, &completion.value, "{}", written_out);
            }
        }
    }

    #[test]
    fn rules_without_a_circle_are_never_unsettled(
        mut defaults in prop::collection::vec(defaults(), 4),
        mut constraints in prop::collection::vec(constraints(), 0..6),
        structure in structures(),
    ) {
        // Each rule that is kept leads to a later feature.
        constraints.retain(|rule| rule.starts_with("<cond>") && ranks(rule).is_sorted_by(|a, b| a < b));
        for (name, default) in NAMES.iter().zip(&mut defaults) {
            if !ranks(&format!(r#"{default} name="{name}""#)).is_sorted_by(|a, b| a < b) {
                default.clear();
            }
        }

        let faults = system(&declare(&defaults), &constraints).check(&structure);
        prop_assert!(faults.iter().all(|fault| fault.code() != Code::CircularDefaults));
    }
}

/// Where each feature that the markup names stands in an order that is not that of their names.
fn ranks(markup: &str) -> Vec<Option<usize>> {
    let names = markup.split(r#"name=""#).skip(1);
    names.map(|rest| "cadb".find(&rest[..1])).collect()
}

fn feature(name: &str, truth: bool) -> String {
    format!(r#"<f name="{name}"><binary value="{truth}"/></f>"#)
}

fn plus() -> String {
    r#"<vDefault><binary value="true"/></vDefault>"#.to_owned()
}

fn plus_if(name: &str) -> String {
    let condition = feature(name, true);
    format!(r#"<vDefault><if><fs>{condition}</fs><then/><binary value="true"/></if></vDefault>"#)
}

/// The constraint that where one feature is plus, the other is minus.
fn excludes(one: &str, other: &str) -> String {
    let (condition, demand) = (feature(one, true), feature(other, false));
    format!("<cond><fs>{condition}</fs><then/><fs>{demand}</fs></cond>")
}

fn codes(system: &FeatureSystem, structure: &str) -> Vec<Code> {
    let faults = system.check(&value(structure));
    faults.iter().map(|fault| fault.code()).collect()
}

#[test]
fn a_default_that_undoes_its_own_condition_is_reported() {
    let system = system(&declare(&[plus_if("b"), plus()]), &[excludes("a", "b")]);
    assert!(codes(&system, "t[]").contains(&Code::CircularDefaults));
    assert_eq!(codes(&system, "t[b: -]"), []);
    assert_eq!(codes(&system, "t[a: +]"), []);
}

#[test]
fn a_circle_waits_for_the_defaults_that_it_depends_on() {
    let defaults = [plus_if("c"), plus(), plus()];
    let constraints = [excludes("a", "b"), excludes("b", "a")];
    let system = system(&declare(&defaults), &constraints);

    for structure in ["t[]", "t[c: +]"] {
        let completion = system.complete(&value(structure));
        assert_eq!(completion.value, value("t[a: +, b: -, c: +]"));
        assert_eq!(completion.faults, []);
    }
}

/// `t[c: +]` can only become `t[a: +, b: -, c: +, d: +]`, and `t[d: +]` only the same with `a` and `b`
/// exchanged. With a default written out, both are `t[c: +, d: +]`. So one of them must be reported.
#[test]
fn a_circle_that_writing_out_would_turn_is_reported() {
    let defaults = [plus_if("c"), plus_if("d"), plus_if("b"), plus_if("a")];
    let constraints = [excludes("a", "b"), excludes("b", "a")];
    let system = system(&declare(&defaults), &constraints);

    assert_eq!(codes(&system, "t[c: +]"), []);
    assert_eq!(codes(&system, "t[d: +]"), [Code::CircularDefaults]);
}
