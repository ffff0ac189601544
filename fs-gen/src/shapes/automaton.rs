//! A content model that fields cannot mirror, as an automaton: its states are the model's derivatives.

use indexmap::{IndexMap, IndexSet};

use crate::model::{Count, Particle, Set};

const MAX_STATES: usize = 1_024;

pub(crate) struct State {
    pub accepts: bool,
    pub edges: Vec<(Set, usize)>,
}

pub(super) fn states(content: &Particle) -> Result<Vec<State>, String> {
    let symbols = singletons(&content.members());
    let mut derivatives = IndexSet::from([content.clone()]);
    let mut states = Vec::new();
    while let Some(particle) = derivatives.get_index(states.len()).cloned() {
        if derivatives.len() > MAX_STATES {
            return Err(format!(
                "its content model needs more than {MAX_STATES} states to check"
            ));
        }
        let mut edges: IndexMap<usize, Set> = IndexMap::new();
        for symbol in &symbols {
            let rest = derive(&particle, symbol);
            if rest != Particle::NotAllowed {
                edges
                    .entry(derivatives.insert_full(rest).0)
                    .or_default()
                    .add(symbol);
            }
        }
        let edges = edges
            .into_iter()
            .map(|(next, members)| (members, next))
            .collect();
        states.push(State {
            accepts: particle.is_nullable(),
            edges,
        });
    }
    Ok(states)
}

fn singletons(set: &Set) -> Vec<Set> {
    let elements = set.elements.iter().map(|name| Set {
        elements: [name.clone()].into(),
        ..Set::default()
    });
    let raw = set.raw.iter().map(|name| Set {
        raw: [name.clone()].into(),
        ..Set::default()
    });
    let wildcards = set.wildcards.iter().map(|any| Set {
        wildcards: [any.clone()].into(),
        ..Set::default()
    });
    elements
        .chain(raw)
        .chain(wildcards)
        .chain(set.text.then(Set::text))
        .collect()
}

/// What may follow once `symbol` has been seen.
fn derive(particle: &Particle, symbol: &Set) -> Particle {
    let replaced = |parts: &[Particle], index: usize| {
        let mut parts = parts.to_vec();
        parts[index] = derive(&parts[index], symbol);
        parts
    };
    match particle {
        Particle::One(set) if symbol.text && set.text => Particle::One(Set::text()),
        Particle::One(set) if !symbol.text && admits(set, symbol) => Particle::Empty,
        Particle::Choice(parts) => {
            Particle::choice(parts.iter().map(|part| derive(part, symbol)).collect())
        }
        Particle::Sequence(parts) => {
            let reachable = parts
                .iter()
                .take_while(|part| part.is_nullable())
                .count()
                .min(parts.len() - 1);
            Particle::choice(
                (0..=reachable)
                    .map(|first| Particle::sequence(replaced(&parts[first..], 0)))
                    .collect(),
            )
        }
        Particle::Interleave(parts) => Particle::choice(
            (0..parts.len())
                .map(|index| Particle::interleave(replaced(parts, index)))
                .collect(),
        ),
        Particle::Repeat(count, part) => {
            let max = if count.max == Count::MANY {
                count.max
            } else {
                count.max - 1
            };
            let later = Particle::repeat(
                Count {
                    min: count.min.saturating_sub(1),
                    max,
                },
                (**part).clone(),
            );
            Particle::sequence(vec![derive(part, symbol), later])
        }
        _ => Particle::NotAllowed,
    }
}

fn admits(set: &Set, symbol: &Set) -> bool {
    let has_raw =
        |name| set.raw.contains(name) || set.wildcards.iter().any(|any| any.matches(name));
    symbol.elements.is_subset(&set.elements)
        && symbol.raw.iter().all(has_raw)
        && symbol.wildcards.is_subset(&set.wildcards)
}
