//! Which heaps equal Nim heaps, and which are tame.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::Genus;
use super::values::Values;
use crate::game::{Game, Heap};

/// The rows for the heaps from 1 on, given their values. It ends early once `goes_on` says so.
pub(super) fn rows(game: &Game, values: Vec<Values>, goes_on: impl Fn() -> bool) -> Vec<Genus> {
    let zero = Genus { heap: Heap(0), nim_value: 0, misere_values: vec![1, 2, 0], is_nim_heap: true, is_tame: true };
    let is_finite = game.digits().1.is_empty();
    let mut marks = Marks {
        game,
        is_finite,
        rows: vec![zero],
        last_nim_heap: Heap(0),
        nim_options: RefCell::default(),
        all_are_tame: true,
    };
    for ((nim_value, misere_values), heap) in values.into_iter().zip((1..).map(Heap)).take_while(|_| goes_on()) {
        let as_in_nim = |value| misere_values == [value, value ^ 2];
        let is_fickle = matches!((nim_value, &misere_values[..]), (0, [1, 2, 0]) | (1, [0, 3, 1]));
        let is_nim_heap = (is_fickle || nim_value > 1 && as_in_nim(nim_value)) && marks.is_nim_heap(heap, nim_value);
        let is_tame = is_nim_heap || (is_fickle || as_in_nim(nim_value)) && marks.options_are_tame(heap);
        marks.last_nim_heap = if is_nim_heap { heap } else { marks.last_nim_heap };
        marks.all_are_tame &= is_tame;
        marks.rows.push(Genus { heap, nim_value, misere_values, is_nim_heap, is_tame });
    }
    marks.rows.split_off(1)
}

struct Marks<'a> {
    game: &'a Game,
    /// Whether no digits repeat.
    is_finite: bool,
    /// From heap 0.
    rows: Vec<Genus>,
    last_nim_heap: Heap,
    nim_options: RefCell<FxHashMap<(Heap, u64), bool>>,
    all_are_tame: bool,
}

impl Marks<'_> {
    fn options_are_tame(&self, heap: Heap) -> bool {
        self.all_are_tame
            || !self.game.has_option(heap, |option| option.iter().any(|part| !self.rows[part.index()].is_tame))
    }

    /// The size of the Nim heap that a sum equals, if it equals one.
    ///
    /// It then is 0 or has a move to 0, and only 0 and `*1` can be part of a sum that equals 0. So all its parts but
    /// one are 0 or `*1`, and that one is a Nim heap.
    fn nim_size<'h>(&self, sum: impl IntoIterator<Item = &'h Heap>) -> Option<u64> {
        sum.into_iter().map(|part| &self.rows[part.index()]).try_fold(0, |size, part| {
            (part.is_nim_heap && size.min(part.nim_value) < 2).then_some(size ^ part.nim_value)
        })
    }

    fn has_nim_option(&self, heap: Heap, size: u64) -> bool {
        let search = || self.game.has_option(heap, |option| self.nim_size(option) == Some(size));
        *self.nim_options.borrow_mut().entry((heap, size)).or_insert_with(search)
    }

    /// Conway's rule, for a heap with the genus of the Nim heap of this size: it has each smaller one as an option, and
    /// each of its other options has a move to that size. The genus has seen to the outcome.
    fn is_nim_heap(&self, heap: Heap, size: u64) -> bool {
        // Two moves must lead to known Nim heaps, which a code's larger heaps have too many tokens for.
        let reach = |heap| self.game.period_bound(heap, 1).filter(|_| self.is_finite);
        if reach(self.last_nim_heap).and_then(reach).is_some_and(|reach| heap > reach) && self.game.has_move(heap) {
            return false;
        }
        let mut is_option = vec![false; size as usize];
        let spoils = |option: &[Heap]| match self.nim_size(option) {
            Some(smaller) if smaller < size => {
                is_option[smaller as usize] = true;
                false
            }
            Some(_) => false,
            None => !(0..option.len()).any(|place| {
                let others = self.nim_size(option[..place].iter().chain(&option[place + 1..]));
                others.is_some_and(|others| {
                    others.min(others ^ size) < 2 && self.has_nim_option(option[place], others ^ size)
                })
            }),
        };
        !self.game.has_option(heap, spoils) && is_option.into_iter().all(|is_option| is_option)
    }
}
