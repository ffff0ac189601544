//! Structures that are spelt like an earlier one but for their atoms, as nearly all of a tagger's are.
//!
//! A faultless `fs` without ids, pointers, prefixes or labels means the same wherever it stands.
//! Its [`Template`] is its spelling cut at each atom, and its value with a slot for each:
//!
//! ```text
//! pieces    <fs><f name="pos"><symbol value="    "/></f><f name="lemma">    </f></fs>
//! slots                                    symbol                       text
//! ```
//!
//! A later element with the same pieces, and with atoms that the schema accepts, is faultless too.
//! It gets its value by filling the slots, and needs neither the parser nor the resolver. Any other
//! element is read in full, so nothing that is reported depends on this cache.

mod slot;
mod template;

use std::ops::Range;

use crate::source::Source;
use crate::value::Value;
use crate::xml::{Cursor, Opening};
use slot::Slot;
use template::{Filling, Part, Template};

/// With more text than this in them, the templates start afresh.
const MOST_BYTES: usize = 1 << 20;

/// The branches of a fork are tried one by one, which must stay cheaper than reading in full.
const MOST_BRANCHES: usize = 64;

/// The templates form a tree, in which those that begin alike share their first pieces.
#[derive(Default)]
pub(crate) struct Templates {
    first: Vec<Branch>,
    bytes: usize,
    /// Where the atoms of the element in hand are. It is kept for its memory alone.
    atoms: Vec<Range<usize>>,
}

struct Branch {
    piece: Box<str>,
    next: Next,
}

enum Next {
    Slot(Slot, Vec<Branch>),
    End {
        /// The one thing outside the spelling that its value depends on.
        namespace: Option<Box<str>>,
        value: Part,
    },
}

impl Templates {
    /// The value of an outermost element that fits a template, and the offset after it. It must end
    /// before `limit`.
    pub(crate) fn fill(
        &mut self,
        source: &Source,
        element: &Opening<'_>,
        limit: usize,
    ) -> Option<(Value, usize)> {
        if !may_have_template(source, element.local_name) {
            return None;
        }
        let spelling = source.text().get(element.offset..limit)?;
        self.atoms.clear();

        let mut branches = &self.first;
        let mut position = 0;
        loop {
            let (branch, atom) = follow(branches, spelling, position)?;
            position = atom.end;
            match &branch.next {
                Next::Slot(_, later) => {
                    branches = later;
                    self.atoms.push(atom);
                }
                Next::End { namespace, .. } if namespace.as_deref() != element.namespace => {
                    return None;
                }
                Next::End { value, .. } => {
                    let term = value.fill(&Filling {
                        spelling,
                        atoms: &self.atoms,
                        origin: source.origin(element.offset),
                    })?;
                    return Some((term.into(), element.offset + position));
                }
            }
        }
    }

    /// Takes an outermost element in which neither the schema nor the resolver found a fault.
    pub(crate) fn learn(&mut self, source: &Source, element: Cursor<'_>, value: &Value) {
        if !may_have_template(source, element.local_name()) {
            return;
        }
        let Some(template) = Template::of(source, element, &value.term) else {
            return;
        };

        if self.bytes > MOST_BYTES {
            *self = Self::default();
        }
        let spelling = &source.text()[element.offset()..element.end()];
        self.insert(template, spelling, element.namespace());
    }

    fn insert(&mut self, template: Template, spelling: &str, namespace: Option<&str>) {
        let mut branches = &mut self.first;
        let mut position = 0;
        for (slot, atom) in template.slots {
            let piece = &spelling[position..atom.start];
            position = atom.end;

            let is_same = |branch: &Branch| {
                *branch.piece == *piece && matches!(branch.next, Next::Slot(own, _) if own == slot)
            };
            let index = match branches.iter().position(is_same) {
                Some(index) => index,
                None if branches.len() == MOST_BRANCHES => return,
                None => {
                    self.bytes += piece.len();
                    branches.push(Branch {
                        piece: piece.into(),
                        next: Next::Slot(slot, Vec::new()),
                    });
                    branches.len() - 1
                }
            };
            let Next::Slot(_, later) = &mut branches[index].next else {
                return;
            };
            branches = later;
        }

        // The template may be there already, if an atom of this element was too odd for its slot.
        let piece = &spelling[position..];
        if branches.len() < MOST_BRANCHES && branches.iter().all(|known| *known.piece != *piece) {
            self.bytes += spelling.len();
            branches.push(Branch {
                piece: piece.into(),
                next: Next::End {
                    namespace: namespace.map(Box::from),
                    value: template.value,
                },
            });
        }
    }
}

