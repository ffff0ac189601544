//! Walks a general and a specific value side by side.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cover, TextMatch};
use crate::value::failure::Reason;
use crate::value::logic::Choices;
use crate::value::term::FEW;
use crate::value::{Clash, Graph, Limit, Logic, Organization, Path, Step, Structure, Term};

pub(super) enum Miss {
    Clash(Option<Box<Clash>>),
    Limit,
}

impl From<Limit> for Miss {
    fn from(_: Limit) -> Self {
        Self::Limit
    }
}

type Verdict = Result<(), Miss>;

/// Names a node of the specific value. Addresses would not do, as copies reuse memory.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Site {
    Root,
    Label(usize),
    Inner(usize),
    /// Different nodes under different alternatives.
    Varying,
}

/// A term of the specific value, and where it is.
#[derive(Clone, Copy)]
struct Node<'t>(&'t Term, Site);

pub(super) struct Matcher<'a> {
    pub(super) cover: Cover<'a>,
    pub(super) general: Graph<'a>,
    pub(super) specific: Graph<'a>,
    pub(super) pinned: &'a [usize],
    pub(super) explains: bool,
    pub(super) choices: Choices,
    pub(super) failed_on_sharing: bool,
    pub(super) may_hold_by_cases: bool,
    /// The node that each label of the general value stands on, and the order they were set in.
    images: FxHashMap<usize, Site>,
    mapped: Vec<usize>,
    inner_sites: FxHashMap<(Site, usize), usize>,
}

impl<'a> Matcher<'a> {
    pub(super) fn new(
        logic: &'a Logic<'a>,
        general: Graph<'a>,
        specific: Graph<'a>,
        text: TextMatch,
    ) -> Self {
        let (choices, images, mapped, inner_sites) = Default::default();
        Self {
            cover: Cover { logic, text },
            general,
            specific,
            pinned: &[],
            explains: false,
            choices,
            failed_on_sharing: false,
            may_hold_by_cases: false,
            images,
            mapped,
            inner_sites,
        }
    }

    pub(super) fn run(&mut self) -> Verdict {
        self.unmap(0);
        self.visit(self.general.term, Node(self.specific.term, Site::Root))
    }

    fn visit(&mut self, general: &Term, Node(specific, site): Node<'_>) -> Verdict {
        let graph = self.specific.with(specific);
        let node = Node(graph.content(), graph.label().map_or(site, Site::Label));
        match (general, node.0) {
            (Term::Any, _) => Ok(()),
            (Term::Symbol(a), Term::Symbol(b)) if a == b => Ok(()),
            _ => self
                .cover
                .logic
                .descend(|| self.visit_content(general, node)),
        }
    }

    fn visit_content(&mut self, general: &Term, node @ Node(specific, site): Node<'_>) -> Verdict {
        match (general, specific) {
            (Term::Label(_), _) => self.visit_label(general, node),
            (Term::Structure(a), Term::Structure(b)) if self.cover.admits_type(a, b) => {
                self.visit_features(a, b, site)
            }
            (Term::Collection(Organization::List, a), Term::Collection(Organization::List, b))
                if a.len() == b.len() =>
            {
                a.iter()
                    .zip(b.iter())
                    .enumerate()
                    .try_for_each(|(at, (a, b))| {
                        let member = self.child(b, site, at);
                        self.visit(a, member)
                            .map_err(|miss| under(miss, || Step::Member(at)))
                    })
            }
            _ if !self.general.with(general).has_labels() => self.visit_plain(general, node),
            (_, Term::Alternation(cases)) => self.visit_cases(general, cases, site),
            (Term::All(parts), _) => parts.iter().try_for_each(|part| self.visit(part, node)),
            (Term::Negation(excluded), _) => excluded
                .alternatives()
                .iter()
                .try_for_each(|it| self.visit_exclusion(it, node)),
            (Term::Alternation(options), _) => {
                self.may_hold_by_cases = true;
                // A match that maps no label never has to be taken back, so those come first.
                let mut options: Vec<_> = options.iter().collect();
                options.sort_by_cached_key(|option| option.has_labels());
                let found =
                    self.first_of(options.len(), |this, at| this.visit(options[at], node))?;
                self.require(found, general, specific)
            }
            (_, Term::All(parts)) => {
                let found = self.first_of(parts.len(), |this, at| {
                    this.visit(general, Node(&parts[at], site))
                })?;
                self.require(found, general, specific)
            }
            (Term::Collection(x, a), Term::Collection(y, b)) if x == y && a.len() == b.len() => {
                self.may_hold_by_cases = true;
                let found = self.pair(a, b, &mut vec![false; b.len()], site)?;
                self.require(found, general, specific)
            }
            _ => self.require(specific.is_nothing(), general, specific),
        }
    }

