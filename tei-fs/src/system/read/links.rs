//! Following `fsdLink`, and bringing along the types that a linked one depends on.

use std::collections::VecDeque;
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::elements::{DeclarationReader, MAX_LINKS};
use crate::diagnostic::{Code, Message};
use crate::resolve::{Declaration, Markup, Resolver};
use crate::source::{Diagnostics, Linker, Site};
use crate::system::TypeDeclaration;
use crate::value::{Hierarchy, Origin};
use crate::xml;

/// An `fsDecl` or an `fsdLink`.
#[derive(Clone)]
struct Location {
    site: Site,
    offset: usize,
}

/// What an `fsDecl` or an `fsdLink` says in its start tag.
#[derive(PartialEq, Eq, Hash)]
struct Head {
    name: String,
    /// `None` for an `fsDecl`.
    target: Option<String>,
}

/// An `fsdLink`, and the element in another document that it leads to.
#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Link(Head, Origin);

/// The links of a document that is one text and declares all its types by such. Two documents with
/// the same have the same types.
pub(crate) fn outward_links(linker: &Linker) -> Option<Vec<Link>> {
    let site = linker.home.root_site();
    let source = site.source();
    let offsets = &source.landmarks().declarations;
    let text = source.text_around(*offsets.first()?);
    if linker.home.texts().len() > 0 {
        return None;
    }

    let mut links = Vec::new();
    for &offset in offsets {
        if source.tag_at(offset)?.local_name() != "fsdLink" || source.text_around(offset) != text {
            return None;
        }
        let site = site.clone();
        let link = Location { site, offset };
        let head = link.head()?;

        let target = linker
            .follow(&link.site, offset, head.target.as_ref()?)
            .ok()?;
        let there = target.site(&link.site);
        if linker.is_home(there) {
            return None;
        }
        links.push(Link(head, there.source().origin(target.offset)));
    }
    Some(links)
}

/// The types that the elements at these offsets declare or link to, and those that the linked ones
/// depend on. `outer` are the types that hold around them, such as those of a corpus's header.
pub(crate) fn read_declarations(
    linker: &Linker,
    site: &Site,
    offsets: &[usize],
    outer: &[TypeDeclaration],
) -> (Vec<TypeDeclaration>, Diagnostics) {
    let flat = Hierarchy::default();
    let mut importer = Importer {
        reader: DeclarationReader {
            resolver: Resolver::new(linker, &flat),
        },
        outer,
        types: Vec::new(),
        positions: FxHashMap::default(),
        local_names: FxHashMap::default(),
        pending: VecDeque::new(),
        directories: FxHashMap::default(),
    };

    let mut seen = FxHashSet::default();
    for &offset in offsets {
        let site = site.clone();
        importer.add(Location { site, offset }, &mut seen);
    }
    while let Some((position, site)) = importer.pending.pop_front() {
        importer.import_dependencies(position, &site);
    }
    (importer.types, importer.reader.resolver.diagnostics)
}

struct Importer<'a> {
    reader: DeclarationReader<'a>,
    outer: &'a [TypeDeclaration],
    types: Vec<TypeDeclaration>,
    /// The first of `types` that has each name.
    positions: FxHashMap<String, usize>,
    /// The name that each `fsDecl` of another document has been given here.
    local_names: FxHashMap<Origin, String>,
    /// The types from other documents whose dependencies are still to be imported.
    pending: VecDeque<(usize, Site)>,
    /// For each document, where each of its types is declared.
    directories: FxHashMap<Origin, FxHashMap<String, Location>>,
}

impl Location {
    fn origin(&self) -> Origin {
        self.site.source().origin(self.offset)
    }

    fn head(&self) -> Option<Head> {
        let source = self.site.source();
        let tag = source.tag_at(self.offset)?;
        if !matches!(Markup::of_tag(source, &tag), Markup::Declaration(_)) {
            return None;
        }

        let element = source.read_at(self.offset).ok()?;
        let (name, target) = match Markup::of(element.as_ref()) {
            Markup::Declaration(Declaration::Type { name, .. }) => (name?, None),
            Markup::Declaration(Declaration::Link { name, target }) => {
                (name?, Some(target.unwrap_or("")))
            }
            _ => return None,
        };
        Some(Head {
            name: xml::collapse(name).into_owned(),
            target: target.map(|target| xml::trim(target).to_owned()),
        })
    }
}

