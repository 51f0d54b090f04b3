//! The theorem that says which single heaps are P.

use std::sync::Arc;

use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Heap, Play};
use crate::logic::Digits;
use crate::proof::Proof;
use crate::proof::rules::{Claims, RulesCertificate};
use crate::run::solve::{Goal, Solver};
use crate::search::rules::sets::stated;
use crate::search::rules::theorem::{Found, of_single_heaps, proved};
use crate::search::rules::values::Values;
use crate::search::rules::{first_side, quotient};

pub(super) fn theorem(game: &Game, rules: &Arc<Written>, play: Play, control: &Control) -> Result<Found, Error> {
    if !rules.book.splits() {
        return of_single_heaps(game, rules, play, control);
    }
    let sums = match of_sums(game, rules, play, control)? {
        Ok(sums) => sums,
        Err(stop) => return Ok(Err(stop)),
    };
    let (sums, budget) = (sums.of_rules().expect("it is a theorem about rules"), &mut Budget::new(control));
    match sums.p_heaps(play, budget).and_then(|sets| stated(rules, &sets.unwrap_or_default(), Digits::Binary, budget)) {
        Ok(sets) => proved(game, rules, sums.stated_claims()?.with_p_heaps(play, sets), control),
        Err(stop) => Ok(Err(budget.explained(stop))),
    }
}

/// A theorem about all sums, which is what it takes where a move may split a heap.
fn of_sums(game: &Game, rules: &Arc<Written>, play: Play, control: &Control) -> Result<Found, Error> {
    let budget = &mut Budget::new(control);
    if play == Play::Normal {
        let mut side = first_side(rules, 32, &mut Budget::unwatched())?;
        loop {
            let values = match Values::of(rules, side, budget).and_then(|values| values.guess(budget)) {
                Ok(values) => values,
                Err(stop) => return Ok(Err(budget.explained(stop))),
            };
            let claims = values.map(|values| Claims { values: Some(values), ..Claims::default() });
            if let Some(proved) =
                claims.map(|claims| RulesCertificate::prove(game, rules, claims, control)).transpose()?.flatten()
            {
                return Ok(Ok(proved.into()));
            }
            side *= 2;
        }
    }
    let solution = Solver::new(game).goal(Goal::Algebraic).run(control)?;
    let theorem = match (solution.proof.of_rules(), solution.quotient().period()) {
        (Some(_), _) => Some(solution.proof.clone()),
        (None, Some(period)) => {
            quotient::of_period(game, solution.quotient(), Heap(solution.last_heap().0 + period.length), control)?
                .map(Proof::from)
        }
        _ => None,
    };
    Ok(theorem.ok_or_else(|| solution.stop.or(control.stop()).unwrap_or(Stop::NoPattern)))
}
