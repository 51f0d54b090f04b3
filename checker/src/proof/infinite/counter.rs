//! Tracks the weight of a position in a finite range, and says in which order its heaps are added.

use super::certificate::Weight;
use super::rule::Rule;
use crate::error::Error;

/// The greatest change of weight that can be tracked. With it every tracked weight and change fits in an `i32`.
const GREATEST_CHANGE: Weight = 1 << 28;

/// The range [L, U] of tracked weights. L stands for every weight up to L, and U for every weight from U on.
pub(super) struct Counter {
    least: Weight,
    greatest: Weight,
    /// D: the greatest size of a change.
    pub(super) margin: Weight,
}

impl Counter {
    /// A range so wide that the rule calls a tracked weight plus any of `changes` as it calls the true one (Lemma 3).
    pub(super) fn new(rule: &Rule, changes: impl Iterator<Item = Weight>) -> Result<Self, Error> {
        let margin = changes.map(Weight::abs).fold(0, Weight::max);
        if margin > GREATEST_CHANGE {
            let cause = format!("a move changes the weight by {margin}, past the format's limit of {GREATEST_CHANGE}");
            return Err(Error::PastLimit(cause));
        }
        let heaviest = rule.heaps.iter().map(|heap| heap.weight.abs()).fold(0, Weight::max);
        let least = Weight::min(rule.window.low - margin, -heaviest - 1);
        let greatest = Weight::max(rule.window.high + margin, heaviest + 1);
        Ok(Self { least, greatest, margin })
    }

    /// The tracked weight after a heap of weight `added`, if that step is allowed (Lemma 4).
    pub(super) fn step(&self, tracked: Weight, added: Weight) -> Option<Weight> {
        let is_unknown = (tracked == self.greatest && added < 0) || (tracked == self.least && added > 0);
        if is_unknown { None } else { Some((tracked + added).clamp(self.least, self.greatest)) }
    }

    /// The number of tracked weights.
    pub(super) fn width(&self) -> usize {
        self.place(self.greatest) + 1
    }

    /// Numbers the tracked weights from 0.
    pub(super) fn place(&self, tracked: Weight) -> usize {
        (tracked - self.least) as usize
    }

    pub(super) fn weight_at(&self, place: usize) -> Weight {
        self.least + place as Weight
    }
}

/// Sorts repeatable heaps, given by their places in the rule, into the stages in which they are added (Lemma 4):
/// first all that have a weight, together, and then each of the others alone.
pub(super) fn stages(rule: &Rule, heaps: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    let (weighted, weightless): (Vec<usize>, Vec<usize>) = heaps.partition(|&heap| rule.heaps[heap].weight != 0);
    let mut stages = vec![weighted];
    stages.extend(weightless.into_iter().map(|heap| vec![heap]));
    stages
}