    fn visit_plain(&mut self, general: &Term, Node(specific, _): Node<'_>) -> Verdict {
        let (options, cases) = (general.alternatives(), specific.alternatives());
        let listed: FxHashSet<_> = options.iter().filter(|_| cases.len() > FEW).collect();
        for case in cases.iter().filter(|case| !listed.contains(case)) {
            if (general != case || self.specific.with(case).has_labels())
                && self.cover.escapes(self.specific.with(case), &[general])?
            {
                self.may_hold_by_cases |=
                    !general.is_definite() && self.specific.with(case).has_labels();
                return self.require(false, general, specific);
            }
        }
        Ok(())
    }

    fn visit_label(&mut self, general: &Term, node @ Node(specific, site): Node<'_>) -> Verdict {
        let graph = self.general.with(general);
        let Some(label) = graph.label() else {
            return Ok(());
        };
        let is_pinned = self.pinned.contains(&label);
        let image = if is_pinned {
            Some(Site::Label(label))
        } else {
            self.images.get(&label).copied()
        };
        match (image, specific) {
            (Some(image), _) if image == site => Ok(()),
            _ if is_pinned && specific.is_atom() && specific == graph.content() => Ok(()),
            (None, _) => {
                self.images.insert(label, site);
                self.mapped.push(label);
                self.visit(graph.content(), node)
            }
            _ => {
                (self.failed_on_sharing, self.may_hold_by_cases) = (true, true);
                Err(self.miss(general, Some(specific), Reason::Unshared))
            }
        }
    }

    fn visit_features(&mut self, general: &Structure, specific: &Structure, site: Site) -> Verdict {
        self.cover.logic.work(general.features.len())?;
        let find = specific.finder();
        for feature in &general.features {
            let verdict = match find(&feature.name) {
                Some(at) => {
                    let value = self.child(&specific.features[at].value, site, at);
                    self.visit(&feature.value, value)
                }
                None => Err(self.miss(&feature.value, None, Reason::Narrower)),
            };
            verdict.map_err(|miss| under(miss, || Step::Feature(feature.name.to_string())))?;
        }
        Ok(())
    }

    /// Every alternative of the specific value must match. A label keeps its image afterwards
    /// only if they agree on it.
    fn visit_cases(&mut self, general: &Term, cases: &[Term], site: Site) -> Verdict {
        let mark = self.mapped.len();
        let mut agreed = FxHashMap::default();
        for (at, case) in cases.iter().enumerate() {
            let case = self.child(case, site, at);
            self.cover.logic.searching(|| self.visit(general, case))?;
            for label in &self.mapped[mark..] {
                let image = self.images[label];
                agreed
                    .entry(*label)
                    .and_modify(|it| *it = if *it == image { image } else { Site::Varying })
                    .or_insert(image);
            }
            self.unmap(mark);
        }
        self.mapped.extend(agreed.keys());
        self.images.extend(agreed);
        Ok(())
    }

