//! Conditions 3 and 4: positions with no move are N, and no move leads from P to P.

use super::moves::Heaps;
use crate::error::{Error, require};
use crate::limits::Budget;
use crate::proof::bits::Bits;
use crate::proof::monoid::{Element, IDENTITY, Monoid};

/// Condition 3 (Lemma 8).
pub(super) fn check_ends(heaps: &Heaps, p_set: &Bits) -> Result<(), Error> {
    require!(!p_set.contains(IDENTITY as usize), Ends, "the identity is in P, but the empty position is an N-position");
    for (heap, &x) in heaps.values.iter().enumerate() {
        let fine = x == IDENTITY || heaps.movable.contains(heap);
        require!(fine, Ends, "heap {} has no move, but its value is {x} and not the identity", heaps.names.of(heap));
    }
    Ok(())
}

/// Condition 4 (Lemma 9).
pub(super) fn check_p(heaps: &Heaps, monoid: &Monoid, p_set: &Bits, budget: &Budget) -> Result<(), Error> {
    let heap_contexts: Vec<Bits> = heaps.with_value.keys().map(|&x| p_contexts(x, monoid, p_set)).collect();
    for (&e, movers) in &heaps.with_option {
        budget.spend(heap_contexts.len() * (movers.words.len() + monoid.order() / 64))?;
        let after = p_contexts(e, monoid, p_set);
        for ((x, holders), before) in heaps.with_value.iter().zip(&heap_contexts) {
            let Some(heap) = holders.first_common(movers) else { continue };
            let common = before.first_common(&after);
            let z = common.unwrap_or_default();
            require!(
                common.is_none(),
                P,
                "heap {} of value {x} moves to {e}, and {x}·{z} and {e}·{z} are in P",
                heaps.names.of(heap)
            );
        }
    }
    Ok(())
}

/// The elements z with xz in P.
fn p_contexts(x: Element, monoid: &Monoid, p_set: &Bits) -> Bits {
    Bits::places(monoid.row(x), |xz| p_set.contains(xz as usize))
}
