//! From the search for the single heaps that are P to its certificate.

use std::sync::Arc;

use super::sets::{either, stated};
use super::single::SingleSearch;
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
    control: &Control,
) -> Result<Found, Error> {
    let budget = &mut Budget::new(control);
    let (digits, sets) = match SingleSearch::new(rules, play).run(&[Digits::Binary, Digits::Fibonacci], budget) {
        Ok(found) => found,
        Err(stop) => return Ok(Err(budget.explained(stop))),
    };
    let mut claims = Claims { digits, ..Claims::default() };
    if play == Play::Misere && !sets.iter().all(Function::is_formula) {
        let compared = differences(rules, &sets, digits, &mut budget.share(STEPS_TO_COMPARE + budget.steps()));
        (claims.normal, claims.differ) =
            compared.ok().filter(|(_, differ)| differ.iter().all(Function::is_formula)).unzip();
    }
    proved(game, rules, claims.with_p_heaps(play, sets), control)
}

/// The P-heaps of normal play, and the heaps whose outcome is another in misère play.
fn differences(
    rules: &Written,
    misere: &Functions,
    digits: Digits,
    budget: &mut Budget,
) -> Result<(Functions, Functions), Stop> {
    let (_, normal) = SingleSearch::new(rules, Play::Normal).run(&[digits], budget)?;
    let differ = |(one, other): (&Function, &Function)| {
        Ok(either(&one.condition(digits, budget)?, &other.condition(digits, budget)?))
    };
    let differ: Vec<Condition> = misere.iter().zip(&normal).map(differ).collect::<Result<_, Stop>>()?;
    Ok((normal, stated(rules, &differ, digits, budget)?))
}
