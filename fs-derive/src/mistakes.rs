use std::fmt::Display;

use proc_macro2::Span;

/// Gathers errors, so that one compile shows them all.
#[derive(Default)]
pub struct Mistakes(Option<syn::Error>);

impl Mistakes {
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.add(syn::Error::new(span, message));
    }

    pub fn add(&mut self, error: syn::Error) {
        match &mut self.0 {
            Some(earlier) => earlier.combine(error),
            None => self.0 = Some(error),
        }
    }

    pub fn into_error(self) -> Option<syn::Error> {
        self.0
    }
}

/// A question that names the closest candidate, or else a list of them all.
pub fn suggest(word: &str, candidates: &[&str]) -> String {
    let distance =
        |candidate: &str| strsim::osa_distance(&word.to_lowercase(), &candidate.to_lowercase());
    match candidates.iter().min_by_key(|it| distance(it)) {
        Some(near) if distance(near) <= near.len().div_ceil(3) => format!("did you mean `{near}`?"),
        _ => format!("use one of `{}`", candidates.join("`, `")),
    }
}
