//! P- and N-verification: the lex-least position that a quotient predicts wrongly.
//!
//! Let U(X) be the contexts z in which X offers no winning move though zΦ(X) ∉ P. X is an N-failure when 1 ∈ U(X), and
//! U(X + H) = { z : zΦ(H) ∈ U(X) and zΦ(X) ∈ U(H) }. This distributes over unions, so a context that a lesser position
//! of the same value has had need not be followed again, and a walk in lexicographic order meets at most q² states.

use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::contexts::Contexts;
use crate::algebra::preimages::Preimages;
use crate::algebra::{Bitset, Element, Monoid, Quotient};
use crate::control::{Budget, Stop};
use crate::game::{Game, Heap};
use crate::proof::finite::option_values::OptionValues;

/// A position whose outcome is not the one predicted, though every lesser position's is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Failure {
    /// In increasing order.
    pub(crate) heaps: Vec<Heap>,
    pub(crate) claimed_p: bool,
    /// For a position claimed P that has a move: a heap, and the option of it that wins.
    pub(crate) winning_move: Option<(Heap, Vec<Heap>)>,
}

/// A position, its heaps in decreasing order, so that `<` is the lexicographic order.
type Position = Vec<Heap>;

/// The lex-least wrongly predicted position among the heaps up to `last`, all of which must have a value.
///
/// The quotient need not be reduced.
pub(crate) fn least_failure(
    game: &Game,
    quotient: &Quotient,
    last: Heap,
    budget: &mut Budget,
) -> Result<Option<Failure>, Stop> {
    let found = least_wrong_position(game, quotient, last, budget)?;
    Ok(found.map(|mut heaps| {
        heaps.reverse();
        let claimed_p = quotient.position_value(&heaps).is_some_and(|value| quotient.is_p(value));
        let winning_move = claimed_p.then(|| winning_move(game, quotient, &heaps)).flatten();
        Failure { heaps, claimed_p, winning_move }
    }))
}

fn least_wrong_position(
    game: &Game,
    quotient: &Quotient,
    last: Heap,
    budget: &mut Budget,
) -> Result<Option<Position>, Stop> {
    if quotient.is_p(Element::IDENTITY) {
        return Ok(Some(Vec::new()));
    }
    let order = quotient.order();
    budget.hold(order * order / 2)?;
    let generator_heaps = quotient.generator_heaps();
    let mut option_values = OptionValues::new(game, &quotient.monoid);
    let mut contexts = Contexts::new(quotient);
    let mut walk = Walk::new(&quotient.monoid);
    let mut ends = Ends::new(quotient);
    let (mut options, mut winning) = (Bitset::new(order), Bitset::new(order));
    let mut least: Option<Position> = None;
    for (heap, value) in (0..=last.0).map_while(|heap| Some((Heap(heap), quotient.value(Heap(heap))?))) {
        option_values.next(&mut options, budget)?;
        option_values.push(value);
        contexts.winning(&options, &mut winning);
        let losing = contexts.losing(value);
        let p_failure = losing.first_shared(&winning).map(|context| {
            let mut position: Position = quotient.monoid.word(context).map(|g| generator_heaps[g]).collect();
            position.insert(position.partition_point(|&other| other > heap), heap);
            position
        });
        let wrong_end = options.is_empty().then(|| ends.add(heap, value)).flatten();
        let mut helpless = Bitset::default();
        helpless.assign_neither(losing, &winning, order);
        let n_failure = walk.add(heap, value, helpless, !options.is_empty());
        least = [least, p_failure, wrong_end, n_failure].into_iter().flatten().min();
        if least.as_ref().is_some_and(|position| position[0] == heap) {
            break;
        }
    }
    Ok(least.filter(|position| position[0] <= last))
}

