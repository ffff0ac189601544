//! The annotations that a command is asked for, with the analyses that it is to print.

use std::collections::HashSet;

use tei_fs::value::{Failure, Kind, Pattern};
use tei_fs::{Annotation, Document, Error, FeatureSystem, Value};

use crate::run::Stop;

pub struct Words<'a> {
    pub pattern: Option<Pattern>,
    pub complete: bool,
    pub default_type: Option<&'a str>,
}

impl Words<'_> {
    pub fn of(
        &self,
        document: &Document,
    ) -> impl Iterator<Item = Result<(Annotation, Value), Stop>> {
        let system = document.system();
        let keep = move |annotation: Result<Annotation, Error>| {
            let annotation = annotation?;
            let value = self.analysis(annotation.value(), system);
            let is_kept = self
                .pattern
                .as_ref()
                .map_or(Ok(true), |pattern| occurs(pattern, &value, system));
            let is_kept = is_kept.map_err(|cause| Stop::at(annotation.place(), cause))?;
            Ok(is_kept.then_some((annotation, value)))
        };
        document
            .annotations()
            .map(keep)
            .filter_map(Result::transpose)
    }

    fn analysis(&self, value: &Value, system: &FeatureSystem) -> Value {
        if !self.complete {
            return value.clone();
        }
        let default_type = self.default_type.filter(|_| value.type_name().is_none());
        let typed = default_type
            .and_then(|name| value.unify(&Value::structure::<&str>(Some(name), [])).ok());
        system.complete(typed.as_ref().unwrap_or(value)).value
    }
}

/// Whether the pattern matches the value, or a structure in it that is not negated.
fn occurs(pattern: &Pattern, value: &Value, system: &FeatureSystem) -> Result<bool, Failure> {
    let (mut open, mut seen) = (vec![value.clone()], HashSet::new());
    let mut is_root = true;
    while let Some(part) = open.pop() {
        if part
            .identity()
            .is_some_and(|identity| !seen.insert(identity))
        {
            continue;
        }
        if (is_root || part.kind() == Kind::Structure) && system.matches(pattern, &part)? {
            return Ok(true);
        }
        is_root = false;
        match part.kind() {
            Kind::Structure => open.extend(part.features().map(|(_, value)| value)),
            Kind::Negation => {}
            _ => open.extend(part.members()),
        }
    }
    Ok(false)
}
