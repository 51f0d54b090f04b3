//! The genus of each heap, from the misère Grundy values of all the positions that heaps can turn into.
//!
//! The positions X are sorted into classes by the value of X + k·*2, for k = 0, 1, 2, …. X is in class v when it is in
//! no lower class and has no move to the value v. A move in X leads into class v of the same sorting, which makes that
//! class a kernel. A move in a `*2` leaves X + (k − 1)·*2, or that with `*1`, which changes the last bit of its value.
//! So each sorting follows from the one before, and once one equals the last but one, two alternate for ever.

use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::position::arena::{Arena, Region};
use crate::proof::position::nodes::{Set, SmallHeap};
use crate::search::regions::RegionSearch;

/// A heap's value in normal play, and its misère values.
pub(super) type Values = (u64, Vec<u64>);

/// For each value from 0, the positions that have it.
type Classes = Vec<Set>;

/// The genus of the heaps from 1 to `last`.
pub(super) fn up_to(game: &Game, last: Heap, budget: &mut Budget) -> Result<Vec<Values>, Stop> {
    let heaps: Vec<Heap> = (1..=last.0).map(Heap).collect();
    let arena = Arena::new(game, &heaps, budget)?;
    let mut sequences = vec![Vec::new(); last.index() + 1];
    RegionSearch::within(&arena, &Region::of_single_heaps(&arena), budget, |search, positions| {
        let mut sortings: Vec<Classes> = Vec::new();
        while sortings.last_chunk().is_none_or(|[earlier, _, latest]| earlier != latest) {
            let classes = sort(search, positions, sortings.last())?;
            for (value, &class) in (0..).zip(&classes) {
                search.sets.nodes.single_heaps(class).for_each(|heap| sequences[heap as usize].push(value));
            }
            sortings.push(classes);
        }
        Ok(())
    })?;
    Ok(nim_values(&arena, last).into_iter().zip(sequences.into_iter().map(shortest)).skip(1).collect())
}

/// The classes for one more `*2` than `before` has, or for none.
fn sort(search: &mut RegionSearch, positions: Set, before: Option<&Classes>) -> Result<Classes, Stop> {
    let mut classes = Classes::new();
    let mut unsorted = positions;
    while unsorted != Set::NONE {
        let value = classes.len();
        let excluded = match before {
            Some(before) => [value, value ^ 1].map(|value| before.get(value).copied().unwrap_or(Set::NONE)),
            // In misère play the empty position has the value 1.
            None => [if value == 0 { Set::NOTHING_LEFT } else { Set::NONE }, Set::NONE],
        };
        let class = search.kernel(positions, &[&classes[..], &excluded].concat())?;
        unsorted = search.sets.minus(unsorted, class)?;
        classes.push(class);
    }
    Ok(classes)
}

/// A sequence cut to where its last two terms repeat. A heap with no move is in no diagram, and so has no terms yet.
pub(super) fn shortest(mut values: Vec<u64>) -> Vec<u64> {
    if values.is_empty() {
        return vec![1, 2, 0];
    }
    while values.last_chunk().is_some_and(|[earlier, _, latest]| earlier == latest) {
        values.pop();
    }
    values
}

/// The Grundy values in normal play of the heaps from 0 to `last`.
pub(super) fn nim_values(arena: &Arena, last: Heap) -> Vec<u64> {
    let mut values: Vec<u64> = Vec::new();
    for heap in 0..=last.0 as SmallHeap {
        let value_of = |option: &[SmallHeap]| option.iter().fold(0, |sum, &part| sum ^ values[part as usize]);
        let mut reached: Vec<u64> = arena.options(heap).map(value_of).collect();
        reached.sort_unstable();
        reached.dedup();
        values.push((0..).zip(reached).take_while(|(least, value)| least == value).count() as u64);
    }
    values
}
