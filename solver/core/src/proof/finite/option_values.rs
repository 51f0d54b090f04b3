//! The set of values of each heap's options, heap after heap.

use std::ops::ControlFlow;

use super::split_values::Pairs;
use crate::algebra::bitset::members;
use crate::algebra::monoid::Rows;
use crate::algebra::{Bitset, Element, Monoid};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap, Sizes, Split};

/// Works out E(H) for the next heap H from the values of all earlier heaps.
pub(crate) struct OptionValues<'a> {
    game: &'a Game,
    monoid: &'a Monoid,
    rows: Rows<'a>,
    values: Vec<Element>,
    /// The values by class, up to the largest total that has been split in two.
    pairs: Pairs<'a>,
    paired: usize,
    /// `sums[k - 2]` holds, as one bitset for each total from 0, the values of all splits of the total into k parts.
    /// The split into two equal parts is left out, since some rules forbid it.
    sums: Vec<Vec<u64>>,
    sum_words: usize,
    scratch: Bitset,
}

impl<'a> OptionValues<'a> {
    pub(crate) fn new(game: &'a Game, monoid: &'a Monoid) -> OptionValues<'a> {
        let (rows, pairs, scratch) = (Rows::new(monoid), Pairs::new(monoid), Bitset::new(monoid.order()));
        let (values, sums) = Default::default();
        OptionValues { game, monoid, rows, values, pairs, paired: 0, sums, sum_words: 0, scratch }
    }

    /// The values given so far, from heap 0.
    pub(crate) fn values(&self) -> &[Element] {
        &self.values
    }

    /// Gives the next heap its value.
    pub(crate) fn push(&mut self, value: Element) {
        self.values.push(value);
    }

    /// Makes `options` the values of the next heap's options.
    pub(crate) fn next(&mut self, options: &mut Bitset, budget: &mut Budget) -> Result<(), Stop> {
        let (game, heap) = (self.game, Heap(self.values.len() as u64));
        options.clear();
        if let Some(listed) = game.listed_options() {
            listed[heap.index()].iter().for_each(|option| options.insert(self.product(option)));
            return budget.spend(1 + listed[heap.index()].len());
        }
        let mut splits = 0;
        for split in game.splits(heap) {
            self.add_split(split, options, budget)?;
            splits += 1;
        }
        budget.hold(16 * (self.sum_words + self.values.len()) + self.pairs.bytes())?;
        budget.spend(1 + splits / 4)
    }

    fn product(&self, heaps: &[Heap]) -> Element {
        heaps.iter().fold(Element::IDENTITY, |product, heap| self.monoid.product(product, self.values[heap.index()]))
    }

    fn add_split(&mut self, split: Split, options: &mut Bitset, budget: &mut Budget) -> Result<(), Stop> {
        let (total, parts) = (split.rest as usize, split.parts as usize);
        match (parts, split.sizes) {
            (0, _) => options.insert(Element::IDENTITY),
            (1, _) => options.insert(self.values[total]),
            (2, Sizes::AllUnequal | Sizes::NotAllEqual) | (_, Sizes::Any) => {
                self.extend_sums(parts, total, budget)?;
                options.unite_words(self.sum(parts, total));
                if let Some(halves) = self.halves(parts, total).filter(|_| split.sizes == Sizes::Any) {
                    options.insert(halves);
                }
            }
            _ => each_within(budget, |visit| split.each_option(visit), |option| options.insert(self.product(option)))?,
        }
        Ok(())
    }

    /// The value that `sums` leaves out.
    fn halves(&self, parts: usize, total: usize) -> Option<Element> {
        let half = (parts == 2 && total.is_multiple_of(2)).then(|| self.values[total / 2])?;
        Some(self.monoid.product(half, half))
    }

    fn sum(&self, parts: usize, total: usize) -> &[u64] {
        let width = self.scratch.words().len();
        &self.sums[parts - 2][total * width..][..width]
    }

    /// Fills in `sums` for this many parts, up to `last`.
    fn extend_sums(&mut self, parts: usize, last: usize, budget: &mut Budget) -> Result<(), Stop> {
        let width = self.scratch.words().len();
        if self.sums.len() < parts - 1 {
            self.sums.resize(parts - 1, Vec::new());
        }
        for total in self.sums[parts - 2].len() / width..=last {
            if total < parts {
                self.scratch.clear();
            } else if parts == 2 {
                self.values[self.paired..total].iter().for_each(|&value| self.pairs.push(value));
                self.paired = total;
                budget.spend(self.pairs.unequal_splits(total, &mut self.scratch))?;
            } else {
                self.extend_sums(parts - 1, total - 1, budget)?;
                budget.spend(self.split_many_ways(parts, total))?;
            }
            self.sums[parts - 2].extend_from_slice(self.scratch.words());
            self.sum_words += width;
        }
        Ok(())
    }

    /// Makes `scratch` the values of the splits into three or more parts: a least part, times a split of the rest.
    fn split_many_ways(&mut self, parts: usize, total: usize) -> usize {
        let mut least_parts: Vec<usize> = (1..=total / parts).collect();
        least_parts.sort_by_key(|&part| self.values[part]);
        let mut rests = Bitset::new(self.monoid.order());
        self.scratch.clear();
        for alike in least_parts.chunk_by(|&a, &b| self.values[a] == self.values[b]) {
            rests.clear();
            for &part in alike {
                rests.unite_words(self.sum(parts - 1, total - part));
                self.halves(parts - 1, total - part).into_iter().for_each(|halves| rests.insert(halves));
            }
            let row = self.rows.of(self.values[alike[0]]);
            members(rests.words()).for_each(|rest| self.scratch.insert(row[rest.index()]));
        }
        1 + least_parts.len()
    }
}

