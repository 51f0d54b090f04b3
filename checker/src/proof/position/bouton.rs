//! Bouton's theorem, which gives the outcome of any sum of Nim heaps.

use std::collections::BTreeSet;

use crate::error::{Condition, Error, require};
use crate::limits::Budget;
use crate::proof::game::{Game, Rules};

/// A sum with a heap of 2 or more is P when the exclusive or of its sizes is 0, and any other when that is 1.
/// The sum is that of the position and a Nim heap of size `added`.
pub(super) fn is_p(position: &[(u64, u64)], added: u64, rules: &Rules, budget: &Budget) -> Result<bool, Error> {
    let sizes = match rules.last_heap() {
        Some(last) => Some(nim_sizes(rules, last, budget)?),
        None => {
            require!(rules.is_same(&Game::Code("0.[3]".into()).rules()?), Scope, "the code is not that of Nim, 0.[3]");
            None
        }
    };
    let mut sum = added;
    let mut largest = added;
    for &(heap, copies) in position {
        let size = sizes.as_ref().map_or(Some(heap), |sizes| sizes[heap as usize]);
        let size =
            size.ok_or_else(|| Condition::Scope.fails(format!("heap {} is not a Nim heap", rules.names().of(heap))))?;
        if copies % 2 == 1 {
            sum ^= size;
        }
        largest = largest.max(size);
    }
    Ok(if largest >= 2 { sum == 0 } else { sum == 1 })
}

/// For each heap of a listed game, the n for which its options are the Nim heaps below n, if there is one.
fn nim_sizes(rules: &Rules, last: usize, budget: &Budget) -> Result<Vec<Option<u64>>, Error> {
    let mut sizes: Vec<Option<u64>> = Vec::new();
    for heap in 0..=last {
        let mut reached = BTreeSet::new();
        for mut parts in rules.options(heap, budget)? {
            parts.retain(|&part| sizes[part] != Some(0));
            reached.insert(match parts[..] {
                [] => Some(0),
                [part] => sizes[part],
                _ => None,
            });
        }
        let count = reached.len() as u64;
        let is_nim_heap = reached.into_iter().eq((0..count).map(Some));
        sizes.push(is_nim_heap.then_some(count));
    }
    Ok(sizes)
}
