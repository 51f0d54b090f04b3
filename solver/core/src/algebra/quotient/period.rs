//! Finding the period of a sequence: one that the periodicity theorem proves, or one that only seems to hold.

use super::Period;
use crate::game::{Game, Heap};

/// The least period, with its least start, that `values` (from heap 0) keep up to the game's period bound.
pub(crate) fn proven_period<T: Eq>(game: &Game, values: &[T]) -> Option<Period> {
    game.period_bound(Heap(1), 1)?;
    first_period(values, |Period { start, length }| {
        game.period_bound(start, length).is_some_and(|bound| bound.index() < values.len())
    })
}

/// The least period that `values` (from heap 0) keep through their second half, three times and for a dozen heaps at least.
pub(crate) fn seeming_period<T: Eq>(values: &[T]) -> Option<Period> {
    let heaps = values.len() as u64;
    first_period(values, |Period { start, length }| heaps - start.0 >= (3 * length).max(heaps / 2).max(12))
}

/// The least period that passes a test, among those that `values` keep to their end, each from its least start.
fn first_period<T: Eq>(values: &[T], passes: impl Fn(Period) -> bool) -> Option<Period> {
    // Heap 0 is never part of a period.
    let heaps = values.len().checked_sub(1)?;
    let from_end = |distance: usize| &values[heaps - distance];
    // The Z-algorithm, backwards: `agreed[p]` heaps at the end have the value of the heap p before them.
    let mut agreed = vec![0; heaps + 1];
    let (mut window_start, mut window_end) = (0, 0);
    for length in 1..=heaps {
        let mut count = if length < window_end { agreed[length - window_start].min(window_end - length) } else { 0 };
        while length + count < heaps && from_end(count) == from_end(length + count) {
            count += 1;
        }
        agreed[length] = count;
        if length + count > window_end {
            (window_start, window_end) = (length, length + count);
        }
        let period = Period { start: Heap((heaps + 1 - length - count) as u64), length: length as u64 };
        if count > 0 && passes(period) {
            return Some(period);
        }
    }
    None
}

/// The least form of a period. `values` end with its first repeat, and are cut to end with that of the result.
pub(crate) fn least_period<T: Eq>(values: &mut Vec<T>, period: Period) -> Period {
    let cycle = &values[period.start.index()..];
    let repeats =
        |&length: &usize| cycle.len().is_multiple_of(length) && cycle[length..] == cycle[..cycle.len() - length];
    let length = (1..cycle.len()).find(repeats).unwrap_or(cycle.len());
    let start =
        (1..period.start.index()).rfind(|&heap| values[heap] != values[heap + length]).map_or(1, |heap| heap + 1);
    values.truncate(start + length);
    Period { start: Heap(start as u64), length: length as u64 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_counts_only_once_the_bound_is_reached() {
        let game: Game = "0.77".parse().unwrap();
        let values: Vec<u8> = [9, 8, 7].into_iter().chain([1, 2, 1].into_iter().cycle()).take(15).collect();
        assert_eq!(proven_period(&game, &values), Some(Period { start: Heap(3), length: 3 }));
        assert_eq!(proven_period(&game, &values[..14]), None);
    }

    #[test]
    fn a_late_double_period_is_made_least() {
        let mut values = vec![0, 7, 1, 2, 1, 2, 1, 2, 1];
        let least = least_period(&mut values, Period { start: Heap(5), length: 4 });
        assert_eq!((least, values), (Period { start: Heap(2), length: 2 }, vec![0, 7, 1, 2]));
    }
}
