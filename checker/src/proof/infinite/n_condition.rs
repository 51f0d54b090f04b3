//! The N-condition: a position with no move is called N, and any other that is called N has an option called P.

use super::antichain::{Antichain, Origin};
use super::certificate::{State, Weight};
use super::counter::{Counter, stages};
use super::rule::Rule;
use super::scope::Moves;
use crate::error::Error;
use crate::limits::Budget;

/// A position in the scope that breaks the condition, if there is one (Lemma 8).
pub(super) fn fault(rule: &Rule, moves: &Moves, budget: &Budget) -> Result<Option<Vec<usize>>, Error> {
    let counter = &Counter::new(rule, changes(rule, moves))?;
    let packing = Packing::new(rule, counter)?;
    let records = Antichain::new(rule.states, counter, packing.bound, budget)?;
    let mut search = Search { rule, moves, counter, packing, records, options: Vec::new() };
    let faulty = search.saturate()?;
    Ok(faulty.map(|record| search.position(record)))
}

/// Every change of weight that a move makes.
fn changes(rule: &Rule, moves: &Moves) -> impl Iterator<Item = Weight> {
    let heaps = rule.heaps.iter().zip(&moves.of_heaps);
    let in_heaps = heaps.flat_map(|(heap, options)| options.iter().map(|option| option.weight - heap.weight));
    let in_contexts = moves.of_contexts.iter().flatten().map(|&(_, weight)| weight);
    in_heaps.chain(in_contexts)
}

/// The number of a record that breaks the condition, if one has been met.
type Faulty = Option<usize>;

struct Search<'a> {
    rule: &'a Rule<'a>,
    moves: &'a Moves,
    counter: &'a Counter,
    packing: Packing,
    records: Antichain<'a>,
    /// The options of the record that is being made, packed.
    options: Vec<u32>,
}

impl Search<'_> {
    /// Makes records until they subsume that of every position in the scope, or one of them breaks the condition.
    fn saturate(&mut self) -> Result<Faulty, Error> {
        // Any order is sound. Those with few options come first, as they subsume the most.
        let mut contexts: Vec<usize> = (0..self.rule.contexts.len()).collect();
        contexts.sort_by_key(|&context| self.moves.of_contexts[context].len());
        for context in contexts {
            if let Some(faulty) = self.offer_context(context)? {
                return Ok(Some(faulty));
            }
        }
        for stage in stages(self.rule, 0..self.rule.heaps.len()) {
            if let Some(faulty) = self.close_under(&stage)? {
                return Ok(Some(faulty));
            }
        }
        Ok(None)
    }

    /// Adds each of `heaps` to each record that is kept, the new ones too.
    fn close_under(&mut self, heaps: &[usize]) -> Result<Faulty, Error> {
        self.records.pay_for_a_pass()?;
        let mut next = 0;
        while next < self.records.len() {
            for &heap in heaps {
                if let Some(faulty) = self.offer_sum(next, heap)? {
                    return Ok(Some(faulty));
                }
            }
            next += 1;
        }
        Ok(None)
    }

    fn offer_context(&mut self, context: usize) -> Result<Faulty, Error> {
        self.options.clear();
        for &(state, weight) in &self.moves.of_contexts[context] {
            self.options.push(self.packing.pack(state, weight));
        }
        self.offer(self.rule.contexts[context].state, 0, Origin::Context(context as u32), 0)
    }

    /// Offers the record of a sum (Lemma 7), if the record is still kept and the step is allowed.
    fn offer_sum(&mut self, record: usize, heap: usize) -> Result<Faulty, Error> {
        let origin = Origin::Sum { record: record as u32, heap: heap as u32 };
        let heap_options = &self.moves.of_heaps[heap];
        let heap = &self.rule.heaps[heap];
        let Some(record) = self.records.kept(record) else { return Ok(None) };
        let Some(weight) = self.counter.step(record.weight.into(), heap.weight) else { return Ok(None) };

        let map = &self.rule.maps[heap.map];
        let mut look_ups = 0;
        self.options.clear();
        self.options.extend(record.options.iter().map(|&option| self.packing.map_state(option, map)));
        for option in heap_options {
            let state = self.rule.add_effect(record.state, option);
            self.options.push(self.packing.pack(state, option.weight - heap.weight));
            look_ups += option.maps.len();
        }
        self.offer(map[record.state as usize], weight, origin, look_ups)
    }

    /// Keeps and tests the record with this state, this weight and `self.options`, unless a kept one subsumes it.
    fn offer(&mut self, state: State, weight: Weight, origin: Origin, look_ups: usize) -> Result<Faulty, Error> {
        let Some(record) = self.records.offer(state, weight, &mut self.options, origin, look_ups)? else {
            return Ok(None);
        };
        Ok(if self.meets_condition(state, weight) { None } else { Some(record) })
    }

    fn meets_condition(&self, state: State, weight: Weight) -> bool {
        let is_called_p = self.rule.is_p(state, weight);
        if self.options.is_empty() {
            return !is_called_p;
        }
        let mut options = self.options.iter().map(|&option| self.packing.unpack(option));
        is_called_p || options.any(|(state, change)| self.rule.is_p(state, weight + change))
    }

    /// A position that has this record.
    fn position(&self, mut record: usize) -> Vec<usize> {
        let mut heaps = Vec::new();
        loop {
            match self.records.origin(record) {
                Origin::Context(context) => return [&self.rule.contexts[context as usize].heaps[..], &heaps].concat(),
                Origin::Sum { record: before, heap } => {
                    heaps.push(self.rule.heaps[heap as usize].heap);
                    record = before as usize;
                }
            }
        }
    }
}

/// Writes an option, which is a state and a change of weight, as one number: the state is in its low bits.
struct Packing {
    state_bits: u32,
    /// The greatest size of a change.
    margin: Weight,
    /// Every packed option is below this.
    bound: usize,
}

impl Packing {
    fn new(rule: &Rule, counter: &Counter) -> Result<Self, Error> {
        let state_bits = rule.states.next_power_of_two().ilog2();
        let bound = ((2 * counter.margin + 1) as u128) << state_bits;
        let too_many = || Error::PastLimit("the states and the changes of weight are too many for 32 bits".into());
        let bound = u32::try_from(bound).map_err(|_| too_many())?;
        Ok(Self { state_bits, margin: counter.margin, bound: bound as usize })
    }

    fn pack(&self, state: State, change: Weight) -> u32 {
        ((change + self.margin) as u32) << self.state_bits | state
    }

    fn unpack(&self, option: u32) -> (State, Weight) {
        let change = Weight::from(option >> self.state_bits) - self.margin;
        (self.state(option), change)
    }

    /// The option with the same change, whose state is the image of this one's.
    fn map_state(&self, option: u32, map: &[State]) -> u32 {
        let state = self.state(option);
        option - state + map[state as usize]
    }

    fn state(&self, option: u32) -> State {
        option & ((1 << self.state_bits) - 1)
    }
}
