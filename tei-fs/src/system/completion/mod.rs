//! Completing a value. Checking is completing and keeping the faults.
//!
//! The value is walked again and again, in two kinds of walk, until nothing more is added:
//!
//! 1. *Rules*: each value is narrowed by its range ([`fit`]), and each constraint that applies is
//!    unified into its structure ([`constraints`]).
//! 2. *Defaults*: omitted features are supplied ([`defaults`]). A default may set off a constraint or
//!    meet another default's condition, so they are all decided together beforehand ([`plan`]).
//!
//! A last walk looks for structures whose every alternative breaks a constraint ([`cases`]).

mod cases;
mod constraints;
mod defaults;
mod fit;
mod plan;
mod rules;
mod stages;
mod validator;
mod walk;

pub(super) use validator::Narrowing;
use validator::Validator;

use super::inherit::Types;
use super::range::Range;
use super::{Completion, Fault};
use crate::diagnostic::{Code, Message};
use crate::value::{Failure, Labels, Logic, Term, Unifier, Value};

/// What a completion goes by.
#[derive(Clone, Copy)]
pub(super) struct Settings<'a> {
    pub(super) types: &'a Types,
    pub(super) narrowing: Narrowing,
    pub(super) optional_defaults: bool,
}

pub(super) fn complete(settings: Settings<'_>, value: &Value) -> Completion {
    let logic = Logic::new(&settings.types.hierarchy);

    // Sharing across alternatives can give several runs. Those without faults are the extension.
    let mut first_faulty = None;
    let mut has_clean_run = false;
    let solved = logic.solve(|unifier| {
        let root = unifier.import(value.graph());
        let mut validator = Validator::new(settings, &logic, unifier);
        let term = validator.run(root)?;

        let faults = validator.into_faults();
        if faults.is_empty() {
            has_clean_run = true;
            return Ok(term);
        }
        first_faulty.get_or_insert_with(|| Completion {
            value: unifier.graph(&term).to_value(),
            faults,
        });
        Ok(Term::nothing())
    });

    match (solved, first_faulty) {
        (Ok(_), Some(faulty)) if !has_clean_run => faulty,
        (Ok(value), _) => Completion {
            value,
            faults: Vec::new(),
        },
        (Err(failure), _) => Completion {
            value: value.clone(),
            faults: vec![incomplete(failure)],
        },
    }
}

fn incomplete(failure: Failure) -> Fault {
    let (code, cause) = match failure {
        Failure::Clash(clash) => (Code::ConstraintViolated, clash.to_string()),
        Failure::LimitExceeded => (
            Code::LimitExceeded,
            "its rules do not come to rest, or leave too many choices open".to_owned(),
        ),
    };
    let cause = format!("the structure cannot be completed: {cause}");
    Fault::new(Message::new(code, cause), None)
}

/// Whether a range admits a value.
pub(super) fn admits(types: &Types, range: &Range, value: &Value) -> bool {
    let settings = Settings {
        types,
        narrowing: Narrowing::Full,
        optional_defaults: true,
    };
    let logic = Logic::new(&types.hierarchy);
    let mut unifier = Unifier::new(&logic, Labels::default());
    let term = unifier.import(value.graph());

    let mut validator = Validator::new(settings, &logic, &mut unifier);
    validator.fit_feature(range, &term).is_ok()
}
