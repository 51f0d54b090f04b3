//! From the searches for the single heaps that are P, and for Grundy values, to their certificates.

use std::sync::Arc;

use super::sample::first_side;
use super::sets::{either, stated};
use super::single::SingleSearch;
use super::values::Values;
use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Play};
use crate::logic::{Condition, Digits};
use crate::proof::Proof;
use crate::proof::rules::{Claims, Function, Functions, RulesCertificate};

/// The least work for comparing misère play with normal play, where it has no formula: a few tenths of a second.
const STEPS_TO_COMPARE: u64 = 10_000_000;

/// A theorem, or why the search for it ended.
pub(crate) type Found = Result<Proof, Stop>;

/// How much trouble is taken over the statement of a theorem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wording {
    ForPeople,
    /// An automaton does as well as a formula.
    ForPlaying,
}

/// The certificate of claims that are known to be true.
pub(crate) fn proved(game: &Game, rules: &Arc<Written>, claims: Claims, control: &Control) -> Result<Found, Error> {
    let proof = RulesCertificate::prove(game, rules, claims, control)?.map(Proof::from);
    Ok(proof.ok_or_else(|| control.stop().unwrap_or(Stop::NoPattern)))
}

/// The theorem for rules under which no move splits a heap.
pub(crate) fn of_single_heaps(
    game: &Game,
    rules: &Arc<Written>,
    play: Play,
    wording: Wording,
    control: &Control,
) -> Result<Found, Error> {
    let budget = &mut Budget::new(control);
    let (digits, sets) = match search(rules, play, &[Digits::Binary, Digits::Fibonacci], wording, budget) {
        Ok(found) => found,
        Err(stop) => return Ok(Err(budget.explained(stop))),
    };
    let mut claims = Claims { digits, ..Claims::default() };
    if wording == Wording::ForPeople && play == Play::Misere && !sets.iter().all(Function::is_formula) {
        let compared = differences(rules, &sets, digits, &mut budget.share(STEPS_TO_COMPARE + budget.steps()));
        (claims.normal, claims.differ) =
            compared.ok().filter(|(_, differ)| differ.iter().all(Function::is_formula)).unzip();
    }
    proved(game, rules, claims.with_p_heaps(play, sets), control)
}

fn search(
    rules: &Written,
    play: Play,
    may_use: &[Digits],
    wording: Wording,
    budget: &mut Budget,
) -> Result<(Digits, Functions), Stop> {
    let (digits, sets) = SingleSearch::new(rules, play).run(may_use, wording == Wording::ForPeople, budget)?;
    if wording == Wording::ForPlaying || sets.iter().all(Function::is_formula) {
        return Ok((digits, sets));
    }
    let sets: Vec<Condition> = sets.iter().map(|set| set.condition(digits, budget)).collect::<Result<_, _>>()?;
    Ok((digits, stated(rules, &sets, digits, budget)?))
}

/// The P-heaps of normal play, and the heaps whose outcome is another in misère play.
fn differences(
    rules: &Written,
    misere: &Functions,
    digits: Digits,
    budget: &mut Budget,
) -> Result<(Functions, Functions), Stop> {
    let (_, normal) = search(rules, Play::Normal, &[digits], Wording::ForPeople, budget)?;
    let differ = |(one, other): (&Function, &Function)| {
        Ok(either(&one.condition(digits, budget)?, &other.condition(digits, budget)?))
    };
    let differ: Vec<Condition> = misere.iter().zip(&normal).map(differ).collect::<Result<_, Stop>>()?;
    Ok((normal, stated(rules, &differ, digits, budget)?))
}

/// The theorem that gives the Grundy value of every heap.
pub(crate) fn of_values(game: &Game, rules: &Arc<Written>, control: &Control) -> Result<Found, Error> {
    let (budget, mut side) = (&mut Budget::new(control), first_side(rules, 32, &mut Budget::unwatched())?);
    loop {
        match Values::of(rules, side, budget).and_then(|values| values.guess(budget)) {
            Ok(None) => (),
            Ok(values) => {
                if let Ok(proof) = proved(game, rules, Claims { values, ..Claims::default() }, control)? {
                    return Ok(Ok(proof));
                }
            }
            Err(stop) => return Ok(Err(budget.explained(stop))),
        }
        side *= 2;
    }
}
