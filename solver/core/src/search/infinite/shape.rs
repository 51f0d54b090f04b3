//! Measuring a diagonal: how fast each lower heap marches along it, how wide it is, and how it repeats.

use num_integer::Integer;
use rustc_hash::FxHashMap;

use crate::search::diagram::{Level, Slice, Slices};

/// A guess at how a sequence goes on.
///
/// Beside a position of lower heaps that weighs w, only the terms near number w / `stride` are special. Those before
/// and after them repeat with `period`, but for the first `head`.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    /// The weight of the heap of each lower level, from level 1.
    pub(super) weights: Vec<usize>,
    /// The weight that one top heap balances.
    pub(super) stride: usize,
    pub(super) head: usize,
    pub(super) period: usize,
    /// How many terms on either side count as near.
    pub(super) reach: usize,
}

/// A heap of which ever more copies matter: `copies` more, every `terms` terms.
struct March {
    heap: Level,
    copies: usize,
    terms: usize,
    /// For each term, the number of copies from which more of them only go round a cycle.
    indices: Vec<usize>,
}

impl Shape {
    /// The shape of these slices of `level`, if they show one straight diagonal.
    pub(super) fn of(slices: &mut Slices, level: Level, terms: &[Slice]) -> Option<Shape> {
        let mut marches = Vec::new();
        for heap in level.up_to() {
            let march = March::of(slices, level, terms, heap)?;
            if march.copies > 0 {
                marches.push(march);
            }
        }
        let stride =
            marches.iter().map(|march| march.copies / march.copies.gcd(&march.terms)).reduce(|a, b| a.lcm(&b))?;
        let mut shape = Shape { weights: vec![0; level.index()], stride, head: 0, period: 1, reach: 0 };
        for march in &marches {
            let weight = stride * march.terms / march.copies;
            shape.weights[march.heap.index() - 1] = weight;
            // With that many copies the diagonal lies beyond all the terms, which must then recur.
            let far = vec![march.heap; march.indices.iter().copied().max()?];
            let before: Vec<Slice> = terms.iter().map(|&term| slices.shift_by(level, term, &far)).collect();
            let (index, period) = recurrence(&before)?;
            shape.head = shape.head.max(index);
            shape.period = shape.period.lcm(&period);
            for (term, index) in march.indices.iter().enumerate() {
                shape.reach = shape.reach.max((index * weight).div_ceil(stride).saturating_sub(term));
            }
        }
        // A whole period of what comes before the diagonal must be near, for it to be carried on.
        shape.reach += shape.period;
        Some(shape)
    }
}

impl March {
    fn of(slices: &mut Slices, level: Level, terms: &[Slice], heap: Level) -> Option<March> {
        let indices: Vec<usize> = terms.iter().map(|&term| index_under(slices, level, term, heap)).collect();
        let growth: Vec<isize> = indices.windows(2).map(|pair| pair[1] as isize - pair[0] as isize).collect();
        let (_, period) = recurrence(&growth)?;
        let copies = growth[growth.len() - period..].iter().sum::<isize>().try_into().ok()?;
        Some(March { heap, copies, terms: period, indices })
    }
}

/// How often a slice is shifted by a heap before it reaches a cycle.
fn index_under(slices: &mut Slices, level: Level, mut slice: Slice, heap: Level) -> usize {
    let mut places = FxHashMap::default();
    loop {
        if let Some(&place) = places.get(&slice) {
            return place;
        }
        places.insert(slice, places.len());
        slice = slices.shift(level, slice, heap);
    }
}

/// The least period that holds for the second half of a sequence and fits there twice, and the index from which it does.
pub(super) fn recurrence<T: Eq>(sequence: &[T]) -> Option<(usize, usize)> {
    let mut periods = (1..=sequence.len() / 4).map(|period| (periodic_from(sequence, period), period));
    periods.find(|&(index, _)| index <= sequence.len() / 2)
}

/// The least index from which a sequence has this period.
pub(super) fn periodic_from<T: Eq>(sequence: &[T], period: usize) -> usize {
    let mut places = 0..sequence.len().saturating_sub(period);
    places.rfind(|&place| sequence[place] != sequence[place + period]).map_or(0, |place| place + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_period_counts_only_if_it_fills_half_the_sequence() {
        assert_eq!(recurrence(b"xyzababababa"), Some((3, 2)));
        assert_eq!(recurrence(b"aaaaaaaa"), Some((0, 1)));
        assert_eq!(recurrence(b"tuvwxyzababa"), None);
    }
}
