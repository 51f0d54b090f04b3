//! Testing a user's own formula.

use std::sync::Arc;

use super::small::{self, rank};
use super::{Standing, find};
use crate::control::{Budget, Control, Stop};
use crate::error::Error;
use crate::game::written::{Rulebook, Written};
use crate::game::{Game, Outcome, Play};
use crate::logic::{Automaton, Compiler, Condition, Digits, Term, least};
use crate::proof::rules::{Claims, Function};
use crate::search::rules::sets::{either, heaps_with};
use crate::search::rules::single::SingleSearch;
use crate::search::rules::theorem::proved;

/// A heap by its [`rank`].
type Ranked = (i128, usize, Vec<i128>);

/// The condition for each kind that has one.
pub(super) fn read(book: &Rulebook, text: &str) -> Result<Vec<Option<Condition>>, Error> {
    let mut conditions = vec![None; book.kinds.len()];
    let names = || book.kinds.iter().map(|kind| format!("{}: …", kind.name)).collect::<Vec<_>>().join("; ");
    let refusal = |cause: &str| Error::Input(format!("{cause}; write the formula as `{}`", names()));
    for part in text.split([';', '\n']).filter(|part| !part.trim().is_empty()) {
        let (kind, condition) = match part.split_once(':') {
            Some((name, condition)) => {
                (book.kind_named(name.trim()).ok_or_else(|| refusal("the game has no such kind of heap"))?, condition)
            }
            None if book.kinds.len() == 1 => (0, part),
            None => return Err(refusal("the game has several kinds of heap")),
        };
        if conditions[kind].replace(book.condition(kind, condition)?).is_some() {
            return Err(refusal("a kind of heap has two conditions"));
        }
    }
    if conditions.iter().all(Option::is_none) { Err(refusal("there is no condition")) } else { Ok(conditions) }
}

pub(super) fn standing(
    game: &Game,
    rules: &Arc<Written>,
    play: Play,
    conditions: &[Option<Condition>],
    control: &Control,
) -> Result<Standing, Error> {
    let wrong = |(_, kind, numbers): Ranked| {
        let says_p = conditions[kind].as_ref().is_some_and(|condition| condition.holds(&numbers));
        Standing::Wrong { heap: rules.book.spell(kind, numbers), outcome: Outcome::of(!says_p) }
    };
    let conclude = |claims| Ok(proved(game, rules, claims, control)?.map_or_else(Standing::Unproved, Standing::Proved));
    let budget = &mut Budget::new(control);

    // A formula that is consistent is right. Where every move takes something, its least fault is its least mistake.
    let all: Option<Vec<Condition>> = conditions.iter().cloned().collect();
    if let Some(all) = all.filter(|_| !rules.book.splits())
        && let Ok(faults) = SingleSearch::new(rules, play).faults(&all, Digits::Binary, budget)
    {
        let is_total =
            |(kind, ranks): (usize, &Vec<Term>)| *ranks == [Term::total(&Term::variables(rules.book.arity(kind)))];
        match least_of(faults.into_iter().enumerate(), Digits::Binary) {
            None => {
                return conclude(Claims::default().with_p_heaps(play, all.into_iter().map(Function::Set).collect()));
            }
            Some(heap) if rules.ranks.iter().enumerate().all(is_total) => return Ok(wrong(heap)),
            Some(_) => (),
        }
    }

    let (samples, side) = small::outcomes(rules, play, control)?;
    let tested = || conditions.iter().enumerate().filter_map(|(kind, condition)| Some((kind, condition.as_ref()?)));
    let mistakes = tested().flat_map(|(kind, condition)| {
        samples[kind]
            .iter()
            .filter(|&(heap, &is_p)| condition.holds(heap) != is_p)
            .map(move |(heap, _)| rank(kind, heap))
    });
    let in_box = mistakes.min();
    // Outside the box, a heap may have a smaller sum than one in its far corner.
    if let Some(heap) = in_box.clone().filter(|(sum, ..)| *sum < side.into()) {
        return Ok(wrong(heap));
    }

    let proof = match find::theorem(game, rules, play, control)? {
        Ok(proof) => proof,
        Err(stop) => return Ok(in_box.map_or(Standing::Unproved(stop), wrong)),
    };
    let theorem = proof.of_rules().expect("it is a theorem about rules");
    let mut claims = theorem.stated_claims()?;
    let (digits, mut sets) = (claims.digits, claims.p_heaps(play).cloned().unwrap_or_default());
    let mistakes = tested().map(|(kind, condition)| {
        let truth = std::mem::replace(&mut sets[kind], Function::Set(condition.clone())).condition(digits, budget)?;
        Ok((kind, heaps_with(rules, kind, either(&truth, condition), &mut Compiler::new(digits, budget))?))
    });
    match mistakes.collect::<Result<Vec<_>, Stop>>().map(|mistakes| least_of(mistakes.into_iter(), digits)) {
        Ok(Some(heap)) => Ok(wrong(heap)),
        Ok(None) => {
            claims.differ = None;
            conclude(claims.with_p_heaps(play, sets))
        }
        Err(stop) => Ok(in_box.map_or(Standing::Unproved(budget.explained(stop)), wrong)),
    }
}

/// The least heap in a set for each of some kinds.
fn least_of(sets: impl Iterator<Item = (usize, Automaton)>, digits: Digits) -> Option<Ranked> {
    sets.filter_map(|(kind, set)| Some(rank(kind, &least(&set, digits)?))).min()
}
