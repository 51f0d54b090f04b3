//! The contexts of a diagonal: all that can arise from the position above it, leaving out the heaps up to its level.
//!
//! Each but the first comes before the diagonal's own in the diagram, so its sequence recurs and it has a slice.

use rustc_hash::{FxHashMap, FxHashSet};

use super::stack::{Diagonal, Stack, stopped};
use crate::control::{Budget, Stop};
use crate::game::Heap;
use crate::search::diagram::{Level, Slice, Word};

pub(super) struct Contexts {
    /// Each context, with its slice. The diagonal's own has none.
    pub(super) all: Vec<(Vec<Heap>, Option<Slice>)>,
    /// The slices of the options of the diagonal's own context.
    pub(super) exits: Vec<Slice>,
}

impl Contexts {
    /// Fails with [`Stop::MaxOrder`] if there are more than `most`.
    pub(super) fn of(stack: &mut Stack, diagonal: &Diagonal, most: usize, budget: &mut Budget) -> Result<Self, Stop> {
        let top = diagonal.top();
        let positions = followers(stack, stack.heaps(&diagonal.context), top, most, budget)?;
        // Larger heaps first, an option comes before its position.
        let mut words: Vec<Word> = positions.iter().map(|position| stack.word(position)).collect();
        words.sort_unstable_by(|a, b| a.iter().rev().cmp(b.iter().rev()));
        words.dedup();
        let mut slices = FxHashMap::default();
        for word in words.into_iter().filter(|word| *word != diagonal.context) {
            let slice = if word.is_empty() {
                stack.outcomes.root(top)
            } else {
                let exits = exits(stack, &word, top, &slices);
                stack.outcomes.answer(top, &exits, budget).map_err(stopped)?
            };
            slices.insert(word, slice);
        }
        let exits = exits(stack, &diagonal.context, top, &slices);
        let with_slice = |position: Vec<Heap>| {
            let slice = slices.get(&stack.word(&position)).copied();
            (position, slice)
        };
        Ok(Contexts { all: positions.into_iter().map(with_slice).collect(), exits })
    }
}

/// The position and all that can arise from it, without the heaps up to level `top`. Each is sorted, and so is the list.
pub(super) fn followers(
    stack: &Stack,
    mut start: Vec<Heap>,
    top: Level,
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<Heap>>, Stop> {
    start.sort_unstable();
    let mut found = FxHashSet::from_iter([start.clone()]);
    let mut pending = vec![start];
    let mut option = Vec::new();
    while let Some(position) = pending.pop() {
        for place in first_copies(&position) {
            let moves = stack.heap_options(position[place]);
            budget.spend(moves.len())?;
            for parts in moves {
                replace(&mut option, &position, place, parts.iter().filter(|&&part| stack.level(part) > top));
                if !found.contains(&option) {
                    found.insert(option.clone());
                    pending.push(option.clone());
                }
            }
        }
        if found.len() > most {
            return Err(Stop::MaxOrder);
        }
    }
    let mut found: Vec<Vec<Heap>> = found.into_iter().collect();
    found.sort_unstable();
    Ok(found)
}

/// A context's options, without the heaps up to level `top`.
pub(super) fn options_above(stack: &Stack, context: &[Level], top: Level) -> Vec<Word> {
    let mut options = Vec::new();
    for place in first_copies(context) {
        for parts in stack.level_options(context[place]) {
            let mut option = Word::new();
            replace(&mut option, context, place, parts.iter().filter(|&&part| part > top));
            options.push(option);
        }
    }
    options
}

/// The slices of a context's options, given those of the contexts before it.
pub(super) fn exits(stack: &mut Stack, context: &[Level], top: Level, slices: &FxHashMap<Word, Slice>) -> Vec<Slice> {
    let mut exits = Vec::new();
    let mut higher = Vec::new();
    for place in first_copies(context) {
        for parts in stack.level_options(context[place]).to_vec() {
            let (lower, upper) = parts.split_at(parts.partition_point(|&part| part <= top));
            replace(&mut higher, context, place, upper.iter());
            exits.push(stack.outcomes.slices.shift_by(top, slices[&higher], lower));
        }
    }
    exits
}

/// The place of the first copy of each heap in a sorted position.
fn first_copies<T: Eq>(position: &[T]) -> impl Iterator<Item = usize> {
    (0..position.len()).filter(|&place| place == 0 || position[place - 1] != position[place])
}

/// Makes `option` the sorted position in which the heap at `place` has become `parts`.
fn replace<'a, T: Copy + Ord + 'a>(
    option: &mut Vec<T>,
    position: &[T],
    place: usize,
    parts: impl Iterator<Item = &'a T>,
) {
    option.clear();
    option.extend_from_slice(position);
    option.remove(place);
    option.extend(parts);
    option.sort_unstable();
}
