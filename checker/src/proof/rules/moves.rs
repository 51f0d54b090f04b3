//! The heaps that exist and their moves, as automata (Lemma 5). A heap's arguments are on the tracks from 0.

use std::collections::BTreeSet;

use super::automata::{Automata, Automaton, Track};
use super::notation::{Condition, Kind, MoveLine, Rules, Term};
use super::number::Number;
use crate::error::Error;

/// The heaps of one kind.
pub(super) struct Heaps<'a> {
    pub(super) kind: &'a Kind,
    /// Its place among the kinds.
    pub(super) number: usize,
    /// The set of those that exist. It reads every argument.
    pub(super) exist: Automaton<'a>,
    pub(super) moves: Vec<Move<'a>>,
}

/// The moves that one line allows.
pub(super) struct Move<'a> {
    /// It is 0 where the heap has the sum of the parts as an option. It reads their arguments, and no other track.
    pub(super) legal: Automaton<'a>,
    pub(super) parts: Vec<Part<'a>>,
}

pub(super) struct Part<'a> {
    pub(super) kind: &'a Kind,
    pub(super) number: usize,
    pub(super) arguments: Vec<Track>,
}

impl<'a> Part<'a> {
    /// A function of a heap of this part's kind, as a function of the part.
    pub(super) fn automaton(&self, of_heap: &Automaton<'a>) -> Result<Automaton<'a>, Error> {
        of_heap.renamed(|track| self.arguments[track as usize])
    }

    /// The same for a number.
    pub(super) fn value(&self, of_heap: &Number<'a>) -> Result<Number<'a>, Error> {
        of_heap.renamed(|track| self.arguments[track as usize])
    }
}

pub(super) fn all_heaps<'a>(rules: &'a Rules, automata: &'a Automata<'a>) -> Result<Vec<Heaps<'a>>, Error> {
    let mut game = Vec::new();
    for (number, kind) in rules.kinds.iter().enumerate() {
        let arguments = (0..kind.parameters.len() as Track).collect();
        let all = automata.explore(arguments, (), |(), _| Ok(Some(())), |()| Ok(Some(0)))?;
        let exist = if let Some(exists) = &kind.exists { all.and(&automata.condition(exists)?)? } else { all };
        game.push(Heaps { kind, number, exist, moves: Vec::new() });
    }
    for (number, kind) in rules.kinds.iter().enumerate() {
        game[number].moves =
            kind.moves.iter().map(|line| moves(line, &game[number], &game)).collect::<Result<_, _>>()?;
    }
    Ok(game)
}

fn moves<'a>(line: &MoveLine, from: &Heaps<'a>, game: &[Heaps<'a>]) -> Result<Move<'a>, Error> {
    let automata = from.exist.automata;
    let mut sets = vec![from.exist.map(Some)?];
    line.condition.iter().try_for_each(|condition| add_conjuncts(condition, automata, &mut sets))?;

    // An argument that is no variable gets a track, on which it is a natural number.
    let (mut parts, mut tracks) = (Vec::new(), line.variables as Track);
    for (number, terms) in &line.parts {
        let mut part = Part { kind: game[*number].kind, number: *number, arguments: Vec::new() };
        for term in terms {
            if let Term::Variable(variable) = term {
                part.arguments.push(*variable as Track);
            } else {
                sets.push(automata.term(term)?.compare(&Number::track(automata, tracks)?, |sign| sign == 0)?);
                part.arguments.push(tracks);
                tracks += 1;
            }
        }
        sets.push(part.automaton(&game[*number].exist)?);
        parts.push(part);
    }
    let kept = parts.iter().flat_map(|part| &part.arguments).chain(&from.exist.tracks).copied().collect();
    Ok(Move { legal: solve(sets, &kept, automata)?, parts })
}

fn add_conjuncts<'a>(
    condition: &Condition,
    automata: &'a Automata,
    sets: &mut Vec<Automaton<'a>>,
) -> Result<(), Error> {
    match condition {
        Condition::All(all) => all.iter().try_for_each(|condition| add_conjuncts(condition, automata, sets)),
        _ => automata.condition(condition).map(|set| sets.push(set)),
    }
}

/// The places on the `kept` tracks that lie in all the sets, for some choice of the other tracks.
fn solve<'a>(
    mut sets: Vec<Automaton<'a>>,
    kept: &BTreeSet<Track>,
    automata: &'a Automata,
) -> Result<Automaton<'a>, Error> {
    loop {
        let unknowns: BTreeSet<Track> = tracks_of(sets.iter()).difference(kept).copied().collect();
        automata.budget.spend(sets.len().saturating_mul(unknowns.len() + 1).saturating_mul(100))?;
        // Any unknown would do. The quickest is one that is tied to few tracks.
        let ties = |unknown| (unknown, tracks_of(sets.iter().filter(|set| set.tracks.contains(&unknown))));
        let Some((unknown, tied)) = unknowns.into_iter().map(ties).min_by_key(|(_, tied)| tied.len()) else {
            return intersection(sets, automata);
        };
        let (near, far) = sets.into_iter().partition(|set| set.tracks.iter().all(|track| tied.contains(track)));
        sets = far;
        sets.push(intersection(near, automata)?.project(|track| track != unknown)?);
    }
}

fn tracks_of<'a>(sets: impl Iterator<Item = &'a Automaton<'a>>) -> BTreeSet<Track> {
    sets.flat_map(|set| &set.tracks).copied().collect()
}

fn intersection<'a>(mut sets: Vec<Automaton<'a>>, automata: &'a Automata) -> Result<Automaton<'a>, Error> {
    sets.sort_by_key(|set| set.tracks.len());
    sets.iter().try_fold(automata.constant(Some(0))?, |all, set| all.and(set))
}
