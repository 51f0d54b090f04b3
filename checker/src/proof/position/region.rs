//! The region of a position: a finite set that holds it, and that no move leads out of (Lemma 1).

use super::diagram::{Diagrams, Set};
use crate::error::Error;
use crate::limits::Budget;
use crate::proof::game::Rules;

/// About the bytes that a heap's entries take, and that an option takes with its list.
const HEAP_BYTES: usize = 48;
const OPTION_BYTES: usize = 8;

/// The options of one heap: all their parts in one list, and where each option ends.
#[derive(Clone, Default)]
struct Options {
    parts: Vec<u32>,
    ends: Vec<usize>,
}

pub(super) struct Region {
    /// For each heap up to the position's largest. One that cannot arise is given no options.
    options: Vec<Options>,
    /// 0 for a heap with no options. Otherwise the greatest weight of an option, but at least 1.
    weights: Vec<usize>,
    /// For each heap, the weight of the position's heaps from that one up.
    bounds: Vec<usize>,
}

impl Region {
    pub(super) fn new(position: &[(u64, u64)], rules: &Rules, budget: &Budget) -> Result<Self, Error> {
        let largest = position.last().map_or(0, |&(heap, _)| heap);
        let heaps = usize::try_from(largest).unwrap_or(usize::MAX).saturating_add(1);
        budget.limits.admit_heaps(heaps)?;
        budget.fit(heaps, HEAP_BYTES + size_of::<Options>())?;
        let options = list_options(position, heaps, rules, budget)?;
        let mut region = Self { options, weights: vec![0; heaps], bounds: vec![0; heaps] };

        for heap in 1..heaps {
            let weights = region.options(heap as u32).map(|parts| region.weight_of(parts).max(1));
            region.weights[heap] = weights.max().unwrap_or(0);
        }
        for &(heap, copies) in position {
            region.bounds[heap as usize] = region.weights[heap as usize].saturating_mul(copies as usize);
        }
        for heap in (0..heaps - 1).rev() {
            region.bounds[heap] = region.bounds[heap].saturating_add(region.bounds[heap + 1]);
        }
        // A weight that has overflowed makes the total do so too, and is refused here whatever the limits.
        if region.total_weight() > i32::MAX as usize {
            return Err(Error::PastLimit("the position can turn into too many heaps".into()));
        }
        Ok(region)
    }

    /// The options of a heap of the region, each as its parts from the largest.
    pub(super) fn options(&self, heap: u32) -> impl Iterator<Item = &[u32]> {
        let Options { parts, ends } = &self.options[heap as usize];
        let starts = std::iter::once(&0).chain(ends);
        starts.zip(ends).map(|(&start, &end)| &parts[start..end])
    }

    /// A heap's weight. It is 0 unless the heap can arise and has a move.
    pub(super) fn weight(&self, heap: u32) -> usize {
        self.weights.get(heap as usize).copied().unwrap_or(0)
    }

    fn weight_of(&self, parts: &[u32]) -> usize {
        parts.iter().map(|&part| self.weight(part)).fold(0, usize::saturating_add)
    }

    /// The weight of the position, which none in the region passes.
    pub(super) fn total_weight(&self) -> usize {
        self.bounds[0]
    }

    /// The heaps that positions of the region are made of, in increasing order.
    pub(super) fn heaps(&self) -> impl Iterator<Item = u32> {
        (0..self.weights.len() as u32).filter(|&heap| self.weight(heap) > 0)
    }

    /// The region's positions, the empty one included.
    pub(super) fn positions(&self, diagrams: &mut Diagrams, budget: &Budget) -> Result<Set, Error> {
        budget.fit(self.total_weight() + 1, size_of::<Set>())?;
        // `allowed[w]` holds the positions of the heaps so far that may be added to larger heaps of weight w.
        let mut allowed = vec![Set::ONLY_EMPTY; self.total_weight() + 1];
        for heap in self.heaps() {
            let (weight, bound) = (self.weight(heap), self.bounds[heap as usize]);
            for after in (weight..=bound).rev() {
                let before = after - weight;
                allowed[before] = diagrams.node(heap, allowed[before], allowed[after])?;
            }
        }
        Ok(allowed[0])
    }
}

/// The options of the heaps that can arise: those of the position, and the parts of their options.
fn list_options(position: &[(u64, u64)], heaps: usize, rules: &Rules, budget: &Budget) -> Result<Vec<Options>, Error> {
    let mut can_arise = vec![false; heaps];
    for &(heap, _) in position {
        can_arise[heap as usize] = true;
    }
    let mut options = vec![Options::default(); heaps];
    let mut entries = 0;
    for heap in (1..heaps).rev() {
        if !can_arise[heap] {
            continue;
        }
        let Options { parts, ends } = &mut options[heap];
        for part_list in rules.options(heap, budget)? {
            for part in part_list {
                can_arise[part] = true;
                parts.push(part as u32);
            }
            ends.push(parts.len());
        }
        entries += parts.len() + ends.len();
        budget.fit(entries, OPTION_BYTES)?;
    }
    Ok(options)
}
