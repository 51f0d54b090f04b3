//! The test positions, each two heaps and a crowd, and whether the rule is consistent at them.

use std::collections::BTreeMap;

use super::bounds::admit;
use super::crowd::{Crowd, heaps_of};
use super::cutoff::Cutoff;
use super::rule::{Rule, Summary};
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::game::Names;
use crate::proof::monoid::Element;
use crate::wording::inconsistency;

/// [`glance`] tries second heaps that are within this many tokens of nothing or of the largest heap.
const NEAR: usize = 48;

/// The value of a position, and the reach of its largest heap less the weight of the others.
type Label = (Element, i64);

/// Pays for the part of [`check_all`] that the cut-off alone determines, so that a vast proof is refused at once.
pub(super) fn pay_in_advance(rule: &Rule, cutoff: &Cutoff, budget: &Budget) -> Result<(), Error> {
    let seconds = admit("the second largest heap to test", cutoff.second_heap)?;
    let weights = admit("the weight of a crowd to test", cutoff.heavy)?;
    let factors = [seconds, seconds, 100 + weights, rule.code.most_options(3 * seconds)];
    budget.spend(factors.into_iter().fold(1, usize::saturating_mul))
}

/// Checks that the rule is consistent at every test position of the Theorem.
pub(super) fn check_all(rule: &Rule, cutoff: &Cutoff, crowds: &[Crowd], budget: &Budget) -> Result<(), Error> {
    let mut groups: BTreeMap<(i64, Element), Vec<&Crowd>> = BTreeMap::new();
    for crowd in crowds {
        groups.entry((crowd.weight, crowd.trace.value)).or_default().push(crowd);
    }
    let widest = cutoff.widest_gap(crowds.iter().map(|crowd| crowd.weight).fold(0, i64::max));
    let heaps = Heaps::up_to(cutoff.second_heap + widest, rule, budget)?;
    let gaps: Vec<usize> = groups.keys().map(|&(weight, _)| cutoff.widest_gap(weight) as usize).collect();
    let crowd_moves: usize = crowds.iter().map(|crowd| 1 + crowd.trace.moves.len()).sum();
    for second in 0..cutoff.second_heap as usize {
        for first in second..second + widest as usize {
            let pair = Pair::new(&heaps, first, second);
            budget.spend(crowd_moves + groups.len() * pair.options.len() + 20 * rule.code.most_options(first))?;
            for (group, _) in groups.values().zip(&gaps).filter(|&(_, &gap)| first < second + gap) {
                if let Some(crowd) = pair.inconsistent_with(group, rule) {
                    return Err(heaps.contradiction([vec![first, second], heaps_of(crowd, crowds)].concat()));
                }
            }
        }
    }
    Ok(())
}

/// Tries some positions of one or two heaps. The proof needs none of this, but a false rule nearly always fails here,
/// and then gets a short counterexample even if the proof would be past the limits.
pub(super) fn glance(rule: &Rule, cutoff: &Cutoff, budget: &Budget) -> Result<(), Error> {
    let count = cutoff.settled + cutoff.tokens(rule.last_lead() as i64);
    let heaps = Heaps::up_to(count, rule, budget)?;
    for first in 0..count as usize {
        budget.spend(16 * NEAR * rule.code.most_options(first))?;
        for second in (0..=first).filter(|&second| second < NEAR || first < second + NEAR) {
            let is_p = |(value, margin)| rule.is_p(value, margin);
            let mut options = heaps.options(first, second).peekable();
            let should_be_p = options.peek().is_some() && !options.any(is_p);
            if is_p(heaps.label([first, second, 0])) != should_be_p {
                return Err(heaps.contradiction(vec![first, second]));
            }
        }
    }
    Ok(())
}

/// The two largest heaps of a position, as they would be without a crowd.
struct Pair {
    second: usize,
    label: Label,
    options: Vec<Label>,
}

impl Pair {
    fn new(heaps: &Heaps, first: usize, second: usize) -> Self {
        // A crowd only lowers a margin, and the rule does not tell those below 0 from 0.
        let mut options: Vec<Label> = heaps.options(first, second).map(|(x, margin)| (x, margin.max(0))).collect();
        options.sort_unstable();
        options.dedup();
        Self { second, label: heaps.label([first, second, 0]), options }
    }

    /// A crowd with no heap above the second, beside which the rule is inconsistent (Lemma 3).
    ///
    /// Those of `group` have one value and one weight, and come in the order of their largest heaps.
    fn inconsistent_with<'a>(&self, group: &[&'a Crowd], rule: &Rule) -> Option<&'a Crowd> {
        let is_p_beside = |(x, margin): Label, value, weight: i64| rule.is_p(rule.times(x, value), margin - weight);
        let (value, weight) = (group[0].trace.value, group[0].weight);
        let mut crowds = group.iter().copied().take_while(|crowd| crowd.largest <= self.second);
        let is_p = is_p_beside(self.label, value, weight);
        if self.options.iter().any(|&option| is_p_beside(option, value, weight)) {
            return crowds.next().filter(|_| is_p);
        }
        crowds.find(|Crowd { trace, .. }| {
            let has_move = !self.options.is_empty() || !trace.moves.is_empty();
            let wins = trace.moves.iter().any(|&(option, lost)| is_p_beside(self.label, option, weight - lost));
            is_p != (has_move && !wins)
        })
    }
}

/// The rule, with the summaries of the heaps to test at hand.
struct Heaps<'a> {
    rule: &'a Rule,
    summaries: Vec<Summary>,
}

impl<'a> Heaps<'a> {
    fn up_to(last: i128, rule: &'a Rule, budget: &Budget) -> Result<Self, Error> {
        let last = admit("the largest heap to test", last)?;
        budget.limits.admit_heaps(last)?;
        budget.fit(last, size_of::<Summary>())?;
        Ok(Self { rule, summaries: (0..=last).map(|heap| rule.summary(heap)).collect() })
    }

    fn label(&self, position: impl AsRef<[usize]>) -> Label {
        let (mut value, mut weight, mut largest) = (0, 0, 0);
        for &heap in position.as_ref() {
            value = self.rule.times(value, self.summaries[heap].value);
            weight += self.summaries[heap].weight;
            largest = largest.max(heap);
        }
        (value, self.summaries[largest].reach - (weight - self.summaries[largest].weight))
    }

    /// The labels of the options of a sum of two heaps.
    fn options(&self, first: usize, second: usize) -> impl Iterator<Item = Label> {
        let moves = |moved, other| self.rule.code.options(moved).map(move |(a, b)| self.label([a, b, other]));
        moves(first, second).chain(moves(second, first))
    }

    /// Words the inconsistency at a position.
    fn contradiction(&self, mut position: Vec<usize>) -> Error {
        position.retain(|&heap| heap > 0);
        position.sort_unstable();
        let is_p = |position: &[usize]| {
            let (value, margin) = self.label(position);
            self.rule.is_p(value, margin)
        };
        let winning = position.iter().enumerate().find_map(|(index, &heap)| {
            let option = |(a, b)| [&position[..index], &[b, a], &position[index + 1..]].concat();
            self.rule.code.options(heap).map(option).find(|option| is_p(option))
        });
        inconsistency(&position, is_p(&position), winning.as_deref(), Names::NONE)
    }
}
