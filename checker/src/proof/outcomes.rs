//! Conditions 3 and 4: positions with no move are N, and no move leads from P to P.

use super::{Bits, Budget, Error, Heaps, Monoid, require};

/// Condition 3 (Lemma 8).
pub(crate) fn check_ends(heaps: &Heaps, p_set: &Bits) -> Result<(), Error> {
    require!(!p_set.contains(0), Ends, "the identity is in P, but the empty position is an N-position");
    for (heap, &x) in heaps.values.iter().enumerate() {
        let moves = x == 0 || heaps.movable.contains(heap);
        require!(moves, Ends, "heap {heap} has no move, but its value is {x} and not the identity");
    }
    Ok(())
}

/// Condition 4 (Lemma 9).
pub(crate) fn check_p(heaps: &Heaps, monoid: &Monoid, p_set: &Bits, budget: &Budget) -> Result<(), Error> {
    let contexts = |x| {
        let push = |word, &xz| word << 1 | u64::from(p_set.contains(xz as usize));
        Bits(monoid.row(x).chunks(64).map(|products| products.iter().rfold(0, push)).collect())
    };
    let heap_contexts: Vec<Bits> = heaps.with_value.keys().map(|&x| contexts(x)).collect();
    for (&e, movers) in &heaps.with_option {
        budget.spend(heap_contexts.len() * (movers.0.len() + monoid.order() / 64))?;
        let after = contexts(e);
        for ((x, holders), before) in heaps.with_value.iter().zip(&heap_contexts) {
            let Some(heap) = holders.first_common(movers) else { continue };
            let common = before.first_common(&after);
            let z = common.unwrap_or_default();
            require!(common.is_none(), P, "heap {heap} of value {x} moves to {e}, and {x}·{z} and {e}·{z} are in P");
        }
    }
    Ok(())
}
