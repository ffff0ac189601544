//! Following `feats`, `fVal`, `copyOf` and `sameAs`.

use super::cache::LocalIds;
use super::cycles::BackEdge;
use super::markup::{Markup, token};
use super::resolver::{Content, OwnPointer, Resolver, offset_of};
use super::role::{Role, Wanted};
use crate::diagnostic::{Code, Message};
use crate::elements::NodeRef;
use crate::source::{Resolved, Site, Source, Target};
use crate::value::{Structure, Term};

impl Resolver<'_> {
    /// The target's content, under the element's own name or type if it gives one.
    pub(super) fn copy(
        &mut self,
        site: &Site,
        node: NodeRef<'_>,
        pointer: &str,
        wanted: Wanted,
    ) -> Content {
        let offset = offset_of(node);
        let Content { name, value } = match self.follow(site, offset, pointer, wanted) {
            Some(resolved) => resolved.into(),
            None => Term::Unresolved(pointer.into()).into(),
        };

        match (Markup::of(node), value) {
            (Markup::Feature { name: own, .. }, value) => Content {
                name: own.map(token).or(name),
                value,
            },
            (Markup::Structure { type_name, .. }, Term::Structure(target)) => {
                let copy = Structure {
                    type_name: type_name.map(token).or_else(|| target.type_name.clone()),
                    features: target.features.clone(),
                    origin: site.source().origin(offset),
                };
                Term::from(copy).into()
            }
            // Its type is known, even if its features are not.
            (Markup::Structure { type_name, .. }, unresolved @ Term::Unresolved(_))
                if type_name.is_some() =>
            {
                let typed = self.structure(site, offset, type_name, None, Vec::new());
                Term::all([typed, unresolved]).into()
            }
            (_, value) => value.into(),
        }
    }

    /// A copy of what a pointer on the element at `offset` leads to. If nothing, that is reported.
    pub(super) fn follow(
        &mut self,
        site: &Site,
        offset: usize,
        pointer: &str,
        wanted: Wanted,
    ) -> Option<Resolved> {
        let is_own = self.following.is_none();
        if is_own {
            self.budget.count_own_pointer();
        }

        // The pointer has been followed before.
        let context = site.source().context(offset);
        let mut cached = self.cache.get_local(pointer);
        if cached.is_none() && !self.in_range {
            cached = self.cache.get(context, pointer);
        }
        if let Some(known) = cached.filter(|known| wanted.admits(role_of(known))) {
            return self.reuse(known.clone());
        }

        // Its target has been resolved before.
        let target = self.find_target(site, offset, pointer)?;
        let there = target.site(site);
        let remembered = self.remembered(there, target.offset);
        if let Some(known) = remembered.filter(|known| wanted.admits(role_of(known))) {
            // A pointer that is reported must be followed each time, to be counted.
            if is_own && !target.lacks_hash {
                self.cache.insert(context, pointer, &known);
            }
            return self.reuse(known);
        }

        if !wanted.admits(Role::at(there.source(), target.offset)) {
            if wanted != Wanted::Feature
                && let Some(symbol) = category_at(there.source(), target.offset)
            {
                return self.reuse(symbol);
            }
            let message = wrong_target(there.source(), target.offset, pointer, wanted);
            self.report(site, offset, message);
            return None;
        }

        if is_own {
            self.following = Some(OwnPointer {
                site: site.clone(),
                offset,
                pointer: pointer.into(),
            });
        }
        let resolved = self.enter_target(site, offset, pointer, &target);
        if is_own {
            self.following = None;
        }
        resolved
    }

    fn find_target(&mut self, site: &Site, offset: usize, pointer: &str) -> Option<Target> {
        let source = site.source();
        let target = match self.linker.follow(site, offset, pointer) {
            Ok(target) => target,
            Err(error) => {
                let diagnostics = self.reporter(site)?;
                diagnostics.report_pointer(site, offset, pointer, error, Code::DanglingPointer);
                return None;
            }
        };

        let there = target.site(site);
        if !self.linker.is_home(site) && !there.is_same(site) {
            if self.linker.is_home(there) {
                self.homecomings += 1;
                self.cache.taint();
            } else {
                self.linker.note_further_file(there);
            }
        }

        if target.lacks_hash
            && let Some(diagnostics) = self.reporter(site)
        {
            let message =
                Message::new(Code::LegacyMarkup, "a pointer without `#` is read as an id")
                    .with_subject(pointer)
                    .with_help("put `#` before it");
            diagnostics.report_once(source, offset, message);
        }
        Some(target)
    }

    /// Resolves the target of a pointer, unless the walk is inside it already.
    fn enter_target(
        &mut self,
        site: &Site,
        offset: usize,
        pointer: &str,
        target: &Target,
    ) -> Option<Resolved> {
        let there = target.site(site);
        let origin = there.source().origin(target.offset);
        self.unentered.retain(|element| *element != origin);

        let Some(back_edge) = self.cycles.back_edge(origin, || self.bindings.new_label()) else {
            return self.read_target(there, target.offset);
        };

        self.cache.taint();
        match (back_edge, &self.following) {
            (BackEdge::Shared(name, label), _) => return Some(Resolved::leaf(name, label)),
            // Every element on the loop is reported once, at its own pointer, when it is read.
            (
                BackEdge::Empty {
                    through_outermost: true,
                },
                Some(own),
            ) => {
                let message = empty_loop(&own.pointer);
                self.diagnostics
                    .report(own.site.source(), own.offset, message);
            }
            (BackEdge::Empty { .. }, _) => self.report(site, offset, empty_loop(pointer)),
        }
        None
    }

    /// The element at `offset`, when it is asked for directly.
    pub(super) fn target(&mut self, site: &Site, offset: usize) -> Option<Resolved> {
        match self.remembered(site, offset) {
            Some(known) => self.reuse(known),
            None => self.read_target(site, offset),
        }
    }

    #[inline]
    fn reuse(&mut self, known: Resolved) -> Option<Resolved> {
        self.budget.count_copy(&known);
        (!self.budget.is_spent()).then_some(known)
    }

    fn remembered(&self, site: &Site, offset: usize) -> Option<Resolved> {
        if self.in_range {
            return None;
        }
        site.source().memo.get(offset)
    }

    /// Parses and resolves the element at `offset`, and remembers its value if it may be reused.
    fn read_target(&mut self, site: &Site, offset: usize) -> Option<Resolved> {
        if self.budget.is_spent() {
            return None;
        }
        let source = site.source();
        let node = match source
            .ensure_complete(offset)
            .and_then(|()| source.read_at(offset))
        {
            Ok(node) => node,
            Err(error) => {
                self.budget.stop(error);
                return None;
            }
        };
        let markup = Markup::of(node.as_ref());

        // A copy has labels and local ids of its own.
        let checkpoint = self.cache.checkpoint();
        let outer_names = std::mem::take(&mut self.bindings.names);
        let outer_ids = self.cache.swap_local(LocalIds::default());
        let resolved = self.framed(site, node.as_ref(), markup);
        if !self.bindings.names.is_empty() {
            self.bind_labels_from_outside(site, offset);
        }
        self.bindings.names = outer_names;
        self.cache.swap_local(outer_ids);

        let memo = &site.source().memo;
        // An `f` that lacks its name would be taken for a value.
        let is_whole = role_of(&resolved) == markup.role();
        let is_reusable = self.cache.is_clean_since(checkpoint) && is_whole && !self.in_range;
        if !self.budget.check_target(&resolved) {
            memo.insert_refusal(offset, &resolved);
        } else if is_reusable && !self.budget.is_spent() {
            memo.insert(offset, resolved.clone());
        }
        Some(resolved)
    }

    /// A label in a copied element may have its content elsewhere in the `fs` around that element.
    fn bind_labels_from_outside(&mut self, site: &Site, copied: usize) {
        let source = site.source();
        let mut ancestors = source.ancestors(copied).into_iter();
        let outermost = ancestors
            .find(|tag| matches!(Markup::of_tag(source, tag), Markup::Structure { .. }))
            .and_then(|tag| source.read_at(tag.start).ok());
        let Some(outermost) = outermost else {
            return;
        };

        let mut other_labels = Vec::new();
        let mut pending = vec![outermost.as_ref()];
        while let Some(node) = pending.pop() {
            if node.offset() == Some(copied) {
                continue;
            }
            if let Markup::Label(Some(name)) = Markup::of(node) {
                other_labels.push((token(name), node));
            }
            pending.extend(node.children());
        }
        other_labels.reverse();

        // A content may bring in further labels, which join the end of the list.
        let mut done = 0;
        while let Some((wanted, _)) = self.bindings.names.get_index(done) {
            let wanted = wanted.clone();
            for (name, node) in &other_labels {
                if *name == wanted {
                    self.label(site, *node, Some(name));
                }
            }
            done += 1;
        }
    }
}

fn role_of(resolved: &Resolved) -> Role {
    match resolved.name {
        Some(_) => Role::Feature,
        None => Role::Value,
    }
}

/// The Guidelines let a value be listed in a taxonomy. It is the symbol that its id spells.
fn category_at(source: &Source, offset: usize) -> Option<Resolved> {
    if !source.is_tei(&source.tag_at(offset)?, "category") {
        return None;
    }
    Some(Resolved::leaf(None, Term::Symbol(source.id_at(offset)?)))
}

fn wrong_target(source: &Source, offset: usize, pointer: &str, wanted: Wanted) -> Message {
    let found = source.tag_at(offset).map_or("", |tag| tag.name());
    let needed = wanted.describe();
    let cause = format!("`{pointer}` leads to `{found}`, but {needed} is needed");
    Message::new(Code::WrongTarget, cause).with_subject(pointer)
}

fn empty_loop(pointer: &str) -> Message {
    let cause =
        format!("`{pointer}` leads back to itself with no `fs` on the way, so it has no value");
    Message::new(Code::PointerCycle, cause).with_subject(pointer)
}
