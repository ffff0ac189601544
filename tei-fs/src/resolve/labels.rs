//! `vLabel`, and the labels that stand for values yet to be unified.

use std::fmt;

use smol_str::SmolStr;

use super::markup::Markup;
use super::resolver::{Resolver, token};
use crate::elements::NodeRef;
use crate::source::Site;
use crate::value::{Origin, Term};

/// What a value is given for, to name it if there is a clash.
pub(super) enum Subject {
    Feature(SmolStr),
    Label(SmolStr),
    Cycle,
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Feature(name) => write!(f, "the feature `{name}`"),
            Self::Label(name) => write!(f, "the label `{name}`"),
            Self::Cycle => f.write_str("an element that pointers lead back to"),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn label(&mut self) -> Term {
        self.counts.entanglements += 1;
        self.sharing.label().term
    }

    pub(super) fn bind(&mut self, label: &Term, content: Term, origin: Origin, subject: Subject) {
        self.sharing.bind(&label.clone().into(), content.into());
        self.subjects.push((origin, subject));
    }

    /// The unification of values that are given for one feature. It is worked out last, when all
    /// labels have their content.
    pub(super) fn unified(&mut self, name: &str, mut values: Vec<Term>, origin: Origin) -> Term {
        values.dedup();
        if values.len() < 2 {
            return values.pop().unwrap_or(Term::Any);
        }
        let label = self.label();
        for value in values {
            self.bind(&label, value, origin, Subject::Feature(token(name)));
        }
        label
    }

    pub(super) fn labelled(&mut self, site: &Site, node: NodeRef<'_>) -> Term {
        let label = match node.attribute("name").map(token) {
            Some(name) if let Some(known) = self.scope.labels.get(&name) => known.clone(),
            name => {
                let label = self.label();
                self.scope
                    .labels
                    .extend(name.map(|name| (name, label.clone())));
                label
            }
        };
        self.counts.entanglements += 1;
        for content in self.members(site, node) {
            self.bind(
                &label,
                content,
                site.source().origin(node.offset().unwrap_or(0)),
                Subject::Label(token(node.attribute("name").unwrap_or_default())),
            );
        }
        label
    }

    /// A label in a copied element may have its content elsewhere in the `fs` around that element.
    pub(super) fn bind_from_outside(&mut self, site: &Site, copied: usize) {
        let source = site.source();
        let around = source
            .ancestors(copied)
            .into_iter()
            .find(|tag| tag.local_name() == "fs" && source.is_markup(tag));
        let Some(outermost) = around.and_then(|tag| source.read_at(tag.start).ok()) else {
            return;
        };
        let (mut pending, mut others) = (vec![outermost.as_ref()], Vec::new());
        while let Some(node) = pending.pop() {
            if node.offset() != Some(copied) {
                others.extend(matches!(Markup::of(node), Markup::Label).then_some(node));
                pending.extend(node.children());
            }
        }
        others.reverse();
        // A content may bring in further labels, which join the end of the list.
        let mut done = 0;
        while let Some(name) = self
            .scope
            .labels
            .get_index(done)
            .map(|(name, _)| name.clone())
        {
            for node in others
                .iter()
                .filter(|node| node.attribute("name").map(token).as_ref() == Some(&name))
            {
                self.labelled(site, *node);
            }
            done += 1;
        }
    }
}
