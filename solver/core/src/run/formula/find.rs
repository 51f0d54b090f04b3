//! The theorem that says which single heaps are P.

use std::sync::Arc;

use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Heap, Play};
use crate::logic::Digits;
use crate::proof::Proof;
use crate::run::solve::{Goal, Solver};
use crate::search::rules::quotient;
use crate::search::rules::sets::stated;
use crate::search::rules::theorem::{Found, Wording, of_single_heaps, of_values, proved};

pub(super) fn theorem(game: &Game, rules: &Arc<Written>, play: Play, control: &Control) -> Result<Found, Error> {
    if !rules.book.splits() {
        return of_single_heaps(game, rules, play, Wording::ForPeople, control);
    }
    let sums = match of_sums(game, rules, play, control)? {
        Ok(sums) => sums,
        Err(stop) => return Ok(Err(stop)),
    };
    let (sums, budget) = (sums.of_rules().expect("it is a theorem about rules"), &mut Budget::new(control));
    match stated(rules, &sums.in_play(play).p_heaps().unwrap_or_default(), Digits::Binary, budget) {
        Ok(sets) => proved(game, rules, sums.stated_claims()?.with_p_heaps(play, sets), control),
        Err(stop) => Ok(Err(budget.explained(stop))),
    }
}

/// A theorem about all sums, which is what it takes where a move may split a heap.
fn of_sums(game: &Game, rules: &Arc<Written>, play: Play, control: &Control) -> Result<Found, Error> {
    if play == Play::Normal {
        return of_values(game, rules, control);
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
