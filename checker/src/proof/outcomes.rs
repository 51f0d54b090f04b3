//! Conditions 3 and 4: positions with no move are N, and no move leads from P to P.

use super::bits::Bits;
use super::monoid::Monoid;
use super::moves::Heaps;
use crate::error::require;
use crate::limits::Budget;
use crate::{Condition, Error};

/// Condition 3 (Lemma 8).
pub(super) fn check_ends(heaps: &Heaps, p_set: &Bits) -> Result<(), Error> {
    require!(!p_set.contains(0), Ends, "the identity is in P, but the empty position is an N-position");
    for (heap, &x) in heaps.values.iter().enumerate() {
        let moves = x == 0 || heaps.options(heap).next().is_some();
        require!(moves, Ends, "heap {heap} has no move, but its value is {x} and not the identity");
    }
    Ok(())
}

/// Condition 4 (Lemma 9).
pub(super) fn check_p_condition(heaps: &Heaps, monoid: &Monoid, p_set: &Bits, budget: &Budget) -> Result<(), Error> {
    budget.spend(heaps.with_value.len() * heaps.with_option.len(), (heaps.values.len() + monoid.order()) / 64)?;
    let contexts = |x| {
        let in_p =
            |products: &[u32]| products.iter().rfold(0, |word, &xz| word << 1 | u64::from(p_set.contains(xz as usize)));
        Bits(monoid.row(x).chunks(64).map(in_p).collect())
    };
    let heap_contexts: Vec<Bits> = heaps.with_value.keys().map(|&x| contexts(x)).collect();
    for (&e, movers) in &heaps.with_option {
        let after = contexts(e);
        for ((x, holders), before) in heaps.with_value.iter().zip(&heap_contexts) {
            if let Some((heap, z)) = holders.first_common(movers).and_then(|n| Some((n, before.first_common(&after)?)))
            {
                let witness =
                    format!("heap {heap}, of value {x}, moves to value {e}, and {x}·{z} and {e}·{z} are both in P");
                return Err(Condition::P.fails(witness));
            }
        }
    }
    Ok(())
}
