//! Theorems for all the heaps of a code that the periodicity theorem does not settle, sought beside its quotient.

use std::sync::Arc;

use super::sample::Sample;
use super::values::Values;
use super::{learn, quotient};
use crate::algebra::Quotient;
use crate::control::{Budget, Control};
use crate::error::Error;
use crate::game::written::Written;
use crate::game::{Game, Heap};
use crate::proof::rules::{Claims, RulesCertificate};

/// The heaps between which a pattern is sought. Each attempt is half as far again as the last.
const FIRST_HEAP: Heap = Heap(15);
const LAST_HEAP: Heap = Heap(4096);

/// The order of the quotient of Nim with heaps up to 7. A smaller one is no sign that values grow.
const FIRST_TAME_ORDER: usize = 10;

/// The work of one attempt: a few tenths of a second.
const STEPS: u64 = 10_000_000;

pub(crate) struct CodeSearch<'a> {
    game: &'a Game,
    /// Once they are needed.
    rules: Option<Option<Arc<Written>>>,
    /// The next heap and the next order that are worth an attempt, at a quotient and at tameness.
    next_heap: Option<Heap>,
    next_order: Option<usize>,
}

impl CodeSearch<'_> {
    /// `may_be_tame` allows a theorem that is no finite quotient.
    pub(crate) fn new(game: &Game, may_be_tame: bool) -> CodeSearch<'_> {
        let is_code = game.last_heap().is_none();
        let next_heap = Some(FIRST_HEAP).filter(|_| is_code && game.period_bound(Heap(1), 1).is_none());
        CodeSearch {
            game,
            rules: None,
            next_heap,
            next_order: Some(FIRST_TAME_ORDER).filter(|_| is_code && may_be_tame),
        }
    }

    /// The theorem that a partial quotient suggests, if one is due and the checker proves it.
    pub(crate) fn attempt(
        &mut self,
        quotient: &Quotient,
        control: &Control,
    ) -> Result<Option<RulesCertificate>, Error> {
        let (last, budget) = (quotient.last_listed(), &mut Budget::new(control).unlimited().share(STEPS));
        let mut guesses = Vec::new();
        if self.next_order.is_some_and(|order| order <= quotient.order()) && last <= LAST_HEAP {
            self.next_order = quotient.is_tame().then(|| quotient.order() + 1);
            guesses.extend(self.next_order.map(|_| self.tame(last, budget)));
        }
        if self.next_heap.is_some_and(|heap| (heap..=LAST_HEAP).contains(&last)) {
            self.next_heap = Some(Heap(last.0 * 3 / 2));
            guesses.push(self.finite(quotient, budget));
        }
        for guess in guesses {
            if let Some((claims, rules)) =
                Error::unless_stopped(guess)?.flatten().zip(self.rules.as_ref().and_then(Option::as_ref))
                && let Some(proved) = RulesCertificate::prove(self.game, rules, claims, control)?
            {
                return Ok(Some(proved));
            }
        }
        Ok(None)
    }

    fn rules(&mut self) -> Option<Arc<Written>> {
        self.rules.get_or_insert_with(|| self.game.as_written()).clone()
    }

    fn tame(&mut self, last: Heap, budget: &mut Budget) -> Result<Option<Claims>, Error> {
        let Some(rules) = self.rules() else { return Ok(None) };
        let values = Values::of(&rules, (4 * last.0).next_power_of_two(), budget)?;
        Ok(if values.are_tame_and_growing() { values.guess_tame(budget)? } else { None })
    }

    fn finite(&mut self, quotient: &Quotient, budget: &mut Budget) -> Result<Option<Claims>, Error> {
        let sample = Sample::of_sequence(quotient.pretending().iter().map(|x| x.0.into()).collect());
        let Some(pretending) = learn::function(&sample, false, budget)? else { return Ok(None) };
        self.rules().map(|rules| quotient::of_code(&rules, pretending, quotient, sample.side, budget)).transpose()
    }
}
