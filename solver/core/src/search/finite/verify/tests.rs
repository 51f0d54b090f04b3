//! The walk for the least failure against the paper's Algorithm 1, on true quotients and damaged ones.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;
use crate::control::{Control, Limits};
use crate::run::solve::{Goal, Solver};

type Record = (Element, BTreeSet<Element>);

/// Algorithm 1 of Plambeck and Siegel's appendix, mended: it also stores records whose value is in P, and never stores
/// the empty position's. It tests for both kinds of failure at each position that it visits.
struct AlgorithmOne<'a> {
    quotient: &'a Quotient,
    heaps: Vec<(Heap, Record)>,
    stored: Vec<Record>,
}

impl<'a> AlgorithmOne<'a> {
    fn new(game: &Game, quotient: &'a Quotient) -> Self {
        let record = |heap: Heap| {
            let mut options = BTreeSet::new();
            let _ = game.each_option(heap, &mut |option| {
                options.insert(quotient.position_value(option).unwrap());
                ControlFlow::Continue(())
            });
            (heap, (quotient.value(heap).unwrap(), options))
        };
        let heaps = (0..=quotient.last_listed().0).map(Heap).map(record);
        AlgorithmOne { quotient, heaps: heaps.filter(|(_, record)| !record.1.is_empty()).collect(), stored: Vec::new() }
    }

    fn times(&self, (x, d): &Record, (y, e): &Record) -> Record {
        let product = |a, b: &Element| self.quotient.monoid.product(a, *b);
        (product(*x, y), e.iter().map(|e| product(*x, e)).chain(d.iter().map(|d| product(*y, d))).collect())
    }

    /// The lex-least N-failure that is `position` and more heaps from among the first `depth`.
    fn least_n_failure(&mut self, depth: usize, mut position: Position, mut record: Record) -> Option<Position> {
        if depth == 0 {
            if position.is_empty() {
                return None;
            }
            let fails = !self.quotient.is_p(record.0) && !record.1.iter().any(|&e| self.quotient.is_p(e));
            self.stored.push(record);
            return fails.then_some(position);
        }
        loop {
            if let Some(failure) = self.least_n_failure(depth - 1, position.clone(), record.clone()) {
                return Some(failure);
            }
            position.push(self.heaps[depth - 1].0);
            record = self.times(&record, &self.heaps[depth - 1].1);
            if self.stored.iter().any(|(x, d)| *x == record.0 && d.is_subset(&record.1)) {
                return None;
            }
        }
    }

    /// The lex-least position in P with an option in P: a heap, and the least position of some context.
    fn least_p_failure(&self) -> Option<Position> {
        let mut least = vec![(Element::IDENTITY, Position::new())];
        for &(heap, (value, _)) in &self.heaps {
            let mut next = 0;
            while let Some((x, position)) = least.get(next).cloned() {
                let product = self.quotient.monoid.product(x, value);
                if least.iter().all(|known| known.0 != product) {
                    least.push((product, [vec![heap], position].concat()));
                }
                next += 1;
            }
        }
        let mut failures = Vec::new();
        for (heap, (value, options)) in &self.heaps {
            for (z, position) in &least {
                let is_p = |x: &Element| self.quotient.is_p(self.quotient.monoid.product(*x, *z));
                if is_p(value) && options.iter().any(is_p) {
                    let mut failure = [&position[..], &[*heap]].concat();
                    failure.sort_by(|a, b| b.cmp(a));
                    failures.push(failure);
                }
            }
        }
        failures.into_iter().min()
    }

    fn least_failure(&mut self) -> Option<Vec<Heap>> {
        let n_failure = self.least_n_failure(self.heaps.len(), Vec::new(), (Element::IDENTITY, BTreeSet::new()));
        let least = n_failure.into_iter().chain(self.least_p_failure()).min()?;
        Some(least.into_iter().rev().collect())
    }
}

fn partial_quotient(game: &Game, last: Heap) -> Quotient {
    let limits = Limits { max_heap: Some(last), max_order: Some(60), ..Limits::default() };
    let solution = Solver::new(game).goal(Goal::Finite).run(&Control::unwatched().with_limits(limits)).unwrap();
    Quotient { pretending: solution.quotient().values_to(last), period: None, ..solution.quotient().clone() }
}

fn renumbered(quotient: &Quotient) -> Quotient {
    Quotient::generated(&quotient.in_p, &quotient.pretending, None, |x| quotient.monoid.row(x))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 600, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn finds_the_failure_that_algorithm_one_finds(
        code in "[04]\\.[0-7]{1,4}",
        flipped in prop::option::weighted(0.3, any::<Index>()),
        revalued in prop::option::of(any::<(Index, Index)>()),
        appended in prop::option::of(any::<Index>()),
    ) {
        let game: Game = code.parse().unwrap();
        let mut quotient = partial_quotient(&game, Heap(16));
        let order = quotient.order();
        let is_damaged = flipped.is_some() || revalued.is_some() || appended.is_some();
        if let Some(x) = flipped.filter(|_| order > 1) {
            quotient.in_p[1 + x.index(order - 1)] ^= true;
        }
        quotient.pretending.extend(appended.map(|x| Element(x.index(order) as u32)));
        if let Some((heap, x)) = revalued {
            *heap.get_mut(&mut quotient.pretending) = Element(x.index(order) as u32);
        }
        // Algorithm 1 takes it as given that a heap with no options pretends to be 1.
        for (heap, value) in (0..).zip(&mut quotient.pretending) {
            if game.splits(Heap(heap)).next().is_none() {
                *value = Element::IDENTITY;
            }
        }
        let quotient = renumbered(&quotient);
        let found = least_failure(&game, &quotient, quotient.last_listed(), &mut Budget::unwatched()).unwrap().map(|failure| failure.heaps);
        prop_assert!(is_damaged || found.is_none());
        prop_assert_eq!(found, AlgorithmOne::new(&game, &quotient).least_failure());
    }
}

#[test]
fn a_position_with_no_move_fails_only_by_being_in_p() {
    let game: Game = "0.03".parse().unwrap();
    let mut quotient = partial_quotient(&game, Heap(2));
    quotient.pretending[1] = quotient.pretending[2];
    let failure = least_failure(&game, &quotient, Heap(2), &mut Budget::unwatched()).unwrap();
    assert_eq!(failure, Some(Failure { heaps: vec![Heap(1)], claimed_p: true, winning_move: None }));
    quotient.in_p = vec![false; 2];
    assert_eq!(least_failure(&game, &quotient, Heap(1), &mut Budget::unwatched()).unwrap(), None);
    quotient.in_p = vec![true; 2];
    assert_eq!(least_failure(&game, &quotient, Heap(2), &mut Budget::unwatched()).unwrap().unwrap().heaps, []);
}
