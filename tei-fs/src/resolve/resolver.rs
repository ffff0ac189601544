//! The walk over one outermost element. The module's own page explains it.

use smol_str::SmolStr;

use super::bindings::{Bindings, Subject};
use super::budget::Budget;
use super::cache::PointerCache;
use super::cycles::Cycles;
use super::markup::{Markup, copied, token};
use super::role::Wanted;
use crate::diagnostic::{Error, Message};
use crate::elements::NodeRef;
use crate::source::{Diagnostics, Linker, Resolved, Site};
use crate::stack::deeper;
use crate::value::{Feature, Hierarchy, Origin, Term, Value};

/// What an outermost element means.
#[derive(Clone)]
pub(crate) struct Meaning {
    /// The name, if the element is an `f`.
    pub(crate) name: Option<SmolStr>,
    pub(crate) value: Value,
    /// The first clash in it, which left a list where one value was meant.
    pub(crate) defect: Option<Error>,
}

/// An `f` that a pointer names, or a value that stands for its feature.
pub(crate) struct NamedValue<'a> {
    pub(crate) site: Site,
    pub(crate) offset: usize,
    /// The feature's name, unless the element is an `f` and says so itself.
    pub(crate) name: Option<SmolStr>,
    pub(crate) pointer: &'a str,
}

/// What an element contributes to the value around it.
pub(super) struct Content {
    /// The name, if the element is an `f`.
    pub(super) name: Option<SmolStr>,
    pub(super) value: Term,
}

/// A pointer that is written in the outermost element.
pub(super) struct OwnPointer {
    pub(super) site: Site,
    pub(super) offset: usize,
    pub(super) pointer: SmolStr,
}

