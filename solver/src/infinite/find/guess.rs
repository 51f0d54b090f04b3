//! Guessing the rule of one diagonal from ever more of its terms, until the checker accepts it.

use super::contexts::Contexts;
use super::fold::{Unfolded, fold};
use super::machine::Machine;
use super::sequence::Sequence;
use super::shape::Shape;
use super::stack::{Diagonal, Stack};
use super::{Pass, witness};
use crate::diagram::{Level, Patience};
use crate::error::Error;
use crate::game::Heap;
use crate::infinite::InfiniteCertificate;
use crate::infinite::rule::{Context, Repeatable, Rule, State};
use crate::limits::Stop;
use crate::limits::budget::Budget;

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
}

impl<'a, 'g> Guesser<'a, 'g> {
    fn new(stack: &'a mut Stack<'g>, diagonal: &'a Diagonal, pass: Pass, budget: &mut Budget) -> Result<Self, Stop> {
        stack.outcomes.set_patience(Patience::Endless);
        let contexts = Contexts::of(stack, diagonal, pass.contexts, budget)?;
        let sequence = Sequence::new(diagonal.top(), contexts.exits.clone());
        Ok(Guesser { stack, diagonal, pass, contexts, sequence, least_reach: 0 })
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
                Err(Unfolded::TooShort) => continue,
                Err(Unfolded::TooLarge) => return Ok(Verdict::TooLarge),
            };
            match InfiniteCertificate::prove(self.stack.game, rule) {
                Ok(certificate) => return Ok(Verdict::Proved(certificate.into())),
                Err(misere_check::Error::Counterexample { position, .. }) => {
                    length = length.max(self.learn_from(&position, &shape).min(self.pass.terms));
                }
                // The classes were too coarse for their maps to commute.
                Err(misere_check::Error::False { .. }) => self.least_reach = shape.reach + shape.period,
                Err(misere_check::Error::PastLimit(_)) => break,
                Err(error) => {
                    let game = self.stack.game;
                    return Err(Error::Internal(format!("the checker refused a rule for {game}: {error}")));
                }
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
        let mut shape = Shape::of(&mut outcomes.slices, below, terms).ok_or(Unfolded::TooShort)?;
        shape.reach = shape.reach.max(self.least_reach);
        let mut machine = fold(outcomes, below, terms, shape.clone(), self.pass.classes, budget)?;
        let slices = self.contexts.all.iter().filter_map(|&(_, slice)| slice);
        let state_of = machine.add_slices(outcomes, slices, budget)?;
        let renumbered = machine.minimise();
        let context = |(heaps, slice): &(Vec<Heap>, _)| Context {
            heaps: heaps.iter().map(|heap| heap.0).collect(),
            state: renumbered[Option::map_or(*slice, 0, |slice| state_of[&slice]) as usize],
        };
        let contexts = self.contexts.all.iter().map(context).collect();
        Ok((self.rule(machine, contexts, renumbered[0]).ok_or(Unfolded::TooShort)?, shape))
    }

    /// The machine in terms of heaps, if it has a witness. `start` is the state of the diagonal's own context.
    fn rule(&self, machine: Machine, contexts: Vec<Context>, start: State) -> Option<Rule> {
        let top = self.diagonal.top();
        let level_heaps = self.stack.heaps(&top.up_to().collect::<Vec<_>>());
        let witness = witness::find(&machine, &level_heaps, &self.stack.heaps(&self.diagonal.context), start)?;
        let window = machine.window();
        let outcomes = machine.letters(window);
        let mut rule = Rule { maps: Vec::new(), heaps: Vec::new(), contexts, window, outcomes, witness };
        for (heap, level) in self.stack.placed().filter(|&(_, level)| level <= top) {
            let (map, weight) = match level {
                Level::GROUND => ((0..machine.rows.len() as State).collect(), 0),
                _ => (machine.maps[level.index() - 1].clone(), machine.weights[level.index() - 1]),
            };
            let map = rule.place_of_map(map);
            rule.heaps.push(Repeatable { heap: heap.0, map, weight });
        }
        Some(rule)
    }
}
