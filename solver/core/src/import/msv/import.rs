//! Verifies what an `.msv` file states, and either certifies it or says why it is false.

use std::fmt::Display;

use super::document::Document;
use crate::algebra::quotient::period::proven_period;
use crate::algebra::{Element, Monoid, Quotient};
use crate::control::Budget;
use crate::error::Error;
use crate::game::{Game, Heap};
use crate::proof::finite::FiniteCertificate;
use crate::search::finite::verify::{Failure, least_failure};

pub(super) fn certify(document: &Document) -> Result<FiniteCertificate, Error> {
    let game = &document.game;
    let quotient = quotient(document).map_err(|reason| is_false(game, reason))?;
    let last = crate::proof::finite::last_heap(game, &quotient);
    let too_large = |stop| Error::Input(format!("the quotient is too large to verify: {stop}"));
    let failure = least_failure(game, &quotient, last, &mut Budget::unwatched()).map_err(too_large)?;
    if failure.is_some() && game.is_misplayed_by_miseresolver() {
        return Err(Error::Input(format!(
            "the file is not for {game} as it is played here: where a digit has `?`, MisereSolver omits the move that \
             leaves a single heap of size 1"
        )));
    }
    if let Some(failure) = failure {
        return Err(is_false(game, wrong_outcome(&failure)));
    }
    let reduced = quotient.reduced().order();
    if reduced < quotient.order() {
        let order = quotient.order();
        return Err(is_false(
            game,
            format_args!("its outcomes are right, but its {order} elements reduce to {reduced}"),
        ));
    }
    FiniteCertificate::prove(game, quotient, None, &mut Budget::unwatched())?.map_err(too_large)
}

fn is_false(game: &Game, reason: impl Display) -> Error {
    Error::False(format!("this is not the quotient of {game}: {reason}"))
}

/// The bipartite monoid and pretending map of the file, with the period that they prove if they are right.
fn quotient(document: &Document) -> Result<Quotient, String> {
    let Document { game, actions, in_p, pretending } = document;
    check_commuting(actions)?;
    let (monoid, numbers_in_file) = Monoid::generate(in_p.len(), Element::IDENTITY, actions);
    let mut numbers = vec![None; in_p.len()];
    monoid.elements().zip(&numbers_in_file).for_each(|(x, in_file)| numbers[in_file.index()] = Some(x));
    let numbers: Vec<Element> = (numbers.iter().enumerate())
        .map(|(in_file, x)| x.ok_or_else(|| format!("element {in_file} is no product of the generators")))
        .collect::<Result<_, _>>()?;

    let period = proven_period(game, pretending);
    let listed = period.map_or(pretending.len(), |period| period.start.index() + period.length as usize);
    let pretending: Vec<Element> = pretending[..listed].iter().map(|in_file| numbers[in_file.index()]).collect();
    let in_p: Vec<bool> = numbers_in_file.iter().map(|in_file| in_p[in_file.index()]).collect();
    let quotient = Quotient::generated(&in_p, &pretending, period, |x| monoid.row(x));
    if quotient.order() < monoid.order() {
        return Err(format!("positions reach only {} of its {} elements", quotient.order(), monoid.order()));
    }
    Ok(quotient)
}

fn check_commuting(actions: &[Vec<Element>]) -> Result<(), String> {
    for (second, b) in actions.iter().enumerate() {
        for (first, a) in actions[..second].iter().enumerate() {
            if let Some(x) = (0..a.len()).find(|&x| a[b[x].index()] != b[a[x].index()]) {
                return Err(format!("generators {first} and {second} do not commute on element {x}"));
            }
        }
    }
    Ok(())
}

fn wrong_outcome(failure: &Failure) -> String {
    let sum = |heaps: &[Heap]| heaps.iter().map(|heap| heap.0.to_string()).collect::<Vec<_>>().join(" + ");
    let position = if failure.heaps.is_empty() {
        "the empty position".into()
    } else {
        format!("the position {}", sum(&failure.heaps))
    };
    match (failure.claimed_p, &failure.winning_move) {
        (false, _) => format!("it calls {position} N, but no move wins"),
        (true, None) => format!("it calls {position} P, but a position with no move is N"),
        (true, Some((heap, to))) if to.is_empty() => {
            format!("it calls {position} P, but taking all of heap {} wins", heap.0)
        }
        (true, Some((heap, to))) => format!("it calls {position} P, but moving heap {} to {} wins", heap.0, sum(to)),
    }
}