/// The branch that a spelling takes at `position`, and the atom after its piece. A last piece has
/// an empty one.
#[inline]
fn follow<'b>(
    branches: &'b [Branch],
    spelling: &str,
    position: usize,
) -> Option<(&'b Branch, Range<usize>)> {
    let rest = &spelling.as_bytes()[position..];
    branches.iter().find_map(|branch| {
        let after = rest.strip_prefix(branch.piece.as_bytes())?;
        let length = match branch.next {
            Next::Slot(slot, _) => slot.measure(after)?,
            Next::End { .. } => 0,
        };
        let start = position + branch.piece.len();
        Some((branch, start..start + length))
    })
}

/// All entities that are not read are spelt alike, and none of them is an atom.
#[inline]
fn may_have_template(source: &Source, local_name: &str) -> bool {
    local_name == "fs" && !source.has_unread_entities
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::resolve::Resolver;
    use crate::source::{Assembly, Input, Linker, Store};
    use crate::value::Hierarchy;

    /// What `later` is read as by the template of `first`, if that is made and fits.
    fn filled(first: &str, later: &str) -> Option<String> {
        let store = Arc::new(Store::default());
        let text = format!("<p>{first}{later}</p>");
        let home = Assembly::load(Input::Text(&text), &store.disk).unwrap();
        let site = home.root_site();
        let linker = Linker::new(home, store);

        let start = "<p>".len();
        let meaning = Resolver::new(&linker, &Hierarchy::default()).resolve_at(&site, start);
        let mut templates = Templates::default();
        let learn = |element: Cursor<'_>| {
            templates.learn(site.source(), element, &meaning.unwrap().value);
        };
        site.source().parse_at(start, learn).unwrap();

        let element = Opening {
            offset: start + first.len(),
            depth: 1,
            namespace: None,
            local_name: "fs",
        };
        let (value, end) = templates.fill(site.source(), &element, text.len())?;
        assert_eq!(&text[end..], "</p>");
        Some(value.to_string())
    }

    #[test]
    fn each_kind_of_atom_has_a_slot() {
        let word = |[symbol, number, truth, string, text]: [&str; 5]| {
            format!(
                r#"<fs type="w"><f name="a"><symbol value="{symbol}"/></f>
                   <f name="b"><fs><f name="c"><numeric value="{number}"/></f></fs></f>
                   <f name="d"><binary value="{truth}"/></f><f name="e"><default/></f>
                   <f name="g"><string>{string}</string></f><f name="h">{text}</f></fs>"#
            )
        };
        let first = word(["abs", "1", "true", "ur", "su"]);
        assert_eq!(
            filled(&first, &word(["ergative", "0.50", "0", " etxe a", " gau "])).unwrap(),
            r#"w[a: ergative, b: [c: 0.5], d: -, e: default(), g: " etxe a", h: t"gau"]"#
        );
        assert_eq!(filled(&first, &word(["abs", "one", "0", "ur", "su"])), None);
    }

    #[test]
    fn what_is_more_than_its_spelling_has_no_template() {
        for spelling in [
            r#"<fs xml:id="a"/>"#,
            r#"<fs><f name="a"><vLabel name="l"><symbol value="x"/></vLabel></f></fs>"#,
            r#"<fs><f name="a"><vMerge><symbol value="x"/></vMerge></f></fs>"#,
            r##"<fs><f name="a" fVal="#a"/></fs>"##,
            r#"<fs><f name="a"><vAlt><fs type="x"/><fs type="y"/></vAlt></f></fs>"#,
        ] {
            assert_eq!(filled(spelling, spelling), None, "{spelling}");
        }
    }
}