/// Hands `take` each option that `enumerate` visits, until the budget ends.
pub(crate) fn each_within(
    budget: &mut Budget,
    enumerate: impl FnOnce(&mut dyn FnMut(&[Heap]) -> ControlFlow<()>) -> ControlFlow<()>,
    mut take: impl FnMut(&[Heap]),
) -> Result<(), Stop> {
    let mut spent = Ok(());
    let _ = enumerate(&mut |option| {
        take(option);
        spent = budget.spend(1);
        if spent.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    spent
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    /// The cyclic group of this order.
    fn cyclic(order: u32) -> Monoid {
        let successor: Vec<Element> = (1..=order).map(|x| Element(x % order)).collect();
        Monoid::generate(order as usize, Element::IDENTITY, [successor]).0
    }

    fn assert_agrees_with_enumeration(code: &str, order: u32, values: &[u32]) {
        let (game, monoid): (Game, _) = (code.parse().unwrap(), cyclic(order));
        let mut option_values = OptionValues::new(&game, &monoid);
        let mut found = Bitset::new(monoid.order());
        for (heap, &value) in (0..).zip(values) {
            option_values.next(&mut found, &mut Budget::unwatched()).unwrap();
            option_values.push(Element(value));
            let mut expected = Bitset::new(monoid.order());
            let _ = game.each_option(Heap(heap), &mut |option| {
                expected.insert(Element(option.iter().map(|part| values[part.index()]).sum::<u32>() % order));
                ControlFlow::Continue(())
            });
            assert_eq!(found, expected, "heap {heap} of {code}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 40, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 0, ..Default::default()
        })]

        /// Common values that follow a pattern, so that many of their products never occur, and a few strays.
        #[test]
        fn long_sequences_split_in_two(
            code in "4!?\\.0",
            pattern in prop::collection::vec(0..70u32, 1..12),
            strays in prop::collection::vec((0..2500usize, 0..70u32, 1..40usize), 0..12),
        ) {
            let mut values: Vec<u32> = pattern.iter().copied().cycle().take(2500).collect();
            for (first, value, count) in strays {
                values.iter_mut().skip(first).step_by(first / 20 + 1).take(count).for_each(|slot| *slot = value);
            }
            assert_agrees_with_enumeration(&code, 70, &values);
        }

        #[test]
        fn short_sequences_split_in_every_way(
            code in r"0\.(([0-9A-V]|\{[1-4]\+\})[!?=]?){1,3}",
            values in prop::collection::vec(0..200u32, 24),
        ) {
            assert_agrees_with_enumeration(&code, 200, &values);
        }
    }
}
