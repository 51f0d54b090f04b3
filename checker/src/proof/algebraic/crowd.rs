//! Crowds: what is left of a position without its two largest heaps. Up to being alike there are finitely many.

use std::collections::HashSet;

use super::bounds::admit;
use super::cutoff::Cutoff;
use super::rule::Rule;
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::monoid::Element;

/// The value of a position and, for each of its options, that option's value and the weight lost in moving to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Trace {
    pub(super) value: Element,
    /// Sorted, without repeats.
    pub(super) moves: Vec<(Element, i64)>,
}

impl Trace {
    fn new(value: Element, moves: impl Iterator<Item = (Element, i64)>) -> Self {
        let mut moves: Vec<_> = moves.collect();
        moves.sort_unstable();
        moves.dedup();
        moves.shrink_to_fit();
        Self { value, moves }
    }

    fn of_heap(heap: usize, rule: &Rule) -> Self {
        let whole = rule.summary(heap);
        let parts = rule.code.options(heap).map(|(a, b)| (rule.summary(a), rule.summary(b)));
        Self::new(whole.value, parts.map(|(a, b)| (rule.times(a.value, b.value), whole.weight - a.weight - b.weight)))
    }

    /// The trace of a sum (Lemma 3).
    fn plus(&self, other: &Self, rule: &Rule) -> Self {
        let in_self = self.moves.iter().map(|&(option, lost)| (rule.times(option, other.value), lost));
        let in_other = other.moves.iter().map(|&(option, lost)| (rule.times(self.value, option), lost));
        Self::new(rule.times(self.value, other.value), in_self.chain(in_other))
    }
}

/// A real position, standing for all that are alike to it.
pub(super) struct Crowd {
    pub(super) trace: Trace,
    pub(super) weight: i64,
    /// Its largest heap; 0 for the empty crowd.
    pub(super) largest: usize,
    /// The index of the crowd that is left without that heap.
    pub(super) parent: usize,
}

/// For each J below B, every crowd of heaps up to J is alike to one of these whose `largest` is at most J (Lemma 4).
pub(super) fn representatives(rule: &Rule, cutoff: &Cutoff, budget: &Budget) -> Result<Vec<Crowd>, Error> {
    let empty = Trace { value: 0, moves: Vec::new() };
    let mut met = HashSet::from([(empty.clone(), 0)]);
    let mut crowds = vec![Crowd { trace: empty, weight: 0, largest: 0, parent: 0 }];
    let mut kept = 0;
    for heap in 1..cutoff.second_heap as usize {
        let added = Trace::of_heap(heap, rule);
        let added_weight = rule.summary(heap).weight;
        let mut parent = 0;
        while let Some(crowd) = crowds.get(parent) {
            let trace = crowd.trace.plus(&added, rule);
            let weight = crowd.weight + added_weight;
            budget.spend(100 * (crowd.trace.moves.len() + added.moves.len() + 10))?;
            let is_new = met.insert((trace.clone(), cutoff.least_alike(weight)));
            if is_new {
                kept += trace.moves.len() + 8;
                budget.fit(kept, 2 * size_of::<(Element, i64)>())?;
                crowds.push(Crowd { trace, weight, largest: heap, parent });
                admit("the number of crowds", crowds.len() as i128)?;
            }
            parent += 1;
        }
    }
    Ok(crowds)
}

/// The heaps of one of `crowds`, largest first.
pub(super) fn heaps_of(crowd: &Crowd, crowds: &[Crowd]) -> Vec<usize> {
    let ancestors = std::iter::successors(Some(crowd), |crowd| Some(&crowds[crowd.parent]));
    ancestors.map(|crowd| crowd.largest).take_while(|&heap| heap > 0).collect()
}
