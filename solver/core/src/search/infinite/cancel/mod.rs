//! Proving a sequence endless by cancellations, where it has several diagonals and so fits no one weight.
//!
//! The rule is just the first terms as they are. Nothing here is a guess: cancellations that hold for the last two
//! periods of those terms hold for ever, by the theorem that the checker applies.

mod agree;
mod sums;
mod witness;

use agree::{Marching, Sum};
use rustc_hash::FxHashMap;

use super::contexts::{Contexts, followers};
use super::machine::Machine;
use super::stack::{Diagonal, Stack};
use crate::control::{Budget, Stop};
use crate::game::Heap;
use crate::proof::infinite::rule::{Cancellations, Context, Rule};
use crate::search::diagram::{Level, Slice};

/// The numbers of top heaps that are tried for a period, and the numbers of copies from which a sum may cancel.
const PERIODS: [usize; 5] = [2, 4, 6, 8, 12];
const LEAST_COPIES: [usize; 8] = [0, 1, 2, 3, 4, 6, 9, 13];

/// The first terms of a diagonal's sequence, and what stands beside them.
pub(super) struct Terms<'a> {
    pub(super) diagonal: &'a Diagonal,
    pub(super) contexts: &'a Contexts,
    pub(super) terms: &'a [Slice],
}

impl Terms<'_> {
    /// A rule with cancellations for just these terms, if there is one. Fails with [`Stop::MaxOrder`] if it is too large.
    pub(super) fn rule(
        &self,
        stack: &mut Stack,
        most_states: usize,
        budget: &mut Budget,
    ) -> Result<Option<Rule>, Stop> {
        let (slices, below) = (&stack.outcomes.slices, self.diagonal.top().below());
        let indices = |term: usize| slices.greatest_indices(below, self.terms[term]);
        let (last, gain) = (self.terms.len() - 1, stack.most_copies_left());
        let last_indices = indices(last);
        for period in PERIODS.into_iter().filter(|period| 3 * period <= self.terms.len()) {
            // A heap marches as fast as the most copies of it that a term tells apart.
            let growth = last_indices.iter().zip(indices(last - period)).map(|(now, then)| now.saturating_sub(then));
            let rates: Vec<(Level, usize)> =
                (0..).map(Level).zip(growth.map(|rate| rate as usize)).filter(|&(_, rate)| rate > 0).collect();
            let pairs = self.last_pairs(stack, period);
            for least in LEAST_COPIES.into_iter().filter(|least| 2 * least <= self.terms.len()) {
                let marching = Marching { rates: &rates, least, gain };
                if let Some(sums) = marching.sums(slices, below, &pairs, budget)? {
                    let cancellations = self.cancellations(stack, period, &marching, &sums);
                    return self.rule_with(cancellations, stack, most_states, budget);
                }
            }
        }
        Ok(None)
    }

    /// Each term of the last period but one, with the term a period later. The diagonal's own context comes first.
    fn last_pairs(&self, stack: &Stack, period: usize) -> Vec<[Slice; 2]> {
        let mut others: Vec<Slice> = self.contexts.all.iter().filter_map(|&(_, slice)| slice).collect();
        others.sort_unstable();
        others.dedup();
        let sequence = |slice| stack.outcomes.slices.terms(self.diagonal.top(), slice).take(self.terms.len()).collect();
        let mut pairs = Vec::new();
        for terms in [self.terms.to_vec()].into_iter().chain(others.into_iter().map(sequence)) {
            let last = &terms[terms.len() - 2 * period..];
            pairs.extend((0..period).map(|place| [last[place], last[place + period]]));
        }
        pairs
    }

    fn cancellations(&self, stack: &Stack, period: usize, marching: &Marching, sums: &[Sum]) -> Cancellations {
        let position = |copies: &Sum| {
            let runs = marching.rates.iter().zip(copies).map(|(&(level, _), &copies)| vec![level; copies]);
            let mut heaps: Vec<u64> =
                stack.heaps(&runs.flatten().collect::<Vec<_>>()).iter().map(|heap| heap.0).collect();
            heaps.sort_unstable();
            heaps
        };
        let least = |place: usize| if sums.iter().any(|sum| sum[place] > 0) { marching.least } else { 0 };
        Cancellations {
            top: stack.heaps(&[self.diagonal.top()])[0].0,
            period,
            from: self.terms.len() - 2 * period,
            least: position(&(0..marching.rates.len()).map(least).collect()),
            gain: marching.gain,
            sums: sums.iter().map(position).collect(),
        }
    }

    /// The rule in which the top heaps are part of the context, and each term and shift of one is a state.
    fn rule_with(
        &self,
        cancellations: Cancellations,
        stack: &mut Stack,
        most_states: usize,
        budget: &mut Budget,
    ) -> Result<Option<Rule>, Stop> {
        let (top, own) = (self.diagonal.top(), stack.heaps(&self.diagonal.context));
        let start = [&own[..], &vec![Heap(cancellations.top); self.terms.len() - 1]].concat();
        let slice_beside: FxHashMap<&[Heap], Option<Slice>> =
            self.contexts.all.iter().map(|(heaps, slice)| (&heaps[..], *slice)).collect();
        let mut terms = Vec::new();
        for context in followers(stack, start, top.below(), most_states, budget)? {
            let (tops, others): (Vec<Heap>, Vec<Heap>) = context.iter().partition(|&&heap| stack.level(heap) == top);
            let term = match slice_beside[&others[..]] {
                Some(slice) => stack.outcomes.slices.terms(top, slice).nth(tops.len()),
                None => self.terms.get(tops.len()).copied(),
            };
            let Some(term) = term else { return Ok(None) };
            terms.push((context, term));
        }
        let mut machine = Machine::without_weights(top.below());
        let state_of =
            machine.add_slices(&mut stack.outcomes, terms.iter().map(|&(_, term)| term), most_states, budget)?;
        let context = |(heaps, term): (Vec<Heap>, _)| Context {
            heaps: heaps.iter().map(|heap| heap.0).collect(),
            state: state_of[&term],
        };
        let contexts = terms.into_iter().map(context).collect();
        let level_heaps = stack.heaps(&top.below().up_to().collect::<Vec<_>>());
        let states: Vec<_> = self.terms.iter().map(|term| state_of[term]).collect();
        let witness = witness::find(&machine, &level_heaps, &own, &states, &cancellations);
        let rule = witness.map(|witness| machine.into_rule(stack, contexts, witness));
        Ok(rule.map(|rule| Rule { cancellations: Some(cancellations), ..rule }))
    }
}
