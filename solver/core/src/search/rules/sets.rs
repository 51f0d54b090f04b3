//! Formulas for sets of heaps that are already known exactly.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::describe::describe;
use super::sample::{Sample, first_side};
use crate::control::{Budget, Stop};
use crate::game::written::{Piece, Table, Written};
use crate::logic::{Automaton, Compiler, Condition, Digits, Solutions, first_tracks};
use crate::proof::rules::{Function, Functions};

/// The work of looking for a formula where an automaton would do: a few tenths of a second.
const STEPS: u64 = 8_000_000;

/// The heaps of a kind that exist and meet a condition.
pub(crate) fn heaps_with(
    rules: &Written,
    kind: usize,
    condition: Condition,
    compiler: &mut Compiler,
) -> Result<Automaton, Stop> {
    let set = compiler.set(&rules.book.kinds[kind].exists.clone().and(condition))?;
    compiler.on(&set, first_tracks(rules.book.arity(kind)))
}

/// All the heaps of a kind that meet a condition, unless they are too many.
pub(crate) fn members(
    rules: &Written,
    kind: usize,
    condition: Condition,
    digits: Digits,
    most: usize,
) -> Option<Vec<Piece>> {
    let set =
        heaps_with(rules, kind, condition, &mut Compiler::new(digits, &mut Budget::unwatched().share(STEPS))).ok()?;
    let mut pieces = Vec::new();
    let listing = Solutions::new(&set, 0, digits).ok()??.each(&[], |numbers| {
        pieces.push(Piece::new(kind, &numbers[..rules.book.arity(kind)]));
        if pieces.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    pieces.sort_unstable();
    pieces.into_iter().collect::<Option<_>>().filter(|_| listing.is_continue())
}

/// That just one of two conditions holds.
pub(crate) fn either(one: &Condition, other: &Condition) -> Condition {
    let only = |one: &Condition, other: &Condition| one.clone().and(other.clone().opposite());
    only(one, other).or(only(other, one))
}

/// For each kind's set, a formula if one is found, and otherwise its automaton.
pub(crate) fn stated(
    rules: &Written,
    sets: &[Condition],
    digits: Digits,
    budget: &mut Budget,
) -> Result<Functions, Stop> {
    let mut functions = Vec::new();
    for (kind, set) in sets.iter().enumerate() {
        let mut share = budget.share(STEPS);
        let formula = formula_for(rules, kind, set.clone(), digits, &mut share);
        budget.take_back(share)?;
        functions.push(match formula {
            Ok(formula) => Function::Set(formula),
            Err(_) => {
                Function::Automaton(Arc::new(heaps_with(rules, kind, set.clone(), &mut Compiler::new(digits, budget))?))
            }
        });
    }
    Ok(functions)
}

/// A formula for a set. It describes larger and larger samples, until that is right or the budget ends.
pub(crate) fn formula_for(
    rules: &Written,
    kind: usize,
    set: Condition,
    digits: Digits,
    budget: &mut Budget,
) -> Result<Condition, Stop> {
    let set = &heaps_with(rules, kind, set, &mut Compiler::new(digits, budget))?;
    let mut side = first_side(rules, 256, budget)?;
    let mut heaps = None;
    loop {
        let table = Table::<()>::new(rules, side, budget)?;
        if heaps.replace(table.heaps.len()) == Some(table.heaps.len()) {
            return Err(Stop::NoPattern);
        }
        let is_in = |piece: &Piece| piece.kind == kind && set.run(digits, piece.variables().into_iter()) != 0;
        let sample = Sample::of(rules, &table, is_in).swap_remove(kind);
        let goes_on = |guess: &Condition| {
            sample.further(rules, kind).all(|piece| guess.holds(&piece.variables()) == is_in(&piece))
        };
        if let Some(guess) = describe(&sample, budget)?.filter(goes_on) {
            match heaps_with(rules, kind, guess.clone(), &mut Compiler::new(digits, budget)) {
                Ok(own) if own.zip(set, |x, y| (x != y).into(), budget)?.as_constant() == Some(0) => return Ok(guess),
                Ok(_) | Err(Stop::Memory) => {}
                Err(stop) => return Err(stop),
            }
        }
        budget.spend(side as usize)?;
        side *= 2;
    }
}
