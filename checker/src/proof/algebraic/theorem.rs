//! A proven rule: the outcome that it gives one position, whose heaps may be far larger than any that the proof tests.

use super::rule::{Period, Rule};
use crate::proof::Theorem;
use crate::proof::game::Game;

pub(crate) struct Solution {
    pub(crate) game: Game,
    pub(crate) rule: Rule,
    /// Whether the rule shows that the quotient is infinite.
    pub(crate) infinite: bool,
}

impl Theorem for Solution {
    fn game(&self) -> &Game {
        &self.game
    }

    fn is_p(&self, position: &[(u64, u64)]) -> Option<bool> {
        Some(is_p(&self.rule, position))
    }
}

/// Heaps are below 2⁶⁴, the step at most 2²⁰ and the copies fewer than 2²⁴ in all, so an `i128` holds every sum.
pub(crate) fn is_p(rule: &Rule, position: &[(u64, u64)]) -> bool {
    let Period { start, length, step } = rule.period;
    let mut value = 0;
    let mut weight_so_far = 0;
    let mut margin = 0;
    for &(heap, copies) in position {
        let periods = heap.saturating_sub(start as u64) / length as u64;
        let listed = rule.listed[(heap - periods * length as u64) as usize];
        let gain = i128::from(periods) * i128::from(step);
        let weight = i128::from(listed.weight) + gain;
        let reach = if listed.reach > 0 { i128::from(listed.reach) + gain } else { 0 };
        for _ in 0..copies {
            // This heap is the largest so far.
            margin = reach - weight_so_far;
            weight_so_far += weight;
            value = rule.times(value, listed.value);
        }
    }
    rule.is_p(value, margin.clamp(0, i64::MAX.into()) as i64)
}
