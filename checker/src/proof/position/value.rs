//! A misère Grundy value v above 0 is proved by a larger position: the one stated, plus the Nim heap of size v.

use crate::error::Error;
use crate::limits::Budget;
use crate::proof::game::{Listed, Listing, Rules};

/// The bytes that a listing takes for each heap, option and part.
const ENTRY_BYTES: usize = 4;

/// The game E, which has the Nim heaps up to `value` after the heaps of `rules`; and the position plus the last of them.
pub(super) fn with_nim_heap(
    rules: &Rules,
    position: &[(u64, u64)],
    value: u64,
    budget: &Budget,
) -> Result<(Listed, Vec<(u64, u64)>), Error> {
    let largest = position.last().map_or(0, |&(heap, _)| heap);
    let last = rules.last_heap().map_or(largest, |last| last as u64);
    let heaps = last.saturating_add(value).saturating_add(1);
    budget.limits.admit_heaps(heaps.try_into().unwrap_or(usize::MAX))?;
    budget.fit((value as usize).saturating_mul(value as usize), ENTRY_BYTES)?;

    let mut game = match rules {
        Rules::Code(_) => Listed::unlabelled(list_heaps(rules, last as usize, budget)?),
        Rules::Listed(listed) => Listed::clone(listed),
    };
    game.names.nim_heaps = value as usize;
    let first = last as u32 + 1;
    for heap in first..first + value as u32 {
        game.listing.add_option(&mut [])?;
        (first..heap).try_for_each(|smaller| game.listing.add_option(&mut [smaller]))?;
        game.listing.end_heap()?;
    }
    Ok((game, [position, &[(last + value, 1)]].concat()))
}

/// The options of a code's heaps from 0 to `last`.
fn list_heaps(rules: &Rules, last: usize, budget: &Budget) -> Result<Listing, Error> {
    let mut listing = Listing::new();
    let mut entries = 0;
    for heap in 0..=last {
        for parts in rules.options(heap, budget)? {
            entries += 1 + parts.len();
            listing.add_option(&mut parts.iter().map(|&part| part as u32).collect::<Vec<_>>())?;
        }
        listing.end_heap()?;
        budget.fit(heap + entries, ENTRY_BYTES)?;
    }
    Ok(listing)
}
