//! Building a value whose parts are shared, or cyclic.

use super::labels::FIRST_OPEN;
use super::{Clash, Failure, Graph, Hierarchy, Logic, Organization, Stop, Term, Unifier, Value};

/// Hands out labels, which go into values like any other part, and later gives them content.
/// Until [`Sharing::finish`], a label reads as "any value".
#[derive(Default)]
pub(crate) struct Sharing {
    count: usize,
    bindings: Vec<Binding>,
}

struct Binding {
    label: usize,
    content: Value,
}

impl Sharing {
    pub(crate) fn label(&mut self) -> Value {
        self.count += 1;
        Term::Label(FIRST_OPEN + self.count - 1).into()
    }

    /// The number of labels handed out.
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    /// Adds to what a label stands for. All contents of one label are unified.
    pub(crate) fn bind(&mut self, label: &Value, content: Value) {
        if let Term::Label(open @ FIRST_OPEN..) = label.term {
            self.bindings.push(Binding {
                label: open - FIRST_OPEN,
                content,
            });
        }
    }

    /// Fails if the contents of a label clash.
    pub(crate) fn finish(self, root: Value) -> Result<Value, Failure> {
        self.solve(&Logic::untyped(), root, |_, _, _, stop| Err(stop))
    }

    /// Where the contents of a label clash, keeps them all as a list and tells `report` which
    /// call of [`Sharing::bind`] it was, counted from 0.
    pub(crate) fn finish_listing(
        &self,
        types: &Hierarchy,
        root: Value,
        mut report: impl FnMut(usize, &Clash),
    ) -> Result<Value, Failure> {
        match self.solve(&Logic::new(types), root.clone(), |_, _, _, stop| Err(stop)) {
            Err(Failure::Clash(_)) => {}
            settled => return settled,
        }
        self.solve(
            &Logic::new(types),
            root,
            |unifier, binding, content, stop| {
                let Stop::Clash(Some(clash)) = stop else {
                    return Err(stop);
                };
                report(binding.position, &clash);
                let handle = Term::Label(binding.label);
                let (label, earlier) = (
                    unifier.graph(&handle).label(),
                    unifier.graph(&handle).content().clone(),
                );
                let mut members = match &earlier {
                    Term::Collection(Organization::List, members) if binding.follows_clash => {
                        members.to_vec()
                    }
                    _ => vec![earlier],
                };
                members.push(content);
                unifier.set_content(
                    label.unwrap_or(binding.label),
                    Term::Collection(Organization::List, members.into()),
                );
                Ok(())
            },
        )
    }

    fn solve(
        &self,
        logic: &Logic<'_>,
        root: Value,
        mut on_clash: impl FnMut(&mut Unifier<'_>, Refused, Term, Stop) -> Result<(), Stop>,
    ) -> Result<Value, Failure> {
        if self.count == 0 {
            return Ok(root);
        }
        logic.solve(|unifier| {
            unifier.import(Graph {
                term: &Term::Any,
                labels: &vec![Term::Any; self.count],
            });
            let mut has_clashed = vec![false; self.count];
            for (position, Binding { label, content }) in self.bindings.iter().enumerate() {
                let content = self.import(unifier, content);
                if let Err(stop) = unifier.meet(&Term::Label(*label), &content) {
                    let follows_clash = std::mem::replace(&mut has_clashed[*label], true);
                    on_clash(
                        unifier,
                        Refused {
                            label: *label,
                            position,
                            follows_clash,
                        },
                        content,
                        stop,
                    )?;
                }
            }
            Ok(self.import(unifier, &root))
        })
    }

    /// Imports a value, and points its open labels at the start of the unifier's table.
    fn import(&self, unifier: &mut Unifier<'_>, value: &Value) -> Term {
        let first = unifier.graph(&Term::Any).labels.len();
        let term = unifier.import(value.graph());
        let close = |term: &Term| {
            term.relabel(&mut |label| {
                let open = label.checked_sub(FIRST_OPEN)?;
                Some(if open < self.count {
                    Term::Label(open)
                } else {
                    Term::Any
                })
            })
        };
        for label in first..first + value.graph().labels.len() {
            if let Some(content) = close(&unifier.graph(&Term::Any).labels[label]) {
                unifier.set_content(label, content);
            }
        }
        close(&term).unwrap_or(term)
    }
}

/// A binding that could not be unified with the label's content.
struct Refused {
    label: usize,
    position: usize,
    follows_clash: bool,
}