fn winning_move(game: &Game, quotient: &Quotient, heaps: &[Heap]) -> Option<(Heap, Vec<Heap>)> {
    (0..heaps.len()).find_map(|place| {
        let others = quotient.position_value(&[&heaps[..place], &heaps[place + 1..]].concat())?;
        let mut found = None;
        let _ = game.each_option(heaps[place], &mut |option| {
            let value = quotient.position_value(option).map(|value| quotient.monoid.product(value, others));
            found = value.filter(|&value| quotient.is_p(value)).map(|_| (heaps[place], option.to_vec()));
            if found.is_some() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        found
    })
}

/// The values of the positions with no move, each with its least such position. They are all N.
struct Ends<'a> {
    quotient: &'a Quotient,
    met: Bitset,
    /// In lexicographic order: a value, and its position as a largest heap and the place of the rest.
    positions: Vec<(Element, Heap, usize)>,
}

impl<'a> Ends<'a> {
    fn new(quotient: &'a Quotient) -> Ends<'a> {
        let mut met = Bitset::new(quotient.order());
        met.insert(Element::IDENTITY);
        Ends { quotient, met, positions: vec![(Element::IDENTITY, Heap(0), 0)] }
    }

    /// Adds a heap with no options, and returns the least position with no move that it puts in P.
    fn add(&mut self, heap: Heap, value: Element) -> Option<Position> {
        let mut rest = 0;
        while let Some(&(x, ..)) = self.positions.get(rest) {
            let product = self.quotient.monoid.product(x, value);
            if self.quotient.is_p(product) {
                let places = std::iter::successors(Some(rest), |&place| Some(self.positions[place].2));
                let others = places.take_while(|&place| place > 0).map(|place| self.positions[place].1);
                return Some(std::iter::once(heap).chain(others).collect());
            }
            if !self.met.contains(product) {
                self.met.insert(product);
                self.positions.push((product, heap, rest));
            }
            rest += 1;
        }
        None
    }
}

/// A heap that can be part of a lex-least N-failure.
struct Live {
    heap: Heap,
    value: Element,
    moves: bool,
    /// U(H), less the contexts of earlier heaps of the same kind.
    helpless: Bitset,
    /// The heaps up to this one generate the elements before this.
    generated: usize,
}

/// A position on the walk, and which of the live heaps it has yet to be extended by.
struct Frame {
    heap: Heap,
    value: Element,
    moves: bool,
    contexts: Vec<Element>,
    extensions: std::ops::Range<usize>,
}

/// The walk for N-failures. Positions with no move are kept apart from the rest, since they are none.
struct Walk<'a> {
    monoid: &'a Monoid,
    live: Vec<Live>,
    preimages: FxHashMap<Element, Preimages>,
    /// The contexts that single heaps have had, by value and by whether the heap has a move.
    seen_in_heaps: FxHashMap<(Element, bool), Bitset>,
    /// The same for all positions.
    seen: FxHashMap<(Element, bool), Bitset>,
    generators: usize,
}

impl<'a> Walk<'a> {
    fn new(monoid: &'a Monoid) -> Walk<'a> {
        let (live, preimages, seen_in_heaps, seen) = Default::default();
        Walk { monoid, live, preimages, seen_in_heaps, seen, generators: 0 }
    }

    /// Walks the positions whose largest heap is this one, and returns the first N-failure.
    fn add(&mut self, heap: Heap, value: Element, mut helpless: Bitset, moves: bool) -> Option<Position> {
        let (order, rows) = (self.monoid.order(), self.monoid.generator_rows());
        self.generators += usize::from(rows.get(self.generators).is_some_and(|row| row[0] == value));
        let earlier = self.seen_in_heaps.entry((value, moves)).or_insert_with(|| Bitset::new(order));
        helpless.subtract(earlier);
        earlier.unite(&helpless);
        if helpless.is_empty() {
            return None;
        }
        self.preimages.entry(value).or_insert_with(|| Preimages::new(&self.monoid.row(value)));
        let generated = self.monoid.generated_by(self.generators);
        let contexts = helpless.iter().take_while(|z| z.index() < generated).collect();
        self.live.push(Live { heap, value, moves, helpless, generated });
        let mut path = Vec::new();
        let mut next = Some(Frame { heap, value, moves, contexts, extensions: 0..self.live.len() });
        while let Some(mut frame) = next {
            if frame.moves && frame.contexts.contains(&Element::IDENTITY) {
                return Some(path.iter().chain([&frame]).map(|frame| frame.heap).collect());
            }
            let seen = self.seen.entry((frame.value, frame.moves)).or_insert_with(|| Bitset::new(order));
            frame.contexts.retain(|&z| !seen.contains(z));
            frame.contexts.iter().for_each(|&z| seen.insert(z));
            if !frame.contexts.is_empty() {
                path.push(frame);
            }
            next = self.advance(&mut path);
        }
        None
    }

    /// The next position in lexicographic order: the path, shortened as far as it must be, and one more heap.
    fn advance(&self, path: &mut Vec<Frame>) -> Option<Frame> {
        loop {
            let last = path.last_mut()?;
            let Some(place) = last.extensions.next() else {
                path.pop();
                continue;
            };
            let Live { heap, value, moves, ref helpless, generated } = self.live[place];
            let preimages = &self.preimages[&value];
            let contexts = (last.contexts.iter().flat_map(|&z| preimages.of(z)).copied())
                .filter(|&z| z.index() < generated && helpless.contains(self.monoid.product(z, last.value)))
                .collect();
            let (value, moves) = (self.monoid.product(last.value, value), last.moves || moves);
            return Some(Frame { heap, value, moves, contexts, extensions: 0..place + 1 });
        }
    }
}

#[cfg(test)]
mod tests;