    /// An exclusion with labels holds if it cannot apply, or if the specific value has it too.
    fn visit_exclusion(&mut self, excluded: &Term, Node(specific, site): Node<'_>) -> Verdict {
        let (logic, graph) = (self.cover.logic, self.general.with(excluded));
        if logic.meet(graph, self.specific.with(specific))?.is_none() {
            return Ok(());
        }
        let theirs = specific
            .conjuncts()
            .iter()
            .filter(|part| matches!(part, Term::Negation(_)));
        let theirs: Vec<_> = theirs
            .flat_map(Term::children)
            .flat_map(Term::alternatives)
            .collect();
        let found = self.first_of(theirs.len(), |this, at| {
            let (own, other) = (
                this.specific.with(theirs[at]),
                this.child(theirs[at], site, usize::MAX - at),
            );
            let is_wider = logic.subsumes(own, graph, TextMatch::Strict)?;
            this.require(is_wider, excluded, specific)?;
            if own.has_labels() {
                this.visit(excluded, other)
            } else {
                Ok(())
            }
        })?;
        self.require(found, &Term::negation(excluded.clone()), specific)
    }

    fn pair(
        &mut self,
        general: &[Term],
        specific: &[Term],
        taken: &mut [bool],
        site: Site,
    ) -> Result<bool, Limit> {
        let Some((first, rest)) = general.split_first() else {
            return Ok(true);
        };
        self.first_of(specific.len(), |this, at| {
            if taken[at] {
                return Err(Miss::Clash(None));
            }
            let member = this.child(&specific[at], site, at);
            this.visit(first, member)?;
            taken[at] = true;
            let is_paired = this
                .cover
                .logic
                .descend(|| this.pair(rest, specific, taken, site));
            taken[at] = false;
            if is_paired? {
                Ok(())
            } else {
                Err(Miss::Clash(None))
            }
        })
    }

    /// Whether some option matches. If it maps labels, a later run may pass it over.
    fn first_of(
        &mut self,
        count: usize,
        mut option: impl FnMut(&mut Self, usize) -> Verdict,
    ) -> Result<bool, Limit> {
        let (mark, explains) = (self.mapped.len(), std::mem::take(&mut self.explains));
        let mut found = false;
        for at in 0..count {
            found = match self.cover.logic.searching(|| option(self, at)) {
                Ok(()) => {
                    self.mapped.len() == mark || at + 1 == count || self.choices.choose(2) == 0
                }
                Err(Miss::Clash(_)) => false,
                Err(Miss::Limit) => return Err(Limit),
            };
            if found {
                break;
            }
            self.unmap(mark);
        }
        self.explains = explains;
        Ok(found)
    }

    fn child<'t>(&mut self, term: &'t Term, parent: Site, position: usize) -> Node<'t> {
        if self.general.labels.is_empty() {
            return Node(term, parent);
        }
        let next = self.inner_sites.len();
        Node(
            term,
            Site::Inner(*self.inner_sites.entry((parent, position)).or_insert(next)),
        )
    }

    fn unmap(&mut self, mark: usize) {
        for label in self.mapped.drain(mark..) {
            self.images.remove(&label);
        }
    }

    fn require(&self, holds: bool, general: &Term, specific: &Term) -> Verdict {
        if holds {
            Ok(())
        } else {
            Err(self.miss(general, Some(specific), Reason::Narrower))
        }
    }

    fn miss(&self, general: &Term, specific: Option<&Term>, reason: Reason) -> Miss {
        Miss::Clash(self.explains.then(|| {
            let left = self.general.with(general).to_value();
            let right = specific.map(|specific| self.specific.with(specific).to_value());
            Box::new(Clash {
                path: Path::default(),
                left,
                right,
                reason,
            })
        }))
    }
}

fn under(mut miss: Miss, step: impl FnOnce() -> Step) -> Miss {
    if let Miss::Clash(Some(clash)) = &mut miss {
        clash.path.push_front(step());
    }
    miss
}
