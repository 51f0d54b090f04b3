//! A finite rule for the outcomes of all positions, by a value, a weight and the reach of the largest heap.

use serde::{Deserialize, Serialize};

use crate::algebra::{Element, Monoid, Quotient};
use crate::game::Heap;

/// Wide enough for the weight of any position that fits in memory.
pub(crate) type Weight = u128;

/// A heap's weight t and reach w. The largest heap of a position leads by as much as its reach exceeds the weight of
/// the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Measure {
    pub(crate) weight: Weight,
    pub(crate) reach: Weight,
}

impl Measure {
    /// The measure of a heap some periods later, their steps adding up to `gain`.
    pub(crate) fn raised(self, gain: Weight) -> Measure {
        Measure { weight: self.weight + gain, reach: if self.reach > 0 { self.reach + gain } else { 0 } }
    }
}

/// From heap `start` on, `length` more tokens keep a heap's value and raise its measure by `step`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
pub(crate) struct Progression {
    pub(crate) start: usize,
    pub(crate) length: usize,
    pub(crate) step: Weight,
}

/// All that a rule knows of a position.
#[derive(Clone, Copy)]
pub(crate) struct Summary {
    pub(crate) value: Element,
    pub(crate) weight: Weight,
    pub(crate) largest: Heap,
}

impl Summary {
    pub(crate) const EMPTY: Summary = Summary { value: Element::IDENTITY, weight: 0, largest: Heap(0) };
}

#[derive(Clone, Debug)]
pub(crate) struct AlgebraicRule {
    pub(crate) monoid: Monoid,
    /// Both from heap 0 to the end of the first period.
    pub(crate) values: Vec<Element>,
    pub(crate) measures: Vec<Measure>,
    pub(crate) period: Progression,
    /// For each lead from 0, whether each element is P. The last row serves all greater leads, and is no repeat.
    pub(crate) p_sets: Vec<Vec<bool>>,
}

impl AlgebraicRule {
    pub(crate) fn new(
        monoid: Monoid,
        values: Vec<Element>,
        measures: Vec<Measure>,
        period: Progression,
        mut p_sets: Vec<Vec<bool>>,
    ) -> AlgebraicRule {
        while p_sets.last_chunk().is_some_and(|[before, last]| before == last) {
            p_sets.pop();
        }
        AlgebraicRule { monoid, values, measures, period, p_sets }
    }

    /// The listed heap that a heap takes after, and how many periods lie between them.
    fn listed(&self, heap: Heap) -> (usize, u64) {
        let (start, length) = (self.period.start as u64, self.period.length as u64);
        let periods = heap.0.saturating_sub(start) / length;
        ((heap.0 - periods * length) as usize, periods)
    }

    pub(crate) fn value(&self, heap: Heap) -> Element {
        self.values[self.listed(heap).0]
    }

    pub(crate) fn measure(&self, heap: Heap) -> Measure {
        let (listed, periods) = self.listed(heap);
        self.measures[listed].raised(Weight::from(periods) * self.period.step)
    }

    /// The summary of a position with some more heaps.
    pub(crate) fn with(&self, position: Summary, heaps: &[Heap]) -> Summary {
        heaps.iter().fold(position, |position, &heap| {
            self.sum(position, Summary { value: self.value(heap), weight: self.measure(heap).weight, largest: heap })
        })
    }

    pub(crate) fn sum(&self, x: Summary, y: Summary) -> Summary {
        let value = self.monoid.product(x.value, y.value);
        Summary { value, weight: x.weight + y.weight, largest: x.largest.max(y.largest) }
    }

    /// The row of [`p_sets`](Self::p_sets) that serves a position: its lead, or the last row.
    pub(crate) fn row(&self, position: Summary) -> usize {
        let largest = self.measure(position.largest);
        let lead = largest.reach.saturating_sub(position.weight - largest.weight);
        lead.min(self.p_sets.len() as Weight - 1) as usize
    }

    pub(crate) fn is_p(&self, position: Summary) -> bool {
        self.p_sets[self.row(position)][position.value.index()]
    }

    pub(crate) fn weights(&self) -> Vec<Weight> {
        self.measures.iter().map(|measure| measure.weight).collect()
    }

    pub(crate) fn reaches(&self) -> Vec<Weight> {
        self.measures.iter().map(|measure| measure.reach).collect()
    }

    /// The multiplication table, by the elements' numbers.
    pub(crate) fn table(&self) -> Vec<Vec<u32>> {
        self.monoid.elements().map(|x| self.monoid.row(x).iter().map(|product| product.0).collect()).collect()
    }

    /// The elements that are P in a row.
    pub(crate) fn p_set(&self, row: usize) -> impl Iterator<Item = Element> {
        self.monoid.elements().filter(move |x| self.p_sets[row][x.index()])
    }

    /// The monoid with the values of the listed heaps, for finding a presentation. It is no quotient of the game.
    pub(crate) fn bipartite_monoid(&self) -> Quotient {
        let (monoid, in_p, pretending) = (self.monoid.clone(), self.p_sets[0].clone(), self.values.clone());
        Quotient { monoid, in_p, pretending, period: None }
    }
}
