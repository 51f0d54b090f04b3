//! Choosing the sums that cancel a period of top heaps, those of the fewest different heaps first.

use super::agree::{Agreement, HeapSet, Marching, Sum};
use crate::control::{Budget, Stop};
use crate::search::diagram::{Level, Slice, Slices};

/// No sums are sought among more than this many candidates. It also keeps a [`HeapSet`] within its bits.
const MOST_CANDIDATES: usize = 2500;

/// A set of the sums chosen so far takes one word.
const MOST_SUMS: usize = 63;

struct Candidate {
    sum: Sum,
    heaps: HeapSet,
    /// The heaps that are past their bounds in a position at which it failed.
    failure: Option<HeapSet>,
}

impl Marching<'_> {
    /// Sums that together settle all positions: beside each, the two slices of every pair agree wherever it applies.
    pub(super) fn sums(
        &self,
        slices: &Slices,
        level: Level,
        pairs: &[[Slice; 2]],
        budget: &mut Budget,
    ) -> Result<Option<Vec<Sum>>, Stop> {
        let mut candidates = self.candidates();
        budget.spend(4 * candidates.len())?;
        let mut agreement = Agreement::new(slices, self);
        let mut sums = Vec::new();
        'choosing: while sums.len() < MOST_SUMS {
            for Candidate { sum, heaps, failure } in &mut candidates {
                if agreement.gives_way(*heaps) || failure.is_some_and(|past| !agreement.gives_way(past)) {
                    continue;
                }
                *failure = agreement.failure(sum, level, pairs, budget)?;
                if failure.is_none() {
                    sums.push(sum.clone());
                    if *heaps == 0 {
                        return Ok(Some(sums));
                    }
                    agreement.earlier.push(*heaps);
                    continue 'choosing;
                }
            }
            break;
        }
        Ok(None)
    }

    /// A heap that marches by an even number nearly always has period 2, so only even numbers of it are tried.
    fn candidates(&self) -> Vec<Candidate> {
        let mut sums: Vec<Sum> = vec![Vec::new()];
        for &(_, rate) in self.rates {
            let counts = || (0..=rate).step_by(2 - rate % 2);
            if sums.len() * counts().count() > MOST_CANDIDATES {
                return Vec::new();
            }
            sums = counts().flat_map(|copies| sums.iter().map(move |sum| [sum, &[copies][..]].concat())).collect();
        }
        let heaps = |sum: &Sum| (0..).zip(sum).map(|(place, &copies)| HeapSet::from(copies > 0) << place).sum();
        let mut candidates: Vec<_> =
            sums.into_iter().map(|sum| Candidate { heaps: heaps(&sum), sum, failure: None }).collect();
        candidates.sort_by_key(|candidate| candidate.heaps.count_ones());
        candidates
    }
}
