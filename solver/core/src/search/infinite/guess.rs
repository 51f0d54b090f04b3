//! Guessing the rule of one diagonal from ever more of its terms, until the checker accepts it.

use super::cancel::Terms;
use super::contexts::Contexts;
use super::fold::{Unfolded, fold};
use super::sequence::Sequence;
use super::shape::Shape;
use super::stack::{Diagonal, Stack};
use super::{Pass, witness};
use crate::control::{Budget, Stop};
use crate::error::Error;
use crate::game::Heap;
use crate::proof::infinite::InfiniteCertificate;
use crate::proof::infinite::rule::{Context, Rule};
use crate::search::diagram::Patience;

/// Cancellations need two periods of terms after those that they start from.
const FEWEST_TO_CANCEL: usize = 8;

/// What came of a diagonal.
pub(super) enum Verdict {
    Proved(Box<InfiniteCertificate>),
    /// The sequence recurs after this many terms.
    Ends {
        terms: usize,
    },
    /// Its rule has too many classes, or takes too long to fold.
    TooLarge,
    Unproved,
}

/// Tries to prove the quotient infinite from one diagonal.
pub(super) fn settle(
    stack: &mut Stack,
    diagonal: &Diagonal,
    pass: Pass,
    budget: &mut Budget,
) -> Result<Verdict, Error> {
    match Guesser::new(stack, diagonal, pass, budget) {
        Ok(guesser) => guesser.run(budget),
        Err(_) => Ok(Verdict::Unproved),
    }
}

struct Guesser<'a, 'g> {
    stack: &'a mut Stack<'g>,
    diagonal: &'a Diagonal,
    pass: Pass,
    contexts: Contexts,
    sequence: Sequence,
    /// The least reach that the checker's counterexamples allow.
    least_reach: usize,
    /// The number of terms on which cancellations are to be tried next, unless more terms would not help.
    terms_to_cancel: Option<usize>,
}

impl<'a, 'g> Guesser<'a, 'g> {
    fn new(stack: &'a mut Stack<'g>, diagonal: &'a Diagonal, pass: Pass, budget: &mut Budget) -> Result<Self, Stop> {
        stack.outcomes.set_patience(Patience::Endless);
        let contexts = Contexts::of(stack, diagonal, pass.contexts, budget)?;
        let sequence = Sequence::new(diagonal.top(), contexts.exits.clone());
        Ok(Guesser {
            stack,
            diagonal,
            pass,
            contexts,
            sequence,
            least_reach: 0,
            terms_to_cancel: Some(FEWEST_TO_CANCEL),
        })
    }

    fn run(mut self, budget: &mut Budget) -> Result<Verdict, Error> {
        let mut length = self.pass.first_terms;
        while length <= self.pass.terms {
            if self.sequence.extend(length, self.stack, budget).is_err() {
                break;
            }
            if self.sequence.recurs {
                return Ok(Verdict::Ends { terms: self.sequence.terms.len() });
            }
            length += length / 2;
            let (rule, shape) = match self.guess(budget) {
                Ok(guess) => guess,
                Err(Unfolded::TooShort) if !self.pass.is_hasty => continue,
                Err(reason) => match self.cancel(budget)? {
                    Some(certificate) => return Ok(Verdict::Proved(certificate.into())),
                    None if matches!(reason, Unfolded::TooLarge) => return Ok(Verdict::TooLarge),
                    None => continue,
                },
            };
            match InfiniteCertificate::prove(self.stack.game, rule, budget.control()) {
                Ok(certificate) => return Ok(Verdict::Proved(certificate.into())),
                Err(misere_check::Error::Counterexample { position, .. }) => {
                    length = length.max(self.learn_from(&position, &shape).min(self.pass.terms));
                }
                // The classes were too coarse for their maps to commute.
                Err(misere_check::Error::False { .. }) => self.least_reach = shape.reach + shape.period,
                Err(misere_check::Error::PastLimit(_) | misere_check::Error::Cancelled) => break,
                Err(error) => return Err(self.refusal(&error)),
            }
        }
        Ok(Verdict::Unproved)
    }

    /// Widens the next guess to take in a position at which the last one failed. Returns the terms that reach it.
    fn learn_from(&mut self, position: &[usize], shape: &Shape) -> usize {
        let word = self.stack.word(&position.iter().map(|&heap| Heap(heap as u64)).collect::<Vec<_>>());
        let tops = word.iter().filter(|&&level| level == self.diagonal.top()).count();
        let weight: usize = word.iter().filter_map(|level| shape.weights.get(level.index() - 1)).sum();
        let middle = weight / shape.stride;
        self.least_reach = shape.reach.max(middle.abs_diff(tops)) + shape.period;
        tops.max(middle) + self.least_reach
    }

    /// The rule that the terms so far suggest.
    fn guess(&mut self, budget: &mut Budget) -> Result<(Rule, Shape), Unfolded> {
        let (outcomes, terms) = (&mut self.stack.outcomes, &self.sequence.terms);
        let below = self.diagonal.top().below();
        let mut shape = Shape::of(&mut outcomes.slices, below, terms).ok_or(Unfolded::NoShape)?;
        shape.reach = shape.reach.max(self.least_reach);
        let mut machine = fold(outcomes, below, terms, shape.clone(), self.pass.classes, budget)?;
        let slices = self.contexts.all.iter().filter_map(|&(_, slice)| slice);
        let state_of = machine.add_slices(outcomes, slices, usize::MAX, budget)?;
        let renumbered = machine.minimise();
        let context = |(heaps, slice): &(Vec<Heap>, _)| Context {
            heaps: heaps.iter().map(|heap| heap.0).collect(),
            state: renumbered[Option::map_or(*slice, 0, |slice| state_of[&slice]) as usize],
        };
        let contexts = self.contexts.all.iter().map(context).collect();
        let level_heaps = self.stack.heaps(&self.diagonal.top().up_to().collect::<Vec<_>>());
        let witness = witness::find(&machine, &level_heaps, &self.stack.heaps(&self.diagonal.context), renumbered[0]);
        Ok((machine.into_rule(self.stack, contexts, witness.ok_or(Unfolded::TooShort)?), shape))
    }

    /// Tries cancellations on ever more of the terms so far, since the fewest make the smallest rule.
    fn cancel(&mut self, budget: &mut Budget) -> Result<Option<InfiniteCertificate>, Error> {
        while let Some(terms) = self.terms_to_cancel.take_if(|count| *count <= self.sequence.terms.len()) {
            let first =
                Terms { diagonal: self.diagonal, contexts: &self.contexts, terms: &self.sequence.terms[..terms] };
            match first.rule(self.stack, self.pass.states, budget) {
                Ok(None) => self.terms_to_cancel = Some(terms + 2 + terms / 12 * 2),
                Ok(Some(rule)) => match InfiniteCertificate::prove(self.stack.game, rule, budget.control()) {
                    Ok(certificate) => return Ok(Some(certificate)),
                    // The search tries only one of several heaps that have the same options, so the rule may yet fail.
                    Err(
                        misere_check::Error::False { .. }
                        | misere_check::Error::PastLimit(_)
                        | misere_check::Error::Cancelled,
                    ) => (),
                    Err(error) => return Err(self.refusal(&error)),
                },
                Err(_) => (),
            }
        }
        Ok(None)
    }

    fn refusal(&self, error: &misere_check::Error) -> Error {
        Error::Internal(format!("the checker refused a rule for {}: {error}", self.stack.game))
    }
}