pub(crate) struct Resolver<'a> {
    pub(crate) linker: &'a Linker,
    pub(crate) types: &'a Hierarchy,
    pub(crate) diagnostics: Diagnostics,
    /// How often a pointer in another document has led back into this one. What is wrong at the end
    /// of such a way is reported in its own place, but would not be for any other document.
    pub(crate) homecomings: usize,
    /// Whether a `vRange` is being read, in which a `vColl` may be a list to pick from.
    pub(super) in_range: bool,
    /// The pointer by which the walk has left the outermost element, if it has.
    pub(super) following: Option<OwnPointer>,

    pub(super) bindings: Bindings,
    pub(super) budget: Budget,
    pub(super) cache: PointerCache,
    pub(super) cycles: Cycles,
    /// The elements that no pointer is expected to lead to, until one does.
    pub(super) unentered: Vec<Origin>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(linker: &'a Linker, types: &'a Hierarchy) -> Self {
        Self {
            linker,
            types,
            diagnostics: Diagnostics::default(),
            homecomings: 0,
            in_range: false,
            following: None,
            bindings: Bindings::default(),
            budget: Budget::default(),
            cache: PointerCache::default(),
            cycles: Cycles::default(),
            unentered: Vec::new(),
        }
    }

    /// Resolves a value or an `f` that is not inside another.
    pub(crate) fn resolve(&mut self, site: &Site, node: NodeRef<'_>) -> Result<Meaning, Error> {
        site.source().ensure_complete(offset_of(node))?;
        let content = self.element(site, node, Markup::of(node));
        self.finish(site, offset_of(node), content)
    }

    /// Resolves an element on its own, or gives `None` if it is on a cycle, where it means more in
    /// its place. `path` has the elements around it, and the element itself.
    pub(crate) fn resolve_alone(
        &mut self,
        site: &Site,
        node: NodeRef<'_>,
        path: &[Origin],
    ) -> Result<Option<Meaning>, Error> {
        self.unentered = path.to_vec();
        let meaning = self.resolve(site, node);
        let is_on_cycle = std::mem::take(&mut self.unentered).len() < path.len();

        let meaning = meaning?;
        Ok(if is_on_cycle { None } else { Some(meaning) })
    }

    /// Like [`Resolver::resolve`], for what stands in a `vRange`.
    pub(crate) fn resolve_range(
        &mut self,
        site: &Site,
        node: NodeRef<'_>,
    ) -> Result<Meaning, Error> {
        self.in_range = true;
        let meaning = self.resolve(site, node);
        self.in_range = false;
        meaning
    }

    /// Resolves the value or the `f` at `offset`, as a pointer to it would.
    pub(crate) fn resolve_at(&mut self, site: &Site, offset: usize) -> Result<Meaning, Error> {
        let content = match self.target(site, offset) {
            Some(resolved) => resolved.into(),
            None => Term::Any.into(),
        };
        self.finish(site, offset, content)
    }

    /// The structure that has just the features that these pointers lead to.
    pub(crate) fn resolve_features(
        &mut self,
        site: &Site,
        offset: usize,
        pointers: &str,
    ) -> Result<Meaning, Error> {
        let structure = self.structure(site, offset, None, Some(pointers), Vec::new());
        self.finish(site, offset, structure.into())
    }

    /// The structure that has just these features, which the host at `offset` names.
    pub(crate) fn resolve_named(
        &mut self,
        site: &Site,
        offset: usize,
        named: &[NamedValue<'_>],
    ) -> Result<Meaning, Error> {
        let origin = site.source().origin(offset);
        let mut features = Vec::new();
        let mut unresolved = Vec::new();
        for feature in named {
            self.budget.count_own_pointer();
            let resolved = self.target(&feature.site, feature.offset);
            let name = feature
                .name
                .clone()
                .or_else(|| resolved.as_ref()?.name.clone());
            match name.zip(resolved) {
                Some((name, Resolved { value, .. })) => features.push(Feature {
                    name,
                    value,
                    origin,
                }),
                None => unresolved.push(Term::Unresolved(feature.pointer.into())),
            }
        }

        let structure = self.joined(site, offset, None, features, unresolved);
        self.finish(site, offset, structure.into())
    }

    /// Ends the outermost element at `offset`, and leaves the resolver ready for the next.
    fn finish(&mut self, site: &Site, offset: usize, content: Content) -> Result<Meaning, Error> {
        let Content { name, value } = content;
        let place = || site.source().place(offset);
        self.cache.clear_local();
        let verdict = self.budget.settle().map_err(|error| error.at(place()));

        if self.bindings.is_empty() {
            return verdict.map(|()| Meaning {
                name,
                value: value.into(),
                defect: None,
            });
        }

        let bindings = std::mem::take(&mut self.bindings);
        verdict?;
        let mut clashes = Vec::new();
        let solved = bindings.solve(value, self.types, &place(), &mut clashes);
        let defect = clashes.first().cloned().map(Error::from);
        self.diagnostics.extend(clashes);

        let value = solved.map_err(|error| error.at(place()))?;
        Ok(Meaning {
            name,
            value,
            defect,
        })
    }

    /// Resolves an element in its place. Only one with an id can be pointed back to.
    #[inline]
    pub(super) fn element(
        &mut self,
        site: &Site,
        node: NodeRef<'_>,
        markup: Markup<'_>,
    ) -> Content {
        let Some(id) = node.id() else {
            return self.content(site, node, markup);
        };

        let checkpoint = self.cache.checkpoint();
        let resolved = self.framed(site, node, markup);
        if self.cache.is_clean_since(checkpoint) && !self.budget.is_spent() {
            self.cache.insert_local(id, &resolved);
        }
        resolved.into()
    }

    /// Resolves an element that pointers may lead back to, and measures it.
    pub(super) fn framed(
        &mut self,
        site: &Site,
        node: NodeRef<'_>,
        markup: Markup<'_>,
    ) -> Resolved {
        let offset = offset_of(node);
        let own_name = match markup {
            Markup::Feature { name, .. } => name.map(token),
            _ => None,
        };
        let origin = site.source().origin(offset);
        let opened = self.cycles.open(origin, own_name, self.following.is_some());
        let mark = self.budget.begin_measuring();

        let Content { name, mut value } = self.content(site, node, markup);

        let extent = self.budget.end_measuring(mark);
        let new_label = || self.bindings.new_label();
        if let Some(label) = self.cycles.close(opened, name.as_ref(), new_label) {
            let place = site.source().place(offset);
            self.bindings
                .bind(&label, value.into(), place, Subject::Cycle);
            self.cache.taint();
            value = label;
        }

        Resolved {
            name,
            value,
            size: extent.size,
            depth: extent.depth,
        }
    }

    #[inline]
    fn content(&mut self, site: &Site, node: NodeRef<'_>, markup: Markup<'_>) -> Content {
        self.budget.enter(self.following.is_some());
        let content = match (copied(node), markup) {
            _ if self.budget.is_spent() => Term::Any.into(),
            (Some(pointer), Markup::Feature { .. }) => {
                deeper(|| self.copy(site, node, pointer, Wanted::Feature))
            }
            (Some(pointer), _) => deeper(|| self.copy(site, node, pointer, Wanted::Value)),
            (None, Markup::Feature { name, pointer }) => Content {
                name: name.map(token),
                value: self.feature(site, node, name, pointer),
            },
            // By far the commonest value, and one that needs no room on the stack.
            (None, Markup::Symbol(Some(name))) => Term::Symbol(token(name)).into(),
            (None, _) => deeper(|| self.value(site, node, markup)).into(),
        };
        self.budget.leave();
        content
    }

    /// A label that nothing is bound to yet.
    pub(super) fn new_label(&mut self) -> Term {
        self.cache.taint();
        self.bindings.new_label()
    }

    /// The diagnostics to add to, if what is wrong at this site is to be reported now. What is in
    /// the document itself is reported when its own element is read, and not each time that a
    /// pointer leads to it.
    pub(super) fn reporter(&mut self, site: &Site) -> Option<&mut Diagnostics> {
        if self.following.is_some() && self.linker.is_home(site) {
            return None;
        }
        self.cache.taint();
        Some(&mut self.diagnostics)
    }

    pub(super) fn report(&mut self, site: &Site, offset: usize, message: Message) {
        if let Some(diagnostics) = self.reporter(site) {
            diagnostics.report(site.source(), offset, message);
        }
    }
}

/// The offset of an element that was read from a file, as all here are.
#[inline]
pub(super) fn offset_of(node: NodeRef<'_>) -> usize {
    node.offset().unwrap_or(0)
}

impl From<Term> for Content {
    #[inline]
    fn from(value: Term) -> Self {
        Self { name: None, value }
    }
}

impl From<Resolved> for Content {
    #[inline]
    fn from(Resolved { name, value, .. }: Resolved) -> Self {
        Self { name, value }
    }
}