impl Importer<'_> {
    /// Adds the type of one of the document's own elements.
    fn add(&mut self, own: Location, seen: &mut FxHashSet<(String, Origin)>) {
        let Some(Head { name, .. }) = own.head() else {
            return;
        };
        let Some(declared) = self.follow_links(&own) else {
            // The link is reported, and the structures of its type are not blamed for it.
            let mut unknown = TypeDeclaration::new(name);
            unknown.is_unknown = true;
            unknown.place = Some(own.site.source().place(own.offset));
            return self.push(unknown);
        };

        // A link beside the declaration that it leads to declares nothing twice.
        if seen.insert((name.clone(), declared.origin())) {
            self.import(&declared, name);
        }
    }

    /// Reads an `fsDecl` as the type of this name.
    fn import(&mut self, declared: &Location, name: String) {
        let Location { site, offset } = declared;
        let Some(mut declaration) = self.reader.type_declaration(site, *offset) else {
            return;
        };

        if !self.reader.resolver.linker.is_home(site) {
            self.local_names
                .entry(declared.origin())
                .or_insert_with(|| name.clone());
            self.pending.push_back((self.types.len(), site.clone()));
        }
        declaration.name = name;
        self.push(declaration);
    }

    fn push(&mut self, declaration: TypeDeclaration) {
        self.positions
            .entry(declaration.name.clone())
            .or_insert(self.types.len());
        self.types.push(declaration);
    }

    /// Makes the names in a type from another document mean here what they mean there.
    fn import_dependencies(&mut self, position: usize, site: &Site) {
        let mut declaration = self.types[position].clone();
        for base in &mut declaration.base_types {
            if let Some(local) = self.local_name(site, base) {
                *base = local;
            }
        }
        declaration.rename_types_in_values(&mut |name| self.local_name(site, name));
        self.types[position] = declaration;
    }

    /// The name here of the type that `name` means at `site`, which is imported if need be.
    ///
    /// If the document uses that name for another type, the import gets a new one, so that the
    /// linked type keeps its features and its ranges.
    fn local_name(&mut self, site: &Site, name: &str) -> Option<String> {
        let found = self.look_up(site, name)?;
        let declared = self.follow_links(&found)?;
        if let Some(local) = self.local_names.get(&declared.origin()) {
            return Some(local.clone());
        }

        let mut local = name.to_owned();
        if let Some(namesake) = self.known(name).cloned() {
            let theirs = self
                .reader
                .type_declaration(&declared.site, declared.offset)?;
            if theirs.says_the_same(&namesake) {
                return None;
            }
            local = self.unused_name(name, &declared.site);
        }
        self.import(&declared, local.clone());
        Some(local)
    }

    fn known(&self, name: &str) -> Option<&TypeDeclaration> {
        match self.positions.get(name) {
            Some(&position) => Some(&self.types[position]),
            None => self.outer.iter().find(|outer| outer.name == name),
        }
    }

    /// A name such as `agreement.lexicon`, after the file that the type comes from.
    fn unused_name(&self, name: &str, site: &Site) -> String {
        let file = Path::new(site.source().file.name());
        let mut stem = file
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        stem.retain(|c| c.is_ascii_alphanumeric());

        let mut unused = format!("{name}.{stem}");
        while self.known(&unused).is_some() {
            unused.push('_');
        }
        unused
    }

    /// The first element of a document that declares or links the type.
    fn look_up(&mut self, site: &Site, name: &str) -> Option<Location> {
        let document = site.assembly.root().origin(0);
        let directory = self.directories.entry(document).or_insert_with(|| {
            let mut directory = FxHashMap::default();
            for (site, offset) in site.assembly.declarations() {
                let location = Location { site, offset };
                if let Some(head) = location.head() {
                    directory.entry(head.name).or_insert(location);
                }
            }
            directory
        });
        directory.get(name).cloned()
    }

    /// The `fsDecl` that an element is, or links to.
    fn follow_links(&mut self, first: &Location) -> Option<Location> {
        let mut current = first.clone();
        for _ in 0..MAX_LINKS {
            let head = current.head()?;
            let Some(pointer) = head.target else {
                return Some(current);
            };
            let target = self
                .reader
                .follow(&current.site, current.offset, &pointer)?;
            let there = Location {
                site: target.site(&current.site).clone(),
                offset: target.offset,
            };

            let source = there.site.source();
            let found = source.tag_at(there.offset)?;
            let next = match Markup::of_tag(source, &found) {
                Markup::Declaration(Declaration::Type { .. }) => return Some(there.clone()),
                Markup::Declaration(Declaration::Link { .. }) => Some(there.clone()),
                // A link to a whole system or a whole file means the type of the same name in it.
                Markup::Library => self.look_up(&there.site, &head.name),
                _ if !pointer.contains('#') => self.look_up(&there.site, &head.name),
                _ => None,
            };
            let Some(next) = next else {
                let cause = format!(
                    "`{pointer}` leads to `{}`, but an `fsDecl` is needed",
                    found.name()
                );
                let message = Message::new(Code::WrongTarget, cause).with_subject(pointer);
                self.reader.report(&first.site, first.offset, message);
                return None;
            };
            current = next;
        }

        let cause = "this `fsdLink` leads round in a circle, and to no `fsDecl`";
        self.reader.report(
            &first.site,
            first.offset,
            Message::new(Code::PointerCycle, cause),
        );
        None
    }
}
